/*
 * Deriving the DFA's states, and keeping them within its budget.
 *
 * To derive a transition, take the frontier of its state, read the symbol, and look the result up
 * among the known states. An assertion depends on the symbol after it, so a state only remembers
 * what kind of symbol came last, and tests its assertions when it reads the next one.
 */
#include <string.h>

#include "automata/dfa.h"

enum {
    FEWEST_STATES = 4, /* the smallest cache holds this many */
    /* A kept state costs about twice an uncached step, so it pays once it is used again. */
    PAYING_BYTES_PER_STATE = 3,
    UNCACHED_STEPS_PER_STATE = 20,
    CYCLES_TO_SORT_AN_ENTRY = 60,
    CYCLES_PER_STEP = 200 /* beside those for its entries */
};

static uint32_t add_row(struct dfa *dfa)
{
    size_t row = dfa->table.count;
    if (!VECTOR_RESERVE(dfa->machine->budget, dfa->table, row + dfa->width))
        return ROW_UNKNOWN;
    memset(dfa->table.items + row, 0xFF, dfa->width * sizeof *dfa->table.items);
    dfa->table.items[row + ROW_PENDING] = 0;
    dfa->table.count += dfa->width;
    return (uint32_t)row;
}

void dfa_flush(struct dfa *dfa)
{
    dfa->table.count = dfa->width;
    dfa->rows.count = 0;
    interner_clear(&dfa->states);
    for (size_t side = 0; side < SIDE_COUNT; side++)
        dfa->starts[side] = ROW_UNKNOWN;
    dfa->flush_count++;
    dfa->bytes_read_at_flush = dfa->bytes_read;
}

struct dfa *dfa_for_mode(struct machine *machine, unsigned mode)
{
    if (machine->dfas[mode])
        return machine->dfas[mode];
    struct dfa *dfa = budget_alloc(machine->budget, 1, sizeof *dfa);
    if (!dfa)
        return NULL;
    dfa->machine = machine;
    dfa->mode = mode;
    dfa->width = dfa_assign_byte_columns(dfa);
    dfa->uncached_steps = machine->settings->path == AREX_PATH_UNCACHED ? SIZE_MAX : 0;
    arex_path path = machine->settings->path;
    dfa->next_review =
        path == AREX_PATH_DFA || path == AREX_PATH_UNCACHED || path == AREX_PATH_STREAMS
            ? UINT64_MAX
            : FIRST_REVIEW;
    if (add_row(dfa) != ROW_UNCACHED)
        return NULL;
    dfa_flush(dfa);
    return machine->dfas[mode] = dfa;
}

bool dfa_is_full(const struct dfa *dfa)
{
    const struct machine *machine = dfa->machine;
    size_t room = MIN(budget_cache_size(machine->budget, machine->settings->cache_size), INT32_MAX);
    return dfa->table.count > (size_t)FEWEST_STATES * dfa->width &&
           dfa->table.count * sizeof(uint32_t) + interner_bytes(&dfa->states) > room;
}

bool dfa_has_room_for_row(const struct dfa *dfa)
{
    struct budget *budget = dfa->machine->budget;
    if (dfa->table.count >= ROW_SPECIAL - dfa->width)
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the automaton needs a table of more than 8 GiB");
    return !budget_failed(budget);
}

uint32_t dfa_add_pending_row(struct dfa *dfa, uint32_t row, uint32_t pending)
{
    uint32_t added = dfa_is_full(dfa) ? ROW_UNKNOWN : add_row(dfa);
    if (added != ROW_UNKNOWN) {
        dfa->table.items[added + ROW_ORIGIN] = row;
        dfa->table.items[added + ROW_PENDING] = pending;
    }
    return added;
}

static uint32_t accept_cost_in(struct machine *machine, uint32_t contexts)
{
    frontier_add_all(&machine->frontier, &machine->entries);
    return frontier_close(&machine->frontier, contexts, &machine->spare_entries);
}

/* Writes the header for machine->entries, which stop at `cost` without the help of an assertion. */
static uint32_t describe(struct dfa *dfa, uint32_t row, enum side behind, uint32_t cost)
{
    struct machine *machine = dfa->machine;
    uint32_t *header = dfa->table.items + row;
    header[ROW_LEAST_COST] = NO_COST;
    for (size_t i = 0; i < machine->entries.count; i++)
        header[ROW_LEAST_COST] = MIN(header[ROW_LEAST_COST], entry_cost(machine->entries.items[i]));

    uint32_t whatever_follows = ((1U << SIDE_COUNT) - 1) * context_bit(behind, 0);
    bool depends = machine->has_assertion && accept_cost_in(machine, whatever_follows) != cost;
    for (enum side ahead = 0; ahead < SIDE_COUNT; ahead++)
        header[ROW_ACCEPT + ahead] =
            depends ? accept_cost_in(machine, context_bit(behind, ahead)) : cost;
    bool is_dead = (dfa->mode & WALK_ANCHORED) && machine->entries.count == 0;
    return depends || cost != NO_COST || is_dead ? row | ROW_SPECIAL : row;
}

static uint32_t hold_uncached(struct dfa *dfa, enum side behind, uint32_t cost)
{
    uint32_t row = describe(dfa, ROW_UNCACHED, behind, cost);
    entry_vector old = dfa->uncached_entries;
    dfa->uncached_entries = dfa->machine->entries;
    dfa->machine->entries = old;
    dfa->uncached_side = behind;
    dfa->uncached_steps -= dfa->uncached_steps > 0;
    return row;
}

/* Writes the entries in the order of their terms. `sorted` has room for twice as many. */
static void sort_entries(struct entry *sorted, const entry_vector *entries, size_t term_count)
{
    enum { FEWEST_FOR_RADIX = 100, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };
    size_t count = entries->count;
    if (count < FEWEST_FOR_RADIX) {
        for (size_t i = 0; i < count; i++)
            sorted[i] = entries->items[i];
        sort_records((uint32_t *)sorted, count, 2);
        return;
    }
    unsigned passes = (unsigned)(64 - __builtin_clzll(term_count) + DIGIT_BITS - 1) / DIGIT_BITS;
    const struct entry *from = entries->items;
    for (unsigned shift = 0; passes-- > 0; shift += DIGIT_BITS) {
        struct entry *to = sorted + passes % 2 * count;
        uint32_t places[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            places[(from[i].term >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            places[digit] += places[digit - 1];
        for (size_t i = 0; i < count; i++)
            to[places[(from[i].term >> shift) % DIGITS]++] = from[i];
        from = to;
    }
}

/* The state's row, or ROW_UNKNOWN after a failure. */
static uint32_t keep(struct dfa *dfa, enum side behind, uint32_t cost)
{
    struct budget *budget = dfa->machine->budget;
    const entry_vector *entries = &dfa->machine->entries;
    size_t length = 1 + 2 * entries->count;
    if (!VECTOR_RESERVE(budget, dfa->key, 2 * length) ||
        !VECTOR_RESERVE(budget, dfa->rows, dfa->rows.count + 1))
        return ROW_UNKNOWN;
    dfa->key.items[0] = behind;
    sort_entries((struct entry *)(dfa->key.items + 1), entries, term_count(&dfa->machine->terms));
    budget_spend(budget, CYCLES_TO_SORT_AN_ENTRY * entries->count);
    uint32_t state = intern(budget, &dfa->states, dfa->key.items, length);
    if (state < dfa->rows.count)
        return dfa->rows.items[state];
    uint32_t row = state == NO_ID ? ROW_UNKNOWN : add_row(dfa);
    if (row == ROW_UNKNOWN)
        return row;
    dfa->table.items[row + ROW_STATE] = state;
    row = describe(dfa, row, behind, cost);
    return dfa->rows.items[dfa->rows.count++] = row;
}

/* Makes a state of what has been added to the frontier. */
static uint32_t settle(struct dfa *dfa, enum side behind)
{
    struct machine *machine = dfa->machine;
    uint32_t cost = frontier_close(&machine->frontier, 0, &machine->entries);
    if (!dfa->is_pinned)
        machine_compact(machine, &machine->entries);
    budget_spend(machine->budget, CYCLES_PER_STEP);

    if (dfa->uncached_steps == 0 && !dfa->is_pinned && dfa_is_full(dfa)) {
        size_t states = dfa->rows.count;
        if (dfa->bytes_read - dfa->bytes_read_at_flush < PAYING_BYTES_PER_STATE * states)
            dfa->uncached_steps = UNCACHED_STEPS_PER_STATE * states;
        dfa_flush(dfa);
        if (dfa->next_review != UINT64_MAX)
            dfa->next_review = 0;
    }
    if (dfa->uncached_steps > 0)
        dfa->bytes_read_at_flush = dfa->bytes_read;
    bool uncached = dfa->uncached_steps > 0 || budget_failed(machine->budget);
    uint32_t row = uncached ? ROW_UNKNOWN : keep(dfa, behind, cost);
    return row == ROW_UNKNOWN ? hold_uncached(dfa, behind, cost) : row;
}

static void prepare_frontier(struct dfa *dfa)
{
    dfa->machine->frontier.bound = dfa->machine->bound;
    dfa->machine->frontier.priced = !(dfa->mode & WALK_UNPRICED);
}

static void add_root(struct dfa *dfa)
{
    uint32_t root = machine_root(dfa->machine, dfa->mode & WALK_REVERSED);
    frontier_add(&dfa->machine->frontier, (struct entry){root, 0});
}

uint32_t dfa_derive_start(struct dfa *dfa, enum side behind)
{
    uint64_t cycles = dfa->machine->budget->cycles;
    prepare_frontier(dfa);
    if (!(dfa->mode & WALK_NONEMPTY))
        add_root(dfa);
    uint32_t row = settle(dfa, behind);
    if ((row & ~ROW_SPECIAL) != ROW_UNCACHED)
        dfa->starts[behind] = row;
    dfa->cycles_derived += dfa->machine->budget->cycles - cycles;
    return row;
}

entry_vector dfa_entries(const struct dfa *dfa, uint32_t row, enum side *behind)
{
    if (row == ROW_UNCACHED) {
        if (behind)
            *behind = dfa->uncached_side;
        return dfa->uncached_entries;
    }
    uint32_t state = dfa->table.items[row + ROW_STATE];
    uint32_t *words = dfa->states.words.items + dfa->states.keys.items[state].offset;
    if (behind)
        *behind = words[0];
    return (entry_vector){(struct entry *)(words + 1), interned_length(&dfa->states, state) / 2, 0};
}

static uint32_t derive_by_symbol(struct dfa *dfa, uint32_t row, uint32_t class_id)
{
    struct machine *machine = dfa->machine;
    struct frontier *frontier = &machine->frontier;
    enum side ahead = machine->has_assertion ? machine->alphabet->sides[class_id] : SIDE_EDGE;
    enum side behind;
    entry_vector entries = dfa_entries(dfa, row, &behind);
    uint64_t cycles = machine->budget->cycles;
    prepare_frontier(dfa);
    if (machine->has_assertion || (dfa->mode & WALK_NONEMPTY)) {
        frontier_add_all(frontier, &entries);
        if (dfa->mode & WALK_NONEMPTY) /* joins just before a symbol, so it cannot stop first */
            add_root(dfa);
        frontier_close(frontier, context_bit(behind, ahead), &machine->spare_entries);
        entries = machine->spare_entries;
    }
    if (!(dfa->mode & (WALK_ANCHORED | WALK_NONEMPTY)))
        add_root(dfa);
    frontier_add_derivatives(frontier, &entries, class_id);
    uint32_t next = settle(dfa, ahead);
    dfa->cycles_derived += machine->budget->cycles - cycles;
    return next;
}

uint32_t dfa_derive(struct dfa *dfa, uint32_t row, uint32_t class_id)
{
    uint32_t flush_count = dfa->flush_count;
    uint32_t next = class_id == dfa->machine->alphabet->class_count
                        ? dfa_derive_start(dfa, SIDE_EDGE)
                        : derive_by_symbol(dfa, row, class_id);
    if (dfa_may_link(dfa, flush_count, row, next))
        dfa->table.items[row + ROW_HEADER + class_id] = next;
    return next;
}
