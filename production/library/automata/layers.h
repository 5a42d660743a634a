/*
 * Layers: how a column of costs keeps to the bounds of a limit without a term for each count.
 *
 * Take (GATTACA){s<=6,i<=2,d<=2}. The column has a *layer* for each number of insertions and
 * deletions, nine in all. Substitutions need none: within a layer, the cost says how many were made.
 * So each layer has a cap on its costs. This works where a match passes through one limit once, since
 * all of its cost is then that limit's. Any other limit stays in the terms, which count for it.
 */
#ifndef AREX_AUTOMATA_LAYERS_H
#define AREX_AUTOMATA_LAYERS_H

#include "terms/terms.h"

enum { NOT_COUNTED = PRICED_KINDS }; /* as the kind of a move that stays in its layer */

/* The layer with n[kind] edits of each counted kind has the number sum(n[kind] * strides[kind]). */
struct layers {
    const struct limit *limit; /* NULL if there is none such, and so one layer with no cap */
    uint32_t count;
    uint32_t sizes[PRICED_KINDS], strides[PRICED_KINDS]; /* a kind that is not counted has size 1 */
};

static inline uint32_t layer_edits(const struct layers *layers, uint32_t layer, size_t kind)
{
    return layer / layers->strides[kind] % layers->sizes[kind];
}

/* The fewest layers that will do for a tree. */
struct layers layers_of(const struct tree *tree);

/* The most that a cell of the layer may cost: maybe UNBOUNDED. False if no match gets there. */
bool layer_cap(const struct layers *layers, uint32_t layer, uint32_t *cap);

/* What a term has taken from the limit. The cost leaves out edits that draw from no bound. */
struct spent {
    uint32_t layer, cost;
};

/* The term with nothing taken from the limit. `spent` starts zeroed. */
uint32_t layers_refill(const struct layers *layers, struct terms *terms, uint32_t term,
                       struct spent *spent);

#endif
