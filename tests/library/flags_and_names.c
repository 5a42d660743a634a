/* What the library has for Python's sake beyond the standard: names, ASCII and the final newline. */
#include "production.h"

#include <stdbool.h>

static arex_options *options_with_flags(unsigned flags)
{
    arex_options *options = options_with_k(0);
    cr_assert_eq(arex_options_set_flags(options, flags), AREX_OK);
    return options;
}

static bool contains(const char *source, unsigned flags, const char *text)
{
    struct searcher searcher = open_searcher(source, options_with_flags(flags));
    arex_status status = arex_contains(searcher.scratch, text, strlen(text));
    close_searcher(searcher);
    cr_assert_geq(status, AREX_OK);
    return status == AREX_OK;
}

Test(names, of_groups)
{
    struct searcher searcher = open_searcher("(a)(?P<four>b(?<año>c))|(?<four>d)(e)", NULL);
    const char *expected[] = {NULL, NULL, "four", "año", "four", NULL, NULL};
    for (size_t group = 0; group < sizeof expected / sizeof *expected; group++) {
        const char *name = arex_group_name(searcher.pattern, group);
        if (expected[group])
            cr_expect_str_eq(name, expected[group]);
        else
            cr_expect_null(name, "group %zu", group);
    }
    cr_expect_null(arex_group_name(NULL, 1));
    close_searcher(searcher);
}

Test(flags, ascii_narrows_classes_words_and_cases)
{
    static const char *const cases[][2] = {
        {"\\w", "é"}, {"\\s", "\u2003"}, {"(?i)é", "É"}, {"(?i:k)", "\u212A"}, {"é\\Ba", "éa"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_expect(contains(cases[i][0], 0, cases[i][1]), "%s", cases[i][0]);
        cr_expect_not(contains(cases[i][0], AREX_ASCII, cases[i][1]), "%s", cases[i][0]);
    }
    cr_expect(contains("(?i)^\\Wa$", AREX_ASCII, "éA"));
}

Test(flags, the_mark_is_a_newline_before_which_dollar_holds)
{
    cr_expect(contains("b$", AREX_FINAL_NEWLINE, "a\nb\xFF"));
    cr_expect(contains("a\\nb$\\n$", AREX_FINAL_NEWLINE, "a\nb\xFF"));
    cr_expect_not(contains("a$", AREX_FINAL_NEWLINE, "a\nb\xFF"));
    cr_expect_not(contains("b\\z|\\n^", AREX_FINAL_NEWLINE, "a\nb\xFF"));
    cr_expect_not(contains("b([^\\n]|\\S|(?-s:.))", AREX_FINAL_NEWLINE, "a\nb\xFF"));
}

Test(flags, what_cannot_go_with_the_mark)
{
    arex_options *options = options_with_flags(AREX_FINAL_NEWLINE);
    arex_pattern *pattern;
    arex_language *language;
    cr_expect_eq(arex_options_set_flags(options, AREX_FINAL_NEWLINE | AREX_BYTES),
                 AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_compile(&pattern, "(?m:^)$", 7, options, NULL), AREX_ERROR_UNSUPPORTED);
    cr_expect_eq(arex_language_new(&language, "a", 1, options, NULL), AREX_ERROR_UNSUPPORTED);
    arex_options_free(options);
}
