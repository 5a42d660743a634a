/*
 * The quick way to find a match's start is to walk back from its end. But for a+ on a run of `a`,
 * every offset is an end and every walk reads the whole run, which is quadratic.
 *
 * So the walks back may read the text only so many times over. An end that they cannot afford goes
 * to a *sweep*: one pass from left to right over sets of terms, in which each entry remembers where
 * its match began. Of two entries that are as good, the one that began first is kept. A step of the
 * sweep is slow, since no DFA can cache it, but the sweep never goes back.
 */
#include "search/starts.h"

/* A step of the sweep takes about as long as this many of a DFA: at least, and for each entry. */
enum { READINGS_BACK = 64, READINGS_FOR_AN_ENTRY = 8 };

/* With few entries and this few bytes to go, the sweep is quicker than trying a walk first. */
enum { SWEEP_IS_NEAR = 8 };

struct start_finder *start_finder_for(arex_scratch *scratch, const struct text *text)
{
    const arex_pattern *pattern = scratch->pattern;
    struct budget *budget = &scratch->budget;
    struct start_finder *finder = scratch->start_finder;
    if (!finder) {
        finder = scratch->start_finder = budget_alloc(budget, 1, sizeof *finder);
        if (!finder)
            return NULL;
        machine_init(&finder->backward, budget, &pattern->tree, &pattern->alphabet,
                     &pattern->settings);
        machine_init(&finder->forward, budget, &pattern->tree, &pattern->alphabet,
                     &pattern->settings);
    }
    finder->text = text;
    finder->bytes_read_back = 0;
    finder->is_sweeping = false;
    return budget_failed(budget) ? NULL : finder;
}

/* ---- The sweep ---- */

/* Follows the epsilon moves of what was just added, and notes that it all began at `start`. */
static void settle(struct start_finder *finder, uint32_t contexts, size_t start)
{
    struct machine *machine = &finder->forward;
    offset_vector *starts = &finder->item_starts;
    frontier_settle(&machine->frontier, contexts);
    if (VECTOR_RESERVE(machine->budget, *starts, machine->frontier.items.count))
        while (starts->count < machine->frontier.items.count)
            starts->items[starts->count++] = start;
}

static void take_frontier(struct start_finder *finder)
{
    struct machine *machine = &finder->forward;
    finder->entries.count = finder->starts.count = 0;
    for (size_t i = 0; i < finder->item_starts.count; i++) {
        struct entry entry = machine->frontier.items.items[i].entry;
        if (entry.priority == NO_COST)
            continue;
        VECTOR_PUSH(machine->budget, finder->entries, entry);
        VECTOR_PUSH(machine->budget, finder->starts, finder->item_starts.items[i]);
    }
    finder->item_starts.count = 0;
    frontier_clear(&machine->frontier);
    machine_compact(machine, &finder->entries);
}

/* Moves to `position`: the entries read a symbol of the class, and one more match begins. */
static void step(struct start_finder *finder, uint32_t class_id, size_t position)
{
    struct machine *machine = &finder->forward;
    const size_t *starts = finder->starts.items;
    uint32_t contexts = context_at(machine->alphabet, finder->text, position);
    for (size_t first = 0, last = 0; first < finder->entries.count; first = last) {
        while (last < finder->entries.count && starts[last] == starts[first])
            last++;
        entry_vector alike = {.items = finder->entries.items + first, .count = last - first};
        frontier_add_derivatives(&machine->frontier, &alike, class_id);
        settle(finder, contexts, starts[first]);
    }
    frontier_add(&machine->frontier, (struct entry){machine_root(machine, false), 0});
    settle(finder, contexts, position);
    take_frontier(finder);
    finder->position = position;
}

/* No match that ends at `end` or later starts before `earliest`. */
static size_t sweep_to(struct start_finder *finder, size_t earliest, size_t end, uint32_t cost)
{
    struct machine *machine = &finder->forward;
    if (!finder->is_sweeping || finder->position < earliest) {
        finder->is_sweeping = true;
        finder->entries.count = 0;
        machine->frontier.bound = machine->bound;
        machine->frontier.priced = true;
        step(finder, 0, earliest);
    }
    while (finder->position < end && !budget_failed(machine->budget)) {
        struct token token = token_at(machine->alphabet, finder->text, finder->position);
        step(finder, token.class_id, finder->position + token.length);
    }
    for (size_t i = 0; i < finder->entries.count && !budget_failed(machine->budget); i++) {
        struct entry entry = finder->entries.items[i];
        uint32_t stop_cost = term_moves(&machine->terms, entry.term).stop_cost;
        if (stop_cost <= cost && entry_cost(entry) == cost - stop_cost)
            return finder->starts.items[i];
    }
    return end;
}

/* ---- Walks back ---- */

/* How many times over the walks may read the text before the sweep would be quicker. */
static uint64_t readings_back(const struct start_finder *finder)
{
    uint64_t entry_count = finder->is_sweeping ? finder->entries.count : 0;
    return MAX(READINGS_BACK, READINGS_FOR_AN_ENTRY * entry_count);
}

/* False if the walk had to stop before it could rule out an earlier start. */
static bool walk_back(struct start_finder *finder, size_t earliest, arex_match *match)
{
    uint64_t earned = readings_back(finder) * match->end;
    uint64_t allowed = earned - MIN(earned, finder->bytes_read_back);
    size_t stop = match->end - (size_t)MIN(allowed, match->end - earliest);
    struct walk walk;
    walk_start(&walk, &finder->backward, finder->text, WALK_REVERSED | WALK_ANCHORED, match->end,
               match->cost);
    match->start = walk_farthest(&walk, stop);
    finder->bytes_read_back += match->end - walk.position;
    return stop == earliest || walk.position > stop;
}

size_t leftmost_start(struct start_finder *finder, size_t end, uint32_t cost)
{
    const struct machine *machine = &finder->backward;
    size_t earliest = token_start(machine->alphabet, finder->text,
                                  end - MIN(end, machine_longest_bytes(machine)));
    bool sweeps = machine->settings->path == AREX_PATH_UNCACHED ||
                  (finder->is_sweeping && end - finder->position <= SWEEP_IS_NEAR &&
                   readings_back(finder) == READINGS_BACK);
    arex_match match = {end, end, cost};
    if (!sweeps && walk_back(finder, earliest, &match))
        return match.start;
    return sweep_to(finder, earliest, end, cost);
}
