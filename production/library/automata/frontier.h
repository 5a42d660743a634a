/*
 * A derivative, as the set of its partial derivatives with their costs, and how it reads a symbol.
 *
 * An entry is dropped when another of the same shape is no dearer and has as much left, since
 * F_j(t) lies inside F_k(t) for j < k. So a limit adds one entry for a term, not one for each
 * amount of the limit.
 */
#ifndef AREX_AUTOMATA_FRONTIER_H
#define AREX_AUTOMATA_FRONTIER_H

#include "terms/terms.h"

/* A rank is twice a cost, plus a mark that moves carry along. At equal cost the unmarked wins. */
struct entry {
    uint32_t term, rank;
};

enum { RANK_MARK = 1 };

static inline uint32_t entry_cost(struct entry entry)
{
    return entry.rank / 2;
}

typedef VECTOR(struct entry) entry_vector;

struct frontier_item {
    struct entry entry;  /* the rank is NO_COST once the item is dropped */
    uint32_t same_shape; /* 1 + the index of the next item of this shape, or 0 */
};

struct frontier {
    struct terms *terms;
    uint32_t cap; /* dearer entries are dropped */
    bool priced;  /* otherwise every move is free */
    VECTOR(struct frontier_item) items;
    word_vector heads; /* for each shape, 1 + the index of its first item, or 0 */
};

void frontier_free(struct frontier *frontier);

/* Build a set by adding to it, and end with frontier_close. */
void frontier_add(struct frontier *frontier, struct entry entry);
void frontier_add_all(struct frontier *frontier, const entry_vector *entries);

/* Adds what the entries become by reading a symbol of the class. */
void frontier_add_derivatives(struct frontier *frontier, const entry_vector *entries,
                              uint32_t class_id);

/*
 * Follows silent moves, and guards that hold in one of `contexts`, and moves the set into `out`.
 * Returns the least cost of stopping here, or NO_COST.
 */
uint32_t frontier_close(struct frontier *frontier, uint32_t contexts, entry_vector *out);

#endif
