/*
 * One step of all the parses that are under way, over one symbol.
 *
 * Each parse has a term, an amount that it may still spend, a key and a bank. The first three hold
 * no offset of the text, so together they can be the state of a DFA. The step says what becomes of
 * the banks, and does not touch them.
 *
 * Between two symbols a parse is a bank and a *path* of moves from it. Most paths lose to another
 * at the same term, so updates are listed only for those that survive the symbol.
 */
#ifndef AREX_SUBMATCH_STEP_H
#define AREX_SUBMATCH_STEP_H

#include "submatch/banks.h"

/*
 * A state is an array of words. After these come the terms of its banks, best key first; then what
 * each has left to spend; then where each one's key ends; and then the keys.
 */
enum { STATE_SIDE_BEFORE, STATE_MAY_END_EARLY, STATE_BANK_COUNT, STATE_HEADER };

struct generation {
    uint32_t count;
    const uint32_t *terms, *lefts, *key_ends, *keys;
};

static inline struct generation generation_in(const uint32_t *state)
{
    size_t count = state[STATE_BANK_COUNT];
    const uint32_t *terms = state + STATE_HEADER;
    return (struct generation){(uint32_t)count, terms, terms + count, terms + 2 * count,
                               terms + 3 * count};
}

/*
 * A *transfer* is an array of words that says how to make the next banks. It opens with their
 * number. Each then has two words: the bank that it copies, and the offset in the transfer of its
 * updates, or 0 if it has none. Those are listed newest first, and end with UPDATE_NONE.
 */
enum { TRANSFER_BANK_COUNT, TRANSFER_HEADER };

/* A path, by its last move. */
struct path {
    uint32_t term, left, tag, step;
    uint32_t bank;
    uint32_t earlier; /* the path without that move, or NO_ID for the bank alone */
    bool beaten;      /* a better path has reached the term since */
};

struct key {
    const uint32_t *words;
    uint32_t length;
    uint32_t owner; /* the path */
};

/* All zero but `tagged` is empty. */
struct stepper {
    struct tagged *tagged;
    struct generation now;
    word_vector next; /* the state after the step */
    VECTOR(struct path) paths;
    VECTOR(struct key) survivors;

    /* Room to work in. */
    VECTOR(struct path) waiting; /* a heap, cheapest first */
    word_vector routes[2], key_words, links;
    VECTOR(struct key) merged;
};

/* ---- step.c ---- */

/*
 * Steps from `state` over a class, leaves the result in stepper->next, and appends the transfer to
 * `transfers`. The number of classes plus a side stands for the end of the match, before that side.
 * The only bank after it is that of the best parse, if there is one.
 */
void step_parses(struct stepper *stepper, const uint32_t *state, uint32_t class_id,
                 word_vector *transfers);

/* ---- survivors.c ---- */

/* Whether `one` is the better of two equally cheap paths to a term. It need not be listed yet. */
bool path_is_better(struct stepper *stepper, const struct path *one, const struct path *other);

/*
 * Ends a step with the unbeaten paths from index `first` up: it appends their banks to
 * stepper->next, which has its header. With `reads`, the last move of each has read a symbol.
 */
void keep_survivors(struct stepper *stepper, size_t first, bool reads, word_vector *transfers);

/* ---- keys.c ---- */

/* Extends the key that ends `words` by a tag. There must be room for one more word. */
void key_apply(word_vector *words, const struct tagged *tagged, uint32_t tag);

/* Negative if the first is better. */
int key_compare(const struct key *one, const struct key *other);

/*
 * Appends to `ranked` the short form of sorted[index]. That of the key before it must start at
 * `previous` there, and there must be room for twice the key's length and one word more.
 */
void key_rank(word_vector *ranked, size_t previous, const struct key *sorted, uint32_t index);

/* ---- subsumption.c ---- */

/* Takes useless paths out of stepper->survivors, which is sorted, though not all of them. */
void drop_subsumed(struct stepper *stepper);

#endif
