/*
 * Choosing between the two kinds of column, and walking with either.
 *
 * The textbook way to match with edits fills a table of costs, with a row for each position of the
 * pattern and a column for each symbol of the text. Only the newest column is needed, and both
 * algorithms pack it into machine words.
 */
#include "automata/columns.h"

enum { MOST_NODES = 1 << 15 };

static bool has_plain_edits(const struct machine *machine)
{
    const struct tree *tree = machine->terms.tree;
    const struct limit *outer = machine->outer;
    if (machine->has_assertion || (tree->nodes.items[machine->body].holds & HOLDS_LIMIT))
        return false;
    if (!outer)
        return true;
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
        if (machine->bound == UNBOUNDED && outer->bounds[counter] != UNBOUNDED)
            return false;
    return outer->rule_count == 0 && outer->prices[AREX_SWAP] == AREX_FORBIDDEN &&
           outer->text_set == tree->any_set;
}

bool columns_apply(struct machine *machine, bool reversed)
{
    if (machine->columns[reversed])
        return machine->columns[reversed]->kind != COLUMNS_NONE;
    struct columns *columns = budget_alloc(machine->budget, 1, sizeof *columns);
    machine->columns[reversed] = columns;
    if (!columns || !has_plain_edits(machine))
        return false;
    struct terms *terms = &machine->terms;
    size_t size = terms->tree->nodes.items[machine->body].size;
    struct graph graph = {0};
    if (size < MOST_NODES &&
        graph_explore(&graph, terms, term_of_node(terms, machine->body, reversed),
                      size + WORD_BITS)) {
        if (myers_build(&columns->myers, machine, &graph))
            columns->kind = COLUMNS_MYERS;
        else if (wu_manber_build(&columns->wu_manber, machine, &graph))
            columns->kind = COLUMNS_WU_MANBER;
    }
    graph_free(&graph, machine->budget);
    return columns->kind != COLUMNS_NONE;
}

static struct columns *columns_of(const struct walk *walk)
{
    return walk->machine->columns[walk->mode & WALK_REVERSED];
}

void columns_start(struct walk *walk)
{
    struct columns *columns = columns_of(walk);
    uint32_t cost = columns->kind == COLUMNS_MYERS ? myers_reset(&columns->myers)
                                                   : wu_manber_reset(&columns->wu_manber);
    walk->cost = walk->mode & WALK_NONEMPTY ? NO_COST : cost;
    walk->reported = false;
    columns->symbols_read = 0;
}

/* Whether an anchored walk can no longer match within `bound`. */
static bool is_dead(const struct columns *columns, uint32_t bound)
{
    const struct myers *myers = &columns->myers;
    const struct wu_manber *column = &columns->wu_manber;
    if (columns->kind == COLUMNS_WU_MANBER)
        return column->now.reached[MIN(bound, column->levels - 1)] == 0;
    return bound < COST_CEILING && columns->symbols_read > myers->length + bound / myers->price;
}

bool columns_next(struct walk *walk, size_t stop)
{
    struct columns *columns = columns_of(walk);
    uint32_t bound = MIN(walk->machine->bound, COST_CEILING);
    uint32_t wanted = MIN(walk->bound, bound);
    uint32_t line_break = walk->machine->alphabet->class_count;
    bool found = !walk->reported && walk->cost <= bound;
    while (!found && !walk_is_at(walk, stop) &&
           !((walk->mode & WALK_ANCHORED) && is_dead(columns, wanted))) {
        uint32_t class_id = walk_take_token(walk).class_id;
        columns->symbols_read++;
        budget_spend(walk->machine->budget, 30 + 8 * columns->myers.words);
        if (budget_failed(walk->machine->budget))
            return false;
        if (class_id == line_break)
            columns_start(walk);
        else if (columns->kind == COLUMNS_MYERS)
            walk->cost = myers_step(&columns->myers, class_id, walk->mode);
        else
            walk->cost = wu_manber_step(&columns->wu_manber, class_id, walk->mode);
        found = walk->cost <= bound;
    }
    walk->reported = true;
    return found;
}
