/* A stop handler ends any long search, on any path, and leaves the scratch usable. */
#include "production.h"

static int count_down(void *context)
{
    int *calls_left = context;
    return --*calls_left <= 0;
}

static int ignore_end(void *context, size_t end, uint32_t cost)
{
    (void)context, (void)end, (void)cost;
    return 0;
}

static int ignore_match(void *context, const arex_match *match)
{
    return ignore_end(context, match->end, match->cost);
}

static int ignore_line(void *context, size_t start, size_t end)
{
    return ignore_end(context, end - start, 0);
}

enum { SEARCH_COUNT = 6, LENGTH = 16 << 20 };

static arex_status search(int which, arex_scratch *scratch, const char *text)
{
    arex_match match;
    switch (which) {
    case 0:
        return arex_contains(scratch, text, LENGTH);
    case 1:
        return arex_best(scratch, text, LENGTH, &match);
    case 2:
        return arex_ends(scratch, text, LENGTH, ignore_end, NULL);
    case 3:
        return arex_spans(scratch, text, LENGTH, ignore_match, NULL);
    case 4:
        return arex_all(scratch, text, LENGTH, ignore_match, NULL);
    default:
        return arex_lines(scratch, text, LENGTH, 0, ignore_line, NULL);
    }
}

Test(production_stopping, every_search_stops_at_the_first_refusal)
{
    static const char *const sources[] = {"(abba\\bbaabb){e<=1}", "(a[ab]{20}\\b[ab]{9}){e<=2}",
                                          "(*and:.*a.{12},.*xyz.*)"};
    char *text = random_letters("ab", LENGTH, 1);
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        for (arex_path path = 0; arex_path_name(path); path++) {
            arex_options *options = arex_options_new();
            cr_assert_eq(arex_options_set_path(options, path), AREX_OK);
            struct searcher searcher = open_searcher(sources[i], options);
            int calls_left;
            arex_scratch_set_stop_handler(searcher.scratch, count_down, &calls_left);
            for (int which = 0; which < SEARCH_COUNT; which++) {
                calls_left = 1;
                cr_expect_eq(search(which, searcher.scratch, text), AREX_ERROR_STOPPED,
                             "search %d for %s by %s", which, sources[i], arex_path_name(path));
                cr_expect_eq(calls_left, 0);
            }
            arex_scratch_set_stop_handler(searcher.scratch, NULL, NULL);
            const char *holder = "abba baabb xyzaaaaaaaaaaaaaaaaaaaaaa aaaaaaaaa";
            cr_expect_eq(arex_contains(searcher.scratch, holder, strlen(holder)), AREX_OK);
            close_searcher(searcher);
        }
    }
    free(text);
}

Test(production_stopping, a_stream_stops_inside_a_chunk)
{
    char *text = random_letters("ab", LENGTH, 1);
    struct searcher searcher = open_searcher("xyz", NULL);
    arex_stream *stream;
    int calls_left = 3;
    cr_assert_eq(arex_stream_new(&stream, searcher.pattern, ignore_end, NULL), AREX_OK);
    cr_assert_eq(arex_stream_set_stop_handler(stream, count_down, &calls_left), AREX_OK);
    cr_expect_eq(arex_stream_feed(stream, text, LENGTH), AREX_ERROR_STOPPED);
    cr_expect_eq(calls_left, 0);
    cr_expect_eq(arex_stream_finish(stream), AREX_ERROR_STOPPED);
    cr_expect_eq(arex_stream_feed(stream, "xyz", 3), AREX_OK);
    cr_expect_eq(arex_stream_finish(stream), AREX_OK);
    arex_stream_free(stream);
    close_searcher(searcher);
    free(text);
}
