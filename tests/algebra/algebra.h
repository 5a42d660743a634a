/* What the tests of patterns as languages share. Each helper fails the test on an error. */
#ifndef UNIT_ALGEBRA_H
#define UNIT_ALGEBRA_H

#include "engines/engines.h"

#include <criterion/criterion.h>

/* With no flag, and edits at price 1. `alphabet` may be NULL. */
arex_language *language_of(const char *pattern, uint32_t k, const char *alphabet);

arex_automaton *automaton_of(const arex_language *language, arex_construction construction);
uint32_t state_count_of(const char *pattern, const char *alphabet, arex_construction construction);

/* NULL past the last. */
struct case_bytes string_at(const arex_strings *strings, size_t index);

bool are_equal(const arex_language *one, const arex_language *other);

/* The class of the symbol at `*position`, which moves past it; AREX_NO_STATE outside the alphabet. */
uint32_t take_class(const arex_automaton *automaton, struct case_bytes text, size_t *position,
                    bool bytes);

/* Runs an NFA or a DFA. */
bool automaton_takes(const arex_automaton *automaton, struct case_bytes text, bool bytes);

#endif
