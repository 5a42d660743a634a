/* Decodes UTF-8, refusing overlong forms, surrogates and values past U+10FFFF. */
#include "common/utf8.h"

#include <locale.h>
#include <string.h>

struct utf8_symbol utf8_first(const char *text, size_t length)
{
    static const uint32_t least_for_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const struct utf8_symbol invalid = {UTF8_INVALID, 1};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return (struct utf8_symbol){bytes[0], 1};

    size_t needed = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8 || needed > length)
        return invalid;
    uint32_t value = bytes[0] & (0x7FU >> needed);
    for (size_t i = 1; i < needed; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return invalid;
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    if (value < least_for_length[needed] || value > 0x10FFFF || (value & ~0x7FFU) == 0xD800)
        return invalid;
    return (struct utf8_symbol){value, needed};
}

size_t utf8_put(uint32_t code_point, char bytes[UTF8_MAX_LENGTH])
{
    static const uint8_t first_bits[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6)
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
    bytes[0] = (char)(first_bits[length] | code_point);
    return length;
}

/* With a constant count, the compiler makes vectors of the words. */
static inline bool are_ascii_words(const char *text, size_t count)
{
    uint64_t bits = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++) {
        uint64_t word;
        memcpy(&word, text + i * sizeof word, sizeof word);
        bits |= word;
    }
    return (bits & 0x8080808080808080U) == 0;
}

size_t ascii_length(const char *text, size_t length)
{
    enum { WORD = sizeof(uint64_t), STRIDE = 16 * WORD };
    size_t at = 0;
    for (; length - at >= WORD && are_ascii_words(text + at, 1); at += WORD)
        while (length - at >= WORD + STRIDE && at % STRIDE == 0 &&
               are_ascii_words(text + at + WORD, STRIDE / WORD))
            at += STRIDE;
    while (at < length && (unsigned char)text[at] < 0x80)
        at++;
    return at;
}

size_t utf8_valid_length(const char *text, size_t length)
{
    size_t at = 0;
    while (at < length) {
        if (length - at >= sizeof(uint64_t) && are_ascii_words(text + at, 1)) {
            at += sizeof(uint64_t);
            continue;
        }
        struct utf8_symbol symbol = utf8_first(text + at, length - at);
        if (symbol.code_point == UTF8_INVALID)
            break;
        at += symbol.length;
    }
    return at;
}

size_t utf8_repair(const char *text, size_t length, char *repaired)
{
    char *to = repaired;
    for (size_t at = 0; at < length; at++) {
        size_t valid = utf8_valid_length(text + at, length - at);
        to = mempcpy(to, text + at, valid);
        at += valid;
        if (at < length)
            to = mempcpy(to, UTF8_REPLACEMENT, strlen(UTF8_REPLACEMENT));
    }
    return (size_t)(to - repaired);
}

void use_utf8_locale(bool is_wanted)
{
    static locale_t utf8;
    if (is_wanted && !utf8)
        utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    uselocale(is_wanted ? utf8 : LC_GLOBAL_LOCALE); /* NOLINT(performance-no-int-to-ptr) */
}
