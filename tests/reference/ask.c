/* The searches of specs/standard/meaning.md, read word for word from a table of the cost of every span. */
#include "ask.h"

#include <criterion/criterion.h>
#include <string.h>

struct rows {
    struct arex_ref_match items[LONGEST_TEXT + 1];
    size_t count;
};

struct arex_ref_options options_with(unsigned flags, int64_t k)
{
    struct arex_ref_options options = AREX_REF_OPTIONS_INIT;
    options.flags = flags;
    options.k = k;
    return options;
}

struct arex_ref_bytes bytes_of_string(const char *string)
{
    return (struct arex_ref_bytes){string, strlen(string)};
}

struct arex_ref_pattern *must_compile(const char *source, const struct arex_ref_options *options)
{
    struct arex_ref_error error;
    struct arex_ref_pattern *pattern = arex_ref_compile(bytes_of_string(source), options, &error);
    if (!pattern)
        cr_assert_fail("%s: %s", source, error.message);
    return pattern;
}

struct arex_ref_matches must_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                                    const char *text)
{
    struct arex_ref_error error;
    struct arex_ref_matches matches = {0};
    if (!arex_ref_search(pattern, op, bytes_of_string(text), &matches, &error))
        cr_assert_fail("on %s: %s", text, error.message);
    return matches;
}

/* The cheapest, leftmost, longest span that the searches may still take; its cost is NONE if none. */
static struct arex_ref_match best_of(const struct spans *spans, int shortest, unsigned covered)
{
    struct arex_ref_match best = {.cost = NONE};
    int length = (int)strlen(spans->text);
    for (int start = 0; start <= length; start++) {
        for (int end = length; end >= start + shortest; end--) {
            int cost = spans->costs[start][end];
            bool overlaps = covered & ((1U << end) - (1U << start));
            if (cost != NONE && !overlaps && (best.cost == NONE || cost < best.cost))
                best = (struct arex_ref_match){start, end, cost};
        }
    }
    return best;
}

static struct rows expected_rows(const struct spans *spans, enum arex_ref_op op)
{
    int length = (int)strlen(spans->text);
    struct arex_ref_match by_end[LONGEST_TEXT + 1], next;
    for (int end = 0; end <= LONGEST_TEXT; end++)
        by_end[end] = (struct arex_ref_match){0, end, NONE};

    if (op == AREX_REF_MATCH)
        by_end[length].cost = spans->costs[0][length];
    if (op == AREX_REF_BEST)
        by_end[0] = best_of(spans, 0, 0);
    for (int end = 0; op == AREX_REF_ENDS && end <= length; end++)
        for (int start = 0; start <= end; start++)
            if ((unsigned)spans->costs[start][end] < (uint32_t)by_end[end].cost)
                by_end[end] = (struct arex_ref_match){start, end, spans->costs[start][end]};
    for (unsigned covered = 0; op == AREX_REF_ALL; by_end[next.end] = next) {
        next = best_of(spans, 1, covered);
        if (next.cost == NONE)
            break;
        covered |= (1U << next.end) - (1U << next.start);
    }

    struct rows rows = {0};
    for (int end = 0; end <= length; end++)
        if (by_end[end].cost != NONE)
            rows.items[rows.count++] = by_end[end];
    return rows;
}

void require_searches(struct arex_ref_pattern *pattern, const char *name, const struct spans *spans)
{
    for (enum arex_ref_op op = AREX_REF_MATCH; op <= AREX_REF_ALL; op++) {
        struct rows expected = expected_rows(spans, op);
        struct arex_ref_matches found = must_search(pattern, op, spans->text);
        if (found.count != expected.count ||
            (found.count &&
             memcmp(found.items, expected.items, found.count * sizeof *found.items) != 0))
            cr_assert_fail("%s on \"%s\", op %d: %zu rows at %lld, expected %zu at %lld", name,
                           spans->text, op, found.count,
                           found.count ? (long long)found.items[0].cost : NONE, expected.count,
                           (long long)expected.items[0].cost);
    }
}
