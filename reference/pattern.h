/* The inside of a compiled pattern, for the parts of the reference that build on its automata. */
#ifndef REFERENCE_PATTERN_H
#define REFERENCE_PATTERN_H

#include "automata/compile.h"

/* An entry point sets trap.error and calls setjmp(trap.landing) before it uses an arena. */
struct arex_ref_pattern {
    struct trap trap;
    struct arena lasting, compiled, per_search;
    struct syntax syntax;
    struct alphabet alphabet; /* empty until ref_alphabet_of is asked for it */

    /* Base syntax without rules. The proved core answers from the tree and the edits alone. */
    bool is_proved;
    bool is_base; /* and no swaps, so no arc of the core's clones looks behind */
    struct tree tree;
    struct edits edits;

    /* Any other pattern. The automaton is in the arena `compiled`. */
    struct compiler compiler;
    struct automaton automaton;
};

struct decoded_text {
    struct text text;
    size_t *offsets; /* of each position, in bytes */
};

const struct alphabet *ref_alphabet_of(struct arex_ref_pattern *pattern);

/* The text's symbols are folded. With an alphabet, which may be NULL, they are its classes. */
struct decoded_text ref_decode(struct arena *arena, unsigned flags, const struct alphabet *alphabet,
                               struct arex_ref_bytes bytes);

/* The core's automaton with one clone, if the pattern `is_base`. It reads symbols, not classes. */
struct automaton ref_base_automaton(struct arena *arena, const struct arex_ref_pattern *pattern);

/* Searches, as arex_ref_search does. Fails through the pattern's trap. */
struct arex_ref_matches ref_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                                   struct arex_ref_bytes bytes);

/* Builds `automaton` anew, without the bounds above this one. */
void ref_recompile(struct arex_ref_pattern *pattern, uint32_t largest_bound,
                   const struct text *text);

#endif
