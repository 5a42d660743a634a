/* Reading UTF-8. */
#ifndef REFERENCE_UTF8_H
#define REFERENCE_UTF8_H

#include <stddef.h>
#include <stdint.h>

#ifdef __FRAMAC__
#include "utf8.acsl"
#endif

/* The symbol for the byte 0x80 where it is not UTF-8. The higher bytes follow it. */
#define FIRST_INVALID_BYTE 0x110000U
#define LAST_SYMBOL (FIRST_INVALID_BYTE + 0x7F)

struct decoded {
    uint32_t symbol, length;
};

/* The symbol at offset `at` of a text of `length` bytes. */
/*@ requires at < length && \valid_read(text + (0 .. length - 1));
    terminates \true;
    assigns \nothing;
    ensures symbol: \result.symbol == SymbolAt(text, length, at);
    ensures length: \result.length == SymbolLength(text, length, at) <= length - at;
*/
struct decoded ref_decode_utf8(const uint8_t *text, size_t length, size_t at);

#endif
