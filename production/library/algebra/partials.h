/*
 * Partial derivatives as the papers have them: the terms that reading a symbol leads to, with the
 * epsilon moves before the symbol followed and those after it not.
 */
#ifndef AREX_ALGEBRA_PARTIALS_H
#define AREX_ALGEBRA_PARTIALS_H

#include "algebra/workspace.h"

/* What is left to match. Its assertions may ask what kind of symbol was read last. */
struct residual {
    uint32_t term;
    uint32_t behind; /* an enum side; SIDE_EDGE where the term has no assertion */
};

struct residual residual_after(const struct workspace *work, uint32_t term, uint32_t class_id);

/* Reads each class from one set of terms. Only the newest of a workspace may be used. */
struct reading {
    struct workspace *work;
    const uint32_t *terms; /* not in the term store, which moves */
    size_t count;
    enum side behind, ahead; /* the context of work->closure */
    bool has_assertion, accepts;
};

struct reading start_reading(struct workspace *work, const uint32_t *terms, size_t count,
                             enum side behind);

/* Appends the partial derivatives by a class to `out`, less those that another subsumes. */
void read_class(struct reading *reading, uint32_t class_id, word_vector *out);

/* Their union: Le Charlier's syntactic derivative. */
uint32_t derivative_by_class(struct reading *reading, uint32_t class_id);

/* A term that matches from the start of a text what the residual does in the middle of one. */
uint32_t standing_alone(struct workspace *work, struct residual residual);

/* ---- derived_terms.c ---- */

typedef VECTOR(struct residual) residual_vector;

/* An NFA under way. States get their rows in the order in which they were found. */
struct derived_terms {
    struct workspace *work;
    struct automaton nfa;
    struct interner found; /* each state's residual */
};

void derived_terms_init(struct derived_terms *derived, struct workspace *work, uint32_t root);

/* Adds the next row. False if every state has one, or after a failure. */
bool derived_terms_add_row(struct derived_terms *derived);

/*
 * The whole NFA, trimmed. `residuals`, unless NULL, gets that of each state. False past
 * `most_states`, or after a failure. Free the NFA either way.
 */
bool build_nfa(struct automaton *nfa, struct workspace *work, uint32_t root, uint32_t most_states,
               residual_vector *residuals);

#endif
