/* As much UTF-8 as showing a text takes. */
#ifndef AREX_PROGRAMS_UTF8_H
#define AREX_PROGRAMS_UTF8_H

#include <stdbool.h>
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

/* The offset of the first byte that is not ASCII, or `length`. */
size_t ascii_length(const char *text, size_t length);

static inline bool is_ascii(const char *text, size_t length)
{
    return ascii_length(text, length) == length;
}

/* Writes a code point, and returns its length. */
size_t utf8_put(uint32_t code_point, char bytes[UTF8_MAX_LENGTH]);

/* Writes the text with U+FFFD for each invalid byte, in at most three times its length. */
size_t utf8_repair(const char *text, size_t length, char *repaired);

/*
 * The programs run in the C locale. This makes wcwidth and fnmatch read UTF-8 in the calling
 * thread, if the system has such a locale, or ends that. One thread at a time may call it.
 */
void use_utf8_locale(bool is_wanted);

#endif
