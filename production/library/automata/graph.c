/* A breadth-first search of the terms that a term's moves lead to. */
#include "automata/graph.h"

bool graph_explore(struct graph *graph, struct terms *terms, uint32_t root,
                   const struct layers *layers, size_t most_nodes)
{
    enum { MOST_EDGES_PER_NODE = 8 };
    struct budget *budget = terms->budget;
    struct interner *found = &graph->terms;
    intern(budget, found, &root, 1);
    bool fits = !budget_failed(budget);
    for (uint32_t id = 0; fits && id < interner_count(found); id++) {
        struct moves moves = term_moves(terms, interned_words(found, id)[0]);
        struct graph_node node = {(uint32_t)graph->edges.count, 0, moves.stop_cost};
        for (uint32_t i = moves.first; i < moves.end; i++) {
            struct move move = move_at(terms, i);
            struct spent spent = {0};
            uint32_t target = layers_refill(layers, terms, move.target, &spent);
            struct graph_edge edge = {move.label, intern(budget, found, &target, 1), move.cost,
                                      spent.layer};
            VECTOR_PUSH(budget, graph->edges, edge);
        }
        node.end_edge = (uint32_t)graph->edges.count;
        VECTOR_PUSH(budget, graph->nodes, node);
        fits = budget_has_spare(budget, 0) && interner_count(found) <= most_nodes &&
               graph->edges.count / MOST_EDGES_PER_NODE <= most_nodes;
    }
    return fits;
}

void graph_free(struct graph *graph, struct budget *budget)
{
    VECTOR_FREE(budget, graph->nodes);
    VECTOR_FREE(budget, graph->edges);
    interner_free(budget, &graph->terms);
}
