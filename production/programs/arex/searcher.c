#include "searcher.h"

#include "common/message.h"

#include <stdlib.h>

/* In a record up to this long, a set takes all the matches quickly whatever its patterns are. */
enum { SHORT_RECORD = 2048 };

struct searcher *searcher_new(const struct query *query)
{
    struct searcher *searcher = zeroed(1, sizeof *searcher);
    searcher->query = query;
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
    free(searcher);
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

arex_status search_contains(struct searcher *searcher, const char *text, size_t length)
{
    if (searcher->of_set)
        return by_set(searcher, arex_set_contains(searcher->of_set, text, length));
    return by_pattern(searcher, arex_contains(searcher->of_pattern, text, length));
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

arex_status search_all(struct searcher *searcher, const char *text, size_t length,
                       arex_set_match_handler handler, void *context)
{
    arex_set_scratch *set = searcher->of_set;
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
