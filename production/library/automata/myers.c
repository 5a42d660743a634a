/*
 * Myers's bit-vector algorithm. Neighbours in a column of edit distances differ by at most one, so
 * two bits a cell hold the column, and an addition carries a whole word of it to the next symbol.
 */
#include "automata/columns.h"

static bool is_string(const struct graph *graph)
{
    size_t last = graph->nodes.count - 1;
    for (size_t i = 0; i <= last; i++) {
        const struct graph_node *node = &graph->nodes.items[i];
        if (node->accepts != (i == last) || node->end_edge != MIN(i + 1, last))
            return false;
        if (i < last &&
            (graph->edges.items[i].target != i + 1 || graph->edges.items[i].label >= EPSILON_BIT))
            return false;
    }
    return last > 0;
}

bool myers_build(struct myers *myers, struct machine *machine, const struct graph *graph)
{
    if (!machine->outer || !is_string(graph))
        return false;
    const uint32_t *prices = machine->outer->prices;
    myers->price = prices[AREX_INSERTION];
    if (myers->price == 0 || prices[AREX_DELETION] != myers->price ||
        prices[AREX_SUBSTITUTION] != myers->price)
        return false;
    myers->length = (uint32_t)graph->edges.count;
    myers->words = (myers->length + WORD_BITS - 1) / WORD_BITS;
    size_t class_count = machine->alphabet->class_count;
    myers->matches =
        budget_alloc(machine->budget, (class_count + 2) * myers->words, sizeof(uint64_t));
    if (!myers->matches)
        return false;
    myers->up = myers->matches + class_count * myers->words;
    myers->down = myers->up + myers->words;
    for (uint32_t class_id = 0; class_id < class_count; class_id++)
        for (uint32_t i = 0; i < myers->length; i++)
            myers->matches[class_id * myers->words + i / WORD_BITS] |=
                (uint64_t)set_has(&machine->terms, graph->edges.items[i].label, class_id)
                << i % WORD_BITS;
    return true;
}

uint32_t myers_reset(struct myers *myers)
{
    for (uint32_t word = 0; word < myers->words; word++) {
        myers->up[word] = UINT64_MAX;
        myers->down[word] = 0;
    }
    myers->distance = myers->length;
    return multiply_cost(myers->distance, myers->price);
}

/* WALK_NONEMPTY needs nothing here: one substitution is as cheap as the empty match's deletion. */
uint32_t myers_step(struct myers *myers, uint32_t class_id, unsigned mode)
{
    const uint64_t *matches = myers->matches + (size_t)class_id * myers->words;
    /* How each cell changes from the last column. In a search the top cell stays 0. */
    uint64_t rose = 0;
    uint64_t fell = 0;
    uint64_t rose_above = (mode & WALK_ANCHORED) != 0;
    uint64_t fell_above = 0;
    for (uint32_t word = 0; word < myers->words; word++) {
        uint64_t up = myers->up[word];
        uint64_t down = myers->down[word];
        uint64_t seeds = matches[word] | fell_above;
        uint64_t as_diagonal = (((seeds & up) + up) ^ up) | seeds | down;
        rose = down | ~(as_diagonal | up);
        fell = up & as_diagonal;
        uint64_t rose_shifted = rose << 1 | rose_above;
        myers->up[word] = fell << 1 | fell_above | ~(as_diagonal | rose_shifted);
        myers->down[word] = rose_shifted & as_diagonal;
        rose_above = rose >> (WORD_BITS - 1);
        fell_above = fell >> (WORD_BITS - 1);
    }
    uint32_t bottom = (myers->length - 1) % WORD_BITS;
    myers->distance += (uint32_t)(rose >> bottom & 1) - (uint32_t)(fell >> bottom & 1);
    myers->distance =
        MIN(myers->distance, 2 * COST_CEILING); /* far past any cost that is reported */
    return multiply_cost(myers->distance, myers->price);
}
