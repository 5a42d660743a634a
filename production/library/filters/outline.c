#include "filters/outline.h"

#include "automata/graph.h"

/* A graph may have a node for each symbol of a long pattern, and only so many from deriving. */
enum { MOST_WRITTEN_NODES = 65536, MOST_DERIVED_NODES = 4096, MOST_EDITS = 255 };

/* ---- The graph, and how many edits go with it ---- */

/* How many unit edits can stand for the limit's; `exact` if that loses nothing worth having. */
static uint32_t unit_edits(const struct limit *limit, bool *exact)
{
    uint64_t by_kind = 0;
    uint32_t least_charge = UNBOUNDED;
    uint32_t most_of_a_kind = 0;
    uint32_t fewest_of_a_kind = UNBOUNDED;
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        uint32_t most = limit_most_edits(limit, kind, 0);
        if (most == 0)
            continue;
        by_kind += most;
        least_charge = MIN(least_charge, limit->charges[kind]);
        most_of_a_kind = MAX(most_of_a_kind, most);
        fewest_of_a_kind = MIN(fewest_of_a_kind, most);
    }
    uint64_t edits = MIN(by_kind, limit->bounds[COUNT_EDITS]);
    if (least_charge > 0 && limit->bounds[COUNT_PRICE] != UNBOUNDED)
        edits = MIN(edits, limit->bounds[COUNT_PRICE] / least_charge);
    uint32_t swaps = limit_most_edits(limit, AREX_SWAP, 0); /* each is two substitutions */
    *exact = swaps == 0 && fewest_of_a_kind == edits;
    return limit->rule_count > 0 ? UNBOUNDED : (uint32_t)MIN(edits + swaps, UNBOUNDED);
}

/* The outer limit becomes a count of edits where that suits it, and is derived otherwise. */
static bool explore(struct graph *graph, struct outline *outline, struct machine *machine)
{
    struct terms *terms = &machine->terms;
    size_t most_nodes = MIN(terms->tree->nodes.count, MOST_WRITTEN_NODES) + MOST_DERIVED_NODES;
    bool exact = false;
    uint32_t edits = machine->outer ? unit_edits(machine->outer, &exact) : UNBOUNDED;
    if (!exact) {
        if (graph_explore(graph, terms, term_of_node(terms, terms->tree->root, false), most_nodes))
            return true;
        graph_free(graph, machine->budget);
    }
    outline->edits = edits;
    return edits <= MOST_EDITS &&
           graph_explore(graph, terms, term_of_node(terms, machine->body, false), most_nodes);
}

/* ---- Tarjan's strongly connected components, without recursion ---- */

struct visit {
    uint32_t order, low;               /* 0 before the visit */
    uint32_t next_edge, parent, below; /* `below` is the next node on Tarjan's stack */
    uint32_t component;                /* NO_ID while it is on that stack */
};

/* Numbers the components so that edges lead to lower ones, and returns their count. */
static uint32_t find_components(const struct graph *graph, struct visit *visits)
{
    uint32_t order = 1;
    uint32_t components = 0;
    uint32_t top = 0;
    visits[0] = (struct visit){1, 1, 0, NO_ID, NO_ID, NO_ID};
    for (uint32_t id = 0; id != NO_ID;) {
        struct visit *visit = &visits[id];
        if (visit->next_edge < graph->nodes.items[id].end_edge) {
            uint32_t target = graph->edges.items[visit->next_edge++].target;
            if (visits[target].order == 0) {
                order++;
                visits[target] = (struct visit){order, order, graph->nodes.items[target].first_edge,
                                                id,    top,   NO_ID};
                id = top = target;
            } else if (visits[target].component == NO_ID) {
                visit->low = MIN(visit->low, visits[target].order);
            }
            continue;
        }
        if (visit->low == visit->order) {
            for (; top != visit->below; top = visits[top].below)
                visits[top].component = components;
            components++;
        }
        id = visit->parent;
        if (id != NO_ID)
            visits[id].low = MIN(visits[id].low, visit->low);
    }
    return components;
}

/* ---- Bytes ---- */

static void add_last_bytes(struct byte_set *set, uint32_t first, uint32_t last, bool bytes)
{
    for (uint32_t symbol = first; symbol <= last; symbol++) {
        uint8_t encoded[MAX_SYMBOL_BYTES];
        uint32_t length = symbol_encode(symbol, bytes, encoded);
        set->words[encoded[length - 1] / 32] |= 1U << encoded[length - 1] % 32;
        /* Last bytes repeat after 64 code points. */
        if (length > 1 && symbol >= MAX(first, 0x80) + 63)
            symbol = LAST_CODE_POINT;
    }
}

static struct byte_set *last_bytes_of_classes(const struct machine *machine, int terminator)
{
    const struct alphabet *alphabet = machine->alphabet;
    struct byte_set *sets = budget_alloc(machine->budget, alphabet->class_count, sizeof *sets);
    if (!sets)
        return NULL;
    for (uint32_t i = 0; i < alphabet->interval_count; i++)
        if (alphabet->interval_classes[i] != NO_ID)
            add_last_bytes(&sets[alphabet->interval_classes[i]], alphabet->interval_starts[i],
                           alphabet->interval_starts[i + 1] - 1, alphabet->bytes);
    if (terminator != NO_TERMINATOR)
        sets[alphabet->low_classes[terminator]].words[terminator / 32] &= ~(1U << terminator % 32);
    return sets;
}

/* Turns a set of classes into one of the outline's sets of bytes. */
static uint32_t bytes_of(struct outline *outline, const struct machine *machine,
                         const struct byte_set *class_bytes, uint32_t classes)
{
    if (classes == NO_BYTES)
        return NO_BYTES;
    struct byte_set bytes = {0};
    for (uint32_t class_id = 0; class_id < machine->alphabet->class_count; class_id++)
        for (size_t i = 0; set_has(&machine->terms, classes, class_id) && i < COUNT_OF(bytes.words);
             i++)
            bytes.words[i] |= class_bytes[class_id].words[i];
    return intern(machine->budget, &outline->sets, bytes.words, COUNT_OF(bytes.words));
}

/* ---- The outline itself. Its sets are of classes until the last step ---- */

static void add_edges(struct outline *outline, struct terms *terms, const struct graph *graph,
                      const struct visit *visits)
{
    uint32_t last = (uint32_t)outline->nodes.count - 1;
    for (size_t id = 0; id < graph->nodes.count; id++) {
        const struct graph_node *source = &graph->nodes.items[id];
        uint32_t from = last - visits[id].component;
        struct outline_node *node = &outline->nodes.items[from];
        node->accepts |= source->accepts;
        for (uint32_t i = source->first_edge; i < source->end_edge; i++) {
            struct move move = graph->edges.items[i];
            struct outline_edge edge = {last - visits[move.target].component, from,
                                        move.label >= LABEL_QUIET ? NO_BYTES : move.label};
            if (edge.to != from)
                VECTOR_PUSH(terms->budget, outline->edges, edge);
            else if (edge.set != NO_BYTES && from > 0)
                node->loop =
                    node->loop == NO_BYTES ? edge.set : set_union(terms, node->loop, edge.set);
        }
    }
}

static void join_parallel_edges(struct outline *outline, struct terms *terms)
{
    struct outline_edge *edges = outline->edges.items;
    sort_records((uint32_t *)edges, outline->edges.count, 3);
    size_t kept = 0;
    for (size_t i = 0; i < outline->edges.count; i++) {
        struct outline_edge *last = kept > 0 ? &edges[kept - 1] : NULL;
        if (!last || last->to != edges[i].to || last->from != edges[i].from ||
            (last->set == NO_BYTES) != (edges[i].set == NO_BYTES))
            edges[kept++] = edges[i];
        else if (last->set != NO_BYTES)
            last->set = set_union(terms, last->set, edges[i].set);
    }
    outline->edges.count = kept;
}

static void condense(struct outline *outline, struct machine *machine, const struct graph *graph)
{
    struct budget *budget = machine->budget;
    struct visit *visits = budget_alloc(budget, graph->nodes.count, sizeof *visits);
    if (!visits)
        return;
    uint32_t count = find_components(graph, visits);
    /*
     * A loop on the start can go, since a fresh start is never dearer. A longer cycle through the
     * start has to be followed, so then the outline gets a start of its own.
     */
    bool own_start = false;
    for (size_t id = 1; id < graph->nodes.count; id++)
        own_start |= visits[id].component == visits[0].component;
    if (own_start)
        VECTOR_PUSH(budget, outline->edges, ((struct outline_edge){1, 0, NO_BYTES}));
    for (uint32_t i = 0; i < count + own_start; i++)
        VECTOR_PUSH(budget, outline->nodes,
                    ((struct outline_node){.loop = NO_BYTES, .depth = i == 0 ? 0 : UNBOUNDED}));
    if (!budget_failed(budget)) {
        add_edges(outline, &machine->terms, graph, visits);
        join_parallel_edges(outline, &machine->terms);
    }
    budget_free(budget, visits);
}

/* Says whether every match needs more symbols than can be deleted. */
static bool finish(struct outline *outline, const struct machine *machine,
                   const struct byte_set *class_bytes)
{
    bool selects = true;
    uint32_t index = 0;
    for (uint32_t id = 0; id < outline->nodes.count; id++) {
        struct outline_node *node = &outline->nodes.items[id];
        node->loop = bytes_of(outline, machine, class_bytes, node->loop);
        node->first_edge = index;
        for (; index < outline->edges.count && outline->edges.items[index].to == id; index++) {
            struct outline_edge *edge = &outline->edges.items[index];
            node->depth =
                MIN(node->depth, outline->nodes.items[edge->from].depth + (edge->set != NO_BYTES));
            edge->set = bytes_of(outline, machine, class_bytes, edge->set);
        }
        node->end_edge = index;
        selects &= !node->accepts || node->depth > outline->edits;
    }
    return selects;
}

bool outline_build(struct outline *outline, struct machine *machine, int terminator)
{
    const struct tree *tree = machine->terms.tree;
    struct budget *budget = machine->budget;
    struct graph graph = {0};
    bool fits = !(tree->nodes.items[tree->root].holds & HOLDS_SHUFFLESTAR) &&
                explore(&graph, outline, machine);
    if (fits)
        condense(outline, machine, &graph);
    graph_free(&graph, budget);
    struct byte_set *class_bytes = fits ? last_bytes_of_classes(machine, terminator) : NULL;
    fits = fits && !budget_failed(budget) && finish(outline, machine, class_bytes);
    budget_free(budget, class_bytes);
    return fits && !budget_failed(budget);
}

void outline_free(struct outline *outline, struct budget *budget)
{
    VECTOR_FREE(budget, outline->nodes);
    VECTOR_FREE(budget, outline->edges);
    interner_free(budget, &outline->sets);
}
