/*
 * Banks: what a parse remembers of the text that it has read (Wingbrant, chapter 6).
 *
 * A bank holds the spans of the groups, and the edits that were made. Whatever looks for the best
 * parse never looks into a bank. It only lists *updates*, such as "group 2 starts", which are
 * applied once it is known that they are needed.
 */
#ifndef AREX_SUBMATCH_BANKS_H
#define AREX_SUBMATCH_BANKS_H

#include "submatch/tagged.h"
#include "submatch/traceback.h"

/* An update is packed as a tag is. */
enum update_kind {
    UPDATE_NONE,
    UPDATE_START,       /* of a group */
    UPDATE_END,         /* of a group */
    UPDATE_CLEAR,       /* the groups in a node */
    UPDATE_STEP,        /* a step of an edit that reads no text */
    UPDATE_READING_STEP /* one that reads the symbol at its position */
};

static inline uint32_t make_update(enum update_kind kind, uint32_t value)
{
    return kind | value << TAG_KIND_BITS;
}

struct placed_update {
    size_t position;
    uint32_t update;
};

struct bank_list {
    VECTOR(arex_span) slots; /* slot_count for each bank */
    word_vector traces;      /* the newest on each bank's traceback, or NO_ID */
};

/* All zero is empty. */
struct banks {
    const struct tagged *tagged;
    size_t slot_count; /* how many groups are wanted */
    bool keeps_traceback;
    struct bank_list now, next;
    struct traceback traceback;
    VECTOR(struct placed_update) updates; /* for banks_add, the newest first */
};

/* What passing a tag does to a bank; often UPDATE_NONE. */
uint32_t update_of_tag(const struct tagged *tagged, uint32_t tag);

/* Leaves one bank, with group 0 open at `position`. */
void banks_start(struct banks *banks, size_t position);

static inline void banks_list_update(struct banks *banks, uint32_t update, size_t position)
{
    VECTOR_PUSH(banks->tagged->terms.budget, banks->updates,
                ((struct placed_update){position, update}));
}

/* Adds to the next banks a copy of bank `source` with the listed updates, and empties that list. */
void banks_add(struct banks *banks, uint32_t source);

/* The banks that were added take the place of the others. */
void banks_advance(struct banks *banks);

#endif
