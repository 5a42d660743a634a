/* The automaton of a named operator, from those of its operands. */
#ifndef REFERENCE_OPERATORS_H
#define REFERENCE_OPERATORS_H

#include "automata/alphabet.h"
#include "core/types.h"

/* A unary operator ignores `b`. The operands' edges may be reordered or reversed. */
struct nfa ref_apply_operator(struct arena *arena, const struct alphabet *alphabet,
                              const struct named_operator *named, struct nfa a, struct nfa b);

/* This one has no finite automaton, so it gets one that is right for this text alone. */
struct nfa ref_shufflestar(struct arena *arena, const struct alphabet *alphabet, struct nfa operand,
                           struct text text);

#endif
