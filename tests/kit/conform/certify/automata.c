/* The memory of an automaton. */
#include "automata.h"

#include "support/program.h"

#include <stdlib.h>

static uint32_t *no_matches(uint32_t state_count)
{
    uint32_t *costs = zeroed(state_count, sizeof *costs);

    for (uint32_t state = 0; state < state_count; state++)
        costs[state] = REFERENCE_NO_MATCH;
    return costs;
}

struct automaton automaton_inside_texts(uint32_t state_count, uint32_t column_count)
{
    struct reference_dfa dfa = {.state_count = state_count,
                                .columns = zeroed(column_count, sizeof *dfa.columns),
                                .end_costs = no_matches(state_count),
                                .inner_starts = zeroed(column_count, sizeof *dfa.inner_starts),
                                .inner_costs = zeroed(column_count, sizeof *dfa.inner_costs)};

    for (uint32_t column = 0; column < column_count; column++) {
        dfa.columns[column] = zeroed(state_count, sizeof(uint32_t));
        dfa.inner_costs[column] = no_matches(state_count);
    }
    return (struct automaton){.dfa = dfa, .column_count = column_count};
}

void automaton_free(struct automaton *automaton)
{
    struct reference_dfa *dfa = &automaton->dfa;

    for (uint32_t column = 0; column < automaton->column_count; column++) {
        free(dfa->columns[column]);
        if (dfa->inner_costs)
            free(dfa->inner_costs[column]);
    }
    free(dfa->stretches);
    free(dfa->columns);
    free(dfa->end_costs);
    free(dfa->inner_starts);
    free(dfa->inner_costs);
    free(automaton->alphabet);
    *automaton = (struct automaton){0};
}
