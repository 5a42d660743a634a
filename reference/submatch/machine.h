/*
 * A machine that writes out a parse in small steps, each of which gives the text one symbol or none.
 * A limit runs the machine of its operand, and edits the symbols that come out of it.
 */
#ifndef REFERENCE_MACHINE_H
#define REFERENCE_MACHINE_H

#include "automata/numbering.h"
#include "submatch/parts.h"

enum phase {
    FINISHED,
    ENTERING,       /* at the start of a part's span */
    LEAVING,        /* at its end */
    BETWEEN_ROUNDS, /* of a repeat */
    IN_LEAF,        /* or in a repeat with no iteration: the only place for an insertion */
    IN_LIMIT
};

/* States are numbered, and 0 is the one that has FINISHED. */
struct state {
    uint32_t phase, part, next; /* `next` is the state that follows the part */
    uint32_t inner;             /* rounds so far, or a state of the leaf or the limit's operand */
    uint32_t edit, done;        /* in an edit that has taken `done` steps, unless that is 0 */
    uint32_t tally[COUNTERS];
};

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

/* The state itself or, in a limit, the focus of its operand. */
struct state ref_focus(const struct machine *machine, uint32_t state);

#endif
