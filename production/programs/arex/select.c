/*
 * The library finds the matching lines of a whole block in one call. Only then, and only if the
 * output shows them, are the matches in a line located and priced. Under -v the selection is the
 * gaps between matching lines, whose own lines are never even found.
 */
#include "select.h"

#include <stdlib.h>

/* In a longer record, a list of the matches could take many times the memory of the text. */
enum { MAX_LISTED_BYTES = 1 << 20 };

struct selection {
    const struct settings *settings;
    const struct query *query;
    struct searcher *searcher;
    struct block *block;
    bool needs_best;
    bool needs_numbers; /* of the patterns that match, if not their best */
    bool needs_all;
    bool shows_matches;
    bool may_leave_matches; /* to the printer */
    uint64_t wanted;
    uint64_t found;   /* selected records; under -v, runs of them */
    uint64_t matched; /* records */
    size_t passed;    /* the position after the last of those */
    bool is_stopped;
};

uint64_t records_wanted(const struct settings *settings)
{
    bool one_will_do = settings->report == REPORT_FILES_WITH ||
                       settings->report == REPORT_FILES_WITHOUT ||
                       settings->report == REPORT_NOTHING;
    if (counts_each(settings)) /* -m then bounds each count */
        return UINT64_MAX;
    return one_will_do && settings->max_count > 1 ? 1 : settings->max_count;
}

static void plan(struct selection *selection)
{
    const struct settings *settings = selection->settings;
    bool prints_matches = settings->report == REPORT_RECORDS && !settings->invert;
    bool shows_best = !settings->only_matches && (settings->show_cost || settings->show_position ||
                                                  settings->json || settings->color == COLOR_BEST);
    selection->needs_all =
        prints_matches && (settings->only_matches || settings->color == COLOR_FULL);
    selection->needs_numbers =
        counts_each(settings) || (settings->each && prints_matches && !settings->only_matches);
    selection->shows_matches =
        selection->needs_all || (prints_matches && (shows_best || settings->each));
    selection->needs_best = (prints_matches && shows_best) || settings->best_only;
    /* A handler of arex_all cannot use the scratch, as showing edits would. */
    selection->may_leave_matches = prints_matches && settings->only_matches && !settings->json &&
                                   settings->color != COLOR_FULL && !settings->each;
    selection->wanted = records_wanted(settings);
}

static bool failed(struct selection *selection, arex_status status)
{
    if (status < 0) {
        block_fail(selection->block, selection->searcher->error->message);
        selection->is_stopped = true;
    }
    return status < 0;
}

static void add_run(struct selection *selection, const struct run *run)
{
    struct block *block = selection->block;
    if (run->from == run->to)
        return;
    if (++selection->found >= selection->wanted)
        selection->is_stopped = true;
    if (selection->settings->report != REPORT_RECORDS && block->stdin_offset < 0)
        return;
    if (!selection->shows_matches && block->runs.count > 0 &&
        block->runs.items[block->runs.count - 1].to == run->from)
        block->runs.items[block->runs.count - 1].to = run->to;
    else
        *LIST_PUSH(&block->runs) = *run;
}

static int take_best(void *context, size_t number, const arex_match *match)
{
    struct selection *selection = context;
    struct block *block = selection->block;
    if (!query_admits(selection->query, number, match))
        return 0;
    *LIST_PUSH(&block->bests) = (struct found){*match, number};
    if (match->cost < block->least_cost)
        block->least_cost = match->cost;
    return 0;
}

static int take_number(void *context, size_t number)
{
    return take_best(context, number, &(arex_match){0});
}

static int take_match(void *context, size_t number, const arex_match *match)
{
    struct selection *selection = context;
    if (query_admits(selection->query, number, match))
        *LIST_PUSH(&selection->block->matches) = (struct found){*match, number};
    return 0;
}

static int compare_places(const void *left, const void *right)
{
    const struct found *one = left;
    const struct found *other = right;
    if (one->match.start != other->match.start)
        return one->match.start < other->match.start ? -1 : 1;
    if (one->number != other->number)
        return one->number < other->number ? -1 : 1;
    return (one->match.end > other->match.end) - (one->match.end < other->match.end);
}

/* Fills in the run's matches. Returns whether the record still counts as matching. */
static bool look_closer(struct selection *selection, struct run *run, size_t start, size_t end)
{
    const struct settings *settings = selection->settings;
    struct searcher *searcher = selection->searcher;
    struct block *block = selection->block;
    if (!selection->needs_best && !selection->needs_numbers && !selection->needs_all)
        return true;
    struct text text = subject_of(searcher, block->text.data + start, end - start);
    if (selection->needs_best || selection->needs_numbers) {
        run->first_best = block->bests.count;
        arex_status status =
            selection->needs_best
                ? search_best(searcher, text.data, text.length, take_best, selection)
                : search_which(searcher, text.data, text.length, take_number, selection);
        run->best_count = block->bests.count - run->first_best;
        if (failed(selection, status) || run->best_count == 0)
            return false;
    }
    run->lists_no_matches = selection->may_leave_matches && end - start > MAX_LISTED_BYTES;
    if (selection->needs_all && !run->lists_no_matches) {
        run->first_match = block->matches.count;
        if (failed(selection, search_all(searcher, text.data, text.length, take_match, selection)))
            return false;
        run->match_count = block->matches.count - run->first_match;
        if (settings->each && settings->only_matches && run->match_count > 1)
            qsort(block->matches.items + run->first_match, run->match_count,
                  sizeof *block->matches.items, compare_places);
    }
    return true;
}

/* Takes a record that holds a match. It lies between two positions, and has a span of the text. */
static void take_record(struct selection *selection, size_t from, size_t to, arex_span span)
{
    struct run run = {.from = from, .to = to};
    if (!look_closer(selection, &run, span.start, span.end))
        return;
    if (selection->settings->invert)
        run = (struct run){.from = selection->passed, .to = from};
    add_run(selection, &run);
    selection->matched++;
    selection->passed = to;
    if (selection->settings->report == REPORT_LEAST_COST && !selection->settings->each &&
        selection->block->least_cost <= selection->query->floor)
        selection->is_stopped = true;
}

static int take_line(void *context, size_t start, size_t end)
{
    struct selection *selection = context;
    const struct bytes *text = &selection->block->text;
    size_t next = end == text->length ? end : end + (text->data[end] == '\r' ? 2 : 1);
    take_record(selection, start, next, (arex_span){start, end});
    return selection->is_stopped;
}

/* Normalising keeps the terminators, so the lines of the two texts correspond. */
static int take_normal_line(void *context, size_t start, size_t end)
{
    struct selection *selection = context;
    (void)end;
    start = original_span(&selection->searcher->of_block, start, start).start;
    struct record line = record_at(selection->block, start);
    take_record(selection, start, line.next, (arex_span){start, line.end});
    return selection->is_stopped;
}

static void select_lines(struct selection *selection)
{
    const struct block *block = selection->block;
    struct text text = {block->text.data, block->text.length};
    if (selection->settings->normalizes)
        text = normalize(&selection->searcher->of_block, text);
    unsigned flags = (block->layout.crlf ? AREX_LINES_CRLF : 0U) |
                     (block->layout.terminator == '\0' ? AREX_LINES_NUL : 0U);
    failed(selection,
           search_lines(selection->searcher, text.data, text.length, flags,
                        text.data == block->text.data ? take_line : take_normal_line, selection));
}

static int take_delimited(void *context, size_t at)
{
    struct selection *selection = context;
    struct record record = record_at(selection->block, at);
    take_record(selection, at, record.next, (arex_span){record.start, record.end});
    return selection->is_stopped;
}

static void select_delimited(struct selection *selection)
{
    const struct block *block = selection->block;
    size_t count = block_end(block);
    if (count == 0)
        return;
    arex_span *records = zeroed(count, sizeof *records);
    for (size_t at = 0; at < count; at++) {
        struct record record = record_at(block, at);
        records[at] = (arex_span){record.start, record.end};
    }
    failed(selection, search_records(selection->searcher, block->text.data, block->text.length,
                                     records, count, take_delimited, selection));
    free(records);
}

void select_records(const struct settings *settings, struct searcher *searcher, struct block *block)
{
    struct selection selection = {
        .settings = settings, .query = searcher->query, .searcher = searcher, .block = block};
    plan(&selection);
    if (block->layout.delimiter)
        select_delimited(&selection);
    else if (block->text.length > 0)
        select_lines(&selection);

    block->selected = selection.matched;
    if (settings->invert) {
        size_t end = selection.is_stopped ? selection.passed : block_end(block);
        add_run(&selection, &(struct run){.from = selection.passed, .to = end});
        if (settings->report != REPORT_RECORDS)
            block->selected = (block->records = records_between(block, 0, end)) - selection.matched;
    }
}
