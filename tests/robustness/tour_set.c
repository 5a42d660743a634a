/* The part of a tour that searches with a set. */
#include "steps.h"

#include <string.h>

static int take_numbered(void *tour, size_t number, const arex_match *match)
{
    note(tour, number);
    note(tour, match->start);
    note(tour, match->end);
    note(tour, match->cost);
    return 0;
}

static int take_number(void *tour, size_t number)
{
    note(tour, number);
    return 0;
}

static int take_line(void *tour, size_t start, size_t end)
{
    return take_numbered(tour, 0, &(arex_match){start, end, 0});
}

arex_status compile_set(arex_set **set, const struct scenario *scenario,
                        const arex_options *options)
{
    enum { MOST_PATTERNS = 8 };
    const char *sources[MOST_PATTERNS];
    size_t lengths[MOST_PATTERNS];
    size_t count = 0;
    for (const char *rest = scenario->pattern; *rest && count < MOST_PATTERNS; count++) {
        sources[count] = rest;
        lengths[count] = strcspn(rest, "\n");
        rest += lengths[count] + (rest[lengths[count]] == '\n');
    }
    arex_error error;
    return explained(
        scenario->flags & AREX_WHOLE_WORDS
            ? arex_set_compile_branches(set, sources, lengths, count, options, NULL, &error)
            : arex_set_compile(set, sources, lengths, NULL, count, options, NULL, &error),
        &error);
}

void visit_set(struct tour *tour, const arex_set *set)
{
    const char *text = tour->scenario->text;
    size_t length = strlen(text);
    arex_set_scratch *scratch = NULL;
    arex_scratch *member;
    arex_match match = {0};
    size_t number = 0;
    note(tour, arex_set_count(set));
    note(tour, arex_set_groups_before(set, AREX_NO_PATTERN));
    note(tour, arex_set_longest_match(set));
    ATTEMPT(tour, arex_set_scratch_new(&scratch, set));
    ATTEMPT(tour, arex_set_scratch_set_stop_handler(scratch, NULL, NULL));
    ATTEMPT(tour, arex_set_contains(scratch, text, length));
    ATTEMPT(tour, arex_set_best(scratch, text, length, &number, &match));
    take_numbered(tour, number, &match);
    ATTEMPT(tour, arex_set_all(scratch, text, length, take_numbered, tour));
    ATTEMPT(tour, arex_set_lines(scratch, text, length, AREX_LINES_CRLF, take_line, tour));
    ATTEMPT(tour, arex_set_records(scratch, text, length, (arex_span[]){{0, 10}, {12, length}}, 2,
                                   take_number, tour));
    ATTEMPT(tour, arex_set_which(scratch, text, length, take_number, tour));
    ATTEMPT(tour, arex_set_best_of_each(scratch, text, length, take_numbered, tour));
    ATTEMPT(tour, arex_set_all_of_each(scratch, text, length, take_numbered, tour));
    ATTEMPT(tour, arex_set_spans_of_each(scratch, text, length, take_numbered, tour));
    ATTEMPT(tour,
            explained(arex_set_member(scratch, 0, NULL, &member), arex_set_scratch_error(scratch)));
    arex_set_scratch_free(scratch);
}
