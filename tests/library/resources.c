/*
 * What production does as its resources run short: it changes path, drops what it can, or refuses.
 * The texts are too long for the reference, so the answers are worked out from the patterns.
 */
#include "production.h"

static arex_options *options_with_memory(size_t bytes)
{
    arex_options *options = arex_options_new();
    cr_assert_eq(arex_options_set_memory_limit(options, bytes), AREX_OK);
    return options;
}

Test(production_resources, an_explosion_ends_at_the_memory_limit)
{
    struct searcher searcher =
        open_searcher("x|z(*rquot:(*not:.*a.{40}),(*and:.*b,.*c))", options_with_memory(4 << 20));
    cr_expect_eq(arex_whole(searcher.scratch, "z", 1, NULL), AREX_ERROR_LIMIT);
    cr_expect_not_null(strstr(arex_scratch_error(searcher.scratch)->message, "memory limit"));
    cr_expect_eq(arex_whole(searcher.scratch, "x", 1, NULL), AREX_OK);
    close_searcher(searcher);
}

/* Nearly every symbol makes new terms, far more than fit. */
Test(production_resources, unused_terms_are_dropped)
{
    enum { LENGTH = 30000 };
    struct searcher searcher = open_searcher("(*not:[ab]*a[ab]{30})", options_with_memory(1 << 20));
    char *text = random_letters("ab", LENGTH, 1);
    for (size_t length = LENGTH - 3; length <= LENGTH; length++)
        cr_expect_eq(arex_whole(searcher.scratch, text, length, NULL),
                     text[length - 31] == 'a' ? AREX_NO_MATCH : AREX_OK);
    free(text);
    close_searcher(searcher);
}

struct expected_ends {
    const char *text;
    size_t next;
};

/* a[ab]{30} with one substitution ends everywhere, and is free 31 symbols after an `a`. */
static int check_end(void *context, size_t end, uint32_t cost)
{
    struct expected_ends *expected = context;
    if (end != expected->next++ || cost != (expected->text[end - 31] != 'a'))
        cr_assert_fail("end %zu at cost %u", end, (unsigned)cost);
    return 0;
}

Test(production_resources, a_walk_goes_on_when_its_dfa_thrashes)
{
    enum { LENGTH = 40000 };
    /* The planner changes to columns. The DFA, if it is forced, goes uncached. */
    static const arex_path paths[] = {AREX_PATH_AUTO, AREX_PATH_DFA};
    char *text = random_letters("ab", LENGTH, 2);
    for (size_t i = 0; i < 2; i++) {
        arex_options *options = options_with_memory(8 << 20);
        cr_assert_eq(arex_options_set_path(options, paths[i]), AREX_OK);
        struct searcher searcher = open_searcher("(a\\B[ab]{30}){s<=1}", options);
        struct expected_ends expected = {text, 31};
        cr_expect_eq(arex_ends(searcher.scratch, text, LENGTH, check_end, &expected), AREX_OK);
        cr_expect_eq(expected.next, LENGTH + 1);
        close_searcher(searcher);
    }
    free(text);
}

static int check_one_symbol(void *context, const arex_match *match)
{
    size_t *next = context;
    if (match->start != (*next)++ || match->end != *next || match->cost != 0)
        cr_assert_fail("match at %zu", match->start);
    return 0;
}

/* Reading to the end of the text from every start would not finish. */
Test(production_resources, all_does_not_read_the_text_again_for_each_match)
{
    enum { LENGTH = 400000 };
    struct searcher searcher = open_searcher("a(.{3})*b|a", NULL);
    char *text = nested("a", LENGTH, "", "");
    size_t next = 0;
    cr_expect_eq(arex_all(searcher.scratch, text, LENGTH, check_one_symbol, &next), AREX_OK);
    cr_expect_eq(next, LENGTH);
    free(text);
    close_searcher(searcher);
}

static int check_cost_is_length(void *context, const arex_match *match)
{
    size_t *next = context;
    if (match->start != *next || match->cost != match->end - match->start - 2)
        cr_assert_fail("match at %zu", match->start);
    *next = match->end;
    return 0;
}

static int count_call(void *context)
{
    ++*(unsigned *)context;
    return 0;
}

/* The stop handler is called in step with the work, so it can count the work without a clock. */
static unsigned work_of_all_with_many_costs(size_t count, bool is_rising)
{
    char *text = calloc(count * (count + 3), 1);
    cr_assert_not_null(text);
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        size_t cost = is_rising ? i : count - i;
        text[length] = '<';
        memset(text + length + 1, 'b', cost);
        length += cost + 2;
        text[length - 1] = '>';
    }
    struct searcher searcher = open_searcher("<(x{s<=1:b})*>", NULL);
    unsigned calls = 0;
    size_t next = 0;
    arex_scratch_set_stop_handler(searcher.scratch, count_call, &calls);
    cr_expect_eq(arex_all(searcher.scratch, text, length, check_cost_is_length, &next), AREX_OK);
    cr_expect_eq(next, length);
    close_searcher(searcher);
    free(text);
    return calls;
}

/* Twice the matches make four times the text. Reading it for each cost would take eight times the work. */
Test(production_resources, all_does_not_read_the_text_again_for_each_cost)
{
    for (int is_rising = 0; is_rising <= 1; is_rising++)
        cr_expect_lt(work_of_all_with_many_costs(1000, is_rising),
                     5 * work_of_all_with_many_costs(500, is_rising));
}

struct expected_spans {
    const char *text;
    size_t run_start, count;
};

/* Each match of é+ starts where its run of é does. */
static int check_span(void *context, const arex_match *match)
{
    struct expected_spans *expected = context;
    if (expected->text[match->end - 3] == '-')
        expected->run_start = match->end - 2;
    if (match->start != expected->run_start || match->cost != 0)
        cr_assert_fail("span %zu to %zu", match->start, match->end);
    expected->count++;
    return 0;
}

/* Walking back from every end would not finish. The gaps and short runs hand over both ways. */
Test(production_resources, spans_does_not_read_the_text_again_for_each_end)
{
    enum { RUN = 200000, SHORT_RUNS = 50 };
    char *run = nested("é", RUN, "", ""),
         *short_runs = nested("------------ééé", SHORT_RUNS, "-", "");
    char *half = nested(short_runs, 1, run, ""), *text = nested(half, 2, "", "");
    struct searcher searcher = open_searcher("é+", NULL);
    struct expected_spans expected = {text, 0, 0};
    cr_expect_eq(arex_spans(searcher.scratch, text, strlen(text), check_span, &expected), AREX_OK);
    cr_expect_eq(expected.count, (size_t)2 * (RUN + 3 * SHORT_RUNS));
    free(run);
    free(short_runs);
    free(half);
    free(text);
    close_searcher(searcher);
}

static int add_to_digest(void *context, size_t start, size_t end)
{
    uint64_t *digest = context;
    *digest = (*digest * 1000003 + start) * 1000003 + end;
    return 0;
}

/* Stretches that suit each filter in turn, so that the planner drops one after another. */
Test(production_resources, lines_are_the_same_while_the_planner_changes_filter)
{
    enum { STRETCH = 300000 };
    static const char *const stretches[] = {"stuvwxyz \n", "abcdefé \n", "abc\n", "abcab",
                                            "stuvwxyzab\n"};
    static const char *const sources[] = {"abcabcab", "ab[a-c]*cab(c|é)ca", "\\<abca"};
    enum { COUNT = sizeof stretches / sizeof *stretches, LENGTH = COUNT * STRETCH };
    char *text = malloc(LENGTH);
    cr_assert_not_null(text);
    for (size_t i = 0; i < COUNT; i++) {
        char *stretch = random_letters(stretches[i], STRETCH, i);
        memcpy(text + i * STRETCH, stretch, STRETCH);
        free(stretch);
    }
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        uint64_t digests[2] = {0, 0};
        for (size_t plain = 0; plain < 2; plain++) {
            arex_options *options = options_with_k(1);
            arex_options_set_path(options, plain ? AREX_PATH_DFA : AREX_PATH_AUTO);
            struct searcher searcher = open_searcher(sources[i], options);
            cr_expect_eq(
                arex_lines(searcher.scratch, text, LENGTH, 0, add_to_digest, &digests[plain]),
                AREX_OK);
            close_searcher(searcher);
        }
        cr_expect_eq(digests[0], digests[1], "%s", sources[i]);
    }
    free(text);
}

/* Three edits leave no piece of "the". With x87 floats the planner once scanned for one anyway. */
Test(production_resources, a_forced_filter_that_does_not_apply_is_not_run)
{
    arex_options *options = options_with_k(3);
    arex_options_set_path(options, AREX_PATH_PIECES);
    struct searcher searcher = open_searcher("the", options);
    cr_expect_eq(arex_contains(searcher.scratch, "xyz", 3), AREX_OK);
    close_searcher(searcher);
}

static int ignore_match(void *context, const arex_match *match)
{
    (void)context;
    (void)match;
    return 0;
}

static int ignore_kinds(void *context, size_t end, unsigned kinds)
{
    (void)context;
    (void)end;
    (void)kinds;
    return 0;
}

/* Freeing a scratch frees all that it holds, so no leak checker would see a search forget a block. */
Test(production_resources, searches_give_back_their_temporaries)
{
    arex_options *options = options_with_k(1);
    arex_options_set_price(options, AREX_SWAP, 1);
    arex_options_set_memory_limit(options, 512 << 10);
    arex_options_set_cache_size(options, 0); /* so that terms are derived again and again */
    struct searcher searcher = open_searcher("(ab|(*not:.*))c", options);
    for (int round = 0; round < 5000; round++) {
        arex_match match;
        arex_span groups[2];
        const arex_script *script;
        cr_assert(arex_all(searcher.scratch, "bac", 3, ignore_match, NULL) == AREX_OK &&
                      arex_spans(searcher.scratch, "bac", 3, ignore_match, NULL) == AREX_OK &&
                      arex_end_kinds(searcher.scratch, "bac", 3, ignore_kinds, NULL) == AREX_OK &&
                      arex_best(searcher.scratch, "bac", 3, &match) == AREX_OK &&
                      arex_groups(searcher.scratch, "bac", 3, &match, groups, 2) == AREX_OK &&
                      arex_align(searcher.scratch, "bac", 3, &match, &script) == AREX_OK,
                  "round %d: %s", round, arex_scratch_error(searcher.scratch)->message);
    }
    close_searcher(searcher);
}
