/*
 * Banks: what each parse that is under way remembers (Wingbrant, chapter 6).
 *
 * Between two symbols a parse is a bank and a path of moves from it. Most paths lose to another at
 * the same term, so their tags are only applied to a copy of the bank once they have read a symbol.
 */
#ifndef AREX_SUBMATCH_BANKS_H
#define AREX_SUBMATCH_BANKS_H

#include "submatch/tagged.h"
#include "submatch/traceback.h"

/* ---- keys.c ---- */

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

/* ---- banks.c ---- */

struct bank {
    uint32_t cost;
    uint32_t trace; /* the newest on its traceback, or NO_ID */
    size_t key;     /* where it starts in the keys of its generation */
};

/* The parses that have read the text up to one position, best key first. */
struct generation {
    VECTOR(struct bank) banks;
    word_vector terms, keys;
    VECTOR(arex_span) slots; /* slot_count for each bank */
};

/* A path, by its last move. */
struct path {
    uint32_t term, cost, tag, step;
    uint32_t bank;
    uint32_t earlier; /* the path without that move, or NO_ID for the bank alone */
    bool beaten;      /* a better path has reached the term since */
};

struct banks {
    const struct tagged *tagged;
    size_t slot_count; /* how many groups are wanted */
    bool keeps_traceback;
    struct generation now, next;
    VECTOR(struct path) paths;
    struct traceback traceback;

    word_vector route, key_words; /* room to work in */
    VECTOR(struct key) sorted;
};

/* Leaves one bank, at `term`, with group 0 open at `position`. `banks` starts zeroed. */
void banks_start(struct banks *banks, uint32_t term, size_t position);

/* Whether `one` has a better key than `other`. Neither need be among banks->paths. */
bool banks_prefer(struct banks *banks, const struct path *one, const struct path *other);

/*
 * Makes the next generation from the unbeaten paths from index `first` up, and drops every path.
 * With `reads`, the last move of each has read the symbol at `position`.
 */
void banks_advance(struct banks *banks, size_t first, size_t position, bool reads);

/* ---- subsumption.c ---- */

/* Sets the terms of useless banks to TAGGED_DEAD, though not of all. `links` is room to work in. */
void drop_subsumed(struct tagged *tagged, struct generation *generation, word_vector *links);

#endif
