#include "automata/columns.h"

enum {
    CYCLES_PER_NODE = 3000,      /* to derive it, and lay it out */
    CYCLES_PER_KNOWN_NODE = 400, /* if the DFA has derived its term */
    GUESSED_BYTES = 64,          /* the weight of the first guess at a walk's cycles */
    GUESS_FOR_MYERS = 12,
    GUESS_FOR_CELLS = 50
};

static bool build_cells(struct columns *columns, struct machine *machine, bool reversed)
{
    struct cell_graph *meaning = &columns->meaning;
    return cell_graph_build(meaning, machine, reversed, columns->nodes_tried) &&
           cells_build(&columns->narrow, meaning, machine, true) &&
           (highest_cap(meaning) < NO_NARROW_CELL ||
            cells_build(&columns->wide, meaning, machine, false));
}

static void empty(struct columns *columns, struct budget *budget)
{
    myers_free(&columns->myers, budget);
    cells_free(&columns->narrow);
    cells_free(&columns->wide);
    cell_graph_free(&columns->meaning, budget);
    columns->kind = COLUMNS_NONE;
}

static void build(struct columns *columns, struct machine *machine, bool reversed)
{
    columns->epoch = machine->terms.epoch;
    empty(columns, machine->budget);
    if (machine->settings->path != AREX_PATH_CELLS &&
        myers_build(&columns->myers, machine, reversed)) {
        columns->kind = COLUMNS_MYERS;
        return;
    }
    empty(columns, machine->budget);
    if (build_cells(columns, machine, reversed))
        columns->kind = COLUMNS_CELLS;
    else
        empty(columns, machine->budget);
}

struct columns *columns_for(struct machine *machine, bool reversed, uint64_t most_cycles)
{
    enum { GROWTH = 2, MOST_NODES = 1 << 22 }; /* so that the tries that fail add little */
    struct columns *columns = machine->columns[reversed];
    if (columns && columns->kind != COLUMNS_NONE)
        return columns;
    const struct tree *tree = machine->terms.tree;
    const struct node *root = &tree->nodes.items[tree->root];
    uint64_t known = MIN(most_cycles / CYCLES_PER_KNOWN_NODE, term_count(&machine->terms));
    size_t most_nodes = (size_t)MIN(MAX(most_cycles / CYCLES_PER_NODE, known), MOST_NODES);
    if ((root->holds & HOLDS_SHUFFLESTAR) || most_nodes < root->size ||
        (columns && most_nodes / GROWTH < columns->nodes_tried))
        return NULL;
    if (!columns)
        columns = machine->columns[reversed] = budget_alloc(machine->budget, 1, sizeof *columns);
    if (!columns)
        return NULL;
    columns->nodes_tried = most_nodes;
    build(columns, machine, reversed);
    columns->bytes = GUESSED_BYTES;
    columns->cycles = (uint64_t)GUESSED_BYTES * (columns->kind == COLUMNS_MYERS
                                                     ? GUESS_FOR_MYERS
                                                     : GUESS_FOR_CELLS * machine->layers.count);
    return columns->kind == COLUMNS_NONE ? NULL : columns;
}

static void clear_cells(const struct walk *walk, struct columns *columns)
{
    bool fits_a_byte = MIN(highest_cap(&columns->meaning), walk->bound) < NO_NARROW_CELL;
    columns->cells = fits_a_byte ? &columns->narrow : &columns->wide;
    cells_clear(columns->cells);
}

void columns_start(struct walk *walk, struct columns *columns)
{
    walk->columns = columns;
    if (columns->kind == COLUMNS_MYERS) {
        myers_start(walk, &columns->myers);
        return;
    }
    clear_cells(walk, columns);
    if (walk->mode & WALK_ANCHORED)
        cells_add_start(columns->cells);
}

bool columns_take_over(struct walk *walk, struct columns *columns, const entry_vector *entries)
{
    struct machine *machine = walk->machine;
    if (columns->epoch != machine->terms.epoch)
        build(columns, machine, walk->mode & WALK_REVERSED);
    bool is_known = columns->kind != COLUMNS_NONE;
    if (columns->kind == COLUMNS_MYERS)
        is_known = myers_take_over(walk, &columns->myers, entries);
    if (columns->kind == COLUMNS_CELLS) {
        clear_cells(walk, columns);
        for (size_t i = 0; i < entries->count && is_known; i++)
            is_known = cells_add(columns->cells, entries->items[i]);
    }
    walk->columns = is_known ? columns : NULL;
    return is_known;
}

bool columns_next(struct walk *walk, size_t stop)
{
    struct columns *columns = walk->columns;
    const struct budget *budget = walk->machine->budget;
    uint64_t cycles = budget->cycles;
    size_t from = walk->position;
    bool found = columns->kind == COLUMNS_MYERS
                     ? myers_next(walk, &columns->myers, stop)
                     : columns->cells->kernel(walk, columns->cells, stop);
    columns->cycles += budget->cycles - cycles;
    columns->bytes += MAX(from, walk->position) - MIN(from, walk->position);
    return found;
}
