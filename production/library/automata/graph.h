/* All the partial derivatives of a term, numbered: Antimirov's automaton, with its epsilon moves. */
#ifndef AREX_AUTOMATA_GRAPH_H
#define AREX_AUTOMATA_GRAPH_H

#include "automata/layers.h"

/* A move whose target is a node. */
struct graph_edge {
    uint32_t label, target, cost;
    uint32_t layers_on; /* how much higher the number of the layer that it leads to is */
};

struct graph_node {
    uint32_t first_edge, end_edge;
    uint32_t stop_cost;
};

/* Node 0 is the start. */
struct graph {
    VECTOR(struct graph_node) nodes;
    VECTOR(struct graph_edge) edges;
    word_vector node_of_term;
};

/*
 * `graph` starts zeroed, and `layers` may be NULL. False if the graph would pass `most_nodes` or
 * crowd the memory, or after a failure.
 */
bool graph_explore(struct graph *graph, struct terms *terms, uint32_t root,
                   const struct layers *layers, size_t most_nodes);
void graph_free(struct graph *graph, struct budget *budget);

/* The node of a term, or NO_ID. */
static inline uint32_t graph_node_of(const struct graph *graph, uint32_t term)
{
    return term < graph->node_of_term.count ? graph->node_of_term.items[term] : NO_ID;
}

#endif
