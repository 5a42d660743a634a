/*
 * Every match that `all` takes, in time linear in the text.
 *
 * A scan parts the text into regions that no match crosses. In a *gap*, at first a whole region, a
 * walk from right to left finds where the cheapest matches start. From left to right, the longest
 * at each such start is taken, and what lies between them are gaps with only dearer matches.
 */
#include <string.h>

#include "search/scan.h"

/* How many times over a gap may be read, in search of longer matches, before it gets careful. */
enum { CARELESS_READINGS = 2 };

struct gap {
    size_t start, end;
    uint32_t cost; /* of its cheapest matches */
    size_t marks; /* where in all->marks it has a bit for each byte: a cheapest match starts here */
    size_t position;     /* what lies before is done */
    bool inner_gap_done; /* the one from `position` to the next mark */
    size_t first_start;  /* of any match, however dear */
    bool has_dearer;
    size_t bytes_read;

    entry_vector doomed; /* see careful_end; they stand at `position` */
    uint32_t generation; /* of their terms */
};

struct all {
    arex_scratch *scratch;
    struct machine *machine;
    const struct text *text;
    VECTOR(struct gap) gaps; /* each inside the one before */
    VECTOR(uint64_t) marks;
    arex_match_handler handler;
    void *context;
    bool found, stopped;
};

static size_t word_count(const struct gap *gap)
{
    return (gap->end - gap->start) / 64 + 1;
}

static void open_gap(struct all *all, size_t start, size_t end)
{
    struct budget *budget = all->machine->budget;
    struct gap gap = {
        .start = start, .end = end, .cost = NO_COST, .marks = all->marks.count, .position = start};
    if (start == end || !VECTOR_RESERVE(budget, all->marks, gap.marks + word_count(&gap)) ||
        !all->marks.items)
        return;
    uint64_t *marks = all->marks.items + gap.marks;
    memset(marks, 0, word_count(&gap) * sizeof *marks);
    size_t last_marked_word = 0;
    struct walk walk;
    walk_start(&walk, all->machine, all->text, WALK_REVERSED | WALK_NONEMPTY, end);
    while (walk_next(&walk, start)) {
        size_t bit = walk.position - start;
        gap.has_dearer |= gap.cost != NO_COST && walk.cost != gap.cost;
        if (walk.cost < gap.cost) {
            for (size_t word = bit / 64; word <= last_marked_word; word++)
                marks[word] = 0;
            last_marked_word = bit / 64;
            gap.cost = walk.cost;
        }
        marks[bit / 64] |= (uint64_t)(walk.cost == gap.cost) << bit % 64;
        gap.first_start = walk.position;
    }
    if (gap.cost == NO_COST || !scratch_check_cost(all->scratch, gap.cost))
        return;
    all->marks.count += word_count(&gap);
    VECTOR_PUSH(budget, all->gaps, gap);
}

static void close_gap(struct all *all)
{
    struct gap *gap = &all->gaps.items[--all->gaps.count];
    all->marks.count = gap->marks;
    VECTOR_FREE(all->machine->budget, gap->doomed);
}

/* The next marked start, or the end of the gap. */
static size_t next_start(const struct all *all, const struct gap *gap)
{
    for (size_t bit = gap->position - gap->start; bit / 64 < word_count(gap);
         bit = (bit | 63) + 1) {
        uint64_t word = all->marks.items[gap->marks + bit / 64] >> bit % 64;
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
    return frontier_close(&machine->frontier,
                          context_bit(side_before(machine->alphabet, all->text, position),
                                      side_after(machine->alphabet, all->text, position)),
                          &machine->entries);
}

static bool has_marked_entry(const entry_vector *entries)
{
    for (size_t i = 0; i < entries->count; i++)
        if (entries->items[i].rank & RANK_MARK)
            return true;
    return false;
}

static void doom_entries(struct gap *gap, const struct machine *machine)
{
    gap->doomed.count = 0;
    gap->generation = machine->terms.generation;
    for (size_t i = 0; i < machine->entries.count; i++) {
        struct entry entry = machine->entries.items[i];
        entry.rank &= ~(uint32_t)RANK_MARK;
        VECTOR_PUSH(machine->budget, gap->doomed, entry);
    }
}

/*
 * To know that a match is the longest, a walk reads on until nothing is left alive, which for a.*b|a
 * on a run of `a` is the end of the text, every time. But what was alive at the end of the last match
 * is *doomed*: it led to no longer one. So those entries come along, unmarked, and push out any
 * marked entry of this match that they cover. A position is then read again only for a new term.
 */
static size_t careful_end(struct all *all, struct gap *gap, size_t start)
{
    struct machine *machine = all->machine;
    struct frontier *frontier = &machine->frontier;
    frontier->cap = gap->cost;
    frontier->priced = true;
    if (gap->generation != machine->terms.generation)
        gap->doomed.count = 0;
    frontier_add_all(frontier, &gap->doomed);

    size_t end = start;
    for (size_t position = gap->doomed.count > 0 ? gap->position : start;;) {
        if (position == start)
            frontier_add(frontier, (struct entry){machine_root(machine, false), RANK_MARK});
        bool stops = close_at(all, position) != NO_COST;
        machine_compact(machine, &machine->entries);
        if (position > start && stops) {
            end = position;
            doom_entries(gap, machine);
        }
        if (position == gap->end || budget_failed(machine->budget) ||
            (position >= start && !has_marked_entry(&machine->entries)))
            return end;
        struct token token = token_at(machine->alphabet, all->text, position);
        frontier_add_derivatives(frontier, &machine->entries, token.class_id);
        position += token.length;
    }
}

static size_t longest_end(struct all *all, struct gap *gap, size_t start)
{
    if (gap->bytes_read / CARELESS_READINGS > gap->end - gap->start ||
        all->machine->settings->path == AREX_PATH_UNCACHED)
        return careful_end(all, gap, start);
    struct walk walk;
    walk_start(&walk, all->machine, all->text, WALK_ANCHORED, start);
    size_t end = walk_farthest(&walk, gap->end, gap->cost);
    gap->bytes_read += walk.position - start;
    return end;
}

/* ---- Regions ---- */

static void take_matches(struct all *all, size_t region_start, size_t region_end)
{
    struct budget *budget = all->machine->budget;
    open_gap(all, region_start, region_end);
    while (all->gaps.count > 0) {
        struct gap *gap = &all->gaps.items[all->gaps.count - 1];
        size_t start = next_start(all, gap);
        if (all->stopped || budget_failed(budget) || (gap->inner_gap_done && start == gap->end)) {
            close_gap(all);
        } else if (!gap->inner_gap_done) {
            gap->inner_gap_done = true;
            if (gap->has_dearer)
                open_gap(all, MAX(gap->position, gap->first_start), start);
        } else {
            arex_match match = {start, longest_end(all, gap, start), gap->cost};
            gap->position = match.end;
            gap->inner_gap_done = false;
            all->found = true;
            all->stopped = budget_failed(budget) || all->handler(all->context, &match);
        }
    }
}

static size_t earliest_start(const struct scan *scan, size_t end)
{
    const struct cover *cover = &scan->cover;
    return token_start(scan->scratch->machine.alphabet, cover->text,
                       cover_earliest_start(cover, end, 0));
}

arex_status arex_all(arex_scratch *scratch, const char *bytes, size_t length,
                     arex_match_handler handler, void *context)
{
    arex_status status = scratch_begin(scratch, is_text(bytes, length) && handler);
    if (status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    struct all all = {scratch, &scratch->machine, &text, .handler = handler, .context = context};
    struct scan scan;
    scan_start(&scan, scratch, &text, WALK_UNPRICED);
    arex_span region = {0, 0};
    while (!all.stopped && scan_next(&scan)) {
        size_t end = scan.walk.position;
        if (end <= region.end) /* found before the scan was resumed */
            continue;
        bool apart = end - region.end > scan.cover.longest;
        size_t start = apart ? earliest_start(&scan, end) : 0;
        if (apart && start >= region.end) {
            take_matches(&all, region.start, region.end);
            scan_resume(&scan, start);
            region.start = start;
        }
        region.end = end;
    }
    take_matches(&all, region.start, region.end);
    VECTOR_FREE(&scratch->budget, all.gaps);
    VECTOR_FREE(&scratch->budget, all.marks);
    return scratch_end(scratch, all.found);
}
