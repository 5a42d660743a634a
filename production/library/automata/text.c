#include "automata/text.h"

#include <string.h>

/* memrchr is no part of C or POSIX, so this tests eight bytes at a time by hand. */
size_t line_start(const struct text *text, size_t position, size_t floor)
{
    if (text->terminator == NO_TERMINATOR)
        return floor;
    const uint64_t ones = 0x0101010101010101U;
    for (; position - floor >= sizeof ones; position -= sizeof ones) {
        uint64_t word;
        memcpy(&word, text->bytes + position - sizeof word, sizeof word);
        word ^= ones * (uint64_t)text->terminator;
        if ((word - ones) & ~word & ones << 7)
            break;
    }
    while (position > floor && text->bytes[position - 1] != text->terminator)
        position--;
    return position;
}

size_t line_end(const struct text *text, size_t position, size_t ceiling)
{
    if (text->terminator == NO_TERMINATOR || position >= ceiling)
        return ceiling;
    const uint8_t *found = memchr(text->bytes + position, text->terminator, ceiling - position);
    return found ? (size_t)(found - text->bytes) : ceiling;
}
