/*
 * Relaxing a pattern until a filter can run it. Each step can only add matches.
 *
 * A plain pattern's limit stays a number of unit edits. All else is derived into a graph,
 * where assertions are taken to hold. Each cycle is drawn together into one node, with a loop on
 * all the cycle's symbols, so that a filter can visit the nodes in order. Last, a symbol of several
 * bytes is known by its last byte alone.
 */
#include "filters/relaxed.h"

#include "automata/graph.h"

/* A graph may have a node for each symbol of a long pattern, and only so many from deriving. */
enum { MOST_WRITTEN_NODES = 65536, MOST_DERIVED_NODES = 1024, MOST_EDITS = 255 };

static bool explore(struct graph *graph, struct relaxed *relaxed, struct machine *machine,
                    bool is_plain)
{
    struct terms *terms = &machine->terms;
    size_t most_nodes = MIN(terms->tree->nodes.count, MOST_WRITTEN_NODES) + MOST_DERIVED_NODES;
    uint32_t root = is_plain ? machine->body : terms->tree->root;
    relaxed->edits = is_plain ? machine->bound : 0;
    return relaxed->edits <= MOST_EDITS &&
           graph_explore(graph, terms, term_of_node(terms, root, false), NULL, most_nodes);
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

/* Turns a set of classes into one of the relaxed automaton's sets of bytes. */
static uint32_t bytes_of(struct relaxed *relaxed, const struct machine *machine,
                         const struct byte_set *class_bytes, uint32_t classes)
{
    if (classes == NO_ID)
        return NO_BYTES;
    struct byte_set bytes = {0};
    for (uint32_t class_id = 0; class_id < machine->alphabet->class_count; class_id++)
        for (size_t i = 0; set_has(&machine->terms, classes, class_id) && i < COUNT_OF(bytes.words);
             i++)
            bytes.words[i] |= class_bytes[class_id].words[i];
    return intern(machine->budget, &relaxed->sets, bytes.words, COUNT_OF(bytes.words));
}

/* ---- The automaton itself, with a node for each component ---- */

struct class_edge {
    uint32_t to, from;
    uint32_t classes; /* NO_ID if it reads nothing */
};

typedef VECTOR(struct class_edge) class_edge_vector;

/* Adds the nodes, and lists the edges between them. An edge inside a component becomes a loop. */
static void condense(struct relaxed *relaxed, class_edge_vector *edges, struct budget *budget,
                     const struct graph *graph, bool own_start)
{
    struct visit *visits = budget_alloc(budget, graph->nodes.count, sizeof *visits);
    if (!visits)
        return;
    uint32_t count = find_components(graph, visits);
    /*
     * A loop on the start can go, since a fresh start is never dearer. A longer cycle through the
     * start has to be followed, so then a new start goes before it. So does a plainer pattern's loop,
     * since the pattern itself may need what that reads.
     */
    for (size_t id = 1; id < graph->nodes.count; id++)
        own_start |= visits[id].component == visits[0].component;
    if (own_start)
        VECTOR_PUSH(budget, *edges, ((struct class_edge){1, 0, NO_ID}));
    uint32_t last = count + own_start - 1;
    for (uint32_t i = 0; i <= last; i++)
        VECTOR_PUSH(budget, relaxed->nodes,
                    ((struct relaxed_node){.loop = NO_BYTES, .depth = i == 0 ? 0 : UNBOUNDED}));
    for (size_t id = 0; id < graph->nodes.count && !budget_failed(budget); id++) {
        const struct graph_node *source = &graph->nodes.items[id];
        uint32_t from = last - visits[id].component;
        relaxed->nodes.items[from].accepts |= source->stop_cost != NO_COST;
        for (uint32_t i = source->first_edge; i < source->end_edge; i++) {
            struct graph_edge move = graph->edges.items[i];
            struct class_edge edge = {last - visits[move.target].component, from,
                                      move.label >= EPSILON_BIT ? NO_ID : move.label};
            if (edge.to != from || (edge.classes != NO_ID && from > 0))
                VECTOR_PUSH(budget, *edges, edge);
        }
    }
    budget_free(budget, visits);
}

static bool are_parallel(struct class_edge one, struct class_edge other)
{
    return one.to == other.to && one.from == other.from &&
           (one.classes == NO_ID) == (other.classes == NO_ID);
}

void relaxed_add_edge(struct relaxed *relaxed, struct budget *budget, struct relaxed_edge edge)
{
    struct relaxed_node *target = &relaxed->nodes.items[edge.to];
    if (edge.to == edge.from) {
        target->loop = edge.set;
        return;
    }
    if (target->end_edge == 0)
        target->first_edge = (uint32_t)relaxed->edges.count;
    VECTOR_PUSH(budget, relaxed->edges, edge);
    target->end_edge = (uint32_t)relaxed->edges.count;
    target->depth =
        MIN(target->depth, relaxed->nodes.items[edge.from].depth + (edge.set != NO_BYTES));
}

static void add_edges(struct relaxed *relaxed, struct machine *machine, class_edge_vector *edges,
                      int terminator)
{
    struct byte_set *class_bytes = last_bytes_of_classes(machine, terminator);
    sort_records((uint32_t *)edges->items, edges->count, 3);
    for (size_t i = 0; i < edges->count && !budget_failed(machine->budget);) {
        struct class_edge edge = edges->items[i++];
        for (; i < edges->count && are_parallel(edge, edges->items[i]); i++)
            if (edge.classes != NO_ID)
                edge.classes = set_union(&machine->terms, edge.classes, edges->items[i].classes);
        uint32_t set = bytes_of(relaxed, machine, class_bytes, edge.classes);
        relaxed_add_edge(relaxed, machine->budget, (struct relaxed_edge){edge.to, edge.from, set});
    }
    budget_free(machine->budget, class_bytes);
}

/* A counting sort of the edges by source. */
void relaxed_list_exits(struct relaxed *relaxed, struct budget *budget)
{
    struct relaxed_node *nodes = relaxed->nodes.items;
    const struct relaxed_edge *edges = relaxed->edges.items;
    relaxed->exits = budget_alloc(budget, relaxed->edges.count, sizeof *relaxed->exits);
    if (budget_failed(budget))
        return;
    for (size_t i = 0; i < relaxed->edges.count; i++)
        nodes[edges[i].from].end_exit++;
    for (uint32_t id = 0, total = 0; id < relaxed->nodes.count; id++) {
        uint32_t count = nodes[id].end_exit;
        nodes[id].first_exit = nodes[id].end_exit = total;
        total += count;
    }
    for (size_t i = 0; i < relaxed->edges.count; i++)
        relaxed->exits[nodes[edges[i].from].end_exit++] = edges[i];
}

bool relaxed_matches_everywhere(const struct relaxed *relaxed)
{
    for (size_t id = 0; id < relaxed->nodes.count; id++)
        if (relaxed->nodes.items[id].accepts && relaxed->nodes.items[id].depth <= relaxed->edits)
            return true;
    return false;
}

static bool loops_at_start(const struct graph *graph)
{
    bool loops = false;
    for (uint32_t i = 0; i < graph->nodes.items[0].end_edge; i++)
        loops |= graph->edges.items[i].target == 0;
    return loops;
}

bool relaxed_build(struct relaxed *relaxed, struct machine *machine, enum relaxed_kind kind,
                   int terminator)
{
    const struct tree *tree = machine->terms.tree;
    struct budget *budget = machine->budget;
    struct graph graph = {0};
    bool fits = !(tree->nodes.items[tree->root].holds & HOLDS_SHUFFLESTAR) &&
                explore(&graph, relaxed, machine, kind != RELAXED_DERIVED);
    relaxed->stands_in = kind == RELAXED_PLAINER;
    if (fits) {
        class_edge_vector edges = {0};
        condense(relaxed, &edges, budget, &graph,
                 kind == RELAXED_PLAINER && loops_at_start(&graph));
        add_edges(relaxed, machine, &edges, terminator);
        relaxed_list_exits(relaxed, budget);
        VECTOR_FREE(budget, edges);
    }
    graph_free(&graph, budget);
    return fits && !budget_failed(budget) && !relaxed_matches_everywhere(relaxed);
}
