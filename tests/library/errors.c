/* Bad patterns, sizes and arguments: each gets the right status, the place, and the cause. */
#include "production.h"

static void require_error(const char *source, arex_status status, size_t offset, const char *cause)
{
    arex_pattern *pattern;
    arex_error error;
    cr_assert_eq(arex_compile(&pattern, source, strlen(source), NULL, &error), status, "%.60s",
                 source);
    cr_assert_null(pattern);
    cr_expect_eq(error.status, status);
    cr_expect_eq(error.offset, offset, "%.60s: at %zu", source, error.offset);
    cr_expect_not_null(strstr(error.message, cause), "%.60s: %s", source, error.message);
}

Test(production_errors, name_the_cause_and_the_place)
{
    static const struct {
        const char *source;
        arex_status status;
        size_t offset;
        const char *cause;
    } cases[] = {
        {"ab(cd", AREX_ERROR_SYNTAX, 2, "missing )"},
        {"ab)", AREX_ERROR_SYNTAX, 2, "unmatched )"},
        {"a[bc", AREX_ERROR_SYNTAX, 1, "missing ]"},
        {"a|*b", AREX_ERROR_SYNTAX, 2, "nothing to repeat"},
        {"ab\\", AREX_ERROR_SYNTAX, 2, "trailing backslash"},
        {"a\\q", AREX_ERROR_SYNTAX, 1, "unknown escape \\q"},
        {"[az-a]", AREX_ERROR_SYNTAX, 2, "backwards"},
        {"[[:vowel:]]", AREX_ERROR_SYNTAX, 1, "unknown class"},
        {"a\\p{Klingon}", AREX_ERROR_SYNTAX, 1, "unknown Unicode property"},
        {"\\x{D800}", AREX_ERROR_SYNTAX, 0, "surrogate"},
        {"a{3,2}", AREX_ERROR_SYNTAX, 1, "least count"},
        {"a{e<=}", AREX_ERROR_SYNTAX, 5, "needs a number"},
        {"a{e<0}", AREX_ERROR_SYNTAX, 3, "write <=0"},
        {"a{2i+d}", AREX_ERROR_SYNTAX, 6, "needs a bound"},
        {"a{#1s<2}", AREX_ERROR_SYNTAX, 4, "malformed limit"},
        {"a{e<=1", AREX_ERROR_SYNTAX, 1, "missing }"},
        {"a{@ocr<=1}", AREX_ERROR_SYNTAX, 3, "no cost table named \"ocr\""},
        {"(*nand:a,b)", AREX_ERROR_SYNTAX, 2, "unknown operator \"nand\""},
        {"x(*not:a,b)", AREX_ERROR_SYNTAX, 1, "write \\,"},
        {"(*every 3 2:a)", AREX_ERROR_SYNTAX, 7, "I <= K"},
        {"(*hom a=b a=c:a)", AREX_ERROR_SYNTAX, 10, "mapped twice"},
        {"(*up:^a)(", AREX_ERROR_SYNTAX, 8, "missing )"},
        {"(a)\\1", AREX_ERROR_UNSUPPORTED, 3, "back-reference"},
        {"a(?=b)", AREX_ERROR_UNSUPPORTED, 1, "look-ahead"},
        {"(?<!a)b", AREX_ERROR_UNSUPPORTED, 0, "look-behind"},
        {"a{1<=e<=3}", AREX_ERROR_UNSUPPORTED, 2, "write (*minus:"},
        {"a(*up:^a)", AREX_ERROR_UNSUPPORTED, 1, "assertion"},
        {"(*not:^a){e<=1}", AREX_ERROR_UNSUPPORTED, 9, "Boolean operator"},
        {"(*shufflestar:a){e<=1}", AREX_ERROR_UNSUPPORTED, 16, "shufflestar"},
        {"a{32768}", AREX_ERROR_LIMIT, 2, "32767"},
        {"a{e<=1000001}", AREX_ERROR_LIMIT, 5, "1000000"},
        {"(a{1000}){1001}", AREX_ERROR_LIMIT, 9, "written out"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_error(cases[i].source, cases[i].status, cases[i].offset, cases[i].cause);
}

/* A pattern at the limit matches `text`, and one more round of it is refused. */
static void require_limit(const char *opening, size_t times, const char *middle,
                          const char *closing, const char *text, size_t offset, const char *cause)
{
    char *at = nested(opening, times, middle, closing);
    struct searcher searcher = open_searcher(at, NULL);
    uint32_t cost = 1;
    cr_expect_eq(arex_whole(searcher.scratch, text, strlen(text), &cost), AREX_OK, "%.20s", at);
    cr_expect_eq(cost, 0);
    close_searcher(searcher);
    char *past = nested(opening, times + 1, middle, closing);
    require_error(past, AREX_ERROR_LIMIT, offset, cause);
    free(at);
    free(past);
}

Test(production_errors, each_size_holds_to_its_limit)
{
    require_limit("(b|", AREX_MAX_NESTING, "a", ")*", "ab", 3 * AREX_MAX_NESTING, "nesting");
    require_limit("(*not:", AREX_MAX_NESTING, "a", ")", "a", 6 * AREX_MAX_NESTING, "nesting");
    require_limit("", AREX_MAX_NESTING, "a", "{1}", "a", 1 + 3 * AREX_MAX_NESTING, "nesting");
    char *text = nested("a", AREX_MAX_PATTERN_BYTES, "", "");
    require_limit("a", AREX_MAX_PATTERN_BYTES, "", "", text, AREX_MAX_PATTERN_BYTES, "longer");
    free(text);
}

Test(production_errors, options_and_tables_refuse_what_is_out_of_range)
{
    arex_options *options = arex_options_new();
    cr_expect_eq(arex_options_set_k(options, AREX_MAX_PRICE + 1), AREX_ERROR_LIMIT);
    cr_expect_eq(arex_options_set_price(options, AREX_SWAP, AREX_MAX_PRICE + 1), AREX_ERROR_LIMIT);
    cr_expect_eq(arex_options_set_price(options, AREX_RULE, 1), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_options_set_flags(options, 1U << 20), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_options_set_path(options, (arex_path)99), AREX_ERROR_ARGUMENT);
    struct searcher searcher = open_searcher("cat", options);
    cr_expect_eq(arex_contains(searcher.scratch, "cot", 3), AREX_NO_MATCH, "nothing was changed");
    close_searcher(searcher);

    arex_table *table = arex_table_new();
    cr_expect_eq(arex_table_add_rule(table, "abcde", 5, "", 0, 1), AREX_ERROR_LIMIT);
    for (size_t i = 0; i < AREX_MAX_RULES; i++)
        cr_assert_eq(arex_table_add_rule(table, "éééé", 8, "e", 1, 1), AREX_OK);
    cr_expect_eq(arex_table_add_rule(table, "a", 1, "b", 1, 1), AREX_ERROR_LIMIT);
    arex_table_free(table);
}

Test(production_errors, a_null_argument_is_an_error_and_the_scratch_goes_on)
{
    arex_pattern *pattern;
    cr_expect_eq(arex_compile(&pattern, NULL, 1, NULL, NULL), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_contains(NULL, "a", 1), AREX_ERROR_ARGUMENT);
    struct searcher searcher = open_searcher("a?", NULL);
    cr_expect_eq(arex_contains(searcher.scratch, NULL, 1), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_best(searcher.scratch, "a", 1, NULL), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_ends(searcher.scratch, "a", 1, NULL, NULL), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_spans(searcher.scratch, "a", 1, NULL, NULL), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_cost(searcher.scratch, "a", 1, NULL), AREX_ERROR_ARGUMENT);
    cr_expect_eq(arex_contains(searcher.scratch, NULL, 0), AREX_OK);
    close_searcher(searcher);
}

Test(production_errors, a_cost_past_the_limit_is_refused_rather_than_wrapped)
{
    arex_options *options = options_with_k(AREX_UNBOUNDED);
    cr_assert_eq(arex_options_set_price(options, AREX_INSERTION, AREX_MAX_PRICE), AREX_OK);
    struct searcher searcher = open_searcher("", options);
    char *text = nested("a", 5000, "", "");
    uint32_t cost;
    cr_expect_eq(arex_whole(searcher.scratch, text, 5000, &cost), AREX_ERROR_LIMIT);
    cr_expect_not_null(strstr(arex_scratch_error(searcher.scratch)->message, "999999999"));
    cr_expect_eq(arex_whole(searcher.scratch, text, 999, &cost), AREX_OK);
    cr_expect_eq(cost, 999000000);
    free(text);
    close_searcher(searcher);
}
