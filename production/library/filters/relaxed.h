/*
 * The relaxed automaton, from which the filters are built. It reads bytes, has no cycle but loops
 * on one node, and matches within `edits` unit edits wherever the pattern does, and maybe elsewhere
 * too.
 */
#ifndef AREX_FILTERS_RELAXED_H
#define AREX_FILTERS_RELAXED_H

#include "automata/machine.h"

#define NO_BYTES NO_ID /* as the set of an epsilon edge, or of a node with no loop */

struct byte_set {
    uint32_t words[8];
};

static inline bool byte_set_has(const struct byte_set *set, unsigned byte)
{
    return set->words[byte / 32] >> byte % 32 & 1;
}

struct relaxed_edge {
    uint32_t to, from, set;
};

struct relaxed_node {
    uint32_t first_edge, end_edge; /* in `edges`: those that lead here */
    uint32_t first_exit, end_exit; /* in `exits`: those that leave */
    uint32_t loop;
    uint32_t depth; /* the fewest symbols from the start */
    bool accepts;
};

/* Node 0 is the start, and every edge leads to a later node. */
struct relaxed {
    uint32_t edits;
    VECTOR(struct relaxed_node) nodes;
    VECTOR(struct relaxed_edge) edges; /* by target */
    struct relaxed_edge *exits;        /* the same edges by source, and then by target */
    struct interner sets;              /* of bytes; none holds the terminator */
    bool stands_in;     /* for a pattern that may need to begin with insertions, as after \< */
    bool matches_parts; /* of the pattern's matches, which go on past them */
};

/* What the machine's pattern is. */
enum relaxed_kind {
    RELAXED_DERIVED, /* the search's own, to be derived with its limits */
    RELAXED_PLAIN,   /* the search's own, whose one limit counts unit edits */
    RELAXED_PLAINER  /* likewise, but it only stands in for the search's */
};

/* `relaxed` starts zeroed. False if the pattern is too large, or would match everywhere. */
bool relaxed_build(struct relaxed *relaxed, struct machine *machine, enum relaxed_kind kind,
                   int terminator);

/* For building one from another. Edges must come in order of their targets, and then the exits. */
void relaxed_add_edge(struct relaxed *relaxed, struct budget *budget, struct relaxed_edge edge);
void relaxed_list_exits(struct relaxed *relaxed, struct budget *budget);

/* Whether deletions alone make a match. */
bool relaxed_matches_everywhere(const struct relaxed *relaxed);

static inline const struct byte_set *relaxed_set(const struct relaxed *relaxed, uint32_t set)
{
    return (const struct byte_set *)interned_words(&relaxed->sets, set);
}

#endif
