/* The inside of a tagged term, shared by the files that store and derive them. */
#ifndef AREX_SUBMATCH_FRAMES_H
#define AREX_SUBMATCH_FRAMES_H

#include "submatch/tagged.h"

enum phase {
    PHASE_OPENING,
    PHASE_CHOOSING, /* a branch, whether to iterate, or whether to heed a limit's bounds */
    PHASE_CLOSING,
    PHASE_LEAF,   /* `inner` is a plain term; from the next phase on, it is a tagged one */
    PHASE_INSIDE, /* of a repeat: in an iteration that counts whatever follows */
    PHASE_FRESH,  /* in an iteration that counts, but must yet read some text */
    PHASE_SILENT  /* in an iteration that may read no text, and passes no tag on */
};

struct frame {
    uint32_t node, phase, inner;
    uint32_t progress; /* a sequence's current child, a repeat's iterations, or an edit's steps */

    /* Only in a limit. */
    uint32_t plan; /* of the edit that is under way if `progress` is above 0 */
    uint32_t left[COUNTER_COUNT];
};

/* ---- tagged.c ---- */

uint32_t frame_intern(struct tagged *tagged, const struct frame *frame);
struct frame frame_of(const struct tagged *tagged, uint32_t term);

/* Adds a move to the term being derived, unless it leads nowhere. */
void tagged_emit(struct tagged *tagged, struct tagged_move move);

/* ---- tagged_moves.c ---- */

/* `frame` with another term inside it; what comes next, if that one is done. */
uint32_t frame_around(struct tagged *tagged, struct frame frame, uint32_t inner);

/* Emits a move of the term inside `frame` as a move of the whole. */
void frame_pass_on(struct tagged *tagged, const struct frame *frame, struct tagged_move move);

void frame_derive(struct tagged *tagged, const struct frame *frame);

/* ---- tagged_edits.c ---- */

void frame_derive_limit(struct tagged *tagged, const struct frame *frame);

#endif
