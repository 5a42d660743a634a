/*
 * Symbols: code points, and one more number for each byte that is not valid UTF-8.
 *
 * `make prove` proves every function here against specs/standard/acsl/utf8.acsl, which defines the
 * reference's symbols too. They use arithmetic where shifts and masks are usual, since the prover
 * finds that easier and the compiler makes the same of both.
 */
#ifndef AREX_BASE_SYMBOL_H
#define AREX_BASE_SYMBOL_H

#include <stdbool.h>

#include "arex.h"

#ifdef __FRAMAC__
#include "proof/lemmas/backwards.acsl"
#endif

enum {
    FIRST_SURROGATE = 0xD800,
    LAST_SURROGATE = 0xDFFF,
    LAST_CODE_POINT = 0x10FFFF,
    FIRST_INVALID_BYTE = AREX_FIRST_INVALID_BYTE, /* stands for the byte 0x80 */
    LAST_SYMBOL = FIRST_INVALID_BYTE + 0x7F,
    MAX_SYMBOL_BYTES = 4
};

struct symbol {
    uint32_t value;
    uint32_t length; /* in bytes */
};

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> 0x80 <= byte <= 0xBF;
*/
static inline bool is_continuation(uint8_t byte)
{
    return byte / 64 == 2;
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> 0xD800 <= value <= 0xDFFF;
*/
static inline bool is_surrogate(uint32_t value)
{
    return value >= FIRST_SURROGATE && value <= LAST_SURROGATE;
}

/* The length of the sequence that `lead` would start, or 1 if it can start none. */
/*@ requires any_byte: lead <= 0xFF; // always so, but it gives the smoke tests something to try
    terminates \true;
    assigns \nothing;
    ensures \result == (0xC2 <= lead <= 0xDF ? 2 : 0xE0 <= lead <= 0xEF ? 3 :
                        0xF0 <= lead <= 0xF4 ? 4 : 1);
*/
static inline uint32_t sequence_length(uint8_t lead)
{
    return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

/* The symbol at `text`, of which `available` bytes may be read. */
/*@ requires 0 < available && \valid_read(text + (0 .. available - 1));
    terminates \true;
    assigns \nothing;
    ensures byte: bytes != 0 ==> \result.value == text[0] && \result.length == 1;
    ensures value: bytes == 0 ==> \result.value == SymbolAt(text, available, 0);
    ensures length: bytes == 0 ==> \result.length == SymbolLength(text, available, 0);
*/
static inline struct symbol symbol_at(const uint8_t *text, size_t available, bool bytes)
{
    if (text[0] < 0x80 || bytes)
        return (struct symbol){text[0], 1};
    uint32_t lead = text[0];
    struct symbol invalid = {FIRST_INVALID_BYTE + lead - 0x80U, 1};
    if (lead < 0xC2 || available < 2 || !is_continuation(text[1]))
        return invalid;
    uint32_t value = (lead - 0xC0) * 64 + text[1] - 0x80;
    if (lead < 0xE0)
        return (struct symbol){value, 2};

    /* Each longer form has one more bit set in its lead, which is no part of the value. */
    if (available < 3 || !is_continuation(text[2]))
        return invalid;
    value = (value - 0x800) * 64 + text[2] - 0x80;
    if (lead < 0xF0)
        return value < 0x800 || is_surrogate(value) ? invalid : (struct symbol){value, 3};
    if (available < 4 || !is_continuation(text[3]))
        return invalid;
    value = (value - 0x10000) * 64 + text[3] - 0x80;
    return value < 0x10000 || value > LAST_CODE_POINT ? invalid : (struct symbol){value, 4};
}

/* The start of the symbol that holds the byte at `position`, or `length` at the end. */
/*@ requires position <= length && \valid_read(text + (0 .. length - 1));
    terminates \true;
    assigns \nothing;
    ensures \result == (bytes != 0 ? position : SymbolStart(text, length, position));
*/
static inline size_t symbol_start(const uint8_t *text, size_t length, size_t position, bool bytes)
{
    if (bytes || position == length || !is_continuation(text[position]))
        return position;
    /*@ loop invariant 1 <= back <= MAX_SYMBOL_BYTES;
        loop invariant Continues(text, position - back + 1, position);
        loop assigns back;
        loop variant MAX_SYMBOL_BYTES - back; */
    for (size_t back = 1; back < MAX_SYMBOL_BYTES && back <= position; back++) {
        size_t lead = position - back;
        //@ assert Excerpt(text, length, lead, length);
        if (!is_continuation(text[lead]))
            return symbol_at(text + lead, length - lead, false).length > back ? lead : position;
    }
    return position;
}

/* The symbol that ends at `position`. It is the one that a reading from the start finds there. */
/*@ requires 0 < position && \valid_read(text + (0 .. position - 1));
    terminates \true;
    assigns \nothing;
    ensures byte: bytes != 0 ==> \result.value == text[position - 1] && \result.length == 1;
    ensures utf8: bytes == 0 ==> \forall integer length;
      position <= length && SymbolStart(text, length, position) == position ==>
      \let start = SymbolStart(text, length, position - 1);
      \result.value == SymbolAt(text, length, start) && \result.length == position - start;
*/
static inline struct symbol symbol_before(const uint8_t *text, size_t position, bool bytes)
{
    size_t start = symbol_start(text, position, position - 1, bytes);
    return symbol_at(text + start, position - start, bytes);
}

/* Writes the bytes of a symbol and returns their number. */
/*@ requires value <= (bytes != 0 ? 0xFF : LAST_SYMBOL) && \valid(out + (0 .. MAX_SYMBOL_BYTES - 1));
    terminates \true;
    assigns out[0 .. MAX_SYMBOL_BYTES - 1];
    ensures byte: bytes != 0 ==> \result == 1 && out[0] == value;
    ensures utf8: bytes == 0 && !(0xD800 <= value <= 0xDFFF) ==>
      SymbolLength(out, \result, 0) == \result && SymbolAt(out, \result, 0) == value;
*/
static inline uint32_t symbol_encode(uint32_t value, bool bytes, uint8_t out[MAX_SYMBOL_BYTES])
{
    if (value < 0x80 || bytes || value >= FIRST_INVALID_BYTE) {
        out[0] = (uint8_t)(value >= FIRST_INVALID_BYTE ? value - FIRST_INVALID_BYTE + 0x80 : value);
        return 1;
    }
    uint32_t length = value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
    if (length == 4) {
        out[3] = (uint8_t)(0x80 + value % 64);
        value /= 64;
    }
    if (length >= 3) {
        out[2] = (uint8_t)(0x80 + value % 64);
        value /= 64;
    }
    out[1] = (uint8_t)(0x80 + value % 64);
    out[0] = (uint8_t)((length == 2 ? 0xC0 : length == 3 ? 0xE0 : 0xF0) + value / 64);
    return length;
}

#endif
