/*
 * Wu and Manber's algorithm. A position is a set with the node that reading it leads to, and
 * position 0 is the start. Word c of the column holds the positions reached at a cost of at most c.
 */
#include "automata/columns.h"

struct positions {
    uint32_t count;
    struct move moves[WORD_BITS];
};

static uint32_t position_of(const struct positions *positions, struct move edge)
{
    uint32_t position = 1;
    while (position < positions->count && (positions->moves[position].label != edge.label ||
                                           positions->moves[position].target != edge.target))
        position++;
    return position;
}

static bool find_positions(struct positions *positions, const struct graph *graph)
{
    *positions = (struct positions){.count = 1};
    for (size_t i = 0; i < graph->edges.count; i++) {
        struct move edge = graph->edges.items[i];
        if (edge.label >= LABEL_QUIET || position_of(positions, edge) < positions->count)
            continue;
        if (positions->count == WORD_BITS)
            return false;
        positions->moves[positions->count++] = edge;
    }
    return true;
}

/* The positions that can be read next from each node. No edge leads to 0, so its bit means "accepts". */
static void find_next_positions(uint64_t *next, const struct positions *positions,
                                const struct graph *graph)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t id = graph->nodes.count; id-- > 0;) {
            const struct graph_node *node = &graph->nodes.items[id];
            uint64_t found = node->accepts;
            for (uint32_t i = node->first_edge; i < node->end_edge; i++) {
                struct move edge = graph->edges.items[i];
                found |= edge.label >= LABEL_QUIET ? next[edge.target]
                                                   : (uint64_t)1 << position_of(positions, edge);
            }
            changed |= found != next[id];
            next[id] = found;
        }
    }
}

static inline uint64_t follow(const struct wu_manber *column, uint64_t positions)
{
    uint64_t next = 0;
    for (uint32_t chunk = 0; chunk < column->chunks; chunk++, positions >>= 8)
        next |= column->follows[chunk][positions & 0xFF];
    return next;
}

static void fill_tables(struct wu_manber *column, const struct machine *machine,
                        const struct positions *positions, const uint64_t *next)
{
    for (uint32_t position = 0; position < positions->count; position++) {
        struct move move = positions->moves[position];
        column->accepting |= (next[move.target] & 1) << position;
        for (uint32_t byte = 0; byte < 256; byte++)
            if (byte >> position % 8 & 1)
                column->follows[position / 8][byte] |= next[move.target] & ~(uint64_t)1;
        for (uint32_t class_id = 0; class_id < machine->alphabet->class_count; class_id++)
            column->matches[class_id] |= (uint64_t)set_has(&machine->terms, move.label, class_id)
                                         << position;
    }
    for (uint32_t cost = 0; cost < column->levels; cost++)
        column->first[cost] =
            1 |
            (cost < column->deletion ? 0 : follow(column, column->first[cost - column->deletion]));
}

bool wu_manber_build(struct wu_manber *column, struct machine *machine, const struct graph *graph)
{
    const struct limit *outer = machine->outer;
    column->insertion = outer ? outer->prices[AREX_INSERTION] : AREX_FORBIDDEN;
    column->deletion = outer ? outer->prices[AREX_DELETION] : AREX_FORBIDDEN;
    column->substitution = outer ? outer->prices[AREX_SUBSTITUTION] : AREX_FORBIDDEN;
    struct positions positions;
    if (machine->cap >= MOST_LEVELS || column->deletion == 0 || !find_positions(&positions, graph))
        return false;
    column->levels = machine->cap + 1;
    column->chunks = (positions.count + 7) / 8;

    struct budget *budget = machine->budget;
    uint64_t *next = budget_alloc(budget, graph->nodes.count, sizeof *next);
    column->follows = budget_alloc(budget, column->chunks, sizeof *column->follows);
    column->matches = budget_alloc(budget, machine->alphabet->class_count, sizeof(uint64_t));
    if (!budget_failed(budget)) {
        find_next_positions(next, &positions, graph);
        fill_tables(column, machine, &positions, next);
    }
    budget_free(budget, next);
    return !budget_failed(budget);
}

static uint32_t least_cost(const struct wu_manber *column)
{
    for (uint32_t cost = 0; cost < column->levels; cost++)
        if (column->now[cost] & column->accepting)
            return cost;
    return NO_COST;
}

static void start_a_match(struct wu_manber *column)
{
    for (uint32_t cost = 0; cost < column->levels; cost++)
        column->now[cost] |= column->first[cost];
}

uint32_t wu_manber_reset(struct wu_manber *column)
{
    for (uint32_t cost = 0; cost < column->levels; cost++)
        column->now[cost] = column->first[cost];
    return least_cost(column);
}

uint32_t wu_manber_step(struct wu_manber *column, uint32_t class_id, unsigned mode)
{
    uint64_t old[MOST_LEVELS];
    uint64_t after_old[MOST_LEVELS];
    for (uint32_t cost = 0; cost < column->levels; cost++) {
        old[cost] = column->now[cost];
        after_old[cost] = follow(column, old[cost]);
        uint64_t reached = after_old[cost] & column->matches[class_id];
        if (cost >= column->insertion)
            reached |= old[cost - column->insertion];
        if (cost >= column->substitution)
            reached |= after_old[cost - column->substitution];
        if (cost >= column->deletion)
            reached |= follow(column, column->now[cost - column->deletion]);
        column->now[cost] = reached;
    }
    if (mode & WALK_NONEMPTY) {
        uint32_t cost = least_cost(column);
        start_a_match(column);
        return cost;
    }
    if (!(mode & WALK_ANCHORED))
        start_a_match(column);
    return least_cost(column);
}
