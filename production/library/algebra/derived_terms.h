/* Antimirov's automaton: an NFA whose states are the partial derivatives of a term. */
#ifndef AREX_ALGEBRA_DERIVED_TERMS_H
#define AREX_ALGEBRA_DERIVED_TERMS_H

#include "algebra/automaton.h"
#include "algebra/partials.h"

typedef VECTOR(struct residual) residual_vector;

/* An NFA under way. States get their rows in the order in which they were found. */
struct derived_terms {
    struct workspace *work;
    struct automaton nfa;
    struct interner found; /* each state's residual */
};

void derived_terms_init(struct derived_terms *derived, struct workspace *work, uint32_t root);
void derived_terms_free(struct derived_terms *derived);

/* Adds the next row. False if every state has one, or after a failure. */
bool derived_terms_add_row(struct derived_terms *derived);

/*
 * The whole NFA, trimmed. `residuals`, unless NULL, gets that of each state. False past
 * `most_states`, or after a failure. Free the NFA either way.
 */
bool build_nfa(struct automaton *nfa, struct workspace *work, uint32_t root, uint32_t most_states,
               residual_vector *residuals);

#endif
