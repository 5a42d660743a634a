/*
 * The parses of a text, as a graph. A vertex is a state of the machine at a position of the text,
 * and a parse is a path from the first state to the final one.
 */
#ifndef REFERENCE_GRAPH_H
#define REFERENCE_GRAPH_H

#include "arex_reference.h"
#include "pattern.h"
#include "submatch/machine.h"

struct link {
    uint32_t from, to;
    const struct step *step;
};

struct links {
    struct link *items;
    size_t count;
};

struct vertex {
    uint32_t position, state;
    bool expanded;
    struct links out;
    int64_t cost;        /* of the cheapest path to it that is known, or NO_PATH */
    struct link arrival; /* the last link of that path. Its step is NULL if it has none */
    unsigned kinds;      /* of the edits on all paths to it */
};

struct graph {
    struct arena *arena;
    const struct syntax *syntax;
    struct machine machine;
    struct decoded_text input;
    uint32_t *symbols;    /* of the text, as written */
    uint32_t first, last; /* the positions between which the graph lies */
    uint32_t first_state;
    struct numbering numbering;
    struct vertex *vertices; /* they move as the graph grows */
};

/* The graph for a span of the text. It is right about paths that cost at most `highest_cost`. */
struct graph *ref_graph(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                        struct arex_ref_span span, uint32_t highest_cost);

uint32_t ref_vertex(struct graph *graph, uint32_t position, uint32_t state);
struct links ref_links(struct graph *graph, uint32_t vertex);

/* Prices the paths from the first position, up to the cost of the match. */
void ref_find_cheapest(struct graph *graph, int64_t match_cost);

/* Three readings of a graph. The first two need ref_find_cheapest. */
struct arex_ref_span *ref_best_groups(struct graph *graph, enum arex_ref_policy policy);
struct arex_ref_script ref_script(struct graph *graph);
struct arex_ref_end *ref_kinds(struct graph *graph, size_t *count);

#endif
