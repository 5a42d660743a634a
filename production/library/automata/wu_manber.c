/*
 * Wu and Manber's algorithm: the position automaton, with a word of bits for each cost.
 *
 * A position is a set with the node that reading it leads to, and position 0 is the start. Word c
 * of the column holds the positions reached at a cost of at most c. To read a symbol, word c takes
 * the positions that follow its own and hold the symbol. It also takes what one more edit makes of
 * word c - 1: its own positions (insertion), those that follow them (substitution), and those that
 * follow its new ones (deletion).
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
        if (edge.label >= EPSILON_BIT || position_of(positions, edge) < positions->count)
            continue;
        if (positions->count == WORD_BITS)
            return false;
        positions->moves[positions->count++] = edge;
    }
    return true;
}

/*
 * The positions that can be read next from each node. No edge leads to 0, so its bit means
 * "accepts".
 */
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
                found |= edge.label >= EPSILON_BIT ? next[edge.target]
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
    for (uint32_t chunk = 0; chunk < column->chunks; chunk += 4, positions >>= 32)
        next |= column->follows[chunk][positions & 0xFF] |
                column->follows[chunk + 1][positions >> 8 & 0xFF] |
                column->follows[chunk + 2][positions >> 16 & 0xFF] |
                column->follows[chunk + 3][positions >> 24 & 0xFF];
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
    struct levels *first = &column->first;
    for (uint32_t cost = 0; cost < column->levels; cost++) {
        first->reached[cost] =
            1 | (cost < column->deletion ? 0 : first->next[cost - column->deletion]);
        first->next[cost] = follow(column, first->reached[cost]);
    }
}

bool wu_manber_build(struct wu_manber *column, struct machine *machine, const struct graph *graph)
{
    const struct limit *outer = machine->outer;
    column->insertion = outer ? outer->prices[AREX_INSERTION] : AREX_FORBIDDEN;
    column->deletion = outer ? outer->prices[AREX_DELETION] : AREX_FORBIDDEN;
    column->substitution = outer ? outer->prices[AREX_SUBSTITUTION] : AREX_FORBIDDEN;
    struct positions positions;
    if (machine->bound >= MOST_LEVELS || column->deletion == 0 ||
        !find_positions(&positions, graph))
        return false;
    column->levels = machine->bound + 1;
    column->chunks = positions.count > WORD_BITS / 2 ? 8 : 4;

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

uint32_t wu_manber_reset(struct wu_manber *column)
{
    uint32_t least = NO_COST;
    for (uint32_t cost = column->levels; cost-- > 0;) {
        column->now.reached[cost] = column->first.reached[cost];
        column->now.next[cost] = column->first.next[cost];
        least = column->first.reached[cost] & column->accepting ? cost : least;
    }
    return least;
}

__attribute__((always_inline)) static inline uint32_t
step(struct wu_manber *column, uint32_t class_id, unsigned mode, bool unit_prices)
{
    const uint64_t matches = column->matches[class_id];
    const uint64_t starting = mode & WALK_ANCHORED ? 0 : UINT64_MAX;
    const uint64_t counts_empty = mode & WALK_NONEMPTY ? 0 : starting;
    const uint32_t levels = column->levels;
    /* Where each kind of edit leads from a level; with unit prices, all of them from the last. */
    uint64_t inserting[MOST_LEVELS];
    uint64_t substituting[MOST_LEVELS];
    uint64_t deleting[MOST_LEVELS];
    uint64_t edited = 0;
    uint32_t failing = 0; /* each level holds all below it, so these come first */
    for (uint32_t cost = 0; cost < levels; cost++) {
        uint64_t old_reached = column->now.reached[cost];
        uint64_t old_next = column->now.next[cost];
        if (!unit_prices) {
            inserting[cost] = old_reached;
            deleting[cost] = 0; /* never read: no deletion is free here */
            substituting[cost] = old_next;
            edited = (cost < column->insertion ? 0 : inserting[cost - column->insertion]) |
                     (cost < column->substitution ? 0 : substituting[cost - column->substitution]) |
                     (cost < column->deletion ? 0 : deleting[cost - column->deletion]);
        }
        uint64_t reached = (old_next & matches) | edited;
        uint64_t next = deleting[cost] = follow(column, reached);
        edited = old_reached | old_next | next;
        failing +=
            ((reached | (column->first.reached[cost] & counts_empty)) & column->accepting) == 0;
        column->now.reached[cost] = reached | (column->first.reached[cost] & starting);
        column->now.next[cost] = next | (column->first.next[cost] & starting);
    }
    return failing < levels ? failing : NO_COST;
}

uint32_t wu_manber_step(struct wu_manber *column, uint32_t class_id, unsigned mode)
{
    if (column->insertion == 1 && column->deletion == 1 && column->substitution == 1)
        return step(column, class_id, mode, true);
    return step(column, class_id, mode, false);
}
