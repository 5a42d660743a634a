#include "automata/text.h"

#include <string.h>

/* memrchr is no part of C or POSIX, so this tests eight bytes at a time by hand. */
size_t line_start(const struct text *text, size_t position, size_t earliest)
{
    if (text->terminator == NO_TERMINATOR)
        return earliest;
    const uint64_t ones = 0x0101010101010101U;
    for (; position - earliest >= sizeof ones; position -= sizeof ones) {
        uint64_t word;
        memcpy(&word, text->bytes + position - sizeof word, sizeof word);
        word ^= ones * (uint64_t)text->terminator;
        if ((word - ones) & ~word & ones << 7)
            break;
    }
    while (position > earliest && text->bytes[position - 1] != text->terminator)
        position--;
    return position;
}

size_t line_end(const struct text *text, size_t position, size_t latest)
{
    if (text->terminator == NO_TERMINATOR || position >= latest)
        return latest;
    const uint8_t *found = memchr(text->bytes + position, text->terminator, latest - position);
    return found ? (size_t)(found - text->bytes) : latest;
}
