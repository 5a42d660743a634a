/* The reference against specs/standard/syntax.md: what it refuses, its sizes, and its classes of symbols. */
#include "ask.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static struct arex_ref_error error_of(const char *source, struct arex_ref_options options)
{
    struct arex_ref_error error = {.status = AREX_REF_OK};
    arex_ref_free(arex_ref_compile(bytes_of_string(source), &options, &error));
    return error;
}

static void require_status(enum arex_ref_status status, const char *const *sources, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct arex_ref_error error = error_of(sources[i], options_with(AREX_REF_INFIX, 0));
        cr_expect_eq(error.status, status, "%s: %s", sources[i], error.message);
    }
}

static int64_t cost_of(const char *source, struct arex_ref_options options, const char *text)
{
    struct arex_ref_pattern *pattern = must_compile(source, &options);
    struct arex_ref_matches matches = must_search(pattern, AREX_REF_MATCH, text);
    int64_t cost = matches.count ? matches.items[0].cost : NONE;
    arex_ref_free(pattern);
    return cost;
}

/* `head` many times, then `middle`, then `tail` as many times. The caller frees it. */
static char *nested(const char *head, const char *middle, const char *tail, size_t times)
{
    char *string = calloc(times * (strlen(head) + strlen(tail)) + strlen(middle) + 1, 1);
    cr_assert(string);
    char *end = string;
    for (size_t i = 0; i <= 2 * times; i++)
        end = stpcpy(end, i < times ? head : i == times ? middle : tail);
    return string;
}

Test(reference_syntax, malformed_patterns)
{
    /* clang-format off */
    static const char *const sources[] = {
        "(a", "a)", "*a", "a|+", "~", "{e}", "a{", "a{}", "a{x}", "a{ 2}", "a{3,2}", "\\", "\\q",
        "\\0", "\\x1", "\\x{}", "\\x{D800}", "\\x{110000}", "\\p{Nope}", "\\p{Hans}", "\\p{L", "[a",
        "[]", "[b-a]", "[\\d-z]", "[a-\xFF]", "[\\b]", "[\\1]", "[\\k]", "[[:nope:]]", "[[.ab.]]", "a{e<0}",
        "a{e,}", "a{i+1}", "a{2i}", "a{i+i<2}", "a{2i<3,2d<3}", "a{e:\\<}", "a{@nope}", "(*nope:a)",
        "(*and:a)", "(*not:a,b)", "(*not a)", "(*hom a=x a=y:a)", "(*hom a=\\d:a)", "(*every 0 2:a)",
        "(*every 3 2:a)", "(*every 1:a)", "(*up:^))"};
    /* clang-format on */
    require_status(AREX_REF_SYNTAX, sources, COUNT(sources));
    cr_expect_eq(error_of("ab(c", options_with(0, 0)).offset, 2);
}

Test(reference_syntax, unsupported_patterns)
{
    static const char *const sources[] = {"(a)\\1",
                                          "\\k<a>",
                                          "(?=a)",
                                          "a(?i)",
                                          "a{1<=e<=3}",
                                          "(*tilde:^)",
                                          "(*up:(*not:$))",
                                          "(~^){e<=1}",
                                          "(*shufflestar:a){e}",
                                          "(*reverse:(*shufflestar:a))",
                                          "(*shufflestar:(*shufflestar:a))"};
    require_status(AREX_REF_UNSUPPORTED, sources, COUNT(sources));
    cr_expect_eq(error_of("(*not:^)", options_with(0, 1)).status, AREX_REF_UNSUPPORTED);

    static const char *const accepted[] = {"(~^){e<=0}", "(~^){2i<=1}", "~((^a){e<=1})",
                                           "(*bar:(*shufflestar:a{e<=1}))"};
    require_status(AREX_REF_OK, accepted, COUNT(accepted));
}

Test(reference_syntax, both_sides_of_each_size)
{
    static const char *const within[] = {"a{32767}", "a{e<=1000000}", "a{e<1000001}",
                                         "(){32767}{32767}", "(a{1000}{1000}){0}"};
    static const char *const beyond[] = {
        "a{32768}",      "a{e<=1000001}",       "a{e<1000002}",
        "a{1000001i<2}", "(a{1000}{1000}){0}b", "(*every 1 32768:a)"};
    require_status(AREX_REF_OK, within, COUNT(within));
    require_status(AREX_REF_LIMIT, beyond, COUNT(beyond));
    for (size_t extra = 0; extra <= 1; extra++) {
        char *sources[] = {nested("(", "a", ")", 250 + extra), nested("", "a", "+", 250 + extra)};
        require_status(extra ? AREX_REF_LIMIT : AREX_REF_OK, (const char *const *)sources,
                       COUNT(sources));
        for (size_t i = 0; i < COUNT(sources); i++)
            free(sources[i]);
        cr_expect_eq(error_of("a", options_with(0, 1000000 + (int64_t)extra)).status,
                     extra ? AREX_REF_LIMIT : AREX_REF_OK);
    }
    cr_expect_eq(error_of("a", options_with(0, -2)).status, AREX_REF_REQUEST);
}

Test(reference_syntax, an_exploding_automaton_is_over_budget)
{
    cr_expect_eq(error_of("(*not:.*a.{30})", options_with(0, 0)).status, AREX_REF_OVER_BUDGET);
}

Test(reference_syntax, a_cost_too_high_to_report_is_a_limit_error)
{
    struct arex_ref_options options = options_with(0, AREX_REF_NULL);
    options.costs.ins = 1000000;
    char *text = nested("x", "", "", 1000);
    cr_expect_eq(cost_of("", options, text + 1), 999000000);
    struct arex_ref_pattern *pattern = must_compile("^$", &options);
    for (enum arex_ref_op op = AREX_REF_MATCH; op <= AREX_REF_ALL; op++) {
        struct arex_ref_matches matches;
        struct arex_ref_error error;
        cr_expect_not(arex_ref_search(pattern, op, bytes_of_string(text), &matches, &error));
        cr_expect_eq(error.status, AREX_REF_LIMIT);
    }
    arex_ref_free(pattern);
    free(text);
}

Test(reference_syntax, large_bounds_hold_though_they_are_first_left_out)
{
    cr_expect_eq(cost_of("a{e<=9}", options_with(0, 0), "xxxxxxxxx"), 9);
    cr_expect_eq(cost_of("a{e<=9}", options_with(0, 0), "xxxxxxxxxx"), NONE);
    cr_expect_eq(cost_of("(*not:a{e<=9})", options_with(0, 0), "xxxxxxxxxx"), 0);
    cr_expect_eq(cost_of("a{0i<=0,i<=9}", options_with(0, 0), "axxxxxxxxxx"), NONE);
    cr_expect_eq(cost_of("a{e<=1}", options_with(0, 9), "axxxxxxxxxx"), 10);
    cr_expect_eq(cost_of("a{e<=1}", options_with(0, 9), "axxxxxxxxxxx"), NONE);
    cr_expect_eq(cost_of("a{e<=1}b", options_with(0, 1000000), "xxxxx"), 5);
}

Test(reference_syntax, symbols_and_classes)
{
    enum { ICASE = AREX_REF_ICASE, BYTES = AREX_REF_BYTES };
    static const struct {
        const char *source, *text;
        unsigned flags;
        int64_t cost;
    } cases[] = {{"[]a-c-]+", "]b-", 0, 0},
                 {"[\\]", "\\", 0, 0},
                 {"[\\]]", "]", 0, 0},
                 {"[[.-.]-0]", "/", 0, 0},
                 {"\\e\\x41\\x{3b1}\\.",
                  "\x1B"
                  "Aα.",
                  0, 0},
                 {"\\p{ sc = greek }\\pN\\P{^Lu}\\p{White_Space}", "α7É\t", 0, 0},
                 {"[[:punct:]][[:print:]][[:blank:]]", "€\u00A0\u2003", 0, 0},
                 {"[[:graph:]]", "\u00A0", 0, NONE},
                 {"k", "\u212A", ICASE, 0},
                 {"[^a]|\\P{Ll}", "A", ICASE, NONE},
                 {"é", "É", ICASE | BYTES, NONE},
                 {"\\w", "\xE9", BYTES, NONE},
                 {"..", "é", BYTES, 0},
                 {".\\W\xFF", "\xE2\x82\xFF", 0, 0},
                 {"\\p{Any}|\\xFF", "\xFF", 0, NONE},
                 {".|[^a]", "\n", AREX_REF_NEWLINE, NONE},
                 {"\\D", "\n", AREX_REF_NEWLINE, 0},
                 {"a{(", "a{(", AREX_REF_LITERAL, 0},
                 {"~a*&.&[ab]", "b", AREX_REF_INFIX, 0},
                 {"(*and:a\\,(,),...)", "a,,", 0, 0},
                 {"(a[^\\d\\D]){e}", "a", 0, NONE},
                 {"(*not:\\p{Any}*|.*[^\\p{Any}].*){e}", "", ICASE, NONE},
                 {"(ab){ 2i + 3d < 4 }", "a", 0, 3}};
    for (size_t i = 0; i < COUNT(cases); i++)
        cr_expect_eq(cost_of(cases[i].source, options_with(cases[i].flags, 0), cases[i].text),
                     cases[i].cost, "%s", cases[i].source);
}

Test(reference_syntax, all_on_a_long_text)
{
    char *text = nested("cat cot ", "", "", 10000);
    struct arex_ref_options options = options_with(0, 1);
    struct arex_ref_pattern *pattern = must_compile("cat", &options);
    struct arex_ref_matches matches = must_search(pattern, AREX_REF_ALL, text);
    cr_assert_eq(matches.count, 20000);
    for (int64_t i = 0; i < 20000; i++)
        if (matches.items[i].start != 4 * i || matches.items[i].end != 4 * i + 3 ||
            matches.items[i].cost != i % 2)
            cr_assert_fail("match %lld is wrong", (long long)i);
    arex_ref_free(pattern);
    free(text);
}
