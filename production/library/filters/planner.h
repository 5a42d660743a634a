/* The choice of a filter for each chunk, and what a scratch has learnt about that. */
#ifndef AREX_FILTERS_PLANNER_H
#define AREX_FILTERS_PLANNER_H

#include "filters/plainer.h"

/* Filters are built for one terminator. */
enum plan_kind { PLAN_WHOLE_TEXTS, PLAN_LINES, PLAN_NUL_LINES, PLAN_COUNT };

/* All zero is a planner that has seen nothing. */
struct planner {
    bool has_begun; /* `plainer` is built */
    struct plainer plainer;
    struct plan *plans[PLAN_COUNT];
};

/*
 * Finds the candidates of the chunk that begins at `from`. Returns false, and leaves them alone, if
 * the rest of the text is best walked without a filter.
 */
bool planner_filter(struct planner *planner, struct machine *machine, struct candidates *candidates,
                    size_t from, unsigned mode);

/* Ends the chunk at `from`, if walking it has turned out far dearer than was planned. */
void planner_review(struct machine *machine, struct candidates *candidates, size_t from,
                    unsigned mode);

/* The pieces that a new planner would choose for the candidates' text, or NULL if it has none. */
const struct pieces *planner_first_pieces(struct planner *planner, struct machine *machine,
                                          struct candidates *candidates);

#endif
