/*
 * Every match that `all` takes.
 *
 * A scan parts the text into regions that no match crosses. In a *gap*, at first a whole region, a
 * walk from right to left finds where the cheapest matches start. From left to right, the longest
 * match at each such start is taken. What lies between those matches has only dearer ones, and is
 * searched as a gap in its turn.
 *
 * That would read the text once for each different cost. So the walk over a gap that lies deep inside
 * others lists every start with its cost, and the gaps within it look their starts up. A listed match
 * may turn out to run past the end of its gap. The costs near that end are then found again.
 */
#include <string.h>

#include "search/scan.h"
#include "search/start_costs.h"

/* How many times over a gap may be read, in search of longer matches, before memoised_end. */
enum { READINGS_BEFORE_MEMOISING = 2 };

/* A bit for each byte takes far less memory than a list, and most regions have only a few costs. */
enum { READINGS_BEFORE_LISTING = 3 };

struct gap {
    size_t start, end;
    uint32_t cost;     /* of its cheapest matches */
    uint32_t depth;    /* how many gaps it lies in */
    bool is_listed;    /* its starts are in all->listed, and `cost` may be too low */
    size_t first_word; /* or else, of its bits in all->starts */
    size_t position;   /* the end of the last match taken */
    size_t
        unreported; /* that match's start, while the gap before it is searched; else `position` */
    size_t first_start; /* of any match, however dear */
    bool has_dearer;
    size_t bytes_read;

    entry_vector dead_ends; /* see memoised_end; they stand at `position` */
    uint32_t epoch;         /* of their terms */
};

struct all {
    arex_scratch *scratch;
    struct machine *machine;
    const struct text *text;
    size_t offset;           /* of the text in the caller's */
    VECTOR(struct gap) gaps; /* each inside the one before */
    VECTOR(uint64_t) starts; /* a bit for each byte of each gap: a cheapest match starts here */
    struct start_costs listed;
    arex_match_handler handler;
    void *context;
    bool found, stopped;
};

static size_t word_count(const struct gap *gap)
{
    return (gap->end - gap->start) / 64 + 1;
}

static void mark_cheapest_starts(struct all *all, struct gap *gap)
{
    size_t start = gap->start;
    if (!VECTOR_RESERVE(all->machine->budget, all->starts, gap->first_word + word_count(gap)) ||
        !all->starts.items)
        return;
    uint64_t *starts = all->starts.items + gap->first_word;
    memset(starts, 0, word_count(gap) * sizeof *starts);
    size_t last_used_word = 0;
    struct walk walk;
    walk_start(&walk, all->machine, all->text, WALK_REVERSED | WALK_NONEMPTY, gap->end,
               COST_CEILING);
    while (walk_next(&walk, start)) {
        size_t bit = walk.position - start;
        gap->has_dearer |= gap->cost != NO_COST && walk.cost != gap->cost;
        if (walk.cost < gap->cost) {
            for (size_t word = bit / 64; word <= last_used_word; word++)
                starts[word] = 0;
            last_used_word = bit / 64;
            gap->cost = walk.cost;
        }
        starts[bit / 64] |= (uint64_t)(walk.cost == gap->cost) << bit % 64;
        gap->first_start = walk.position;
    }
    all->starts.count += gap->cost == NO_COST ? 0 : word_count(gap);
}

static void open_gap(struct all *all, arex_span span, uint32_t depth, bool is_listed)
{
    struct machine *machine = all->machine;
    if (span.start >= span.end)
        return;
    /* The smallest cache asks for a list at once, which is how tests get one. */
    if (!is_listed && (depth >= READINGS_BEFORE_LISTING || machine->settings->cache_size == 0))
        is_listed = start_costs_list(&all->listed, machine, all->text, span);
    struct gap gap = {
        span.start,        span.end,   NO_COST,    depth,      is_listed,
        all->starts.count, span.start, span.start, span.start, .has_dearer = is_listed};
    if (is_listed)
        gap.cost = start_costs_cheapest(&all->listed, span).cost;
    else
        mark_cheapest_starts(all, &gap);
    if (gap.cost != NO_COST)
        VECTOR_PUSH(machine->budget, all->gaps, gap);
}

static void close_gap(struct all *all)
{
    struct gap *gap = &all->gaps.items[--all->gaps.count];
    all->starts.count = gap->first_word;
    VECTOR_FREE(all->machine->budget, gap->dead_ends);
}

/* The next start of a cheapest match, or the end of the gap. */
static size_t next_start(const struct all *all, const struct gap *gap)
{
    if (gap->is_listed) {
        arex_match cheapest =
            start_costs_cheapest(&all->listed, (arex_span){gap->position, gap->end});
        return cheapest.cost == gap->cost ? cheapest.start : gap->end;
    }
    for (size_t bit = gap->position - gap->start; bit / 64 < word_count(gap);
         bit = (bit | 63) + 1) {
        uint64_t word = all->starts.items[gap->first_word + bit / 64] >> bit % 64;
        if (word)
            return gap->start + bit + (size_t)__builtin_ctzll(word);
    }
    return gap->end;
}

/* ---- The longest match from a start ---- */

/* Closes the frontier into machine->entries at `position`, and returns the cost of stopping. */
static uint32_t close_at(const struct all *all, size_t position)
{
    struct machine *machine = all->machine;
    return frontier_close(&machine->frontier, context_at(machine->alphabet, all->text, position),
                          &machine->entries);
}

static bool has_new_entry(const entry_vector *entries)
{
    for (size_t i = 0; i < entries->count; i++)
        if (entries->items[i].priority & ENTRY_IS_NEW)
            return true;
    return false;
}

static void note_dead_ends(struct gap *gap, const struct machine *machine)
{
    gap->dead_ends.count = 0;
    gap->epoch = machine->terms.epoch;
    for (size_t i = 0; i < machine->entries.count; i++) {
        struct entry entry = machine->entries.items[i];
        entry.priority &= ~(uint32_t)ENTRY_IS_NEW;
        VECTOR_PUSH(machine->budget, gap->dead_ends, entry);
    }
}

/*
 * To know that a match is the longest, a walk reads on until its state is dead. For a.*b|a on a run
 * of `a`, that is the end of the text every time, which is quadratic. But the entries that were
 * left at the end of the last match are dead ends: they led to no longer one. So they come along,
 * and push out any new entry that they subsume. A position is then read again only for a new term.
 */
static size_t memoised_end(struct all *all, struct gap *gap, size_t start)
{
    struct machine *machine = all->machine;
    struct frontier *frontier = &machine->frontier;
    frontier->bound = gap->cost;
    frontier->priced = true;
    if (gap->epoch != machine->terms.epoch)
        gap->dead_ends.count = 0;
    frontier_add_all(frontier, &gap->dead_ends);

    size_t end = start;
    for (size_t position = gap->dead_ends.count > 0 ? gap->position : start;;) {
        if (position == start)
            frontier_add(frontier, (struct entry){machine_root(machine, false), ENTRY_IS_NEW});
        bool stops = close_at(all, position) != NO_COST;
        machine_compact(machine, &machine->entries);
        if (position > start && stops) {
            end = position;
            note_dead_ends(gap, machine);
        }
        if (position == gap->end || budget_failed(machine->budget) ||
            (position >= start && !has_new_entry(&machine->entries)))
            return end;
        struct token token = token_at(machine->alphabet, all->text, position);
        frontier_add_derivatives(frontier, &machine->entries, token.class_id);
        position += token.length;
    }
}

static size_t longest_end(struct all *all, struct gap *gap, size_t start)
{
    if (gap->bytes_read / READINGS_BEFORE_MEMOISING > gap->end - gap->start ||
        all->machine->settings->path == AREX_PATH_UNCACHED)
        return memoised_end(all, gap, start);
    struct walk walk;
    walk_start(&walk, all->machine, all->text, WALK_ANCHORED, start, gap->cost);
    size_t end = walk_farthest(&walk, gap->end);
    gap->bytes_read += walk.position - start;
    return end;
}

/* ---- Regions ---- */

/* Takes the gap's next match, or closes the gap, and opens the one that lies before. */
static void advance(struct all *all, struct gap *gap)
{
    size_t start = next_start(all, gap);
    size_t end = start < gap->end ? longest_end(all, gap, start) : start;
    if (start < gap->end && end == start) {
        /* Going twice as far back as this start keeps such walks few. */
        size_t from = start - MIN(gap->end - start, start - gap->position);
        if (gap->is_listed)
            start_costs_confine(&all->listed, all->machine, all->text, (arex_span){from, gap->end});
        else /* a marked start has a match, unless another thread has written to the text */
            budget_fail(all->machine->budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET,
                        "the text changed during the search");
        return;
    }
    arex_span before = {gap->has_dearer ? MAX(gap->position, gap->first_start) : start, start};
    uint32_t depth = gap->depth + 1;
    bool is_listed = gap->is_listed;
    gap->unreported = start;
    gap->position = end;
    if (start == gap->end)
        close_gap(all);
    open_gap(all, before, depth, is_listed);
}

static void take_matches(struct all *all, arex_span region)
{
    open_gap(all, region, 0, false);
    while (all->gaps.count > 0) {
        struct gap *gap = &all->gaps.items[all->gaps.count - 1];
        if (all->stopped || budget_failed(all->machine->budget)) {
            close_gap(all);
        } else if (gap->unreported == gap->position) {
            advance(all, gap);
        } else if (scratch_check_cost(all->scratch, gap->cost)) {
            arex_match match = {all->offset + gap->unreported, all->offset + gap->position,
                                gap->cost};
            gap->unreported = gap->position;
            all->found = true;
            all->stopped = all->handler(all->context, &match);
        }
    }
}

static size_t earliest_start(const struct scan *scan, size_t end)
{
    const struct candidates *candidates = &scan->candidates;
    return token_start(scan->scratch->machine.alphabet, candidates->text,
                       candidates_earliest_start(candidates, end, 0));
}

arex_status arex_all(arex_scratch *scratch, const char *bytes, size_t length,
                     arex_match_handler handler, void *context)
{
    return arex_all_in(scratch, bytes, length, (arex_span){0, length}, handler, context);
}

arex_status arex_all_in(arex_scratch *scratch, const char *bytes, size_t length, arex_span range,
                        arex_match_handler handler, void *context)
{
    struct text text;
    arex_status status = scratch_begin_range(scratch, &text, bytes, length, range, handler);
    if (status != AREX_OK)
        return status;
    struct all all = {scratch,     &scratch->machine,  &text,
                      range.start, .handler = handler, .context = context};
    struct scan scan;
    scan_start(&scan, scratch, &text, WALK_UNPRICED);
    arex_span region = {0, 0};
    while (!all.stopped && scan_next(&scan)) {
        size_t end = scan.walk.position;
        if (end <= region.end) /* found before the scan was resumed */
            continue;
        bool apart = end - region.end > scan.candidates.longest;
        size_t start = apart ? earliest_start(&scan, end) : 0;
        if (apart && start >= region.end) {
            take_matches(&all, region);
            scan_resume(&scan, start);
            region.start = start;
        }
        region.end = end;
    }
    take_matches(&all, region);
    VECTOR_FREE(&scratch->budget, all.gaps);
    VECTOR_FREE(&scratch->budget, all.starts);
    start_costs_free(&all.listed, &scratch->budget);
    return scratch_end(scratch, all.found);
}
