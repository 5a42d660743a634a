/*
 * The first byte of a sequence gives its length. Each later byte lies from 0x80 to 0xBF, but after
 * four first bytes the second has a narrower range. That rules out overlong forms, surrogates, and
 * numbers past the last code point.
 */
#include "core/utf8.h"

#include <stdbool.h>

/*@ requires at <= length && \valid_read(text + (0 .. length - 1));
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> at < length && low <= text[at] <= high;
*/
static bool has_byte(const uint8_t *text, size_t length, size_t at, int low, int high)
{
    return at < length && low <= text[at] && text[at] <= high;
}

/*@ requires at < length && \valid_read(text + (0 .. length - 1));
    terminates \true;
    assigns \nothing;
    ensures \result == WellFormedLength(text, length, at) <= length - at;
*/
static uint32_t well_formed_length(const uint8_t *text, size_t length, size_t at)
{
    uint8_t first = text[at];
    if (first <= 0x7F)
        return 1;
    int low = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    int high = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
    if (first < 0xC2 || first > 0xF4 || !has_byte(text, length, at + 1, low, high))
        return 0;
    if (first <= 0xDF)
        return 2;
    if (!has_byte(text, length, at + 2, 0x80, 0xBF))
        return 0;
    if (first <= 0xEF)
        return 3;
    return has_byte(text, length, at + 3, 0x80, 0xBF) ? 4 : 0;
}

struct decoded ref_decode_utf8(const uint8_t *text, size_t length, size_t at)
{
    uint32_t count = well_formed_length(text, length, at), symbol = text[at];
    if (count == 0)
        return (struct decoded){FIRST_INVALID_BYTE + symbol - 0x80, 1};
    if (count >= 2)
        symbol = 64 * (symbol - (count == 2   ? 0xC0
                                 : count == 3 ? 0xE0
                                              : 0xF0)) +
                 text[at + 1] - 0x80;
    if (count >= 3)
        symbol = 64 * symbol + text[at + 2] - 0x80;
    if (count == 4)
        symbol = 64 * symbol + text[at + 3] - 0x80;
    return (struct decoded){symbol, count};
}
