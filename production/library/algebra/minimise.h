/* Which states of a DFA accept the same texts, by Hopcroft's algorithm, in O(n log n) a letter. */
#ifndef AREX_ALGEBRA_MINIMISE_H
#define AREX_ALGEBRA_MINIMISE_H

#include "algebra/automaton.h"

/*
 * Splits the blocks of states until those of each block lead to the same blocks, or alike to no
 * state. On entry `blocks` holds a number below `block_count` for each state. On return the
 * numbers first appear in ascending order.
 */
void refine_blocks(const struct automaton *dfa, struct budget *budget, uint32_t *blocks,
                   uint32_t block_count);

/* The DFA must be trimmed. */
void automaton_minimise(struct automaton *dfa, struct budget *budget);

#endif
