/*
 * Matches too long for the reference, where the paths are held to each other instead; and the work
 * that they take, as a stop handler sees it.
 */
#include "differential/differential.h"

#include "submatch.h"

#include <stdio.h>
#include <string.h>

DIFFERENTIAL_SUITE(long_matches);

enum { MOST_BYTES = 1 << 16, MOST_GROUPS = 64 };

struct string {
    char data[MOST_BYTES];
    size_t length;
};

static struct string source, text;

static void append(struct string *string, const char *piece)
{
    size_t length = strlen(piece);
    cr_assert_lt(string->length + length, MOST_BYTES);
    memcpy(string->data + string->length, piece, length + 1);
    string->length += length;
}

static const char *draw_letter(void)
{
    static const char *const letters[] = {"a", "c", "g", "t", "\xC3\xA9"};
    return DICE_PICK(&fixture.dice, letters);
}

/* Adds letters to the pattern, and to the text with an edit for about one in `period`. */
static void add_letters(size_t count, size_t period)
{
    while (count-- > 0) {
        const char *letter = draw_letter();
        size_t edit = dice_below(&fixture.dice, 3 * period);
        append(&source, letter);
        if (edit < 2)
            append(&text, draw_letter());
        if (edit != 1 && edit != 2)
            append(&text, letter);
    }
}

static void draw_pattern_and_text(const char *limit)
{
    static const char *const pieces[][2] = {
        {"(a|ac|)", "ac"},   {"[ac]*", "acca"}, {"(g?t)+?", "gtt"},   {".{2,6}", "tttt"},
        {"(ca){0,3}", "ca"}, {"\\B", ""},       {"((a)|c+)*", "cca"}, {"", ""}};
    source.length = text.length = 0;
    append(&source, "(?:");
    for (size_t parts = dice_between(&fixture.dice, 2, 5); parts > 0; parts--) {
        append(&source, "(");
        add_letters(dice_between(&fixture.dice, 5, 25), 12);
        append(&source, ")");
        const char *const *piece = DICE_PICK(&fixture.dice, pieces);
        append(&source, piece[0]);
        append(&text, piece[1]);
    }
    append(&source, ")");
    append(&source, limit);
}

static arex_options *draw_options(uint32_t k)
{
    static const char *const rules[][2] = {{"ac", "g"},  {"t", "ca"}, {"", "aa"}, {"", "c"},
                                           {"gt", "tg"}, {"cc", ""},  {"a", "t"}, {"gat", "tag"}};
    struct dice *dice = &fixture.dice;
    arex_options *options = arex_options_new();
    arex_table *table = arex_table_new();
    for (arex_edit_kind kind = 0; kind < AREX_SWAP + dice_below(dice, 2); kind++)
        cr_assert_eq(arex_table_set_price(table, kind, (uint32_t)dice_between(dice, 1, 2)),
                     AREX_OK);
    for (size_t count = dice_below(dice, 2) * 3; count > 0; count--) {
        const char *const *rule = DICE_PICK(dice, rules);
        cr_assert_eq(arex_table_add_rule(table, rule[0], strlen(rule[0]), rule[1], strlen(rule[1]),
                                         (uint32_t)dice_between(dice, 1, 3)),
                     AREX_OK);
    }
    cr_assert_eq(arex_options_set_table(options, table), AREX_OK);
    cr_assert_eq(arex_options_set_k(options, k), AREX_OK);
    cr_assert_eq(arex_options_set_policy(options, (arex_policy)dice_below(dice, 3)), AREX_OK);
    arex_table_free(table);
    return options;
}

static struct prepared_production prepare(arex_options *options, arex_path path)
{
    struct prepared_production prepared;
    cr_assert_eq(arex_options_set_path(options, path), AREX_OK);
    cr_assert_eq(arex_compile(&prepared.pattern, source.data, source.length, options, NULL),
                 AREX_OK);
    cr_assert_eq(arex_scratch_new(&prepared.scratch, prepared.pattern), AREX_OK);
    return prepared;
}

static void release(struct prepared_production prepared)
{
    arex_scratch_free(prepared.scratch);
    arex_pattern_free(prepared.pattern);
}

static void require_one_parse(arex_scratch *one, arex_scratch *other, const arex_match *match)
{
    arex_span mine[MOST_GROUPS];
    arex_span theirs[MOST_GROUPS];
    cr_assert_eq(arex_groups(one, text.data, text.length, match, mine, MOST_GROUPS), AREX_OK);
    cr_assert_eq(arex_groups(other, text.data, text.length, match, theirs, MOST_GROUPS), AREX_OK);
    cr_assert(memcmp(mine, theirs, sizeof mine) == 0 &&
                  have_one_script(one, other, (struct case_bytes){text.data, text.length}, match),
              "the paths differ for %s on %s", source.data, text.data);
}

/* Says whether there was a match. It frees the options. */
static bool compare_paths(arex_options *options)
{
    struct prepared_production dfa = prepare(options, AREX_PATH_DFA);
    struct prepared_production band = prepare(options, AREX_PATH_COLUMNS);
    arex_match match;
    bool matches = arex_best(band.scratch, text.data, text.length, &match) == AREX_OK;
    if (matches)
        require_one_parse(dfa.scratch, band.scratch, &match);
    release(dfa);
    release(band);
    arex_options_free(options);
    return matches;
}

Test(long_matches, the_band_and_the_dfa_agree)
{
    static const char *const limits[] = {"", "", "{s<=4,i<=1,d<=2}", "{i<=2,e<=7}"};
    size_t count = case_count(150);
    size_t matched = 0;
    for (size_t i = 0; i < count; i++) {
        const char *limit = DICE_PICK(&fixture.dice, limits);
        draw_pattern_and_text(limit);
        matched += compare_paths(draw_options(*limit ? 0 : 14));
    }
    cr_assert_gt(matched, count / 2);
}

/* Rows are narrowed only at high costs. A long gap then leads the path far from their cheapest cells. */
Test(long_matches, a_long_gap_widens_the_band)
{
    for (size_t i = 0, count = case_count(8); i < count; i++) {
        source.length = text.length = 0;
        append(&source, "^(");
        add_letters(60, 6);
        for (size_t gap = dice_between(&fixture.dice, 40, 80); gap > 0; gap--)
            append(i % 2 ? &source : &text, draw_letter());
        add_letters(30, 6);
        append(&source, ")(");
        add_letters(30, 6);
        for (size_t gap = i % 4 < 2 ? 0 : 40; gap > 0; gap--)
            append(i % 2 ? &text : &source, "x");
        append(&source, ")$");
        arex_options *options = draw_options(400);
        cr_assert(compare_paths(options));
    }
}

/* ---- Work ---- */

struct patience {
    size_t asked, most;
};

static int lose_patience(void *context)
{
    struct patience *patience = context;
    return ++patience->asked > patience->most;
}

static int ignore_kinds(void *context, size_t end, unsigned kinds)
{
    (void)context;
    (void)end;
    (void)kinds;
    return 0;
}

/* A read of so many letters as a group, and a text that it matches. */
static arex_match draw_read(arex_options *options, size_t length, size_t period)
{
    source.length = text.length = 0;
    append(&source, "(");
    add_letters(length, period);
    append(&source, ")");
    cr_assert_eq(arex_options_set_k(options, (uint32_t)(2 * length / period)), AREX_OK);
    struct prepared_production finder = prepare(options, AREX_PATH_AUTO);
    arex_match match;
    cr_assert_eq(arex_best(finder.scratch, text.data, text.length, &match), AREX_OK);
    release(finder);
    return match;
}

/* Aligns a match many times on a fresh scratch, unless the handler is asked more than `most` times. */
static arex_status align_within(arex_options *options, arex_path path, const arex_match *match,
                                size_t times, size_t most)
{
    struct prepared_production prepared = prepare(options, path);
    struct patience patience = {0, most};
    arex_scratch_set_stop_handler(prepared.scratch, lose_patience, &patience);
    const arex_script *script;
    arex_status status = AREX_OK;
    while (times-- > 0 && status == AREX_OK)
        status = arex_align(prepared.scratch, text.data, text.length, match, &script);
    release(prepared);
    return status;
}

Test(long_matches, a_long_read_goes_to_the_band_and_keeps_it_narrow)
{
    arex_options *options = arex_options_new();
    arex_match match = draw_read(options, 4000, 30);
    cr_expect_eq(align_within(options, AREX_PATH_AUTO, &match, 4, 5), AREX_OK);
    cr_expect_eq(align_within(options, AREX_PATH_DFA, &match, 4, 5), AREX_ERROR_STOPPED);
    cr_expect_eq(align_within(options, AREX_PATH_COLUMNS, &match, 4, 1), AREX_ERROR_STOPPED);
    arex_options_free(options);
}

Test(long_matches, many_short_reads_get_a_dfa)
{
    arex_options *options = arex_options_new();
    arex_match match = draw_read(options, 40, 12);
    cr_assert_gt(match.cost, 0);
    cr_expect_eq(align_within(options, AREX_PATH_AUTO, &match, 4000, 6), AREX_OK);
    cr_expect_eq(align_within(options, AREX_PATH_COLUMNS, &match, 4000, 6), AREX_ERROR_STOPPED);
    arex_options_free(options);
}

/* The band has a row for each symbol of the branch that fails at once, and the DFA hardly sees it. */
Test(long_matches, the_dfa_overtakes_a_slow_band)
{
    arex_options *options = arex_options_new();
    source.length = text.length = 0;
    append(&source, "c");
    for (size_t i = 0; i < 1000; i++)
        append(&source, ".*");
    append(&source, "|(a{1000}x){s<=1}");
    while (text.length <= 1000)
        append(&text, "a");
    arex_match match = {0, text.length, 1};
    cr_expect_eq(align_within(options, AREX_PATH_AUTO, &match, 1, 15), AREX_OK);
    cr_expect_eq(align_within(options, AREX_PATH_COLUMNS, &match, 1, 15), AREX_ERROR_STOPPED);
    arex_options_free(options);
}

Test(long_matches, a_band_that_does_not_fit_leaves_the_match_to_the_dfa)
{
    arex_options *options = arex_options_new();
    source.length = text.length = 0;
    append(&source, "(.*)(cat){s<=1}");
    while (text.length < MOST_BYTES / 4)
        append(&text, "acgt");
    append(&text, "cot");
    struct prepared_production roomy = prepare(options, AREX_PATH_COLUMNS);
    for (size_t limit = 1 << 17; limit <= 1 << 23; limit *= 2) {
        cr_assert_eq(arex_options_set_memory_limit(options, limit), AREX_OK);
        struct prepared_production cramped = prepare(options, AREX_PATH_COLUMNS);
        require_one_parse(roomy.scratch, cramped.scratch, &(arex_match){0, text.length, 1});
        release(cramped);
    }
    release(roomy);
    arex_options_free(options);
}

Test(long_matches, known_transitions_and_kinds_can_be_stopped)
{
    arex_options *options = arex_options_new();
    source.length = 0;
    append(&source, "(a*)");
    memset(text.data, 'a', text.length = MOST_BYTES);
    struct prepared_production prepared = prepare(options, AREX_PATH_DFA);
    struct patience patience = {0};
    arex_scratch_set_stop_handler(prepared.scratch, lose_patience, &patience);
    arex_status status = AREX_OK;
    arex_span groups[2];
    for (size_t times = 0; times < 20 && status == AREX_OK; times++)
        status = arex_groups(prepared.scratch, text.data, text.length,
                             &(arex_match){0, text.length, 0}, groups, 2);
    cr_expect_eq(status, AREX_ERROR_STOPPED);
    cr_expect_eq(arex_end_kinds(prepared.scratch, text.data, text.length, ignore_kinds, NULL),
                 AREX_ERROR_STOPPED);
    cr_expect_eq(patience.asked, 2);
    cr_expect_eq(arex_groups(prepared.scratch, "aa", 2, &(arex_match){0, 2, 0}, groups, 2),
                 AREX_OK);
    release(prepared);
    arex_options_free(options);
}
