/*
 * The outline of a pattern: an automaton over bytes, with no cycle but loops on one node, that
 * matches within `edits` unit edits wherever the pattern does, and maybe elsewhere too.
 *
 * It is the graph of partial derivatives with assertions left out and each cycle drawn together
 * into one node. A symbol of several bytes is known by its last one.
 */
#ifndef AREX_FILTERS_OUTLINE_H
#define AREX_FILTERS_OUTLINE_H

#include "automata/machine.h"

#define NO_BYTES NO_ID /* as the set of a silent edge, or of a node with no loop */

struct byte_set {
    uint32_t words[8];
};

static inline bool byte_set_has(const struct byte_set *set, unsigned byte)
{
    return set->words[byte / 32] >> byte % 32 & 1;
}

struct outline_edge {
    uint32_t to, from, set;
};

struct outline_node {
    uint32_t first_edge, end_edge; /* in `edges`: those that lead here */
    uint32_t first_exit, end_exit; /* in `exits`: those that leave */
    uint32_t loop;
    uint32_t depth; /* the fewest symbols from the start */
    bool accepts;
};

/* Node 0 is the start, and every edge leads to a later node. */
struct outline {
    uint32_t edits;
    VECTOR(struct outline_node) nodes;
    VECTOR(struct outline_edge) edges; /* by target, and then by source */
    struct outline_edge *exits;        /* the same edges by source, and then by target */
    struct interner sets;              /* of bytes; none holds the terminator */
};

/* `outline` starts zeroed. False if the pattern is too large, or would match everywhere. */
bool outline_build(struct outline *outline, struct machine *machine, int terminator);

static inline const struct byte_set *outline_set(const struct outline *outline, uint32_t set)
{
    return (const struct byte_set *)interned_words(&outline->sets, set);
}

#endif
