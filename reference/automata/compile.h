/* From a parsed pattern to the clones that the matcher runs. */
#ifndef REFERENCE_COMPILE_H
#define REFERENCE_COMPILE_H

#include "automata/alphabet.h"
#include "core/types.h"

/*
 * A bound of B takes B + 1 clones, yet cannot matter to a match that costs at most B. So a compiler
 * may leave out the bounds above `largest_bound`, and then notes how far its result can be trusted.
 */
struct compiler {
    struct arena *arena;
    const struct alphabet *alphabet;
    const struct text *text; /* needed only if the syntax `needs_text` */
    uint32_t largest_bound;  /* UNBOUNDED keeps every bound */
    uint32_t exact_up_to;    /* begins as UNBOUNDED. A higher cost may be too low, or no match */
};

#define LARGEST_USUAL_BOUND 8 /* a search begins without the bounds above this */

/* One part of a pattern, without the caller's limit. */
struct nfa ref_compile_node(struct compiler *compiler, const struct ast *node);

/* It reads the classes of the alphabet. It has one clone, and k for a ceiling, where that will do. */
struct automaton ref_compile(struct compiler *compiler, const struct syntax *syntax);

#endif
