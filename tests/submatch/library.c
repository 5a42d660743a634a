/* The library's calls on long texts, under a small memory limit, and with bad arguments. */
#include "arex.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { LONG = 200000, SMALL_MEMORY = 1 << 20 };

static struct {
    arex_pattern *pattern;
    arex_scratch *scratch;
    char *text;
    size_t length;
} subject;

static void release_pattern(void)
{
    arex_scratch_free(subject.scratch);
    arex_pattern_free(subject.pattern);
    subject.scratch = NULL;
    subject.pattern = NULL;
}

static void release_subject(void)
{
    release_pattern();
    free(subject.text);
}

TestSuite(submatch_library, .fini = release_subject);

static bool compile(const char *source, uint32_t k, size_t memory_limit)
{
    release_pattern();
    arex_options *options = arex_options_new();
    cr_assert_eq(arex_options_set_k(options, k), AREX_OK);
    cr_assert_eq(arex_options_set_memory_limit(options, memory_limit), AREX_OK);
    arex_status status = arex_compile(&subject.pattern, source, strlen(source), options, NULL);
    arex_options_free(options);
    return status == AREX_OK && arex_scratch_new(&subject.scratch, subject.pattern) == AREX_OK;
}

static void fill_text(const char *unit, size_t length)
{
    subject.text = malloc(length);
    subject.length = length;
    cr_assert_not_null(subject.text);
    for (size_t i = 0; i < length; i++)
        subject.text[i] = unit[i % strlen(unit)];
}

/* The match is the whole text. */
static void expect_group(uint32_t cost, size_t group, size_t start, size_t end)
{
    arex_span spans[4];
    arex_match match = {0, subject.length, cost};
    cr_assert_eq(arex_groups(subject.scratch, subject.text, subject.length, &match, spans, 4),
                 AREX_OK, "%s", arex_scratch_error(subject.scratch)->message);
    cr_expect(spans[group].start == start && spans[group].end == end, "group %zu is (%zu,%zu)",
              group, spans[group].start, spans[group].end);
}

Test(submatch_library, nested_repeats_take_no_memory_for_each_symbol)
{
    fill_text("a", LONG + 1);
    cr_assert(compile("((a|aa)*)*(a*)", 0, SMALL_MEMORY));
    expect_group(0, 2, LONG, LONG + 1);
    cr_assert(compile("(a*?)(a{1,3})*?(a)", 0, SMALL_MEMORY));
    expect_group(0, 2, LONG - LONG % 3, LONG);
}

Test(submatch_library, a_script_takes_memory_only_for_its_edits)
{
    fill_text("abc", 3 * LONG / 4);
    subject.text[LONG / 2] = 'x';
    cr_assert(compile("^(abc)*$", 2, SMALL_MEMORY));
    arex_match match = {0, subject.length, 1};
    const arex_script *script;
    cr_assert_eq(arex_align(subject.scratch, subject.text, subject.length, &match, &script),
                 AREX_OK);
    const arex_edit *edit = arex_script_edit(script, 0);
    cr_assert_not_null(edit);
    cr_expect(edit->kind == AREX_SUBSTITUTION && edit->start == LONG / 2);
    cr_expect_null(arex_script_edit(script, 1));
    size_t length;
    const char *word = arex_script_word(script, &length);
    cr_expect(length == subject.length && strlen(word) == length && !strchr(word, 'x'));
}

Test(submatch_library, every_round_of_a_limit_has_its_edit)
{
    fill_text("ax", LONG / 4);
    cr_assert(compile("((ab){s<=1})+", 0, AREX_DEFAULT_MEMORY_LIMIT));
    arex_match match = {0, subject.length, LONG / 8};
    const arex_script *script;
    cr_assert_eq(arex_align(subject.scratch, subject.text, subject.length, &match, &script),
                 AREX_OK);
    cr_expect_eq(arex_script_count(script, AREX_SUBSTITUTION), match.cost);
    expect_group(match.cost, 2, subject.length - 2, subject.length);
}

/* The complement has a million derivatives, and nearly every symbol leads to a new one. */
Test(submatch_library, terms_are_dropped_when_they_fill_their_share)
{
    fill_text("b", LONG / 10);
    for (uint32_t i = 0, bits = 1; i < subject.length - 30; i++, bits = bits * 1664525 + 1013904223)
        subject.text[i] = "ab"[bits >> 31];
    cr_assert(compile("((*not:.*a.{20}))(b)", 0, SMALL_MEMORY));
    expect_group(0, 2, subject.length - 1, subject.length);
}

static int count_end(void *context, size_t end, unsigned kinds)
{
    (void)end;
    (void)kinds;
    return ++*(size_t *)context == 2;
}

Test(submatch_library, each_memory_limit_gives_the_answer_or_an_error)
{
    const char text[] = "acbxd";
    arex_match match = {0, strlen(text), 2};
    size_t refusals = 0;
    for (size_t limit = 4096, answers = 0; answers < 3; limit += 256) {
        if (!compile("^((a)(bc){t<=1}|(*up:zzz))+(d)$", 1, limit))
            continue;
        arex_span spans[5];
        const arex_script *script;
        size_t ends = 0;
        arex_status statuses[] = {
            arex_groups(subject.scratch, text, match.end, &match, spans, 5),
            arex_end_kinds(subject.scratch, text, match.end, count_end, &ends), AREX_OK};
        statuses[2] = arex_align(subject.scratch, text, match.end, &match, &script);
        cr_assert(statuses[0] != AREX_OK || (spans[3].start == 1 && spans[3].end == 4));
        cr_assert(statuses[1] != AREX_OK || ends == 1);
        cr_assert(statuses[2] == AREX_OK ? !strcmp(arex_script_word(script, NULL), "abcd")
                                         : !script);
        answers = 0;
        for (size_t i = 0; i < 3; i++) {
            cr_assert(statuses[i] == AREX_OK || statuses[i] == AREX_ERROR_LIMIT);
            answers += statuses[i] == AREX_OK;
        }
        refusals += 3 - answers;
    }
    cr_assert_gt(refusals, 0);
}

Test(submatch_library, a_handler_can_stop_the_report_of_kinds)
{
    size_t ends = 0;
    cr_assert(compile("a", 0, SMALL_MEMORY));
    cr_expect_eq(arex_end_kinds(subject.scratch, NULL, 0, count_end, &ends), AREX_NO_MATCH);
    cr_expect_eq(arex_end_kinds(subject.scratch, "aaaa", 4, count_end, &ends), AREX_OK);
    cr_expect_eq(ends, 2);
}

Test(submatch_library, a_match_that_no_search_gave_is_refused)
{
    const char text[] = "\xC3\xA9t\xC3\xA9";
    const arex_match wrong[] = {{0, 6, 1}, {3, 2, 1}, {1, 5, 1}, {0, 5, 2}, {2, 3, 1}};
    cr_assert(compile("(e)t(\xC3\xA9)", 1, SMALL_MEMORY));
    arex_span spans[4];
    const arex_script *script;
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        cr_expect_eq(arex_groups(subject.scratch, text, 5, &wrong[i], spans, 4),
                     AREX_ERROR_ARGUMENT);
        cr_expect_eq(arex_align(subject.scratch, text, 5, &wrong[i], &script), AREX_ERROR_ARGUMENT);
    }
    cr_assert_eq(arex_groups(subject.scratch, text, 5, &(arex_match){0, 5, 1}, spans, 4), AREX_OK);
    cr_expect(spans[1].end == 2 && spans[2].start == 3 && spans[3].start == AREX_NO_OFFSET);
}
