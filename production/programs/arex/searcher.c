#include "searcher.h"

#include "common/message.h"

#include <stdlib.h>

/* In a record up to this long, a set takes all the matches quickly whatever its patterns are. */
enum { SHORT_RECORD = 2048 };

struct searcher *searcher_new(const struct query *query)
{
    struct searcher *searcher = zeroed(1, sizeof *searcher);
    searcher->query = query;
    searcher->of_block = searcher->of_record = new_normalizer(query->settings);
    if (query->pattern)
        searcher->of_pattern = new_scratch(query->pattern);
    if (query->set)
        must_succeed(arex_set_scratch_new(&searcher->of_set, query->set),
                     "cannot start the search");
    return searcher;
}

void searcher_free(struct searcher *searcher)
{
    arex_scratch_free(searcher->of_pattern);
    arex_set_scratch_free(searcher->of_set);
    normalizer_free(&searcher->of_block);
    normalizer_free(&searcher->of_record);
    free(searcher);
}

struct text subject_of(struct searcher *searcher, const char *record, size_t length)
{
    struct text text = {record, length};
    return searcher->query->settings->normalizes ? normalize(&searcher->of_record, text) : text;
}

static arex_status by_pattern(struct searcher *searcher, arex_status status)
{
    if (status < 0)
        searcher->error = arex_scratch_error(searcher->of_pattern);
    return status;
}

static arex_status by_set(struct searcher *searcher, arex_status status)
{
    if (status < 0)
        searcher->error = arex_set_scratch_error(searcher->of_set);
    return status;
}

arex_status search_lines(struct searcher *searcher, const char *text, size_t length, unsigned flags,
                         arex_line_handler handler, void *context)
{
    if (searcher->of_set)
        return by_set(searcher,
                      arex_set_lines(searcher->of_set, text, length, flags, handler, context));
    return by_pattern(searcher,
                      arex_lines(searcher->of_pattern, text, length, flags, handler, context));
}

arex_status search_records(struct searcher *searcher, const char *text, size_t length,
                           const arex_span *records, size_t count, arex_record_handler handler,
                           void *context)
{
    bool normalizes = searcher->query->settings->normalizes;
    if (searcher->of_set && !normalizes)
        return by_set(searcher, arex_set_records(searcher->of_set, text, length, records, count,
                                                 handler, context));
    if (!normalizes)
        return by_pattern(searcher, arex_records(searcher->of_pattern, text, length, records, count,
                                                 handler, context));
    arex_status status = AREX_NO_MATCH;
    for (size_t i = 0; i < count && status >= 0; i++) {
        struct text subject =
            subject_of(searcher, text + records[i].start, records[i].end - records[i].start);
        status = searcher->of_set
                     ? by_set(searcher,
                              arex_set_contains(searcher->of_set, subject.data, subject.length))
                     : by_pattern(searcher, arex_contains(searcher->of_pattern, subject.data,
                                                          subject.length));
        if (status == AREX_OK && handler(context, i))
            break;
    }
    return status;
}

arex_status search_best(struct searcher *searcher, const char *text, size_t length,
                        arex_set_match_handler handler, void *context)
{
    arex_set_scratch *set = searcher->of_set;
    if (searcher->query->settings->each)
        return by_set(searcher, arex_set_best_of_each(set, text, length, handler, context));
    struct found best = {.number = AREX_NO_PATTERN};
    arex_status status =
        set ? by_set(searcher, arex_set_best(set, text, length, &best.number, &best.match))
            : by_pattern(searcher, arex_best(searcher->of_pattern, text, length, &best.match));
    if (status == AREX_OK)
        handler(context, best.number, &best.match);
    return status;
}

struct relay {
    arex_set_match_handler handler;
    void *context;
};

static int relay_match(void *context, const arex_match *match)
{
    const struct relay *relay = context;
    return relay->handler(relay->context, AREX_NO_PATTERN, match);
}

static int relay_unless_empty(void *context, size_t number, const arex_match *match)
{
    const struct relay *relay = context;
    return match->start < match->end && relay->handler(relay->context, number, match);
}

static int relay_span(void *context, const arex_match *match)
{
    return relay_unless_empty(context, AREX_NO_PATTERN, match);
}

struct found_list {
    struct found *items;
    size_t count, capacity;
};

static int collect(void *list, size_t number, const arex_match *match)
{
    *LIST_PUSH((struct found_list *)list) = (struct found){*match, number};
    return 0;
}

/* By their ends; then the cheapest, the leftmost and the earliest branch come first. */
static int compare_spans(const void *left, const void *right)
{
    const struct found *one = left;
    const struct found *other = right;
    if (one->match.end != other->match.end)
        return one->match.end < other->match.end ? -1 : 1;
    if (one->match.cost != other->match.cost)
        return one->match.cost < other->match.cost ? -1 : 1;
    if (one->match.start != other->match.start)
        return one->match.start < other->match.start ? -1 : 1;
    return (one->number > other->number) - (one->number < other->number);
}

/* Without --each the patterns of a set are branches, so each end has the best of their spans. */
static arex_status search_spans(struct searcher *searcher, const char *text, size_t length,
                                struct relay *relay)
{
    arex_set_scratch *set = searcher->of_set;
    if (searcher->query->settings->each)
        return by_set(searcher,
                      arex_set_spans_of_each(set, text, length, relay_unless_empty, relay));
    if (searcher->of_pattern)
        return by_pattern(searcher,
                          arex_spans(searcher->of_pattern, text, length, relay_span, relay));
    struct found_list spans = {0};
    arex_status status =
        by_set(searcher, arex_set_spans_of_each(set, text, length, collect, &spans));
    if (spans.count > 1)
        qsort(spans.items, spans.count, sizeof *spans.items, compare_spans);
    for (size_t i = 0; status == AREX_OK && i < spans.count; i++) {
        const struct found *span = &spans.items[i];
        if ((i == 0 || span[-1].match.end < span->match.end) &&
            relay_unless_empty(relay, span->number, &span->match))
            break;
    }
    free(spans.items);
    return status;
}

arex_status search_all(struct searcher *searcher, const char *text, size_t length,
                       arex_set_match_handler handler, void *context)
{
    arex_set_scratch *set = searcher->of_set;
    if (searcher->query->settings->overlapping)
        return search_spans(searcher, text, length, &(struct relay){handler, context});
    if (searcher->query->settings->each)
        return by_set(searcher, arex_set_all_of_each(set, text, length, handler, context));
    if (set && (!searcher->of_pattern || length <= SHORT_RECORD))
        return by_set(searcher, arex_set_all(set, text, length, handler, context));
    return by_pattern(searcher, arex_all(searcher->of_pattern, text, length, relay_match,
                                         &(struct relay){handler, context}));
}

arex_status search_which(struct searcher *searcher, const char *text, size_t length,
                         arex_set_number_handler handler, void *context)
{
    return by_set(searcher, arex_set_which(searcher->of_set, text, length, handler, context));
}

arex_status find_matcher(struct searcher *searcher, size_t number, struct matcher *matcher)
{
    const struct query *query = searcher->query;
    *matcher = (struct matcher){query->pattern, .scratch = searcher->of_pattern};
    if (number == AREX_NO_PATTERN)
        return AREX_OK;
    if (!query->settings->each) {
        matcher->groups_before = arex_set_groups_before(query->set, number);
        matcher->groups_after = arex_set_groups_before(query->set, AREX_NO_PATTERN) -
                                arex_set_groups_before(query->set, number + 1);
    }
    return by_set(searcher,
                  arex_set_member(searcher->of_set, number, &matcher->pattern, &matcher->scratch));
}
