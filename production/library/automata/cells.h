/*
 * A column of costs, with a *cell* for each of the pattern's partial derivatives. This is the floor
 * under every search: whatever the prices, rules, swaps and assertions, a symbol takes a few vector
 * instructions for each block of cells that is within the bound.
 *
 * A *block* is as many cells as a vector holds. A cell is one byte where the bound allows, and four
 * otherwise. The cells are ordered so that most edges lead to the same block or the next. The edges
 * from one block to another are then a few *gathers*: a gather gives each cell of its target one cell
 * of its source, with a cost added. So a gather is one permutation, one addition and one minimum.
 *
 * Each block has a *program* of gathers for each class of symbols, and one for its epsilon moves in
 * each context. Like the DFA's transitions, programs are made when a text first needs them, and are
 * dropped when they fill the cache.
 */
#ifndef AREX_AUTOMATA_CELLS_H
#define AREX_AUTOMATA_CELLS_H

#include "automata/graph.h"
#include "automata/machine.h"

/* In a cell that no match reaches, and in a gather where no edge leads. Two of them can be added. */
#define NO_CELL (1U << 30)

enum {
    NO_NARROW_CELL = UINT8_MAX, /* the same for cells of one byte, whose sums saturate */
    WIDEST_BLOCK = 64,
    CONTEXT_COUNT = SIDE_COUNT * SIDE_COUNT
};

/*
 * A program is a header, the gathers into its own block, those into the next, and then a *part* for
 * each other block that it leads to. A part is a header and gathers. Among epsilon moves, each gather
 * into the block itself works on the result of the last. A gather is given by its offset in bytes.
 */
enum { PROGRAM_OWN, PROGRAM_NEXT, PROGRAM_PARTS, PROGRAM_CYCLES, PROGRAM_HEADER };
enum { PART_BLOCK, PART_KIND, PART_GATHERS, PART_HEADER };

struct layer {
    uint32_t cap;
    uint32_t next[NOT_COUNTED + 1]; /* the layer that each kind of edit leads to, or NO_ID */
};

/* What the cells stand for, whatever their size. */
struct cell_graph {
    struct graph graph; /* with one more node, where every match ends */
    uint32_t *cell_of_node, *node_of_cell;
    struct layer *layers;
    uint32_t widest_layer; /* the one with the highest cap */
};

struct cells {
    struct machine *machine;
    const struct cell_graph *meaning;
    bool narrow;
    uint32_t block_bytes, width, block_count;
    uint32_t
        layer_shift; /* blocks of all layers are numbered together, the layer in the high bits */
    bool (*kernel)(struct walk *walk, struct cells *cells, size_t stop);

    uint32_t **programs; /* [context, or CONTEXT_COUNT + class][block]: an offset in `code`, or 0 */
    size_t program_tables;
    uint64_t cycles_making; /* the programs that it has */
    word_vector code;
    struct interner gathers; /* a vector of sources, then one of costs */
    char *aligned_gathers;
    void *gather_memory;
    size_t gather_room;
    struct interner closures;       /* the epsilon moves inside a block */
    word_vector closure_programs;   /* a program that has the gathers for each */
    word_vector edges, inner_edges; /* working space */

    void *column_memory;
    char *column,
        *waiting;         /* the costs, and those that parts have brought and are yet to be added */
    uint64_t *live, *due; /* a bit for each block that holds any of the first, and of the second */
    size_t used_words;    /* of those bits; the rest are 0 */
    bool is_closed;       /* the epsilon moves at the walk's position have been followed */
};

/* ---- cells.c. Each struct starts zeroed, and each builder returns false if it does not fit. ---- */

bool cell_graph_build(struct cell_graph *meaning, struct machine *machine, bool reversed,
                      size_t most_nodes);
void cell_graph_free(struct cell_graph *meaning, struct budget *budget);

static inline uint32_t highest_cap(const struct cell_graph *meaning)
{
    return meaning->layers[meaning->widest_layer].cap;
}

bool cells_build(struct cells *cells, const struct cell_graph *meaning, struct machine *machine,
                 bool narrow);
void cells_free(struct cells *cells);

/* Empties the column. */
void cells_clear(struct cells *cells);

/* Puts an entry of a frontier into the column. False if its term has no cell. */
bool cells_add(struct cells *cells, struct entry entry);

/* Puts the start of a match into the column. */
void cells_add_start(struct cells *cells);

static inline void cells_mark_due(struct cells *cells, uint32_t block)
{
    cells->due[block / 64] |= (uint64_t)1 << block % 64;
    cells->used_words = MAX(cells->used_words, block / 64 + 1);
}

/* ---- cell_programs.c ---- */

/* Makes a program, and returns where it is. It may drop all the others. */
const uint32_t *cells_make_program(struct cells *cells, uint32_t table, uint32_t block);
void cells_drop_programs(struct cells *cells);

/* ---- The kernels: as walk_next ---- */

bool cells_portable(struct walk *walk, struct cells *cells, size_t stop);
bool cells_avx2(struct walk *walk, struct cells *cells, size_t stop);
bool cells_avx512(struct walk *walk, struct cells *cells, size_t stop);

#endif
