/*
 * A block is runs of selected records with gaps between them. A run with nothing to add to its
 * lines is copied whole. Of a gap, only the context at either end is looked at, and its lines are
 * counted only if numbers are shown.
 */
#include "printer.h"

#include "common/message.h"
#include "select.h"

#include <stdlib.h>

/* A block while it is being printed. `item` keeps what all its records share. */
struct job {
    struct printer *printer;
    struct block *block;
    struct item item;
};

void printer_init(struct printer *printer, const struct settings *settings,
                  const struct query *query)
{
    *printer = (struct printer){.settings = settings,
                                .query = query,
                                .format = settings->json ? &json_format : &text_format,
                                .output = {.is_stdout = true},
                                .outcome = {.least_cost = UINT32_MAX, .stdin_offset = -1}};
    if (settings->each && settings->report == REPORT_LEAST_COST) {
        printer->outcome.least_costs = zeroed(query->branches.count, sizeof(uint32_t));
        memset(printer->outcome.least_costs, 0xFF, query->branches.count * sizeof(uint32_t));
    }
    if (counts_each(settings))
        printer->matched = zeroed(query->branches.count, sizeof *printer->matched);
}

struct outcome printer_finish(struct printer *printer)
{
    output_flush(&printer->output);
    bytes_free(&printer->output.buffer);
    bytes_free(&printer->backlog.text.buffer);
    bytes_free(&printer->label.name);
    free(printer->backlog.starts.items);
    free(printer->matched);
    return printer->outcome;
}

static void tell(struct printer *printer, const char *heading, const char *message)
{
    output_flush(&printer->output);
    complain("%s: %s%s", bytes_string(&printer->label.name), heading, message);
}

static bool has_enough(const struct printer *printer)
{
    return printer->selected >= records_wanted(printer->settings);
}

/* ---- Records ---- */

static void count_up_to(struct job *job, size_t position)
{
    struct printer *printer = job->printer;
    if (printer->settings->show_number || printer->settings->json)
        printer->counted += records_between(job->block, printer->counted_to, position);
    printer->counted_to = position;
}

/* Whether bytes may be printed. A NUL among them makes the rest of the input binary. */
static bool is_printable(struct job *job, size_t start, size_t end)
{
    struct printer *printer = job->printer;
    if (printer->settings->binary_files == BINARY_AS_TEXT)
        return true;
    return !printer->is_binary && !memchr(job->block->text.data + start, '\0', end - start);
}

/* Makes the record at `position` the job's item, and returns the position after it. */
static size_t take_record(struct job *job, size_t position, enum item_kind kind)
{
    struct printer *printer = job->printer;
    struct item *item = &job->item;
    if (printer->counted_to != position)
        count_up_to(job, position);
    item->kind = kind;
    item->record = record_at(job->block, position);
    item->number = ++printer->counted;
    item->subject = (struct text){item_text(item), item_length(item)};
    item->match_count = 0;
    printer->counted_to = item->record.next;
    printer->is_binary = !is_printable(job, item->record.head, item->record.tail);
    return item->record.next;
}

static void check(struct job *job, arex_status status)
{
    if (status < 0) {
        block_fail(job->block, job->item.searcher->error->message);
        job->printer->is_finished = true;
    }
}

static void print_item(struct job *job, struct output *output)
{
    check(job, job->printer->format->item(output, &job->item));
}

/* ---- Context ---- */

static void forget_backlog(struct printer *printer)
{
    printer->backlog.starts.count = printer->backlog.text.buffer.length = 0;
}

/* Drops all but as many records as the context needs. */
static void trim_backlog(struct printer *printer)
{
    struct backlog *backlog = &printer->backlog;
    size_t *starts = backlog->starts.items;
    if (backlog->starts.count <= printer->settings->before.records)
        return;
    size_t kept = (size_t)printer->settings->before.records;
    size_t dropped = backlog->starts.count - kept;
    size_t dropped_bytes = starts[dropped];
    bytes_remove(&backlog->text.buffer, 0, dropped_bytes);
    for (size_t i = 0; i < kept; i++)
        starts[i] = starts[dropped + i] - dropped_bytes;
    backlog->starts.count = kept;
    printer->has_skipped = true;
}

/* Prints what comes before a selected record: the separator of groups, and the backlog. */
static void open_group(struct printer *printer)
{
    const struct bytes *backlog = &printer->backlog.text.buffer;
    const char *separator = printer->settings->group_separator;
    trim_backlog(printer);
    if (printer->has_printed && printer->has_skipped && separator) {
        output_string(&printer->output, separator);
        output_char(&printer->output, '\n');
    }
    if (backlog->length > 0)
        output_bytes(&printer->output, backlog->data, backlog->length);
    forget_backlog(printer);
    printer->has_printed = true;
    printer->has_skipped = false;
}

static void add_to_backlog(struct job *job, size_t from, size_t to)
{
    struct printer *printer = job->printer;
    struct backlog *backlog = &printer->backlog;
    size_t at = to;
    for (uint64_t taken = 0; taken < printer->settings->before.records && at > from; taken++)
        at = position_before(job->block, at);
    if (at > from) {
        forget_backlog(printer);
        printer->has_skipped = true;
    }
    while (at < to) {
        at = take_record(job, at, ITEM_CONTEXT);
        *LIST_PUSH(&backlog->starts) = backlog->text.buffer.length;
        print_item(job, &backlog->text);
    }
    /* Trimming only when it has doubled keeps the time linear, however long the context. */
    if (backlog->starts.count / 2 > printer->settings->before.records)
        trim_backlog(printer);
}

static void pass_gap(struct job *job, size_t from, size_t to)
{
    struct printer *printer = job->printer;
    if (!printer->settings->has_context)
        return;
    for (; from < to && printer->context_owed > 0; printer->context_owed--) {
        from = take_record(job, from, ITEM_CONTEXT);
        if (!printer->is_binary)
            print_item(job, &printer->output);
    }
    if (!printer->is_binary && !has_enough(printer))
        add_to_backlog(job, from, to);
}

/* ---- Selected records ---- */

static int print_match(void *context, size_t number, const arex_match *match)
{
    struct job *job = context;
    job->item.kind = ITEM_MATCH;
    job->item.found = (struct found){*match, number};
    if (query_admits(job->printer->query, number, match))
        print_item(job, &job->printer->output);
    return job->printer->is_finished;
}

/* The record once for each pattern that matches it. Its matches are in the order of their patterns. */
static void print_for_each(struct job *job, const struct run *run)
{
    struct item *item = &job->item;
    const struct found *matches = item->matches;
    size_t next = 0;
    for (size_t i = 0; i < run->best_count && !job->printer->is_finished; i++) {
        item->found = job->block->bests.items[run->first_best + i];
        item->matches = matches ? matches + next : NULL;
        for (item->match_count = 0;
             matches && next < run->match_count && matches[next].number == item->found.number;
             next++)
            item->match_count++;
        print_item(job, &job->printer->output);
    }
}

static void print_selected(struct job *job, const struct run *run)
{
    struct printer *printer = job->printer;
    struct item *item = &job->item;
    if (run->best_count > 0)
        item->found = job->block->bests.items[run->first_best];
    item->matches = run->match_count > 0 ? job->block->matches.items + run->first_match : NULL;
    item->match_count = run->match_count;
    if (run->best_count > 0 || run->match_count > 0 || run->lists_no_matches)
        item->subject = subject_of(item->searcher, item_text(item), item_length(item));
    if (printer->settings->has_context)
        open_group(printer);
    if (run->lists_no_matches)
        check(job, search_all(item->searcher, item->subject.data, item->subject.length, print_match,
                              job));
    else if (printer->settings->only_matches)
        for (size_t i = 0; i < run->match_count && !printer->is_finished; i++)
            print_match(job, item->matches[i].number, &item->matches[i].match);
    else if (item_shows_pattern(item))
        print_for_each(job, run);
    else
        print_item(job, &printer->output);
}

/* Whether selected lines go out just as they came in, with no need to tell one from the next. */
static bool prints_bare_lines(const struct printer *printer)
{
    const struct settings *s = printer->settings;
    return !(printer->label.is_shown || s->show_number || s->show_offset || s->show_cost ||
             s->show_position || s->only_matches || s->json || s->has_context || s->each ||
             s->layout.delimiter || (s->color != COLOR_NONE && !s->invert)) &&
           s->max_count == UINT64_MAX;
}

static void copy_lines(struct job *job, const struct run *run)
{
    struct output *output = &job->printer->output;
    const char *text = job->block->text.data;
    output_bytes(output, text + run->from, run->to - run->from);
    if (text[run->to - 1] != job->block->layout.terminator)
        output_char(output, job->block->layout.terminator);
    job->printer->outcome.selected = true;
}

/* Returns the position that it reached, which -m can put inside the run. */
static size_t print_run(struct job *job, const struct run *run)
{
    struct printer *printer = job->printer;
    const struct settings *settings = printer->settings;
    size_t at = run->from;
    while (at < run->to && !printer->is_finished && printer->selected < settings->max_count) {
        at = take_record(job, at, settings->invert ? ITEM_INVERTED : ITEM_MATCHING);
        if (printer->is_binary) {
            printer->is_finished = true;
            if (settings->binary_files == BINARY_SKIP)
                break;
            tell(printer, "", "binary file matches");
        } else {
            print_selected(job, run);
        }
        printer->selected++;
        printer->context_owed = settings->after.records;
    }
    return at;
}

static void print_records(struct printer *printer, struct block *block, struct searcher *searcher)
{
    struct job job = {printer, block,
                      .item = {.settings = printer->settings,
                               .searcher = searcher,
                               .label = &printer->label,
                               .block = block}};
    bool is_bare = prints_bare_lines(printer);
    size_t at = printer->counted_to = 0;
    for (size_t i = 0; i < block->runs.count; i++) {
        const struct run *run = &block->runs.items[i];
        if (is_bare && is_printable(&job, run->from, run->to)) {
            copy_lines(&job, run);
            continue;
        }
        pass_gap(&job, at, run->from);
        at = print_run(&job, run);
        if (printer->is_finished)
            return;
    }
    if (block->is_cut_short)
        return;
    pass_gap(&job, at, block_end(block));
    if (!block->is_last)
        count_up_to(&job, block_end(block));
}

/* ---- Inputs ---- */

static void start_input(struct printer *printer, struct block *block)
{
    printer->input = block->input;
    printer->label.name.length = 0;
    bytes_append(&printer->label.name, block->name.data, block->name.length);
    printer->label.is_shown = block->shows_name;
    printer->is_binary = block->looks_binary;
    printer->is_finished = false;
    printer->has_skipped = true;
    printer->selected = printer->context_owed = printer->counted = printer->records = 0;
    if (printer->matched)
        memset(printer->matched, 0, printer->query->branches.count * sizeof *printer->matched);
    forget_backlog(printer);
}

static void count_for_each(struct printer *printer, const struct block *block)
{
    printer->records += block->records;
    for (size_t i = 0; i < block->bests.count; i++)
        printer->matched[block->bests.items[i].number]++;
}

static void print_count_of_each(struct printer *printer)
{
    const struct settings *settings = printer->settings;
    for (size_t i = 0; i < printer->query->branches.count; i++) {
        uint64_t count = printer->matched[i];
        count = settings->invert ? printer->records - count : count;
        count = count < settings->max_count ? count : settings->max_count;
        printer->outcome.selected |= count > 0;
        printer->format->count(&printer->output, settings, &printer->label, i, count);
    }
}

static void summarise_input(struct printer *printer)
{
    const struct settings *settings = printer->settings;
    uint64_t count = has_enough(printer) ? records_wanted(settings) : printer->selected;
    if (printer->matched)
        print_count_of_each(printer);
    else if (settings->report == REPORT_COUNTS)
        printer->format->count(&printer->output, settings, &printer->label, AREX_NO_PATTERN, count);
    if (settings->report == (count > 0 ? REPORT_FILES_WITH : REPORT_FILES_WITHOUT))
        printer->format->name(&printer->output, settings, &printer->label);
}

static void report_error(struct printer *printer, struct block *block)
{
    printer->outcome.failed = true;
    if (!(block->is_file_error && printer->settings->hides_file_errors))
        tell(printer, "", bytes_string(&block->error));
}

/* If the block has the last record that -m allows, notes where standard input is to be left. */
static void note_last_record(struct printer *printer, const struct block *block)
{
    uint64_t wanted = printer->settings->max_count - printer->selected;
    if (printer->settings->max_count == 0)
        printer->outcome.stdin_offset = block->stdin_offset;
    for (size_t i = 0; i < block->runs.count && wanted > 0; i++) {
        const struct run *run = &block->runs.items[i];
        for (size_t at = run->from; at < run->to && wanted > 0;) {
            at = record_at(block, at).next;
            if (--wanted == 0)
                printer->outcome.stdin_offset = block->stdin_offset + (off_t)at;
        }
    }
}

static enum need note_least_cost(struct printer *printer, const struct block *block)
{
    uint32_t *least_costs = printer->outcome.least_costs;
    for (size_t i = 0; least_costs && i < block->bests.count; i++) {
        const struct found *best = &block->bests.items[i];
        if (best->match.cost < least_costs[best->number])
            least_costs[best->number] = best->match.cost;
    }
    if (least_costs)
        return NEED_MORE;
    if (block->least_cost < printer->outcome.least_cost)
        printer->outcome.least_cost = block->least_cost;
    return printer->outcome.least_cost <= printer->query->floor ? NEED_NOTHING : NEED_MORE;
}

enum need print_block(struct printer *printer, struct block *block, struct searcher *searcher)
{
    const struct settings *settings = printer->settings;
    /* The pass that follows these will meet their errors again, and report them. */
    if (settings->report == REPORT_LEAST_COST)
        return note_least_cost(printer, block);
    if (block->input != printer->input)
        start_input(printer, block);
    if (printer->is_finished)
        return NEED_NEXT_INPUT;

    if (block->warning.length > 0 && !settings->hides_file_errors)
        tell(printer, "warning: ", bytes_string(&block->warning));
    if (block->stdin_offset >= 0)
        note_last_record(printer, block);
    if (settings->report == REPORT_RECORDS)
        print_records(printer, block, searcher);
    else
        printer->selected += block->selected;
    if (printer->matched)
        count_for_each(printer, block);
    printer->outcome.selected |= printer->selected > 0 && settings->max_count > 0;
    if (mapping_has_shrunk(&block->mapping))
        block_fail(block, "the file was cut short during the search");
    if (block->error.length > 0)
        report_error(printer, block);

    printer->is_finished |= block->is_last || block->is_cut_short ||
                            (has_enough(printer) && printer->context_owed == 0);
    if (printer->is_finished && !block->is_cut_short)
        summarise_input(printer);
    if (settings->line_buffered)
        output_flush(&printer->output);
    if (settings->report == REPORT_NOTHING && printer->outcome.selected)
        return NEED_NOTHING;
    return printer->is_finished ? NEED_NEXT_INPUT : NEED_MORE;
}
