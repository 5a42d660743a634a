/* The best parse of a match, in one pass over its text. */
#ifndef AREX_SUBMATCH_BEST_PARSE_H
#define AREX_SUBMATCH_BEST_PARSE_H

#include "submatch/banks.h"
#include "submatch/cursor.h"

struct parse_request {
    struct cursor start;
    size_t end;
    uint32_t cost;
    bool may_end_early;
    size_t slot_count;
    bool keeps_trail;
};

/* What searches for a parse reuse. All zero is empty. */
struct parse_memory {
    struct banks banks;
    VECTOR(struct path) waiting; /* a heap, cheapest first */
    word_vector links;           /* for drop_covered */
};

/*
 * Leaves the best parse as the only bank of memory->banks.now. Returns false after a failure in the
 * budget, or if the span does not have that cost.
 */
bool find_best_parse(struct parse_memory *memory, struct tagged *tagged,
                     const struct parse_request *request);
void parse_memory_free(struct parse_memory *memory, struct budget *budget);

#endif
