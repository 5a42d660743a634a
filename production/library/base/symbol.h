/* Symbols: code points, and one more number for each byte that is not valid UTF-8. */
#ifndef AREX_BASE_SYMBOL_H
#define AREX_BASE_SYMBOL_H

#include <stdbool.h>

#include "arex.h"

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

static inline bool is_continuation(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

static inline bool is_surrogate(uint32_t value)
{
    return value >= FIRST_SURROGATE && value <= LAST_SURROGATE;
}

/* The length of the sequence that `lead` would start, or 1 if it can start none. */
static inline uint32_t sequence_length(uint8_t lead)
{
    return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

/* The symbol at `text`, of which `available` bytes, at least one, may be read. */
static inline struct symbol symbol_at(const uint8_t *text, size_t available, bool bytes)
{
    if (text[0] < 0x80 || bytes)
        return (struct symbol){text[0], 1};
    struct symbol invalid = {FIRST_INVALID_BYTE + text[0] - 0x80U, 1};
    uint32_t length = sequence_length(text[0]);
    if (length == 1 || length > available)
        return invalid;
    uint32_t value = text[0] & (0x7FU >> length);
    for (uint32_t i = 1; i < length; i++) {
        if (!is_continuation(text[i]))
            return invalid;
        value = value << 6 | (text[i] & 0x3FU);
    }
    uint32_t least = length == 4 ? 0x10000 : length == 3 ? 0x800 : 0x80;
    if (value < least || value > LAST_CODE_POINT || is_surrogate(value))
        return invalid;
    return (struct symbol){value, length};
}

/* The start of the symbol that holds the byte at `position`, or `length` at the end. */
static inline size_t symbol_start(const uint8_t *text, size_t length, size_t position, bool bytes)
{
    if (bytes || position == length || !is_continuation(text[position]))
        return position;
    for (size_t back = 1; back < MAX_SYMBOL_BYTES && back <= position; back++) {
        size_t lead = position - back;
        if (!is_continuation(text[lead]))
            return symbol_at(text + lead, length - lead, false).length > back ? lead : position;
    }
    return position;
}

/* The symbol that ends at `position`, which is a symbol boundary above 0. */
static inline struct symbol symbol_before(const uint8_t *text, size_t position, bool bytes)
{
    size_t start = symbol_start(text, position, position - 1, bytes);
    return symbol_at(text + start, position - start, bytes);
}

/* Writes the bytes of a symbol and returns their number. */
static inline uint32_t symbol_encode(uint32_t value, bool bytes, uint8_t out[MAX_SYMBOL_BYTES])
{
    if (value < 0x80 || bytes || value >= FIRST_INVALID_BYTE) {
        out[0] = (uint8_t)(value >= FIRST_INVALID_BYTE ? value - FIRST_INVALID_BYTE + 0x80 : value);
        return 1;
    }
    uint32_t length = value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
    for (uint32_t i = length - 1; i > 0; i--, value >>= 6)
        out[i] = (uint8_t)(0x80 | (value & 0x3F));
    out[0] = (uint8_t)(0xF00U >> length | value);
    return length;
}

#endif
