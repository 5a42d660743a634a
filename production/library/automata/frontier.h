/* A derivative, as the set of its partial derivatives with their costs. */
#ifndef AREX_AUTOMATA_FRONTIER_H
#define AREX_AUTOMATA_FRONTIER_H

#include "terms/terms.h"

/*
 * A priority is twice a cost, plus ENTRY_IS_NEW, which moves carry along. The lower one wins. Only
 * search/all.c sets that bit, to tell the match at hand from older ones.
 */
struct entry {
    uint32_t term, priority;
};

enum { ENTRY_IS_NEW = 1 };

static inline uint32_t entry_cost(struct entry entry)
{
    return entry.priority / 2;
}

typedef VECTOR(struct entry) entry_vector;

struct frontier_item {
    struct entry entry;  /* the priority is NO_COST once the item is dropped */
    uint32_t same_shape; /* 1 + the index of the next item of this shape, or 0 */
};

struct frontier {
    struct terms *terms;
    uint32_t bound; /* dearer entries are dropped */
    bool priced;    /* otherwise every move is free */
    VECTOR(struct frontier_item) items;
    size_t settled;    /* the items before this one: see frontier_settle */
    word_vector heads; /* for each shape, 1 + the index of its first item, or 0 */
};

/* Build a set by adding to it, and end with frontier_close. */
void frontier_add(struct frontier *frontier, struct entry entry);
void frontier_add_all(struct frontier *frontier, const entry_vector *entries);

/* Adds what the entries become by reading a symbol of the class. */
void frontier_add_derivatives(struct frontier *frontier, const entry_vector *entries,
                              uint32_t class_id);

/*
 * Follows plain epsilon moves, and assertions that hold in one of `contexts`. What the set then
 * holds wins every tie with what is added later.
 */
void frontier_settle(struct frontier *frontier, uint32_t contexts);
void frontier_clear(struct frontier *frontier);

/* Settles the set, and moves it into `out`. Returns the least cost of stopping here, or NO_COST. */
uint32_t frontier_close(struct frontier *frontier, uint32_t contexts, entry_vector *out);

#endif
