/*
 * Each vertex gathers the kinds of edit on the paths that lead to it. A start has only "exact". A link
 * passes on what its source has, and if it begins an edit, puts that edit's kind in place of "exact".
 * The kinds spread until no vertex gains one, and are then read off the final vertices.
 */
#include "submatch/graph.h"

static void spread(struct graph *graph, struct list *queue, uint32_t vertex, unsigned kinds)
{
    if (!(kinds & ~graph->vertices[vertex].kinds))
        return;
    graph->vertices[vertex].kinds |= kinds;
    ref_append(graph->arena, queue, vertex);
}

struct arex_ref_end *ref_kinds(struct graph *graph, size_t *count)
{
    struct list queue = {0};
    for (uint32_t start = graph->first; start <= graph->last; start++)
        spread(graph, &queue, ref_vertex(graph, start, graph->first_state), AREX_REF_EXACT);
    for (size_t next = 0; next < queue.count; next++) {
        struct links links = ref_links(graph, queue.items[next]);
        for (size_t i = 0; i < links.count; i++) {
            const struct step *step = links.items[i].step;
            unsigned kinds = graph->vertices[links.items[i].from].kinds;
            spread(graph, &queue, links.items[i].to,
                   step->begins_edit ? (kinds & ~AREX_REF_EXACT) | 1U << step->edit->kind : kinds);
        }
    }

    struct arex_ref_end *ends = NULL;
    *count = 0;
    for (uint32_t end = graph->first; end <= graph->last; end++) {
        uint32_t vertex = ref_vertex(graph, end, FINAL_STATE);
        struct arex_ref_end row = {(int64_t)graph->input.offsets[end],
                                   graph->vertices[vertex].kinds};
        if (row.kinds)
            REF_APPEND(graph->arena, ends, *count, row);
    }
    return ends;
}
