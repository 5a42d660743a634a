/*
 * Le Charlier's background: terms in classes of equal language, and equations between the classes.
 *
 * The *representative* of a class is its shortest term. An equation says E = o | a Ea | b Eb | ...,
 * with a derivative for each letter, and is derived when it is first needed. Two equations
 * *overlap* if they have the same left part, and then their derivatives are equal, or the same
 * right part, and then their classes are. The background is always kept *reduced*, with no overlap.
 * Terms with assertions have no such equations, and must be kept out.
 */
#ifndef AREX_ALGEBRA_BACKGROUND_H
#define AREX_ALGEBRA_BACKGROUND_H

#include "algebra/workspace.h"

/* A term in a forest of classes. All but `parent` are valid only at a root. */
struct member {
    uint32_t parent;
    uint32_t representative;
    uint32_t equation;                       /* or NO_ID */
    uint32_t first_use, last_use, use_count; /* a list of the right parts that name the class */
};

/* `work` and `letters` are set, and the rest starts zeroed. Equality is over those letters. */
struct background {
    struct workspace *work;
    struct letters letters;
    VECTOR(struct member) members; /* by term */

    word_vector lefts;            /* a term for each equation */
    VECTOR(bool) accepts;         /* for each equation */
    word_vector rights;           /* for each equation, a term for each letter */
    word_vector next_uses;        /* for each of those, the next use of its class, or NO_ID */
    struct interner filed_rights; /* right parts, by the roots that they had when they were filed */
    word_vector owners;           /* a term for each of them */

    word_vector pending; /* pairs of terms that are yet to be merged */
    word_vector key;
};

void background_free(struct background *background);
uint32_t background_representative(struct background *background, uint32_t term);

/* Joins the classes of two terms that are known to be equal, and reduces. */
void background_merge(struct background *background, uint32_t one, uint32_t other);

/* Merges the terms and says so, if at most `most_pairs` pairs of derivatives show them equal. */
bool background_prove(struct background *background, uint32_t one, uint32_t other,
                      size_t most_pairs);

/* The DFA of a term, untrimmed. False past `most_states`, or after a failure. Free it either way. */
bool background_dfa(struct background *background, uint32_t term, uint32_t most_states,
                    struct automaton *dfa);

/* Merges all the classes that the equations so far show to be equal, in O(n log n) a letter. */
void background_minimise(struct background *background);

#endif
