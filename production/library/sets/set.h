/*
 * A compiled set. specs/internals/sets.md tells how its parts work together.
 *
 * A *member* is one pattern of the set. It is kept as its source, and compiled only if a search needs
 * it. A *needle* is a short string that stands in for a member: each match of the member holds one of
 * its needles, give or take a few edits. The filters look for all the needles at once.
 */
#ifndef AREX_SETS_SET_H
#define AREX_SETS_SET_H

#include "sets/atoms.h"

enum {
    LONGEST_NEEDLE = 64, /* the bits of a word */
    MOST_NEEDLE_EDITS = 24,
    MOST_NEEDLES = 1 << 26,
    LONGEST_PLAIN = 256 /* atoms */
};

/* A *plain* member is a string of atoms, with no edits but those of k, and no rules. */
struct member {
    uint32_t source, length; /* in set->bytes */
    uint32_t atoms;          /* likewise, if it is plain */
    uint32_t k;
    uint32_t longest; /* no match has more symbols; may be UNBOUNDED */
    uint32_t groups_before;
    uint16_t atom_count;
    uint8_t word_assertions;
    bool is_plain;
};

struct needle {
    uint32_t member;
    uint32_t atoms; /* in set->bytes */
    uint8_t length; /* with its edges */
    uint8_t edits;
    bool is_whole;  /* it ends where the member does */
    bool has_edges; /* EDGE_CODE stands at both ends */
};

/* What one value of k lets a match do. */
struct allowance {
    bool is_set;
    uint32_t k;
    uint32_t edits;  /* plain ones, as needles count them */
    uint32_t growth; /* in symbols */
    bool has_rules;
};

/* Which members each filter looks for. One that is in neither is searched *alone*. */
struct set_plan {
    struct index *index; /* may be NULL */
    VECTOR(struct pack) packs;
    word_vector alone; /* ascending */
    double cost;       /* estimated, in cycles for a symbol */
};

enum { PLAN_SHORT_TEXTS, PLAN_LONG_TEXTS, SET_PLAN_COUNT };

struct arex_set {
    struct budget budget;
    struct arex_options *options;
    uint32_t count, group_count;
    uint32_t longest; /* of any member */
    struct member *members;
    VECTOR(uint8_t) bytes;
    VECTOR(struct needle) needles; /* in the order of their members */
    struct atom_tables tables;
    bool has_swaps;             /* one of a needle's edits may be a swap */
    bool has_shifts;            /* or an insertion or deletion */
    struct allowance allowance; /* of the member that was relaxed last */
    struct codes *codes;
    struct set_plan *plans[SET_PLAN_COUNT]; /* both may be the same */
};

static inline bool set_has_edges(const struct arex_set *set)
{
    return set->options->flags & (AREX_WHOLE_WORDS | AREX_WHOLE_LINES);
}

/* Whether needles and filters may take this much more. A member that gets none is searched alone. */
static inline bool set_has_room(const struct arex_set *set, size_t bytes)
{
    return set->budget.used + bytes <= set->budget.size - set->budget.size / 16;
}

/* ---- relax.c ---- */

/* Each gives a member its needles, if it has any, and says whether it is plain. */
void relax_literal(struct arex_set *set, uint32_t number);

/* The tree has no k, and no assertion of the flags. `counts` has room for a word for each node. */
void relax_tree(struct arex_set *set, uint32_t number, const struct tree *tree, uint32_t *counts);

/* ---- plan.c ---- */

void plan_filters(struct arex_set *set);

#endif
