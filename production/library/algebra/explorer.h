/*
 * The lazy DFA of whole-text searches, walked by classes in place of a text. It is pinned, so it
 * never drops a state, and its states are numbered as they are found. The start is 0.
 */
#ifndef AREX_ALGEBRA_EXPLORER_H
#define AREX_ALGEBRA_EXPLORER_H

#include "algebra/automaton.h"
#include "automata/machine.h"

struct explorer {
    struct tree tree; /* the language's, with the node being explored as its root */
    struct machine machine;
    struct dfa *dfa;
};

/* A reversed explorer reads texts from their end. False after a failure.  */
bool explorer_init(struct explorer *explorer, struct budget *budget, const arex_language *language,
                   uint32_t node, bool reversed);

/* AREX_NO_STATE for the empty derivative, which leads nowhere, and after a failure. */
uint32_t explorer_next(struct explorer *explorer, uint32_t state, uint32_t class_id);
bool explorer_accepts(const struct explorer *explorer, uint32_t state);

/* The whole DFA of a node, trimmed. False past `most_states`, or after a failure. */
bool explore_dfa(struct automaton *dfa, struct budget *budget, const arex_language *language,
                 uint32_t node, bool reversed, uint32_t most_states);

#endif
