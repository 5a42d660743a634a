/*
 * The derivatives of a pattern as sets of its partial derivatives, a bit for each. This is Le
 * Charlier's fastest variant, which finds the partial derivatives first and then only merges.
 */
#ifndef AREX_ALGEBRA_SUBSETS_H
#define AREX_ALGEBRA_SUBSETS_H

#include "algebra/automaton.h"

/* The most states of an NFA with so many letters for which bits pay. */
uint32_t most_states_as_bits(uint32_t letter_count);

/* The DFA of a trimmed NFA, which is trimmed too. False past `most_states`, or after a failure. */
bool build_subsets(struct automaton *dfa, struct budget *budget, const struct automaton *nfa,
                   uint32_t most_states);

#endif
