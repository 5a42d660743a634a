/* As much UTF-8 as showing a text takes. */
#ifndef AREX_PROGRAMS_UTF8_H
#define AREX_PROGRAMS_UTF8_H

#include <stddef.h>
#include <stdint.h>

#define UTF8_REPLACEMENT "\xEF\xBF\xBD"
#define UTF8_INVALID UINT32_MAX
enum { UTF8_MAX_LENGTH = 4 };

struct utf8_symbol {
    uint32_t code_point; /* UTF8_INVALID for a byte that starts no well-formed sequence */
    size_t length;
};

/* The symbol that a text starts with. The text is not empty. */
struct utf8_symbol utf8_first(const char *text, size_t length);

/* The offset of the first byte that is not valid UTF-8, or `length`. */
size_t utf8_valid_length(const char *text, size_t length);

#endif
