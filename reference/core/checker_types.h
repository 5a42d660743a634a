/*
 * The data of a certificate. As in types.h, each array that the checker writes has an integer type
 * that its input does not use, so what WP knows of the input outlives those writes.
 */
#ifndef REFERENCE_CHECKER_TYPES_H
#define REFERENCE_CHECKER_TYPES_H

#include "core/types.h"

#define SIDES 4U /* a context is SIDES times the side before it, plus the side after it */

/* What a DFA may give in place of a cost. */
#define NO_MATCH UINT32_MAX
#define SOME_MATCH (UINT32_MAX - 1) /* there is one, whatever it costs */
#define UNCLAIMED (UINT32_MAX - 2)  /* it says nothing. As a state: nor of any longer text */

/* A letter stands for all the symbols that neither automaton tells apart, or for a text's edge. */
struct letter {
    uint32_t symbol; /* what the clones read */
    uint32_t side;   /* what it is to an assertion */
};

struct dfa_state {
    const uint32_t *next;  /* by letter */
    const uint32_t *costs; /* of a match that ends here, by the letter that follows */
};

struct dfa {
    const struct letter *letters;
    const struct dfa_state *states;
    const uint32_t *starts; /* by the letter that comes before the first one read */
    uint32_t letter_count, state_count;
};

/* The claim is that the DFA gives the costs of the clones' matches. */
struct claim {
    struct dfa dfa;
    struct clones clones;
    uint32_t anchored; /* matches start where the DFA does, and not later */
    uint32_t too_dear; /* a path that costs this much or more is no match */
};

/* Where the two automata are after the same text. */
struct pair {
    uint32_t state; /* of the DFA */
    uint32_t side;  /* of the text's last letter */
    const uint32_t
        *column; /* for each state of the clones, the cost at which that letter enters it */
    const uint32_t *next; /* the pair that follows, by letter */
};

struct relation {
    const struct pair *pairs;
    const uint32_t *starts; /* the first pair, by the letter before */
    uint32_t count;
};

/* Scratch space, with an item for each state of the clones. */
struct check_space {
    int64_t *closed;
    uint64_t *next;
};

#endif
