/*
 * The pattern *unrolled* into an array of places, with each counted repeat written out.
 *
 * It is an NFA with the same paths and tags as the tagged terms, but it is made in one sweep with
 * no hashing, and it says nothing of what is left of a limit. Every place leads to places with lower
 * numbers, but for the way back into a repeat with no maximum. Patterns with named operators, or
 * with one limit inside another, are not unrolled.
 */
#ifndef AREX_SUBMATCH_UNROLLED_H
#define AREX_SUBMATCH_UNROLLED_H

#include "submatch/tagged.h"

/* More than any cost. memset can write it, and three of it fit in a word. */
#define TOO_DEAR 0x3F3F3F3FU

enum place_kind {
    PLACE_END,     /* place 0 */
    PLACE_SYMBOL,  /* reads a symbol of its leaf's set */
    PLACE_TEST,    /* reads nothing, in the contexts `value`; text may be inserted as at a symbol */
    PLACE_FORK,    /* goes to `next` or, with a worse key, to `value` */
    PLACE_TAG,     /* passes the tag `value` */
    PLACE_FRESH,   /* starts an iteration that must read some text before it gets to `value` */
    PLACE_BOUNDARY /* enters the limit of node `value`, or leaves one if that is NO_ID */
};

struct place {
    uint8_t kind;
    bool ends_leaf; /* to go on from here settles the end of a leaf */
    uint32_t next, value;
    uint32_t leaf;                   /* of a symbol or a test, in unrolled->leaves */
    uint32_t first_reach, end_reach; /* the edits that take this symbol and then others */
    uint32_t loop_end;               /* if a loop starts here, the place after its last; or 0 */
    uint32_t
        last_user; /* the last place whose row is made from this one's; NO_ID if any may share it */
    uint32_t least_before, most_before; /* symbols of the pattern; the most may be UNBOUNDED */
};

static inline bool has_leaf(const struct place *place)
{
    return place->kind == PLACE_SYMBOL || place->kind == PLACE_TEST;
}

struct unrolled_edit {
    struct edit_plan plan;
    uint32_t last; /* if it takes several symbols, the place of the last */
};

/* What the places with one set inside one limit share. */
struct leaf {
    uint32_t set, limit_node;      /* SET_NONE for a test; NO_ID outside every limit */
    uint32_t first_edit, end_edit; /* those that take at most one symbol */
    uint32_t end_rule;             /* after them, the rules that take this symbol and others */
    uint32_t deletion;             /* its least price */
    uint32_t reading, insertion;   /* in unrolled->prices: the least price for each class */
    bool gives_several, inserts_several; /* symbols in one edit */
};

/* All zero but `tagged` is empty. */
struct unrolled {
    struct tagged *tagged;
    size_t most_bytes;
    bool is_refused; /* the pattern is of the wrong kind, or too large */
    uint32_t start;
    uint32_t growth, shrinkage; /* no edit adds a symbol, or takes one away, for less */
    VECTOR(struct place) places;
    VECTOR(struct leaf) leaves;
    VECTOR(struct unrolled_edit) edits;
    word_vector prices;

    /* Only while it is being built. */
    struct interner leaf_keys;
    word_vector stack;
    uint32_t middle; /* of the newest prices that leaves share, or 0 */
};

/* ---- unrolled.c ---- */

/* Builds it on first use. Returns false if it is refused, or after a failure. */
bool unroll(struct unrolled *unrolled);

/* Whether `bytes` more would fit. If not, the pattern is refused. */
bool unrolled_has_room(struct unrolled *unrolled, size_t bytes);

/* ---- unrolled_edits.c ---- */

/* The leaf for a set inside a limit. */
uint32_t unrolled_leaf(struct unrolled *unrolled, uint32_t limit_node, uint32_t set);

/* Gives each symbol the swaps and rules that start there and reach across cuts. */
void add_reaching_edits(struct unrolled *unrolled);

#endif
