/*
 * The data of a certificate. As in proved/types.h, each array that the checker writes has an
 * integer type of its own, so what WP knows of the others outlives those writes.
 */
#ifndef REFERENCE_CERTIFICATE_TYPES_H
#define REFERENCE_CERTIFICATE_TYPES_H

#include "core/types.h"

/* The context of a position is SIDES times the side before it, plus the side after it. */
#define SIDES 4U
#define EDGE_OF_TEXT 0U

/* A letter stands for all the symbols that neither automaton tells apart. */
struct letter {
    uint32_t symbol; /* what the clones read */
    uint32_t side;   /* what it is to an assertion */
};

struct dfa_state {
    const uint32_t *next; /* by letter */
    uint32_t accepts;
};

struct dfa {
    const struct letter *letters;
    const struct dfa_state *states;
    uint32_t letter_count, state_count, start;
};

/* A claim about every text that leads to this pair. */
struct pair {
    uint32_t state;         /* of the DFA after the text */
    uint32_t side;          /* of its last letter */
    const uint8_t *entered; /* for each state of the clones: can its last letter lead there? */
    const uint32_t *next;   /* by letter: the pair of the text with one more */
};

/* The empty text leads to pair 0. */
struct relation {
    const struct pair *pairs;
    uint32_t count;
};

#endif
