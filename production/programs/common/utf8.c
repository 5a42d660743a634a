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

static bool is_ascii_word(const char *text)
{
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

size_t utf8_valid_length(const char *text, size_t length)
{
    size_t at = 0;
    while (at < length) {
        if (length - at >= sizeof(uint64_t) && is_ascii_word(text + at)) {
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

bool is_ascii(const char *text, size_t length)
{
    while (length > 0 && (unsigned char)text[length - 1] < 0x80)
        length--;
    return length == 0;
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
