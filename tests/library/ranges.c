/* Searches of a range: matches stay inside it, and assertions see past it. */
#include "production.h"

#include <stdio.h>

enum { LIST_BYTES = 200 };

static int list_match(void *context, const arex_match *match)
{
    char *list = context;
    size_t used = strlen(list);
    snprintf(list + used, LIST_BYTES - used, "%s%zu-%zu:%u", used ? " " : "", match->start,
             match->end, (unsigned)match->cost);
    return 0;
}

static const struct example {
    const char *pattern, *text;
    uint32_t k;
    arex_span range;
    const char *whole, *best, *at, *all, *spans;
} examples[] = {
    {"\\<cat", "concat cat", 0, {3, 10}, "", "7-10:0", "", "7-10:0", "7-10:0"},
    {"cat\\>", "cats cat", 0, {0, 3}, "", "", "", "", ""},
    {"cat\\B", "cats cat", 0, {0, 3}, "0-3:0", "0-3:0", "0-3:0", "0-3:0", "0-3:0"},
    {"^a|b$", "aabb", 0, {1, 3}, "", "", "", "", ""},
    {"^a|b$", "aabb", 0, {1, 4}, "", "3-4:0", "", "3-4:0", "3-4:0"},
    {"a+", "aaaa", 0, {1, 3}, "1-3:0", "1-3:0", "1-3:0", "1-3:0", "1-2:0 1-3:0"},
    {"\\b", "é é", 0, {2, 2}, "2-2:0", "2-2:0", "2-2:0", "", "2-2:0"},
    {"\\b", "éé", 0, {2, 2}, "", "", "", "", ""},
    {"cat", "a cot, cat", 1, {2, 10}, "", "7-10:0", "2-5:1", "2-5:1 7-10:0", "2-5:1 7-9:1 7-10:0"},
    {"cat|cattle",
     "xcatxle",
     1,
     {1, 7},
     "1-7:1",
     "1-4:0",
     "1-4:0",
     "1-4:0",
     "1-3:1 1-4:0 1-5:1 1-7:1"},
};

static void check(const struct example *example, arex_path path)
{
    arex_options *options = options_with_k(example->k);
    cr_assert_eq(arex_options_set_path(options, path), AREX_OK);
    struct searcher searcher = open_searcher(example->pattern, options);
    arex_scratch *scratch = searcher.scratch;
    const char *text = example->text;
    size_t length = strlen(text);
    arex_span range = example->range;
    char got[5][LIST_BYTES] = {""};
    arex_match match = {range.start, range.end, 0};
    if (arex_whole_in(scratch, text, length, range, &match.cost) == AREX_OK)
        list_match(got[0], &match);
    if (arex_best_in(scratch, text, length, range, &match) == AREX_OK)
        list_match(got[1], &match);
    if (arex_best_at(scratch, text, length, range, &match) == AREX_OK)
        list_match(got[2], &match);
    cr_expect_geq(arex_all_in(scratch, text, length, range, list_match, got[3]), 0);
    cr_expect_geq(arex_spans_in(scratch, text, length, range, list_match, got[4]), 0);
    const char *wanted[] = {example->whole, example->best, example->at, example->all,
                            example->spans};
    for (size_t i = 0; i < 5; i++)
        cr_expect_str_eq(got[i], wanted[i], "search %zu for %s by %s gave '%s'", i,
                         example->pattern, arex_path_name(path), got[i]);
    close_searcher(searcher);
}

Test(production_ranges, every_path_gives_the_worked_answers)
{
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++)
        for (arex_path path = 0; arex_path_name(path); path++)
            check(&examples[i], path);
}

Test(production_ranges, a_range_must_lie_between_symbols_of_the_text)
{
    static const arex_span bad[] = {{1, 3}, {0, 1}, {3, 2}, {0, 4}};
    struct searcher searcher = open_searcher(".", NULL);
    arex_match match;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        cr_expect_eq(arex_best_in(searcher.scratch, "éa", 3, bad[i], &match), AREX_ERROR_ARGUMENT);
        cr_expect_eq(arex_best_at(searcher.scratch, "éa", 3, bad[i], &match), AREX_ERROR_ARGUMENT);
    }
    cr_expect_eq(arex_best_in(NULL, "a", 1, (arex_span){0, 1}, &match), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_best_in(searcher.scratch, "éa", 3, (arex_span){2, 3}, &match), AREX_OK);
    close_searcher(searcher);
}

static int list_record(void *context, size_t index)
{
    *(uint64_t *)context = *(uint64_t *)context * 1000003 + index + 1;
    return 0;
}

/* Matches that cross records are common here, and each record has edges of its own. */
Test(production_ranges, records_are_searched_as_texts_of_their_own)
{
    enum { LENGTH = 40000 };
    static const char *const sources[] = {"abcabcab",        "^abca", "cab+ca$",
                                          "\\<ab[bc]{3}\\>", "^$",    "(*and:.*aaab.*,.*cccb.*)"};
    static arex_span records[LENGTH];
    char *text = random_letters("abc", LENGTH, 3);
    char *sizes = random_letters("\x01\x02\x06\x09\x30", LENGTH, 4);
    size_t count = 0;
    for (size_t at = 0; at + (size_t)sizes[count] <= LENGTH;
         at = records[count].end + count % 2, count++)
        records[count] = (arex_span){at, at + (size_t)sizes[count] - 1};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        for (arex_path path = 0; arex_path_name(path); path++) {
            arex_options *options = options_with_k(i < 2);
            cr_assert_eq(arex_options_set_path(options, path), AREX_OK);
            struct searcher searcher = open_searcher(sources[i], options);
            uint64_t together = 0, alone = 0;
            cr_expect_eq(arex_records(searcher.scratch, text, LENGTH, records, count, list_record,
                                      &together),
                         AREX_OK);
            for (size_t j = 0; j < count; j++)
                if (arex_contains(searcher.scratch, text + records[j].start,
                                  records[j].end - records[j].start) == AREX_OK)
                    list_record(&alone, j);
            cr_expect_eq(together, alone, "%s by %s", sources[i], arex_path_name(path));
            const arex_span overlapping[] = {{0, 2}, {1, 3}};
            cr_expect_eq(
                arex_records(searcher.scratch, text, LENGTH, overlapping, 2, list_record, &alone),
                AREX_ERROR_ARGUMENT);
            close_searcher(searcher);
        }
    }
    free(text);
    free(sizes);
}
