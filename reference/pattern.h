/* The inside of a compiled pattern, for the parts of the reference that build on its automata. */
#ifndef REFERENCE_PATTERN_H
#define REFERENCE_PATTERN_H

#include "search.h"

/* A quick plan leaves out large bounds. The exact one is built only if a match is in doubt. */
enum plan_kind { PLAN_QUICK, PLAN_EXACT, PLAN_KINDS };

struct plan {
    struct arena arena;
    struct automaton automaton; /* its arcs are NULL until it is built */
    struct clones nonempty;     /* the same without the empty word, likewise */
    uint32_t exact_up_to;
};

/* An entry point sets trap.error and calls setjmp(trap.landing) before it uses an arena. */
struct reference_pattern {
    struct trap trap;
    struct arena lasting, per_search;
    struct syntax syntax;
    struct alphabet alphabet;
    struct plan plans[PLAN_KINDS];
};

/* Builds the plan if need be. The text may be NULL unless the syntax `needs_text`. */
struct plan *ref_plan(struct reference_pattern *pattern, enum plan_kind kind,
                      const struct text *text);

#endif
