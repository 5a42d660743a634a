/*
 * The links from a vertex are the machine's steps that give no symbol, and those that give the next
 * symbol of the text. They are made when they are first asked for, so the graph is built only as far
 * as it is explored. Cheapest paths are found by Bellman and Ford's method, with a queue.
 */
#include "submatch/graph.h"

enum { STEPS_PER_VERTEX = 100, STEPS_PER_VISIT = 10 };

static uint32_t position_of(struct decoded_text input, int64_t offset)
{
    uint32_t position = 0;
    while (input.offsets[position] < (size_t)offset)
        position++;
    return position;
}

struct graph *ref_graph(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                        struct arex_ref_span span, uint32_t highest_cost)
{
    struct arena *arena = &pattern->per_search;
    unsigned flags = pattern->syntax.flags;
    struct decoded_text input = ref_decode(arena, flags, ref_alphabet_of(pattern), text);
    struct graph *graph = ref_allocate(arena, 1, sizeof *graph);
    *graph = (struct graph){.arena = arena,
                            .syntax = &pattern->syntax,
                            .input = input,
                            .symbols = ref_allocate(arena, input.text.length, sizeof(uint32_t)),
                            .first = position_of(input, span.start),
                            .last = position_of(input, span.end)};
    struct set seen = {0};
    for (uint32_t at = graph->first; at < graph->last; at++) {
        size_t offset = input.offsets[at];
        graph->symbols[at] = ref_next_symbol(flags, text, &offset);
        uint32_t folded = ref_fold(flags, graph->symbols[at]);
        ref_set_add(arena, &seen, folded, folded);
    }
    ref_set_normalise(&seen);

    struct compiler compiler = {.arena = arena,
                                .alphabet = ref_alphabet_of(pattern),
                                .text = &input.text,
                                .largest_bound = highest_cost,
                                .exact_up_to = UNBOUNDED};
    graph->machine = (struct machine){.arena = arena,
                                      .alphabet = ref_alphabet_of(pattern),
                                      .parts = ref_parts(&compiler, &pattern->syntax, seen)};
    graph->first_state = ref_first_state(&graph->machine);
    return graph;
}

uint32_t ref_vertex(struct graph *graph, uint32_t position, uint32_t state)
{
    const uint32_t key[] = {position, state};
    size_t known = graph->numbering.count;
    uint32_t number = ref_number(graph->arena, &graph->numbering, (struct key){key, 2});
    if (number == known) {
        ref_spend(graph->arena, STEPS_PER_VERTEX);
        REF_APPEND(graph->arena, graph->vertices, known,
                   (struct vertex){.position = position, .state = state, .cost = NO_PATH});
    }
    return number;
}

static void add_links(struct graph *graph, uint32_t from, uint32_t symbol)
{
    struct vertex vertex = graph->vertices[from];
    struct steps steps = ref_steps(&graph->machine, vertex.state, symbol);
    uint32_t context = 1U << graph->input.text.contexts[vertex.position];
    for (size_t i = 0; i < steps.count; i++) {
        const struct step *step = &steps.items[i];
        if (step->contexts && !(step->contexts & context))
            continue;
        uint32_t to = ref_vertex(graph, vertex.position + (symbol != NO_SYMBOL), step->target);
        REF_APPEND(graph->arena, vertex.out.items, vertex.out.count, (struct link){from, to, step});
    }
    graph->vertices[from].out = vertex.out;
}

struct links ref_links(struct graph *graph, uint32_t vertex)
{
    uint32_t position = graph->vertices[vertex].position;
    if (!graph->vertices[vertex].expanded) {
        graph->vertices[vertex].expanded = true;
        add_links(graph, vertex, NO_SYMBOL);
        if (position < graph->last)
            add_links(graph, vertex, ref_fold(graph->syntax->flags, graph->symbols[position]));
    }
    ref_spend(graph->arena, STEPS_PER_VISIT + graph->vertices[vertex].out.count);
    return graph->vertices[vertex].out;
}

void ref_find_cheapest(struct graph *graph, int64_t match_cost)
{
    struct list queue = {0};
    uint32_t start = ref_vertex(graph, graph->first, graph->first_state);
    graph->vertices[start].cost = 0;
    ref_append(graph->arena, &queue, start);
    for (size_t next = 0; next < queue.count; next++) {
        struct links links = ref_links(graph, queue.items[next]);
        for (size_t i = 0; i < links.count; i++) {
            struct link link = links.items[i];
            struct vertex *to = &graph->vertices[link.to];
            int64_t cost = graph->vertices[link.from].cost + link.step->cost;
            if (cost > match_cost || cost >= to->cost)
                continue;
            to->cost = cost;
            to->arrival = link;
            ref_append(graph->arena, &queue, link.to);
        }
    }
    uint32_t end = ref_vertex(graph, graph->last, FINAL_STATE);
    if (graph->vertices[end].cost != match_cost)
        ref_fail(graph->arena, AREX_REF_INTERNAL, AREX_REF_NULL,
                 "the cheapest parse has not the cost of the match");
}
