/*
 * The planner picks a filter for each chunk of a text.
 *
 * It keeps an estimate of what each filter costs for a byte, with the walking that it leaves to do,
 * and takes the cheapest. An estimate starts at the best that the filter could do, follows what the
 * filter reports, and drifts back while it is unused. So one that is not paying is dropped, and
 * tried again now and then. Work is counted, not timed, so a search always goes the same way.
 */
#ifndef AREX_FILTERS_PLANNER_H
#define AREX_FILTERS_PLANNER_H

#include "filters/cover.h"

/* Filters are built for one terminator. */
enum plan_kind { PLAN_WHOLE_TEXTS, PLAN_LINES, PLAN_NUL_LINES, PLAN_COUNT };

/* All zero is a planner that has seen nothing. */
struct planner {
    size_t bytes_seen;
    struct plan *plans[PLAN_COUNT];
};

/*
 * Makes the cover of the chunk that begins at `from`. Returns false, and leaves the cover alone, if
 * the rest of the text is best walked without a filter.
 */
bool planner_filter(struct planner *planner, struct machine *machine, struct cover *cover,
                    size_t from, unsigned mode);

#endif
