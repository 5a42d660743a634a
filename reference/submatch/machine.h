/* A machine that writes out a parse in small steps, each of which gives the text one symbol or none. */
#ifndef REFERENCE_MACHINE_H
#define REFERENCE_MACHINE_H

#include "automata/numbering.h"
#include "submatch/parts.h"

enum phase {
    FINISHED,
    ENTERING,           /* at the start of a part's span */
    LEAVING,            /* at its end */
    BETWEEN_ITERATIONS, /* of a repeat */
    IN_LEAF,            /* or in a repeat with no iteration: the only place for an insertion */
    IN_LIMIT
};

struct state {
    uint32_t phase, part;
    uint32_t next;       /* the state that follows the part */
    uint32_t iterations; /* of a repeat, so far */
    uint32_t leaf_state; /* in the automaton of a leaf's words */

    /* In a limit. */
    uint32_t operand;          /* the state of its operand */
    uint32_t edit, edit_steps; /* the edit that is under way, if it has taken any step */
    uint32_t counts[COUNTERS];
};

enum { FINAL_STATE = 0 }; /* states are numbered, and this one has FINISHED */

struct step {
    uint32_t symbol, target;
    uint32_t contexts; /* a bit for each context in which the step may be taken, or 0 for all */
    int64_t cost;

    /* A step of a limit says how it came about. */
    const struct part *limit;
    const struct step *inner; /* the step that the operand took, if it took one */
    const struct edit *edit;  /* the edit that this step is one of, or NULL */
    bool begins_edit;
};

struct steps {
    struct step *items;
    size_t count;
};

struct machine {
    struct arena *arena;
    const struct alphabet *alphabet;
    struct parts parts;
    struct numbering states, questions;
    struct steps *answers; /* by question */
};

/* Call this first. */
uint32_t ref_first_state(struct machine *machine);

/* The steps from a state that give this symbol, which may be NO_SYMBOL. */
struct steps ref_steps(struct machine *machine, uint32_t state, uint32_t symbol);

/* The state itself or, in a limit, the innermost state of its operand. */
struct state ref_innermost(const struct machine *machine, uint32_t state);

#endif
