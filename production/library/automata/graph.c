/* A breadth-first search of the terms that a term's moves lead to. */
#include "automata/graph.h"

enum { CYCLES_PER_EDGE = 30, MOST_EDGES_PER_NODE = 8 };

/* `found` has the term of each node. */
static uint32_t find_node(struct graph *graph, struct budget *budget, word_vector *found,
                          uint32_t term)
{
    budget_spend(budget, CYCLES_PER_EDGE);
    uint32_t *node =
        budget_failed(budget) ? NULL : id_map_place(budget, &graph->node_of_term, term);
    if (node && *node == NO_ID) {
        *node = (uint32_t)found->count;
        VECTOR_PUSH(budget, *found, term);
    }
    return node ? *node : NO_ID;
}

bool graph_explore(struct graph *graph, struct terms *terms, uint32_t root,
                   const struct layers *layers, size_t most_nodes)
{
    struct budget *budget = terms->budget;
    word_vector found = {0};
    find_node(graph, budget, &found, root);
    bool fits = !budget_failed(budget);
    for (uint32_t id = 0; fits && id < found.count; id++) {
        struct moves moves = term_moves(terms, found.items[id]);
        struct graph_node node = {(uint32_t)graph->edges.count, 0, moves.stop_cost};
        for (uint32_t i = moves.first; i < moves.end; i++) {
            struct move move = move_at(terms, i);
            struct spent spent = {0};
            uint32_t target = layers_refill(layers, terms, move.target, &spent);
            struct graph_edge edge = {move.label, find_node(graph, budget, &found, target),
                                      move.cost, spent.layer};
            VECTOR_PUSH(budget, graph->edges, edge);
        }
        node.end_edge = (uint32_t)graph->edges.count;
        VECTOR_PUSH(budget, graph->nodes, node);
        fits = budget_has_spare(budget, 0) && found.count <= most_nodes &&
               graph->edges.count / MOST_EDGES_PER_NODE <= most_nodes;
    }
    VECTOR_FREE(budget, found);
    return fits;
}

void graph_free(struct graph *graph, struct budget *budget)
{
    VECTOR_FREE(budget, graph->nodes);
    VECTOR_FREE(budget, graph->edges);
    VECTOR_FREE(budget, graph->node_of_term);
}
