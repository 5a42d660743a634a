/*
 * The searches that a few walks answer.
 *
 * A forward walk finds where matches end and what they cost, but not where they start. So arex_best
 * walks forwards for the least cost, backwards for the leftmost start at that cost, and forwards
 * again for the longest match from that start.
 */
#include "search/scan.h"
#include "search/starts.h"

arex_status arex_contains(arex_scratch *scratch, const char *bytes, size_t length)
{
    if (is_ruled_out(scratch, WALK_UNPRICED, bytes, length))
        return AREX_NO_MATCH;
    arex_status status = scratch_begin(scratch, is_text(bytes, length));
    if (status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    struct scan scan;
    scan_start(&scan, scratch, &text, WALK_UNPRICED);
    return scratch_end(scratch, scan_next(&scan));
}

static unsigned whole_mode(const uint32_t *cost)
{
    return WALK_ANCHORED | (cost ? 0 : WALK_UNPRICED);
}

arex_status arex_whole(arex_scratch *scratch, const char *bytes, size_t length, uint32_t *cost)
{
    if (is_ruled_out(scratch, whole_mode(cost), bytes, length))
        return AREX_NO_MATCH;
    return arex_whole_in(scratch, bytes, length, (arex_span){0, length}, cost);
}

arex_status arex_whole_in(arex_scratch *scratch, const char *bytes, size_t length, arex_span range,
                          uint32_t *cost)
{
    struct text text;
    arex_status status = scratch_begin_range(scratch, &text, bytes, length, range, true);
    if (status != AREX_OK)
        return status;
    struct walk walk;
    walk_start(&walk, &scratch->machine, &text, whole_mode(cost), 0, COST_CEILING);
    bool found = false;
    while (!found && walk_next(&walk, text.length)) {
        walk_skip_repeats(&walk, text.length);
        found = walk.position == text.length;
    }
    if (found && cost && scratch_check_cost(scratch, walk.cost))
        *cost = walk.cost;
    return scratch_end(scratch, found);
}

arex_status arex_ends(arex_scratch *scratch, const char *bytes, size_t length,
                      arex_end_handler handler, void *context)
{
    arex_status status = scratch_begin(scratch, is_text(bytes, length) && handler);
    if (status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    struct scan scan;
    scan_start(&scan, scratch, &text, 0);
    bool found = false;
    while (scan_next(&scan) && scratch_check_cost(scratch, scan.walk.cost)) {
        found = true;
        if (handler(context, scan.walk.position, scan.walk.cost))
            break;
    }
    return scratch_end(scratch, found);
}

arex_status arex_spans(arex_scratch *scratch, const char *bytes, size_t length,
                       arex_match_handler handler, void *context)
{
    return arex_spans_in(scratch, bytes, length, (arex_span){0, length}, handler, context);
}

arex_status arex_spans_in(arex_scratch *scratch, const char *bytes, size_t length, arex_span range,
                          arex_match_handler handler, void *context)
{
    struct text text;
    arex_status status = scratch_begin_range(scratch, &text, bytes, length, range, handler);
    if (status != AREX_OK)
        return status;
    struct start_finder *finder = start_finder_for(scratch, &text);
    struct scan scan;
    scan_start(&scan, scratch, &text, 0);
    bool found = false;
    while (finder && scan_next(&scan) && scratch_check_cost(scratch, scan.walk.cost)) {
        size_t end = scan.walk.position;
        size_t start = leftmost_start(finder, end, scan.walk.cost);
        arex_match match = {range.start + start, range.start + end, scan.walk.cost};
        found = true;
        if (budget_failed(&scratch->budget) || handler(context, &match))
            break;
    }
    return scratch_end(scratch, found);
}

/* ---- The best match ---- */

/* The ends at the least cost. Those too far beyond the first to be leftmost are left out. */
struct cheapest_ends {
    uint32_t cost;
    size_t first, last;
};

/* The bound is lowered as matches come, which lets columns cut off more. */
static struct cheapest_ends cheapest_ends_within(arex_scratch *scratch, const struct text *text,
                                                 uint32_t bound, bool needs_last)
{
    struct cheapest_ends ends = {NO_COST, 0, 0};
    struct scan scan;
    scan_start(&scan, scratch, text, 0);
    scan_lower_bound(&scan, bound);
    size_t longest = scan.candidates.longest_bytes;
    while ((needs_last || ends.cost > 0) && scan_next(&scan)) {
        const struct walk *walk = &scan.walk;
        if (walk->cost < ends.cost && walk->cost <= bound) {
            ends = (struct cheapest_ends){walk->cost, walk->position, walk->position};
            scan_lower_bound(&scan, ends.cost);
            if (ends.cost == 0 && longest < text->length - ends.first)
                scan.last_end = ends.first + longest; /* nothing further can do better */
        } else if (walk->cost == ends.cost && walk->position - ends.first <= longest) {
            if (longest >= text->length)
                walk_skip_repeats(&scan.walk, MIN(scan.run.end, scan.last_end));
            ends.last = walk->position;
        }
    }
    return ends;
}

/* Columns are short under a small bound, so where k is large, smaller bounds are tried first. */
static struct cheapest_ends find_cheapest_ends(arex_scratch *scratch, const struct text *text,
                                               bool needs_last)
{
    enum { FIRST_BOUND = 63, GROWTH = 4 };
    const struct limit *outer = scratch->machine.outer;
    uint32_t k = outer ? AREX_MAX_PRICE : 0;
    for (size_t counter = 0; outer && counter < COUNTER_COUNT; counter++)
        k = MIN(k, outer->bounds[counter]);
    for (uint32_t bound = FIRST_BOUND; bound * GROWTH < k; bound *= GROWTH) {
        struct cheapest_ends ends = cheapest_ends_within(scratch, text, bound, needs_last);
        if (ends.cost != NO_COST)
            return ends;
    }
    return cheapest_ends_within(scratch, text, COST_CEILING, needs_last);
}

arex_status arex_cost(arex_scratch *scratch, const char *bytes, size_t length, uint32_t *cost)
{
    if (cost && is_ruled_out(scratch, 0, bytes, length))
        return AREX_NO_MATCH;
    arex_status status = scratch_begin(scratch, is_text(bytes, length) && cost);
    if (status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    uint32_t least = find_cheapest_ends(scratch, &text, false).cost;
    bool found = least != NO_COST && scratch_check_cost(scratch, least);
    if (found)
        *cost = least;
    return scratch_end(scratch, found);
}

arex_status arex_best(arex_scratch *scratch, const char *bytes, size_t length, arex_match *match)
{
    if (match && is_ruled_out(scratch, 0, bytes, length))
        return AREX_NO_MATCH;
    return arex_best_in(scratch, bytes, length, (arex_span){0, length}, match);
}

arex_status arex_best_in(arex_scratch *scratch, const char *bytes, size_t length, arex_span range,
                         arex_match *match)
{
    struct text text;
    arex_status status = scratch_begin_range(scratch, &text, bytes, length, range, match);
    if (status != AREX_OK)
        return status;
    struct machine *machine = &scratch->machine;
    struct cheapest_ends ends = find_cheapest_ends(scratch, &text, true);
    if (ends.cost == NO_COST || !scratch_check_cost(scratch, ends.cost))
        return scratch_end(scratch, false);

    bool one_end = ends.first == ends.last;
    size_t earliest = ends.first - MIN(ends.first, machine_longest_bytes(machine));
    struct walk walk;
    walk_start(&walk, machine, &text, WALK_REVERSED | (one_end ? WALK_ANCHORED : 0), ends.last,
               ends.cost);
    size_t start = walk_farthest(&walk, earliest);
    size_t end = ends.last;
    if (!one_end) {
        walk_start(&walk, machine, &text, WALK_ANCHORED, start, ends.cost);
        end = walk_farthest(&walk, ends.last);
    }
    *match = (arex_match){range.start + start, range.start + end, ends.cost};
    return scratch_end(scratch, true);
}

arex_status arex_best_at(arex_scratch *scratch, const char *bytes, size_t length, arex_span range,
                         arex_match *match)
{
    struct text text;
    arex_status status = scratch_begin_range(scratch, &text, bytes, length, range, match);
    if (status != AREX_OK)
        return status;
    arex_match best = {range.start, range.start, NO_COST};
    struct walk walk;
    walk_start(&walk, &scratch->machine, &text, WALK_ANCHORED, 0, COST_CEILING);
    while (walk_next(&walk, text.length))
        if (walk.cost <= best.cost) {
            walk_skip_repeats(&walk, text.length);
            best.end = range.start + walk.position;
            best.cost = walk.bound = walk.cost;
        }
    bool found = best.cost != NO_COST && scratch_check_cost(scratch, best.cost);
    if (found)
        *match = best;
    return scratch_end(scratch, found);
}

/* ---- Lines and records ---- */

arex_status arex_lines(arex_scratch *scratch, const char *bytes, size_t length, unsigned line_flags,
                       arex_line_handler handler, void *context)
{
    arex_status status = scratch_begin(scratch, is_text(bytes, length) && handler &&
                                                    line_flags < 2 * AREX_LINES_NUL);
    if (status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    text.terminator = line_flags & AREX_LINES_NUL ? '\0' : '\n';
    text.crlf = line_flags == AREX_LINES_CRLF;
    struct scan scan;
    scan_start(&scan, scratch, &text, WALK_UNPRICED);
    bool found = false;
    for (size_t next_line = 0; next_line < length && scan_next(&scan);) {
        size_t start = line_start(&text, scan.walk.position, next_line);
        if (start == length) /* no line follows the last terminator */
            break;
        size_t end = line_end(&text, scan.walk.position, length);
        next_line = end + 1;
        found = true;
        if (handler(context, start, end - (end > start && is_crlf_at(&text, end - 1))))
            break;
        scan_resume(&scan, next_line);
    }
    return scratch_end(scratch, found);
}

static bool are_records_of(const arex_scratch *scratch, const char *bytes, size_t length,
                           const arex_span *records, size_t count)
{
    bool valid = is_text(bytes, length) && (records || count == 0);
    for (size_t i = 0; i < count && valid; i++)
        valid = is_range_of(scratch, bytes, length, records[i]) &&
                (i == 0 || records[i - 1].end <= records[i].start);
    return valid;
}

arex_status arex_records(arex_scratch *scratch, const char *bytes, size_t length,
                         const arex_span *records, size_t count, arex_record_handler handler,
                         void *context)
{
    bool valid = handler && are_records_of(scratch, bytes, length, records, count);
    arex_status status = scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    text.has_records = true;
    struct scan scan;
    scan_start(&scan, scratch, &text, WALK_UNPRICED);
    bool found = false;
    for (size_t i = 0; i < count && !budget_failed(&scratch->budget); i++) {
        arex_span record = records[i];
        if (scan.run.end <= record.start) {
            scan_resume(&scan, record.start);
            if (!scan_next_run(&scan))
                break;
        }
        if (record.end < scan.run.start ||
            arex_contains(scratch, (const char *)text.bytes + record.start,
                          record.end - record.start) != AREX_OK)
            continue;
        found = true;
        if (handler(context, i))
            break;
    }
    return scratch_end(scratch, found);
}
