/* Laying out the column that cells.h describes, and putting costs into it from outside. */
#include "automata/cells.h"

#include <string.h>

/* A block of wide cells has up to 16. So many of these, twice, must fit above COST_CEILING. */
enum { DEAREST_EDGE = (NO_CELL - COST_CEILING) / 32 };

/* ---- What the cells stand for ---- */

/* Every match is made to end in one more node, so that one cell holds its cost. */
static bool add_last_node(struct graph *graph, struct budget *budget)
{
    uint32_t end = (uint32_t)graph->edges.count;
    for (size_t i = 0; i < graph->edges.count; i++)
        if (graph->edges.items[i].cost > DEAREST_EDGE)
            return false;
    for (size_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.items[i].stop_cost > DEAREST_EDGE &&
            graph->nodes.items[i].stop_cost != NO_COST)
            return false;
    VECTOR_PUSH(budget, graph->nodes, ((struct graph_node){end, end, NO_COST}));
    return !budget_failed(budget);
}

/*
 * The reverse of the order in which a depth-first search leaves the nodes: only an edge that closes a
 * cycle leads back. Free edges come first in a node, and are taken last, so that what a node leads to
 * with no edit comes straight after it.
 */
static void order_cells(struct cell_graph *meaning, struct budget *budget)
{
    const struct graph *graph = &meaning->graph;
    uint32_t last = (uint32_t)graph->nodes.count - 1;
    uint32_t *edges_taken = budget_alloc(budget, 2 * (size_t)last, sizeof *edges_taken);
    if (!edges_taken)
        return;
    uint32_t *parents = edges_taken + last; /* 1 + the node; 0 before the visit */
    meaning->cell_of_node[last] = meaning->node_of_cell[last] = last;
    parents[0] = 1;
    for (uint32_t id = 0, unplaced = last; unplaced > 0;) {
        const struct graph_node *node = &graph->nodes.items[id];
        if (edges_taken[id] < node->end_edge - node->first_edge) {
            uint32_t target = graph->edges.items[node->end_edge - ++edges_taken[id]].target;
            if (parents[target] == 0) {
                parents[target] = id + 1;
                id = target;
            }
            continue;
        }
        meaning->cell_of_node[id] = --unplaced;
        meaning->node_of_cell[unplaced] = id;
        id = parents[id] - 1;
    }
    budget_free(budget, edges_taken);
}

static void link_layers(struct cell_graph *meaning, const struct machine *machine)
{
    const struct layers *layers = &machine->layers;
    for (uint32_t id = layers->count; id-- > 0;) {
        struct layer *layer = &meaning->layers[id];
        bool is_reached = layer_cap(layers, id, &layer->cap);
        layer->cap = is_reached ? MIN(MIN(layer->cap, machine->bound), NO_CELL - 1) : 0;
        layer->next[NOT_COUNTED] = is_reached ? id : NO_ID;
        for (size_t kind = 0; kind < PRICED_KINDS; kind++) {
            bool has_more =
                layers->limit && layer_edits(layers, id, kind) + 1 < layers->sizes[kind];
            layer->next[kind] = has_more ? layer[layers->strides[kind]].next[NOT_COUNTED] : NO_ID;
        }
        if (is_reached && layer->cap >= highest_cap(meaning))
            meaning->widest_layer = id;
    }
}

bool cell_graph_build(struct cell_graph *meaning, struct machine *machine, bool reversed,
                      size_t most_nodes)
{
    struct budget *budget = machine->budget;
    struct graph *graph = &meaning->graph;
    const struct layers *layers = &machine->layers;
    if (!graph_explore(graph, &machine->terms, machine_root(machine, reversed), layers,
                       most_nodes) ||
        !add_last_node(graph, budget) ||
        !budget_has_spare(budget, layers->count * sizeof *meaning->layers))
        return false;
    meaning->cell_of_node = budget_alloc(budget, 2 * graph->nodes.count, sizeof(uint32_t));
    meaning->layers = budget_alloc(budget, layers->count, sizeof *meaning->layers);
    if (budget_failed(budget))
        return false;
    meaning->node_of_cell = meaning->cell_of_node + graph->nodes.count;
    order_cells(meaning, budget);
    link_layers(meaning, machine);
    return !budget_failed(budget);
}

void cell_graph_free(struct cell_graph *meaning, struct budget *budget)
{
    graph_free(&meaning->graph, budget);
    budget_free(budget, meaning->cell_of_node);
    budget_free(budget, meaning->layers);
    *meaning = (struct cell_graph){0};
}

/* ---- The column ---- */

static void empty_blocks(const struct cells *cells, char *blocks, size_t first, size_t count)
{
    blocks += first * cells->block_bytes;
    if (cells->narrow)
        memset(blocks, NO_NARROW_CELL, count * cells->block_bytes);
    for (size_t i = 0; !cells->narrow && i < count * cells->width; i++)
        ((uint32_t *)blocks)[i] = NO_CELL;
}

static bool allocate_column(struct cells *cells, struct budget *budget)
{
    uint64_t blocks =
        ((uint64_t)(cells->machine->layers.count - 1) << cells->layer_shift) + cells->block_count;
    if (blocks > UINT32_MAX / 4 / cells->block_bytes ||
        !budget_has_spare(budget, 2 * (size_t)blocks * cells->block_bytes))
        return false;
    size_t words = (size_t)blocks / 64 + 1;
    cells->column_memory = budget_alloc(budget, 2 * (size_t)blocks + 1, cells->block_bytes);
    cells->live = budget_alloc(budget, 2 * words, sizeof *cells->live);
    if (budget_failed(budget))
        return false;
    cells->due = cells->live + words;
    cells->column = aligned_to(cells->column_memory, cells->block_bytes);
    cells->waiting = cells->column + blocks * cells->block_bytes;
    empty_blocks(cells, cells->column, 0, 2 * (size_t)blocks);
    return true;
}

bool cells_build(struct cells *cells, const struct cell_graph *meaning, struct machine *machine,
                 bool narrow)
{
    *cells = (struct cells){machine, meaning, .narrow = narrow};
    cells->kernel = KERNEL_FOR(machine->settings->simd, cells);
    cells->block_bytes = kernel_vector_bytes(machine->settings->simd);
    cells->width = narrow ? cells->block_bytes : cells->block_bytes / 4;
    cells->block_count = (uint32_t)(meaning->graph.nodes.count + cells->width - 1) / cells->width;
    while (1U << cells->layer_shift < cells->block_count)
        cells->layer_shift++;
    cells->programs = budget_alloc(machine->budget, CONTEXT_COUNT + machine->alphabet->class_count,
                                   sizeof *cells->programs);
    return cells->programs && allocate_column(cells, machine->budget);
}

void cells_free(struct cells *cells)
{
    if (!cells->machine)
        return;
    struct budget *budget = cells->machine->budget;
    cells_drop_programs(cells);
    budget_free(budget, cells->programs);
    budget_free(budget, cells->column_memory);
    budget_free(budget, cells->live);
    *cells = (struct cells){0};
}

static void clear_marked(struct cells *cells, char *blocks, uint64_t *marks)
{
    for (size_t word = 0; word < cells->used_words; word++)
        for (; marks[word]; marks[word] &= marks[word] - 1)
            empty_blocks(cells, blocks, 64 * word + (size_t)__builtin_ctzll(marks[word]), 1);
}

void cells_clear(struct cells *cells)
{
    clear_marked(cells, cells->column, cells->live);
    clear_marked(cells, cells->waiting, cells->due);
    cells->used_words = 0;
    cells->is_closed = false;
}

static void lower_cell(struct cells *cells, uint32_t layer, uint32_t cell, uint32_t cost)
{
    uint32_t block = (layer << cells->layer_shift) + cell / cells->width;
    size_t index = (size_t)block * cells->width + cell % cells->width;
    uint8_t *narrow = (uint8_t *)cells->waiting;
    uint32_t *wide = (uint32_t *)cells->waiting;
    if (cells->narrow)
        narrow[index] = (uint8_t)MIN(narrow[index], cost);
    else
        wide[index] = MIN(wide[index], cost);
    cells_mark_due(cells, block);
}

void cells_add_start(struct cells *cells)
{
    lower_cell(cells, 0, 0, 0);
}

bool cells_add(struct cells *cells, struct entry entry)
{
    struct machine *machine = cells->machine;
    struct spent spent = {0};
    uint32_t term = layers_refill(&machine->layers, &machine->terms, entry.term, &spent);
    uint32_t node = graph_node_of(&cells->meaning->graph, term);
    if (node == NO_ID || budget_failed(machine->budget))
        return false;
    /* A DFA that keeps no costs still counts edits, and the caps need what those cost. */
    uint32_t cost = MAX(entry_cost(entry), spent.cost);
    /* A term that is past the limit no longer says which edits were made, nor does it matter. */
    uint32_t layer =
        cost > cells->meaning->layers[spent.layer].cap ? cells->meaning->widest_layer : spent.layer;
    lower_cell(cells, layer, cells->meaning->cell_of_node[node], cost);
    return true;
}
