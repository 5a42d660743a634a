/* The public searches of a set, but for arex_set_all. */
#include <string.h>

#include "search/pattern.h"
#include "sets/scratch.h"

arex_status arex_set_contains(arex_set_scratch *scratch, const char *bytes, size_t length)
{
    arex_status status = set_scratch_begin(scratch, is_text(bytes, length));
    if (status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    return set_scratch_end(scratch, find_any(scratch, &text));
}

arex_status arex_set_best(arex_set_scratch *scratch, const char *bytes, size_t length,
                          size_t *number, arex_match *match)
{
    bool valid = is_text(bytes, length) && match;
    arex_status status = set_scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    struct numbered_match best;
    status = set_scratch_end(scratch, find_best(scratch, &text, &best));
    if (status == AREX_OK)
        *match = best.match;
    if (status == AREX_OK && number)
        *number = best.number;
    return status;
}

/* ---- The answers of each member ---- */

static int keep_first_best(void *context, size_t number, const arex_match *match)
{
    struct numbered_match *best = context;
    struct numbered_match found = {*match, (uint32_t)number};
    if (is_better(&found, best))
        *best = found;
    return 0;
}

/* Puts the question to the member of the first window. Returns the number of its windows. */
static size_t ask_in_windows(arex_set_scratch *scratch, const struct text *text,
                             const struct window *windows, size_t most, struct inquiry *inquiry)
{
    struct numbered_match best = {.match.cost = UINT32_MAX};
    bool has_one_answer = inquiry->question == ASK_CONTAINS || inquiry->question == ASK_BEST;
    struct inquiry inner = {inquiry->question, keep_first_best, .context = &best};
    size_t count = 0;
    for (; count < most && windows[count].number == windows->number; count++) {
        bool is_answered = inner.found && (inner.question == ASK_CONTAINS || best.match.cost == 0);
        if (!is_answered && !inquiry->is_stopped)
            ask_member(scratch, text, windows[count], has_one_answer ? &inner : inquiry);
    }
    if (inner.found && !budget_failed(&scratch->budget)) {
        inquiry->found = true;
        inquiry->is_stopped = inquiry->handler(inquiry->context, best.number, &best.match);
    }
    return count;
}

static arex_status ask_each(arex_set_scratch *scratch, const char *bytes, size_t length,
                            enum question question, arex_set_match_handler handler, void *context)
{
    bool valid = is_text(bytes, length) && handler;
    arex_status status = set_scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    struct text text = plain_text(bytes, length);
    struct inquiry inquiry = {question, handler, .context = context};
    gather_windows(scratch, &text, (arex_span){0, length});
    for (size_t done = 0; done < scratch->windows.count && !inquiry.is_stopped;)
        done += ask_in_windows(scratch, &text, scratch->windows.items + done,
                               scratch->windows.count - done, &inquiry);
    return set_scratch_end(scratch, inquiry.found);
}

struct number_relay {
    arex_set_number_handler handler;
    void *context;
};

static int relay_number(void *context, size_t number, const arex_match *match)
{
    const struct number_relay *relay = context;
    (void)match;
    return relay->handler(relay->context, number);
}

arex_status arex_set_which(arex_set_scratch *scratch, const char *text, size_t length,
                           arex_set_number_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_CONTAINS, handler ? relay_number : NULL,
                    &(struct number_relay){handler, context});
}

arex_status arex_set_best_of_each(arex_set_scratch *scratch, const char *text, size_t length,
                                  arex_set_match_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_BEST, handler, context);
}

arex_status arex_set_all_of_each(arex_set_scratch *scratch, const char *text, size_t length,
                                 arex_set_match_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_ALL, handler, context);
}

arex_status arex_set_spans_of_each(arex_set_scratch *scratch, const char *text, size_t length,
                                   arex_set_match_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_SPANS, handler, context);
}

/* ---- Lines and records ---- */

/* One for each byte of a portion, and one more. A handler's search must not get the same ones. */
static uint8_t *take_marks(struct arex_set_scratch *scratch)
{
    uint8_t *marks = scratch->spare_marks;
    scratch->spare_marks = NULL;
    return marks ? marks : budget_alloc(&scratch->budget, portion_bytes(scratch->set) + 1, 1);
}

static void return_marks(struct arex_set_scratch *scratch, uint8_t *marks, bool are_clear)
{
    if (are_clear && !scratch->spare_marks)
        scratch->spare_marks = marks;
    else
        budget_free(&scratch->budget, marks);
}

struct line_search {
    struct arex_set_scratch *scratch;
    struct text text;
    arex_line_handler handler;
    void *context;
    bool found, is_stopped;
};

static void report_line(struct line_search *search, size_t start, size_t terminator)
{
    search->found = true;
    search->is_stopped =
        budget_failed(&search->scratch->budget) ||
        search->handler(search->context, start, end_before_cr(&search->text, start, terminator));
}

/* The handler may use the scratch, so a portion's lines are all found before any is reported. */
static void search_portion(struct line_search *search, size_t start, size_t end, uint8_t *marks)
{
    struct text portion = search->text;
    portion.bytes += start;
    portion.length = end - start;
    mark_lines(search->scratch, &portion, marks);
    for (size_t at = 0; at < portion.length && !search->is_stopped;) {
        const uint8_t *mark = memchr(marks + at, 1, portion.length - at);
        if (!mark)
            return;
        size_t line = (size_t)(mark - marks);
        at = line_end(&portion, line, portion.length) + 1;
        memset(marks + line, 0, at - line);
        report_line(search, start + line, start + at - 1);
    }
}

/* Returns the start of the next line. */
static size_t search_long_line(struct line_search *search, size_t start)
{
    const struct text *text = &search->text;
    size_t terminator = line_end(text, start, text->length);
    struct text line = plain_text((const char *)text->bytes + start,
                                  end_before_cr(text, start, terminator) - start);
    if (find_any(search->scratch, &line))
        report_line(search, start, terminator);
    return terminator + 1;
}

arex_status arex_set_lines(arex_set_scratch *scratch, const char *bytes, size_t length,
                           unsigned line_flags, arex_line_handler handler, void *context)
{
    bool valid = is_text(bytes, length) && handler && line_flags < 2 * AREX_LINES_NUL;
    arex_status status = set_scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    struct line_search search = {scratch, plain_text(bytes, length), handler, .context = context};
    search.text.terminator = line_flags & AREX_LINES_NUL ? '\0' : '\n';
    search.text.crlf = line_flags == AREX_LINES_CRLF;
    size_t most = portion_bytes(scratch->set);
    uint8_t *marks = take_marks(scratch);
    for (size_t start = 0, end;
         start < length && !search.is_stopped && !budget_failed(&scratch->budget); start = end) {
        end = length - start <= most ? length : line_start(&search.text, start + most, start);
        if (end > start)
            search_portion(&search, start, end, marks);
        else
            end = search_long_line(&search, start);
    }
    return_marks(scratch, marks, !search.is_stopped);
    return set_scratch_end(scratch, search.found);
}

static bool are_in_order(const struct arex_set *set, const struct text *text,
                         const arex_span *records, size_t count)
{
    for (size_t i = 0, passed = 0; i < count; passed = records[i++].end) {
        arex_span span = records[i];
        if (span.start < passed || span.start > span.end || span.end > text->length ||
            symbol_start(text->bytes, text->length, span.start, set->tables.bytes) != span.start ||
            symbol_start(text->bytes, text->length, span.end, set->tables.bytes) != span.end)
            return false;
    }
    return true;
}

arex_status arex_set_records(arex_set_scratch *scratch, const char *bytes, size_t length,
                             const arex_span *records, size_t count, arex_record_handler handler,
                             void *context)
{
    struct text text = plain_text(bytes, length);
    bool valid = scratch && is_text(bytes, length) && handler && (records || count == 0) &&
                 are_in_order(scratch->set, &text, records, count);
    arex_status status = set_scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    size_t most = portion_bytes(scratch->set);
    uint8_t *marks = take_marks(scratch);
    bool found = false;
    bool is_stopped = !marks;
    for (size_t first = 0, size; first < count && !is_stopped; first += size) {
        size = MIN(most, count - first);
        struct text seen = plain_text(bytes, records[first + size - 1].end);
        mark_records(scratch, &seen, records + first, size, marks);
        for (size_t i = 0; i < size && !is_stopped; i++) {
            found |= marks[i];
            is_stopped =
                budget_failed(&scratch->budget) || (marks[i] && handler(context, first + i));
            marks[i] = 0;
        }
    }
    return_marks(scratch, marks, !is_stopped);
    return set_scratch_end(scratch, found);
}
