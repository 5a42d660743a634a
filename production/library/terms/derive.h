/* The rules of derivation. Each emits the moves of a term and returns its cost of stopping. */
#ifndef AREX_TERMS_DERIVE_H
#define AREX_TERMS_DERIVE_H

#include "terms/terms.h"

/* ---- reach.c ---- */

/* All zero is empty. */
struct reach {
    struct interner members;
    word_vector costs;
    word_vector queue; /* members whose moves are yet to be followed */
};

/* A string of the tree's symbols, to be read forwards or backwards. */
struct word {
    const uint32_t *symbols;
    uint32_t length;
    bool reversed;
};

static inline uint32_t word_class(const struct terms *terms, struct word word, uint32_t index)
{
    return alphabet_class(terms->alphabet,
                          word.symbols[word.reversed ? word.length - 1 - index : index]);
}

static inline uint32_t reach_count(const struct reach *reach)
{
    return (uint32_t)reach->costs.count;
}

static inline uint32_t reach_term(const struct reach *reach, uint32_t index)
{
    return interned_words(&reach->members, index)[0];
}

/* What `term` reaches by the epsilon moves that hold in `context`; by plain ones, if that is 0. */
struct reach epsilon_closure(struct terms *terms, uint32_t term, uint32_t context);

/* What `term` reaches by reading `word`, with only plain epsilon moves between its symbols. */
struct reach reach_by_word(struct terms *terms, uint32_t term, struct word word);

/* The least cost of stopping at a member, or NO_COST. */
uint32_t reach_stop_cost(struct terms *terms, const struct reach *reach);
void reach_free(struct terms *terms, struct reach *reach);

/* The least cost of any word of a term without assertions, or NO_COST. */
uint32_t term_cheapest_word(struct terms *terms, uint32_t term);

/* Goes through the moves of the members that read a symbol, with the cost of getting there added. */
struct reach_iterator {
    uint32_t member, next, end;
    struct move move;
};

/* `each` starts zeroed. */
bool reach_next_move(struct terms *terms, const struct reach *reach, struct reach_iterator *each);

/* ---- moves.c, limit_moves.c and operator_moves.c ---- */

/* Adds a move to the term being derived, unless it reads no symbol at all or leads nowhere. */
void emit(struct terms *terms, uint32_t label, uint32_t target, uint32_t cost);

/* Emits the move that starts reading `word`, after which `target` goes on. */
void emit_word(struct terms *terms, struct word word, uint32_t target, uint32_t cost);

/* Emits the moves of `head`, each followed by `tail`. Returns the cost of stopping in `head`. */
uint32_t emit_followed_by(struct terms *terms, uint32_t head, uint32_t tail);

uint32_t derive_limit(struct terms *terms, uint32_t term);
uint32_t derive_operator(struct terms *terms, uint32_t term);

#endif
