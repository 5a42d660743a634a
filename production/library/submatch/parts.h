/* What specs/standard/submatches.md says of each node of the tree, worked out once for a pattern. */
#ifndef AREX_SUBMATCH_PARTS_H
#define AREX_SUBMATCH_PARTS_H

#include "syntax/tree.h"

enum preference { PREFERS_NOTHING, PREFERS_LONGEST, PREFERS_SHORTEST };

struct part {
    enum preference preference;      /* nothing, too, where a part round it has settled its end */
    uint32_t first_group, end_group; /* the groups that it is or holds, outside named operators */
    uint32_t depth;                  /* how many limits stand round it */
    bool holds_lazy;
    bool end_is_settled; /* by its own preference, or by that of a part with the same span */
    bool straddled;      /* a limit round it has an edit that can reach across cuts */
};

/*
 * A part for each node, and then one more for what a repeat with no iteration matches.
 * NULL on failure.
 */
struct part *parts_build(struct budget *budget, const struct tree *tree, arex_policy policy);

/* Whether edits that cost at most `cost` in all can take more than `left` from a counter. */
bool can_overdraw(const struct limit *limit, size_t counter, uint32_t left, uint32_t cost);

static inline bool is_leaf(const struct node *node)
{
    return node->child == NO_ID || node->kind == NODE_OPERATOR;
}

#endif
