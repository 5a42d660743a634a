/* The memory of an automaton. */
#include "automata.h"

#include "support/program.h"

#include <stdlib.h>

void *zeroed(size_t count, size_t size)
{
    return must_have(calloc(count + 1, size));
}

void automaton_free(struct automaton *automaton)
{
    for (uint32_t column = 0; column < automaton->column_count; column++)
        free(automaton->dfa.columns[column]);
    free(automaton->dfa.columns);
    free(automaton->dfa.pieces);
    free(automaton->dfa.accepts);
    free(automaton->alphabet);
    *automaton = (struct automaton){0};
}
