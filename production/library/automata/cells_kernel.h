/*
 * The inner loops of the column of costs, for the vector width that the including file chooses.
 *
 * One pass over the blocks, in order, reads a symbol and follows the epsilon moves after it. What a
 * block gives to the next stays in a register. What it gives to any other waits there until the pass
 * arrives; if that block has been passed, as when an edge closes a cycle, another pass follows.
 */
#ifndef AREX_AUTOMATA_CELLS_KERNEL_H
#define AREX_AUTOMATA_CELLS_KERNEL_H

#include "automata/cell_vectors.h"

enum { CYCLES_PER_SYMBOL = 30 };

#define NO_TABLE NO_ID /* in place of a class's, for a pass that reads nothing */

struct pass {
    struct cells *cells;
    bool narrow, layered;           /* constants, for each copy of the kernel */
    uint32_t bound;                 /* the walk's, and with one layer its cap too */
    uint32_t last_block, last_cell; /* where matches end */
    uint32_t context;
    uint32_t cost; /* of a match that ends here, or NO_COST */
    bool went_back;
    uint64_t cycles;
};

KERNEL_INLINE uint32_t block_in_layer(const struct pass *pass, uint32_t id)
{
    return pass->layered ? id & ((1U << pass->cells->layer_shift) - 1) : id;
}

KERNEL_INLINE const struct layer *layer_of(const struct pass *pass, uint32_t id)
{
    return &pass->cells->meaning->layers[id >> pass->cells->layer_shift];
}

KERNEL_INLINE const uint32_t *program_for(struct pass *pass, uint32_t table, uint32_t id)
{
    struct cells *cells = pass->cells;
    const uint32_t *offsets = cells->programs[table];
    uint32_t offset = offsets ? offsets[block_in_layer(pass, id)] : 0;
    const uint32_t *program = __builtin_expect(offset != 0, true)
                                  ? cells->code.items + offset
                                  : cells_make_program(cells, table, block_in_layer(pass, id));
    pass->cycles += program[PROGRAM_CYCLES];
    return program;
}

KERNEL_INLINE vector gather_from(const struct pass *pass, vector costs, uint32_t offset)
{
    const vector *gather = (const vector *)(pass->cells->aligned_gathers + offset);
    return block_add(block_permute(costs, gather[0], pass->narrow), gather[1], pass->narrow);
}

/* Lowers `target` by the next `count` gathers of a program. */
KERNEL_INLINE vector run_gathers(const struct pass *pass, const uint32_t **code, uint32_t count,
                                 vector source, vector target)
{
    for (; count > 0; count--)
        target = block_min(target, gather_from(pass, source, *(*code)++), pass->narrow);
    return target;
}

KERNEL_INLINE void run_parts(struct pass *pass, const uint32_t *code, uint32_t count, uint32_t id,
                             vector source, vector past_cap)
{
    struct cells *cells = pass->cells;
    vector *waiting = (vector *)cells->waiting;
    for (; count > 0; count--) {
        const uint32_t *part = code;
        uint32_t layer = pass->layered ? layer_of(pass, id)->next[part[PART_KIND]] : 0;
        code += PART_HEADER + (layer == NO_ID ? part[PART_GATHERS] : 0);
        if (layer == NO_ID)
            continue;
        uint32_t target = (layer << cells->layer_shift) + part[PART_BLOCK];
        vector brought = run_gathers(pass, &code, part[PART_GATHERS], source, waiting[target]);
        if (target < id) {
            vector known = block_min(((vector *)cells->column)[target], past_cap, pass->narrow);
            if (!any_is_less(brought, known, pass->narrow))
                continue;
            pass->went_back = true;
        }
        waiting[target] = brought;
        cells_mark_due(cells, target);
    }
}

KERNEL_INLINE void note_match(struct pass *pass, uint32_t id)
{
    const char *block = pass->cells->column + (size_t)id * VECTOR_BYTES;
    uint32_t cost = pass->narrow ? ((const uint8_t *)block)[pass->last_cell]
                                 : ((const uint32_t *)block)[pass->last_cell];
    pass->cost =
        MIN(pass->cost, cost == (pass->narrow ? NO_NARROW_CELL : NO_CELL) ? NO_COST : cost);
}

/* `carry` comes in from the block before, and goes out to the next. Says whether it holds a cost. */
KERNEL_INLINE bool step_block(struct pass *pass, uint32_t table, uint32_t id, vector *carry)
{
    struct cells *cells = pass->cells;
    const bool narrow = pass->narrow;
    const vector none = block_of(NO_CELL, narrow);
    const vector past_cap = block_of(
        (pass->layered ? MIN(layer_of(pass, id)->cap, pass->bound) : pass->bound) + 1, narrow);
    const uint64_t bit = (uint64_t)1 << id % 64;
    vector *block = (vector *)cells->column + id;
    vector costs = *carry;
    *carry = none;
    if (cells->due[id / 64] & bit) {
        cells->due[id / 64] ^= bit;
        costs = block_min(costs, ((vector *)cells->waiting)[id], narrow);
        ((vector *)cells->waiting)[id] = none;
    }
    if (table == NO_TABLE) {
        costs = block_min(costs, *block, narrow);
    } else if (cells->live[id / 64] & bit) {
        const uint32_t *program = program_for(pass, table, id);
        const uint32_t *code = program + PROGRAM_HEADER;
        costs = run_gathers(pass, &code, program[PROGRAM_OWN], *block, costs);
        *carry = run_gathers(pass, &code, program[PROGRAM_NEXT], *block, none);
        run_parts(pass, code, program[PROGRAM_PARTS], id, *block, past_cap);
    }

    if (!any_is_less(costs, past_cap, narrow)) { /* Ukkonen's cut-off */
        *block = none;
        cells->live[id / 64] &= ~bit;
        return any_is_less(*carry, past_cap, narrow);
    }
    const uint32_t *program = program_for(pass, pass->context, id);
    const uint32_t *code = program + PROGRAM_HEADER;
    for (uint32_t left = program[PROGRAM_OWN]; left > 0; left--)
        costs = run_gathers(pass, &code, 1, costs, costs);
    *block = block_cut(costs, past_cap, narrow);
    cells->live[id / 64] |= bit;
    cells->used_words = MAX(cells->used_words, id / 64 + 1);
    *carry = run_gathers(pass, &code, program[PROGRAM_NEXT], narrow ? costs : *block, *carry);
    if (program[PROGRAM_PARTS] > 0)
        run_parts(pass, code, program[PROGRAM_PARTS], id, *block, past_cap);
    if (block_in_layer(pass, id) != pass->last_block)
        return (table != NO_TABLE && cells->live[id / 64] & bit << 1) ||
               any_is_less(*carry, past_cap, narrow);
    note_match(pass, id);
    return false;
}

/* The first block from `id` on that the pass has to visit, or NO_ID. */
KERNEL_INLINE uint32_t next_block(const struct cells *cells, uint32_t table, uint32_t id)
{
    for (; id / 64 < cells->used_words; id = (id | 63) + 1) {
        uint64_t bits =
            (cells->due[id / 64] | (table == NO_TABLE ? 0 : cells->live[id / 64])) >> id % 64;
        if (bits)
            return id + (uint32_t)__builtin_ctzll(bits);
    }
    return NO_ID;
}

/* A block that is empty, but for the start of a match in its first cell. */
KERNEL_INLINE vector first_costs(bool may_start, bool narrow)
{
    const byte_vector first_byte = {UINT8_MAX};
    const word_block first_word = {UINT32_MAX};
    vector costs = block_of(NO_CELL, narrow);
    if (may_start)
        costs &= ~(narrow ? (vector)first_byte : (vector)first_word);
    return costs;
}

KERNEL_INLINE uint32_t walk_context(const struct walk *walk)
{
    return walk_side(walk, false) * SIDE_COUNT + walk_side(walk, true);
}

KERNEL_INLINE void run_pass(struct pass *pass, uint32_t table, bool may_start)
{
    const vector none = block_of(NO_CELL, pass->narrow);
    vector carry = first_costs(may_start, pass->narrow);
    pass->went_back = false;
    for (uint32_t id = may_start ? 0 : next_block(pass->cells, table, 0); id != NO_ID;) {
        if (step_block(pass, table, id++, &carry))
            continue;
        carry = none;
        id = next_block(pass->cells, table, id);
    }
}

/* Reads a symbol, or none, and sets the walk's cost. */
KERNEL_INLINE void step_column(struct pass *pass, struct walk *walk, uint32_t table)
{
    struct cells *cells = pass->cells;
    bool may_start = !(walk->mode & WALK_ANCHORED);
    /* A match that must not be empty starts only once the cost has been read. */
    bool starts_later = walk->mode & WALK_NONEMPTY;
    pass->context = walk_context(walk);
    pass->cost = NO_COST;
    for (bool has_cost = false;; table = NO_TABLE) {
        run_pass(pass, table, may_start && !starts_later);
        may_start &= starts_later;
        if (pass->went_back)
            continue;
        walk->cost = has_cost ? walk->cost : pass->cost;
        if (!starts_later)
            break;
        has_cost = true;
        starts_later = false;
    }
    while (cells->used_words > 0 && cells->live[cells->used_words - 1] == 0)
        cells->used_words--;
}

/*
 * Where the whole column is one block, as it is for most patterns, it stays in a register. This goes
 * on to the next match, or as far as the budget may be left alone.
 */
KERNEL_INLINE void step_one_block(struct pass *pass, struct walk *walk, size_t stop)
{
    enum { MOST_SYMBOLS = 4096 };
    struct cells *cells = pass->cells;
    const bool narrow = pass->narrow;
    const vector past_cap = block_of(pass->bound + 1, narrow);
    const vector start = first_costs(!(walk->mode & WALK_ANCHORED), narrow);
    const struct text text = *walk->text;
    struct walk here = *walk; /* copies, which the compiler can keep in registers too */
    here.text = &text;
    vector costs = *(vector *)cells->column;
    bool is_live = true;
    pass->cost = NO_COST;
    for (size_t left = MOST_SYMBOLS;
         left > 0 && is_live && pass->cost == NO_COST && !walk_is_at(&here, stop); left--) {
        uint32_t class_id = walk_take_token(&here).class_id;
        vector old = costs;
        costs = start;
        if (class_id != here.machine->alphabet->class_count) {
            const uint32_t *program = program_for(pass, CONTEXT_COUNT + class_id, 0);
            const uint32_t *code = program + PROGRAM_HEADER;
            costs = run_gathers(pass, &code, program[PROGRAM_OWN], old, costs);
        }
        const uint32_t *program = program_for(pass, walk_context(&here), 0);
        const uint32_t *code = program + PROGRAM_HEADER;
        for (uint32_t gathers = program[PROGRAM_OWN]; gathers > 0; gathers--)
            costs = run_gathers(pass, &code, 1, costs, costs);
        *(vector *)cells->column = block_cut(costs, past_cap, narrow);
        is_live = !(here.mode & WALK_ANCHORED) || any_is_less(costs, past_cap, narrow);
        note_match(pass, 0);
    }
    walk->position = here.position;
    walk->cost = pass->cost;
    cells->live[0] = cells->used_words = any_is_less(costs, past_cap, narrow);
}

KERNEL_INLINE bool walk_cells(struct walk *walk, struct cells *cells, size_t stop, bool narrow,
                              bool layered)
{
    struct budget *budget = walk->machine->budget;
    uint32_t line_break = walk->machine->alphabet->class_count;
    uint32_t last = (uint32_t)cells->meaning->graph.nodes.count - 1;
    uint32_t bound =
        MIN(highest_cap(cells->meaning), walk->bound < COST_CEILING ? walk->bound : NO_CELL);
    struct pass pass = {
        cells, narrow, layered, bound, last / cells->width, .last_cell = last % cells->width};
    for (;;) {
        uint32_t table = NO_TABLE;
        if (cells->is_closed) {
            bool found = !walk->reported && walk->cost != NO_COST;
            walk->reported = true;
            if (found || walk_is_at(walk, stop) || budget_failed(budget) ||
                ((walk->mode & WALK_ANCHORED) && cells->used_words == 0))
                return found;
            walk->reported = false;
            if (narrow && !layered && cells->block_count == 1 && !(walk->mode & WALK_NONEMPTY)) {
                pass.cycles = 0;
                step_one_block(&pass, walk, stop);
                budget_spend(budget, pass.cycles);
                continue;
            }
            uint32_t class_id = walk_take_token(walk).class_id;
            if (class_id == line_break)
                cells_clear(cells);
            else
                table = CONTEXT_COUNT + class_id;
        }
        pass.cycles = CYCLES_PER_SYMBOL;
        step_column(&pass, walk, table);
        cells->is_closed = true;
        budget_spend(budget, pass.cycles);
    }
}

KERNEL static bool run_cells(struct walk *walk, struct cells *cells, size_t stop)
{
    if (!cells->narrow)
        return walk_cells(walk, cells, stop, false, true);
    return walk->machine->layers.count > 1 ? walk_cells(walk, cells, stop, true, true)
                                           : walk_cells(walk, cells, stop, true, false);
}

#endif
