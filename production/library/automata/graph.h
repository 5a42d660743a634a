/* All the partial derivatives of a term, numbered: Antimirov's automaton, with its epsilon moves. */
#ifndef AREX_AUTOMATA_GRAPH_H
#define AREX_AUTOMATA_GRAPH_H

#include "terms/terms.h"

struct graph_node {
    uint32_t first_edge, end_edge;
    bool accepts;
};

/* Node 0 is the start. The target of an edge is a node, not a term. */
struct graph {
    VECTOR(struct graph_node) nodes;
    VECTOR(struct move) edges;
};

/* `graph` starts zeroed. False if it would pass `most_nodes`, or after a failure. */
bool graph_explore(struct graph *graph, struct terms *terms, uint32_t root, size_t most_nodes);
void graph_free(struct graph *graph, struct budget *budget);

#endif
