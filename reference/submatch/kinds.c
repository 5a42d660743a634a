/* The kinds of edit spread along every path from every start, until no vertex gains one. */
#include "submatch/graph.h"

#define EXACT (1U << (EDIT_RULE + 1))

static void spread(struct graph *graph, struct vertices *queue, uint32_t vertex, unsigned kinds)
{
    if (!(kinds & ~graph->vertices[vertex].kinds))
        return;
    graph->vertices[vertex].kinds |= kinds;
    REF_APPEND(graph->arena, queue->items, queue->count, vertex);
}

struct reference_matches ref_kinds(struct graph *graph)
{
    struct vertices queue = {0};
    for (uint32_t start = graph->first; start <= graph->last; start++)
        spread(graph, &queue, ref_vertex(graph, start, graph->first_state), EXACT);
    for (size_t next = 0; next < queue.count; next++) {
        struct links links = ref_links(graph, queue.items[next]);
        for (size_t i = 0; i < links.count; i++) {
            const struct step *step = links.items[i].step;
            unsigned kinds = graph->vertices[links.items[i].from].kinds;
            spread(graph, &queue, links.items[i].to,
                   step->begins_edit ? (kinds & ~EXACT) | 1U << step->edit->kind : kinds);
        }
    }

    struct reference_matches ends = {0};
    for (uint32_t end = graph->first; end <= graph->last; end++) {
        uint32_t vertex = ref_vertex(graph, end, FINISHED);
        struct reference_match row = {0, (int64_t)graph->input.offsets[end],
                                      graph->vertices[vertex].kinds};
        if (row.cost)
            REF_APPEND(graph->arena, ends.items, ends.count, row);
    }
    return ends;
}
