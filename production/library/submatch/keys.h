/*
 * The order on parses: keys as in specs/standard/submatches.md, cut down to the size of the pattern.
 *
 * A key lists the ends of parts from the outside in, so a parse that is under way has a *hole* for
 * each part that is still open. Two parses that have reached one term share their future, and a
 * hole will be filled with a later end than any that is known. So they can be compared at once,
 * with a hole above every end.
 *
 * Wingbrant compares the offsets in two banks, which forgets all but the last iteration of a repeat.
 * Here, after each symbol, the keys are sorted, and all that stands between two holes is replaced by
 * its rank. Only the holes can yet change the order, and what fills one before the next symbol is
 * always the same offset, so a key holds no offsets at all.
 */
#ifndef AREX_SUBMATCH_KEYS_H
#define AREX_SUBMATCH_KEYS_H

#include "submatch/tagged.h"

struct key {
    const uint32_t *words;
    uint32_t length;
    uint32_t owner; /* the caller's, to tell sorted keys apart */
};

/* Extends the key that ends `words` by a tag. There must be room for one more word. */
void key_apply(word_vector *words, const struct tagged *tagged, uint32_t tag);

/* Negative if the first struct key is better. */
int key_compare(const void *one, const void *other);

/*
 * Appends to `ranked` the short form of sorted[index]. That of the key before it must start at
 * `previous` there, and there must be room for twice the key's length and one word more.
 */
void key_rank(word_vector *ranked, size_t previous, const struct key *sorted, uint32_t index);

#endif
