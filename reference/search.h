/* The four searches of specs/standard/meaning.md, on top of the proved matcher. */
#ifndef REFERENCE_SEARCH_H
#define REFERENCE_SEARCH_H

#include "automata/compile.h"

struct decoded_text {
    struct text text; /* its symbols are classes of the alphabet */
    size_t *offsets;  /* of each position, in bytes */
};

struct decoded_text ref_decode(struct arena *arena, unsigned flags, const struct alphabet *alphabet,
                               struct reference_bytes bytes);

/*
 * Spans count symbols, and a cost of TOO_COSTLY stands for any higher one too.
 * For REFERENCE_ALL, the automaton must not accept the empty word.
 */
struct reference_matches ref_search(struct arena *arena, struct automaton automaton,
                                    enum reference_op op, struct text text);

#endif
