/*
 * The filters read *codes* in place of symbols. A code is one byte, and there are only as many as the
 * set's usual symbols need, which keeps the filters' tables small. Symbols may share a code, which only
 * lets more through.
 */
#ifndef AREX_SETS_CODES_H
#define AREX_SETS_CODES_H

#include "automata/text.h"
#include "sets/set.h"

enum {
    EDGE_CODE,  /* of what may stand beside a whole word or line, and of the ends of a text */
    OTHER_CODE, /* of the symbols that no needle names */
    MOST_CODES = 256,
    HIGH_SLOTS = 512, /* which the symbols from LOW_SYMBOLS on share */
    BLOCK_SYMBOLS = 2046,
    GROUP_CODES = 32, /* which the index hashes at once */
    BLOCK_ROOM = BLOCK_SYMBOLS + 2 + 2 * GROUP_CODES,
    BLOCK_MARGIN = 32 /* that a key may read before the first code */
};

struct class_codes {
    uint16_t count;
    uint8_t codes[MOST_CODES];
};

struct codes {
    unsigned bits;
    float coincidence; /* the chance that a symbol of a text has a given code of a needle */
    uint32_t overlap;  /* no occurrence of a needle has more symbols */
    uint8_t of_slot[LOW_SYMBOLS + HIGH_SLOTS];
    struct class_codes *of_class;
    uint8_t *surprise; /* of each code after each other, in quarters of a bit */
};

/* A needle, with a code for each symbol, and MOST_CODES plus its id for each class. */
struct coded_needle {
    uint32_t length;
    uint16_t places[LONGEST_NEEDLE];
};

/* Part of a text as codes. An EDGE_CODE stands before its symbols, and another after them. */
struct block_of_codes {
    size_t start, end; /* in the text */
    uint32_t count;    /* with the edges */
    bool has_offsets;  /* or else each symbol is one byte */
    uint8_t padded_codes[BLOCK_MARGIN + BLOCK_ROOM];
    uint8_t is_settled[BLOCK_ROOM]; /* 1 where no more hits are wanted, and after the last code */
    uint16_t offsets[BLOCK_ROOM];   /* from `start` */
};

static inline const uint8_t *codes_of(const struct block_of_codes *block)
{
    return block->padded_codes + BLOCK_MARGIN;
}

void codes_build(struct arex_set *set);
void code_needle(const struct arex_set *set, const struct needle *needle,
                 struct coded_needle *coded);

/* Gives each code a word, with a bit for each place of the needle that allows it. */
void find_places(const struct arex_set *set, const struct needle *needle, uint64_t *places);

/* Codes up to `most` symbols from the start of `range`, where most is at most BLOCK_SYMBOLS. */
void code_block(const struct arex_set *set, const uint8_t *text, arex_span range, size_t most,
                struct block_of_codes *block);

/* The start of the window of `width` places, between `from` and `to`, that texts hold least often. */
uint32_t rarest_window(const struct arex_set *set, const struct coded_needle *coded, uint32_t from,
                       uint32_t to, uint32_t width);

static inline const struct class_codes *class_at(const struct arex_set *set, uint16_t place)
{
    return &set->codes->of_class[place - MOST_CODES];
}

static inline uint32_t codes_at(const struct arex_set *set, uint16_t place)
{
    return place < MOST_CODES ? 1 : class_at(set, place)->count;
}

/* Sets `bits` in the word of each code that the place allows. The words are `stride` apart. */
static inline void mark_codes(const struct arex_set *set, uint16_t place, uint64_t *words,
                              size_t stride, uint64_t bits)
{
    if (place < MOST_CODES) {
        words[place * stride] |= bits;
        return;
    }
    const struct class_codes *allowed = class_at(set, place);
    for (size_t i = 0; i < allowed->count; i++)
        words[allowed->codes[i] * stride] |= bits;
}

/* Where the symbol of a code starts in the text. An edge is at the block's start or end. */
static inline size_t offset_of_code(const struct block_of_codes *block, uint32_t index)
{
    return block->start + (block->has_offsets ? block->offsets[index] : index - (index > 0));
}

/* Moves `stretch` to the next codes that are not settled, or returns false. It starts as {0, 0}. */
bool next_open_stretch(const struct block_of_codes *block, arex_span *stretch);

#endif
