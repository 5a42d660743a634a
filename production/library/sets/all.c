/*
 * arex_set_all: the matches that `all` takes when those of every member compete.
 *
 * Each member's own `all` goes into a heap, in the order of `best`. The first is taken if its text is
 * still free, and so on. One that loses may have hidden other matches of its member, which overlap it
 * and are still free. So its member is asked again, about the free text round it.
 *
 * A long text is worked a portion at a time. A portion is cut where no match crosses, so what comes
 * later cannot change its answers.
 */
#include <stdlib.h>
#include <string.h>

#include "search/pattern.h"
#include "sets/scratch.h"

struct contest {
    struct arex_set_scratch *scratch;
    const struct text *text;
    arex_span range; /* scratch->covered has a bit for each of its bytes */
};

/* ---- The heap ---- */

static int push_match(void *context, size_t number, const arex_match *match)
{
    struct arex_set_scratch *scratch = context;
    struct numbered_match entry = {*match, (uint32_t)number};
    VECTOR_PUSH(&scratch->budget, scratch->heap, entry);
    if (budget_failed(&scratch->budget))
        return 1;
    struct numbered_match *heap = scratch->heap.items;
    size_t at = scratch->heap.count - 1;
    for (; at > 0 && is_better(&entry, &heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
    return 0;
}

static struct numbered_match pop_match(match_vector *vector)
{
    struct numbered_match *heap = vector->items;
    struct numbered_match first = heap[0];
    struct numbered_match moved = heap[--vector->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < vector->count; at = child) {
        child += child + 1 < vector->count && is_better(&heap[child + 1], &heap[child]);
        if (!is_better(&heap[child], &moved))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
    return first;
}

static void enter_matches(const struct contest *contest, struct window window)
{
    struct inquiry inquiry = {ASK_ALL, push_match, .context = contest->scratch};
    ask_member(contest->scratch, contest->text, window, &inquiry);
}

/* ---- One portion ---- */

static bool is_covered(const struct contest *contest, size_t offset)
{
    size_t bit = offset - contest->range.start;
    return contest->scratch->covered.items[bit / 64] >> bit % 64 & 1;
}

static void ask_again(const struct contest *contest, const struct numbered_match *loser)
{
    const struct arex_set *set = contest->scratch->set;
    const arex_match *match = &loser->match;
    uint32_t longest = set->members[loser->number].longest;
    arex_span reach = {match->start, match->end};
    bool is_widened = false;
    for (size_t at = match->start; at < match->end; at++) {
        if (is_covered(contest, at))
            continue;
        if (!is_widened)
            reach = widen(set, contest->text, reach, longest, longest, contest->range);
        is_widened = true;
        arex_span gap = {at, at};
        while (gap.start > reach.start && !is_covered(contest, gap.start - 1))
            gap.start--;
        while (gap.end < reach.end && !is_covered(contest, gap.end))
            gap.end++;
        enter_matches(contest, (struct window){gap, .number = loser->number});
        at = gap.end;
    }
}

static int compare_starts(const void *left, const void *right)
{
    size_t one = ((const struct numbered_match *)left)->match.start;
    size_t other = ((const struct numbered_match *)right)->match.start;
    return (one > other) - (one < other);
}

/* Leaves the winners in scratch->taken, in the order of the text. */
static void hold_contest(const struct contest *contest)
{
    enum { CYCLES_PER_MATCH = 200 };
    struct arex_set_scratch *scratch = contest->scratch;
    struct budget *budget = &scratch->budget;
    size_t words = (contest->range.end - contest->range.start) / 64 + 1;
    scratch->taken.count = 0;
    if (scratch->heap.count == 0 || !VECTOR_RESERVE(budget, scratch->covered, words))
        return;
    memset(scratch->covered.items, 0, words * sizeof(uint64_t));
    while (scratch->heap.count > 0 && !budget_failed(budget)) {
        struct numbered_match next = pop_match(&scratch->heap);
        budget_spend(budget, CYCLES_PER_MATCH + next.match.end - next.match.start);
        size_t at = next.match.start;
        while (at < next.match.end && !is_covered(contest, at))
            at++;
        if (at < next.match.end) {
            ask_again(contest, &next);
            continue;
        }
        for (size_t bit = next.match.start - contest->range.start; bit < at - contest->range.start;
             bit++)
            scratch->covered.items[bit / 64] |= (uint64_t)1 << bit % 64;
        VECTOR_PUSH(budget, scratch->taken, next);
    }
    if (scratch->taken.count > 1)
        qsort(scratch->taken.items, scratch->taken.count, sizeof *scratch->taken.items,
              compare_starts);
}

/*
 * The last place in the range that no match can cross, or its start. Each match overlaps one of its
 * member's `all`, so it is enough to keep a longest match away from those, and from the range's end.
 */
static size_t find_cut(const struct contest *contest)
{
    const struct arex_set *set = contest->scratch->set;
    match_vector *matches = &contest->scratch->taken;
    const match_vector *heap = &contest->scratch->heap;
    arex_span range = contest->range;
    size_t cut =
        widen(set, contest->text, (arex_span){range.end, range.end}, set->longest, 0, range).start;
    if (heap->count == 0 || !VECTOR_RESERVE(&contest->scratch->budget, *matches, heap->count))
        return cut;
    for (size_t i = 0; i < heap->count; i++) {
        const struct numbered_match *each = &heap->items[i];
        uint32_t longest = set->members[each->number].longest;
        arex_span reach = widen(set, contest->text, (arex_span){each->match.start, each->match.end},
                                longest - 1, longest - 1, range);
        matches->items[i].match = (arex_match){reach.start, reach.end, 0};
    }
    qsort(matches->items, heap->count, sizeof *matches->items, compare_starts);
    size_t end = range.start; /* of those that start earlier */
    size_t last_cut = end;
    for (size_t i = 0; i < heap->count && matches->items[i].match.start < cut; i++) {
        const arex_match *reach = &matches->items[i].match;
        last_cut = end <= reach->start ? reach->start : last_cut;
        end = MAX(end, reach->end);
    }
    return end <= cut ? cut : last_cut;
}

arex_status arex_set_all(arex_set_scratch *scratch, const char *bytes, size_t length,
                         arex_set_match_handler handler, void *context)
{
    bool valid = is_text(bytes, length) && handler;
    arex_status status = set_scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    const struct arex_set *set = scratch->set;
    struct text text = plain_text(bytes, length);
    struct contest contest = {scratch, &text, {0, 0}};
    bool found = false;
    bool is_stopped = false;
    size_t size = set->longest == UNBOUNDED ? length : portion_bytes(set);
    for (size_t start = 0; start < length && !is_stopped && !budget_failed(&scratch->budget);) {
        size_t end = start + MIN(size, length - start);
        contest.range =
            (arex_span){start, symbol_start(text.bytes, length, end, set->tables.bytes)};
        gather_windows(scratch, &text, contest.range);
        scratch->heap.count = 0;
        for (size_t i = 0; i < scratch->windows.count; i++)
            enter_matches(&contest, scratch->windows.items[i]);
        size_t cut = end == length ? length : find_cut(&contest);
        if (cut - start < (end - start) / 2) {
            size = size < length / 2 ? 2 * size : length;
            continue;
        }
        hold_contest(&contest);
        for (size_t i = 0; i < scratch->taken.count && !is_stopped; i++) {
            const struct numbered_match *taken = &scratch->taken.items[i];
            if (taken->match.end > cut || budget_failed(&scratch->budget))
                break;
            found = true;
            is_stopped = handler(context, taken->number, &taken->match);
        }
        start = cut;
    }
    return set_scratch_end(scratch, found);
}
