/*
 * Classes of symbols: two symbols are in one class if no set of the pattern tells them apart.
 * Everything after the parser works on classes, of which most patterns have a dozen.
 */
#ifndef AREX_SYNTAX_ALPHABET_H
#define AREX_SYNTAX_ALPHABET_H

#include "syntax/tree.h"

enum { MAX_CLASSES = 60000 };

struct alphabet {
    bool bytes;
    uint32_t class_count;
    uint32_t interval_count;
    uint32_t *interval_starts;  /* ascending from 0, with one more past the last symbol */
    uint32_t *interval_classes; /* NO_ID for the surrogates */
    uint8_t *sides;             /* each class's enum side, as far as the assertions care */
    uint16_t low_classes[256];  /* of the symbols below 256 */
};

/* `alphabet` starts zeroed. */
void alphabet_build(struct alphabet *alphabet, struct budget *budget, const struct tree *tree);

uint32_t alphabet_interval_of(const struct alphabet *alphabet, uint32_t symbol);

static inline uint32_t alphabet_class(const struct alphabet *alphabet, uint32_t symbol)
{
    return symbol < 256 ? alphabet->low_classes[symbol]
                        : alphabet->interval_classes[alphabet_interval_of(alphabet, symbol)];
}

/* Goes through the intervals that make up one of the tree's sets. */
struct interval_iterator {
    const struct alphabet *alphabet;
    const uint32_t *range, *end;
    uint32_t interval;
};

struct interval_iterator intervals_of_set(const struct alphabet *alphabet, const struct tree *tree,
                                          uint32_t set);

/* Moves `each->interval` to the next one, or returns false. */
bool next_interval(struct interval_iterator *each);

#endif
