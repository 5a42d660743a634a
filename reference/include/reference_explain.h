/* The reference's working, for people: its automaton, its columns of costs and a cheapest path. */
#ifndef REFERENCE_EXPLAIN_H
#define REFERENCE_EXPLAIN_H

#include "arex_reference.h"

/* Without swaps, rules, inner limits or operators, the last kind does not occur. */
enum reference_arc_kind {
    REFERENCE_ARC_SYMBOL,
    REFERENCE_ARC_EMPTY,
    REFERENCE_ARC_ASSERTION,
    REFERENCE_ARC_INSERTION,
    REFERENCE_ARC_DELETION,
    REFERENCE_ARC_SUBSTITUTION,
    REFERENCE_ARC_EDIT /* some edit begins here */
};

struct reference_arc {
    enum reference_arc_kind kind;
    size_t from, to;
    int64_t cost;
    bool reads;                    /* a symbol of the text */
    struct arex_ref_bytes symbols; /* what it reads or edits, spelt as a class; or empty */
};

/* The automaton has one clone. Its states are numbered from the start, which is 0. */
struct reference_working {
    size_t state_count, arc_count;
    bool *accepts;
    struct reference_arc *arcs;

    /* The text has `length` symbols, and so one more position. */
    size_t length, *offsets;

    /* The least cost of state q at position p is costs[p * state_count + q], or AREX_REF_NULL. */
    int64_t *costs;

    /* If there is a best match: the position where it starts, and the numbers of its arcs. */
    bool found;
    struct arex_ref_match best;
    size_t first_position, *path, path_length;
};

/* The working belongs to the pattern and lasts until its next search. Returns false on failure. */
bool reference_explain(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                       struct reference_working *working, struct arex_ref_error *error);

#endif
