/*
 * Where matches start in a span of the text, each with the least cost of one that starts there.
 * A tree of minima over the costs finds the cheapest start in any part of the span.
 */
#ifndef AREX_SEARCH_START_COSTS_H
#define AREX_SEARCH_START_COSTS_H

#include "automata/machine.h"

/* All zero is empty. */
struct start_costs {
    VECTOR(size_t) positions; /* descending, as a backward walk finds them */
    word_vector minima;       /* node n has children 2n and 2n + 1, and the costs are the leaves */
};

/* Lists the starts of the non-empty matches in `span`. False if memory is too short for them. */
bool start_costs_list(struct start_costs *starts, struct machine *machine, const struct text *text,
                      arex_span span);

/* Raises the costs of the starts in `span` to those of the matches that also end in it. */
void start_costs_confine(struct start_costs *starts, struct machine *machine,
                         const struct text *text, arex_span span);

/* The leftmost of the cheapest starts in `span`, with no end. Its cost is NO_COST if there is none. */
arex_match start_costs_cheapest(const struct start_costs *starts, arex_span span);

void start_costs_free(struct start_costs *starts, struct budget *budget);

#endif
