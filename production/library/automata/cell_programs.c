/*
 * Turning the edges that leave a block into gathers.
 *
 * A gather brings one edge to each cell, so edges that are followed once take as many gathers as
 * meet in one cell. Epsilon moves inside a block may follow each other, as deletions do. There, each
 * gather works on the result of the last, and fetches from the cell that brings in the most paths
 * still missing. On a chain of cells, that is from 1, 2, 4, 8 and so on cells back.
 */
#include "automata/cells.h"

#include <string.h>

enum { SMALLEST_CACHE = 4096 };

/* Rough cycles to make a program, and to run one. */
enum { CYCLES_PER_EDGE = 60, CYCLES_PER_PAIR = 80 };
enum { CYCLES_PER_BLOCK = 6, CYCLES_PER_PART = 5, CYCLES_PER_GATHER = 2, CYCLES_PER_INNER = 6 };

/* An edge in cells->edges. Its words are in this order so that sorting puts each part together. */
enum { EDGE_PLACE, EDGE_BLOCK, EDGE_TARGET, EDGE_SOURCE, EDGE_COST, EDGE_WORDS };
enum { PLACE_OWN, PLACE_NEXT, PLACE_PART /* plus the kind */ };

/* One in cells->inner_edges. */
enum { INNER_TARGET, INNER_SOURCE, INNER_COST, INNER_WORDS };

/* As the kernel reads it: a block of sources, and then one of costs. Its cells are bytes or words. */
struct gather {
    uint32_t words[2 * WIDEST_BLOCK / sizeof(uint32_t)];
};

static void emit_word(struct cells *cells, uint32_t word)
{
    VECTOR_PUSH(cells->machine->budget, cells->code, word);
}

static void empty_gather(const struct cells *cells, struct gather *gather)
{
    *gather = (struct gather){0};
    uint32_t count = cells->block_bytes / sizeof *gather->words;
    uint32_t none = cells->narrow ? NO_NARROW_CELL * 0x01010101U : NO_CELL;
    for (uint32_t i = 0; i < count; i++)
        gather->words[count + i] = none;
}

static void set_source(const struct cells *cells, struct gather *gather, uint32_t cell,
                       uint32_t source, uint32_t cost)
{
    if (cells->narrow) {
        ((uint8_t *)gather->words)[cell] = (uint8_t)source;
        ((uint8_t *)gather->words)[cells->width + cell] = (uint8_t)MIN(cost, NO_NARROW_CELL);
    } else {
        gather->words[cell] = source;
        gather->words[cells->width + cell] = cost;
    }
}

/* A failure leaves the old ones, which the kernel goes on using until it looks at the budget. */
static void grow_gathers(struct cells *cells, size_t room)
{
    struct budget *budget = cells->machine->budget;
    size_t bytes = 2 * (size_t)cells->block_bytes;
    void *memory = budget_alloc(budget, room + 1, bytes);
    if (!memory)
        return;
    cells->aligned_gathers = aligned_to(memory, cells->block_bytes);
    memcpy(cells->aligned_gathers, cells->gathers.words.items, cells->gather_room * bytes);
    budget_free(budget, cells->gather_memory);
    cells->gather_memory = memory;
    cells->gather_room = room;
}

/* Most blocks of a long pattern have the same few gathers, which interning keeps in the cache. */
static void emit_gather(struct cells *cells, const struct gather *gather)
{
    struct budget *budget = cells->machine->budget;
    size_t bytes = 2 * (size_t)cells->block_bytes;
    uint32_t id = intern(budget, &cells->gathers, gather->words, bytes / sizeof *gather->words);
    if (id != NO_ID && id >= cells->gather_room)
        grow_gathers(cells, 2 * (size_t)id + 8);
    if (budget_failed(budget))
        return;
    memcpy(cells->aligned_gathers + id * bytes, gather->words, bytes);
    emit_word(cells, (uint32_t)(id * bytes));
}

/* ---- Epsilon moves inside the block ---- */

struct closure {
    uint32_t width;
    uint32_t cost[WIDEST_BLOCK][WIDEST_BLOCK]; /* [to][from]: of the cheapest path, or NO_CELL */
    uint64_t sources[WIDEST_BLOCK];            /* the other cells that have a path to this one */
    uint64_t missing[WIDEST_BLOCK];            /* those whose cost has yet to reach it */
};

/* Over whole rows, so that the compiler uses vectors. */
static void lower_row(uint32_t *restrict row, const uint32_t *restrict via, uint32_t cost)
{
    for (uint32_t from = 0; from < WIDEST_BLOCK; from++)
        row[from] = MIN(row[from], cost + via[from]);
}

/* Floyd and Warshall's algorithm. Paths past the bound are left out. */
static void find_paths(struct closure *closure, const word_vector *edges, uint32_t bound)
{
    uint32_t(*cost)[WIDEST_BLOCK] = closure->cost;
    uint32_t width = closure->width;
    for (uint32_t to = 0; to < width; to++)
        for (uint32_t from = 0; from < WIDEST_BLOCK; from++)
            cost[to][from] = from == to ? 0 : NO_CELL;
    for (size_t i = 0; i < edges->count; i += INNER_WORDS) {
        const uint32_t *edge = edges->items + i;
        uint32_t *known = &cost[edge[INNER_TARGET]][edge[INNER_SOURCE]];
        *known = MIN(*known, edge[INNER_COST]);
    }
    for (uint32_t via = 0; via < width; via++)
        for (uint32_t to = 0; to < width; to++)
            if (cost[to][via] <= bound && to != via)
                lower_row(cost[to], cost[via], cost[to][via]);
    for (uint32_t to = 0; to < width; to++) {
        uint64_t sources = 0;
        for (uint32_t from = 0; from < width; from++)
            sources |= (uint64_t)(from != to && cost[to][from] <= bound) << from;
        closure->missing[to] = closure->sources[to] = sources;
    }
}

/* The missing cells that `via` could bring to `to`, and how many they are. */
static uint32_t count_brought(const struct closure *closure, uint32_t to, uint32_t via,
                              uint64_t *brought)
{
    uint32_t count = 0;
    *brought = 0;
    for (uint64_t cells = closure->missing[to] & ~closure->missing[via]; cells;
         cells &= cells - 1) {
        unsigned from = (unsigned)__builtin_ctzll(cells);
        bool is_on_the_way =
            closure->cost[to][via] + closure->cost[via][from] == closure->cost[to][from];
        *brought |= (uint64_t)is_on_the_way << from;
        count += is_on_the_way;
    }
    return count;
}

/* False once nothing is missing. */
static bool next_inner_gather(const struct cells *cells, struct closure *closure,
                              struct gather *gather)
{
    uint64_t brought[WIDEST_BLOCK] = {0};
    uint64_t any = 0;
    empty_gather(cells, gather);
    for (uint32_t to = 0; to < closure->width; to++) {
        uint32_t most = 0;
        /* The nearest cell before this one comes first, and wins a tie. */
        for (uint64_t left = closure->missing[to] ? closure->sources[to] : 0; left;) {
            uint64_t before = left & (((uint64_t)1 << to) - 1);
            uint32_t via = 63 - (uint32_t)__builtin_clzll(before ? before : left);
            left ^= (uint64_t)1 << via;
            uint64_t sources;
            uint32_t count = count_brought(closure, to, via, &sources);
            if (count > most) {
                most = count;
                any = brought[to] = sources;
                set_source(cells, gather, to, via, closure->cost[to][via]);
            }
        }
    }
    for (uint32_t to = 0; to < closure->width; to++)
        closure->missing[to] &= ~brought[to];
    return any != 0;
}

/* Returns their number. `program` is the offset of the one being made. */
static uint32_t emit_inner_gathers(struct cells *cells, uint32_t program)
{
    struct budget *budget = cells->machine->budget;
    const word_vector *edges = &cells->inner_edges;
    uint32_t id = intern(budget, &cells->closures, edges->items, edges->count);
    uint32_t count = 0;
    if (id < cells->closure_programs.count) {
        uint32_t model = cells->closure_programs.items[id];
        for (; count < cells->code.items[model + PROGRAM_OWN]; count++)
            emit_word(cells, cells->code.items[model + PROGRAM_HEADER + count]);
        return count;
    }
    VECTOR_PUSH(budget, cells->closure_programs, program);
    uint32_t bound =
        MIN(highest_cap(cells->meaning), (cells->narrow ? NO_NARROW_CELL : NO_CELL) - 1);
    struct closure closure;
    closure.width = (uint32_t)MIN(cells->width, cells->meaning->graph.nodes.count);
    find_paths(&closure, edges, bound);
    for (struct gather gather; next_inner_gather(cells, &closure, &gather); count++)
        emit_gather(cells, &gather);
    budget_spend(budget, (uint64_t)CYCLES_PER_PAIR * closure.width * closure.width);
    return count;
}

/* ---- Edges that are followed once ---- */

/* The edges from `first` on that lead to the same block as it does. Returns the edge after them. */
static const uint32_t *end_of_part(const uint32_t *first, const uint32_t *end)
{
    const uint32_t *edge = first;
    while (edge < end && edge[EDGE_PLACE] == first[EDGE_PLACE] &&
           edge[EDGE_BLOCK] == first[EDGE_BLOCK])
        edge += EDGE_WORDS;
    return edge;
}

/* Gather n takes the nth source of each cell, by its cheapest edge. Returns their number. */
static uint32_t emit_gathers(struct cells *cells, const uint32_t *first, const uint32_t *end)
{
    uint32_t needed = 1;
    for (uint32_t count = 0; count < needed; count++) {
        struct gather gather;
        empty_gather(cells, &gather);
        uint32_t nth = 0;
        for (const uint32_t *edge = first; edge < end; edge += EDGE_WORDS) {
            bool same_cell = edge > first && edge[EDGE_TARGET] == edge[EDGE_TARGET - EDGE_WORDS];
            if (same_cell && edge[EDGE_SOURCE] == edge[EDGE_SOURCE - EDGE_WORDS])
                continue;
            nth = same_cell ? nth + 1 : 0;
            needed = MAX(needed, nth + 1);
            if (nth == count)
                set_source(cells, &gather, edge[EDGE_TARGET], edge[EDGE_SOURCE], edge[EDGE_COST]);
        }
        emit_gather(cells, &gather);
    }
    return needed;
}

static void emit_edges(struct cells *cells, uint32_t header[PROGRAM_HEADER])
{
    if (cells->edges.count == 0 || budget_failed(cells->machine->budget))
        return;
    sort_records(cells->edges.items, cells->edges.count / EDGE_WORDS, EDGE_WORDS);
    const uint32_t *end = cells->edges.items + cells->edges.count;
    for (const uint32_t *first = cells->edges.items, *after; first < end; first = after) {
        uint32_t place = first[EDGE_PLACE];
        size_t part = cells->code.count;
        if (place >= PLACE_PART) {
            emit_word(cells, first[EDGE_BLOCK]);
            emit_word(cells, place - PLACE_PART);
            emit_word(cells, 0);
        }
        after = end_of_part(first, end);
        uint32_t count = emit_gathers(cells, first, after);
        if (budget_failed(cells->machine->budget))
            return;
        header[PROGRAM_CYCLES] +=
            CYCLES_PER_GATHER * count + (place >= PLACE_PART ? CYCLES_PER_PART : 0U);
        header[PROGRAM_PARTS] += place >= PLACE_PART;
        *(place == PLACE_OWN    ? &header[PROGRAM_OWN]
          : place == PLACE_NEXT ? &header[PROGRAM_NEXT]
                                : &cells->code.items[part + PART_GATHERS]) = count;
    }
}

/* ---- Programs ---- */

static bool is_in_table(const struct cells *cells, uint32_t table, uint32_t label)
{
    if (label >= EPSILON_BIT)
        return table < CONTEXT_COUNT && label >> table & 1;
    return table >= CONTEXT_COUNT && set_has(&cells->machine->terms, label, table - CONTEXT_COUNT);
}

static uint32_t counted_kind(const struct layers *layers, struct graph_edge edge)
{
    uint32_t kind = edge.layers_on == 0 ? NOT_COUNTED : 0;
    while (kind < NOT_COUNTED &&
           (layers->sizes[kind] == 1 || layers->strides[kind] != edge.layers_on))
        kind++;
    return kind;
}

static void append(struct budget *budget, word_vector *vector, const uint32_t *words, size_t count)
{
    if (!VECTOR_RESERVE(budget, *vector, vector->count + count))
        return;
    memcpy(vector->items + vector->count, words, count * sizeof *words);
    vector->count += count;
}

static void file_edge(struct cells *cells, uint32_t from, struct graph_edge edge)
{
    struct budget *budget = cells->machine->budget;
    uint32_t width = cells->width;
    uint32_t to = cells->meaning->cell_of_node[edge.target];
    uint32_t kind = counted_kind(&cells->machine->layers, edge);
    uint32_t blocks_on = to / width - from / width;
    uint32_t place = kind == NOT_COUNTED && blocks_on < PLACE_PART ? blocks_on : PLACE_PART + kind;
    const uint32_t words[EDGE_WORDS] = {place, to / width, to % width, from % width, edge.cost};
    if (edge.label >= EPSILON_BIT && place == PLACE_OWN)
        append(budget, &cells->inner_edges, words + EDGE_TARGET, INNER_WORDS);
    else
        append(budget, &cells->edges, words, EDGE_WORDS);
    budget_spend(budget, CYCLES_PER_EDGE);
}

static void file_edges(struct cells *cells, uint32_t table, uint32_t block)
{
    const struct graph *graph = &cells->meaning->graph;
    uint32_t last = (uint32_t)graph->nodes.count - 1;
    cells->edges.count = cells->inner_edges.count = 0;
    for (uint32_t cell = block * cells->width; cell < MIN((block + 1) * cells->width, last);
         cell++) {
        const struct graph_node *node = &graph->nodes.items[cells->meaning->node_of_cell[cell]];
        for (uint32_t i = node->first_edge; i < node->end_edge; i++)
            if (is_in_table(cells, table, graph->edges.items[i].label))
                file_edge(cells, cell, graph->edges.items[i]);
        if (node->stop_cost != NO_COST && table < CONTEXT_COUNT)
            file_edge(cells, cell, (struct graph_edge){LABEL_EPSILON, last, node->stop_cost, 0});
    }
}

void cells_drop_programs(struct cells *cells)
{
    struct budget *budget = cells->machine->budget;
    for (uint32_t **table = cells->programs; cells->program_tables > 0; table++) {
        cells->program_tables -= *table != NULL;
        budget_free(budget, *table);
        *table = NULL;
    }
    VECTOR_FREE(budget, cells->code);
    VECTOR_FREE(budget, cells->closure_programs);
    VECTOR_FREE(budget, cells->edges);
    VECTOR_FREE(budget, cells->inner_edges);
    interner_free(budget, &cells->gathers);
    interner_free(budget, &cells->closures);
    budget_free(budget, cells->gather_memory);
    cells->gather_memory = NULL;
    cells->gather_room = 0;
}

static bool cache_is_full(const struct cells *cells)
{
    const struct machine *machine = cells->machine;
    size_t words = cells->code.count + cells->program_tables * cells->block_count;
    return words * sizeof(uint32_t) + 2 * interner_bytes(&cells->gathers) +
               interner_bytes(&cells->closures) >
           MAX(budget_cache_size(machine->budget, machine->settings->cache_size), SMALLEST_CACHE);
}

const uint32_t *cells_make_program(struct cells *cells, uint32_t table, uint32_t block)
{
    static const uint32_t after_a_failure[PROGRAM_HEADER]; /* does nothing, so the column empties */
    struct budget *budget = cells->machine->budget;
    if (budget_failed(budget))
        return after_a_failure;
    uint64_t cycles = budget->cycles;
    if (cache_is_full(cells)) {
        cells_drop_programs(cells);
        cells->cycles_making = 0; /* they have been part of the cost of walking after all */
    }
    if (!cells->programs[table]) {
        cells->programs[table] = budget_alloc(budget, cells->block_count, sizeof(uint32_t));
        cells->program_tables += cells->programs[table] != NULL;
    }
    file_edges(cells, table, block);
    if (cells->code.count == 0) /* so that no program is at 0 */
        emit_word(cells, 0);

    uint32_t start = (uint32_t)cells->code.count;
    uint32_t header[PROGRAM_HEADER] = {0};
    append(budget, &cells->code, header, PROGRAM_HEADER);
    if (cells->inner_edges.count > 0 && !budget_failed(budget))
        header[PROGRAM_OWN] = emit_inner_gathers(cells, start);
    header[PROGRAM_CYCLES] = CYCLES_PER_BLOCK + CYCLES_PER_INNER * header[PROGRAM_OWN];
    emit_edges(cells, header);
    if (budget_failed(budget))
        return after_a_failure;
    cells->programs[table][block] = start;
    cells->cycles_making += budget->cycles - cycles;
    return memcpy(cells->code.items + start, header, sizeof header);
}
