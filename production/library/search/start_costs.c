#include "search/start_costs.h"

#include <string.h>

enum { CYCLES_PER_LOOK_UP = 200 };

static size_t leaf_count(const struct start_costs *starts)
{
    return starts->minima.count / 2;
}

/* The index of the first start that lies before `position`. */
static size_t first_before(const struct start_costs *starts, size_t position)
{
    size_t low = 0;
    for (size_t high = starts->positions.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (starts->positions.items[middle] < position)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Brings the tree up to date above the leaves from `first` up to `end`. */
static void update_minima(struct start_costs *starts, size_t first, size_t end)
{
    uint32_t *minima = starts->minima.items;
    size_t low = (leaf_count(starts) + first) / 2;
    for (size_t high = (leaf_count(starts) + end - 1) / 2; first < end && low > 0;
         low /= 2, high /= 2)
        for (size_t node = low; node <= high; node++)
            minima[node] = MIN(minima[2 * node], minima[2 * node + 1]);
}

bool start_costs_list(struct start_costs *starts, struct machine *machine, const struct text *text,
                      arex_span span)
{
    enum { BYTES_PER_START = 2 * sizeof(size_t) + 4 * sizeof(uint32_t) }; /* once both have grown */
    struct budget *budget = machine->budget;
    word_vector *minima = &starts->minima;
    starts->positions.count = minima->count = 0;
    struct walk walk;
    walk_start(&walk, machine, text, WALK_REVERSED | WALK_NONEMPTY, span.end, COST_CEILING);
    while (walk_next(&walk, span.start)) {
        if (minima->count == starts->positions.capacity &&
            !budget_has_spare(budget, minima->count * BYTES_PER_START))
            return false;
        VECTOR_PUSH(budget, starts->positions, walk.position);
        VECTOR_PUSH(budget, *minima, walk.cost);
    }
    size_t count = minima->count;
    size_t leaves = 1;
    while (leaves < count)
        leaves *= 2;
    if (!VECTOR_RESERVE(budget, *minima, 2 * leaves) || !minima->items || budget_failed(budget))
        return false;
    memcpy(minima->items + leaves, minima->items, count * sizeof *minima->items);
    for (size_t leaf = count; leaf < leaves; leaf++)
        minima->items[leaves + leaf] = NO_COST;
    minima->count = 2 * leaves;
    update_minima(starts, 0, leaves);
    return true;
}

void start_costs_confine(struct start_costs *starts, struct machine *machine,
                         const struct text *text, arex_span span)
{
    size_t first = first_before(starts, span.end);
    size_t end = first_before(starts, span.start);
    uint32_t *costs = starts->minima.items + leaf_count(starts);
    struct walk walk;
    walk_start(&walk, machine, text, WALK_REVERSED | WALK_NONEMPTY, span.end, COST_CEILING);
    bool found = walk_next(&walk, span.start);
    for (size_t i = first; i < end; i++) {
        bool starts_here = found && walk.position == starts->positions.items[i];
        costs[i] = starts_here ? walk.cost : NO_COST;
        /* A start that is not listed was ruled out for a longer span, so the walk meets none. */
        found = starts_here ? walk_next(&walk, span.start) : found;
    }
    update_minima(starts, first, end);
    budget_spend(machine->budget, CYCLES_PER_LOOK_UP);
}

arex_match start_costs_cheapest(const struct start_costs *starts, arex_span span)
{
    const uint32_t *minima = starts->minima.items;
    size_t leaves = leaf_count(starts);
    /* The span is a few whole subtrees. Positions descend, so the last of the cheapest is leftmost. */
    size_t from_low = 0;
    size_t from_high = 0;
    for (size_t low = leaves + first_before(starts, span.end),
                high = leaves + first_before(starts, span.start);
         low < high; low = (low + 1) / 2, high /= 2) {
        if (low % 2 == 1 && (from_low == 0 || minima[low] <= minima[from_low]))
            from_low = low;
        if (high % 2 == 1 && (from_high == 0 || minima[high - 1] < minima[from_high]))
            from_high = high - 1;
    }
    size_t node = from_high == 0 || (from_low != 0 && minima[from_low] < minima[from_high])
                      ? from_low
                      : from_high;
    if (node == 0 || minima[node] == NO_COST)
        return (arex_match){span.end, span.end, NO_COST};
    while (node < leaves)
        node = 2 * node + (minima[2 * node + 1] == minima[node]);
    size_t start = starts->positions.items[node - leaves];
    return (arex_match){start, start, minima[node]};
}

void start_costs_free(struct start_costs *starts, struct budget *budget)
{
    VECTOR_FREE(budget, starts->positions);
    VECTOR_FREE(budget, starts->minima);
}
