/* The figures of the papers by Champarnaud, Jeanne and Mignot, and by Le Charlier. */
#include "algebra.h"

#include <stdio.h>
#include <string.h>

#define HAMMING "(b*(a|b)c*){s<=1}"
#define CONWAY_FIRST "a*(aab|bb*a|bb)*"
#define CONWAY_SECOND "(ab*a|ba*b)*(|ab*|ba*)"
#define APPENDIX_D "((a|b)a*)*|(a|b(|b)b)aa(|a)"

static void expect_derivative(const char *pattern, const char *alphabet, const char *word,
                              const char *expected)
{
    arex_language *language = language_of(pattern, 0, alphabet);
    arex_strings *patterns;
    cr_assert_eq(arex_language_derive(language, word, strlen(word), &patterns, NULL), AREX_OK);
    arex_language *got = language_of(string_at(patterns, 0).data, 0, alphabet);
    arex_language *wanted = language_of(expected, 0, alphabet);
    cr_expect(are_equal(got, wanted), "by %s: %s", word, string_at(patterns, 0).data);
    arex_strings_free(patterns);
    arex_language_free(language);
    arex_language_free(got);
    arex_language_free(wanted);
}

static void expect_simplified(const char *pattern, const char *alphabet, const char *expected)
{
    arex_language *language = language_of(pattern, 0, alphabet);
    arex_strings *simple;
    cr_assert_eq(arex_language_simplify(language, &simple, NULL), AREX_OK);
    cr_expect_str_eq(string_at(simple, 0).data, expected);
    arex_strings_free(simple);
    arex_language_free(language);
}

Test(papers, champarnaud_examples_3_and_5)
{
    cr_expect_eq(state_count_of(HAMMING, "abc", AREX_DERIVED_TERMS), 4);
    cr_expect_eq(state_count_of(HAMMING, "abc", AREX_DERIVATIVES), 6);
    cr_expect_eq(state_count_of(HAMMING, "abc", AREX_MINIMAL), 6);
    expect_derivative(HAMMING, "abc", "a", "b*(a|b)c*|(c*){s<=1}|c*");
    expect_derivative(HAMMING, "abc", "b", HAMMING "|(c*){s<=1}|c*");
    expect_derivative(HAMMING, "abc", "c", "b*(a|b)c*|c*");
    expect_derivative(HAMMING, "abc", "aa", "c*");
}

Test(papers, champarnaud_example_4)
{
    expect_derivative("((aba|abb)aa*){e<=1}", "ab", "aba", "(aa*){e<=1}|aa*|(a|b)aa*|a*");
}

Test(papers, le_charlier_appendix_d)
{
    cr_expect_eq(state_count_of(APPENDIX_D, "ab", AREX_MINIMAL), 1);
    expect_derivative(APPENDIX_D, "ab", "b", "a*((a|b)a*)*|(|b)baa(|a)");
    expect_simplified(APPENDIX_D, NULL, "[ab]*");
}

Test(papers, le_charlier_appendix_e)
{
    cr_expect_eq(state_count_of(CONWAY_FIRST, "ab", AREX_DERIVATIVES), 11);
    cr_expect_eq(state_count_of(CONWAY_FIRST, "ab", AREX_MINIMAL), 11);
    expect_derivative(CONWAY_FIRST, "ab", "bbaa", "(b|ab)(aab|bb*a|bb)*");
}

Test(papers, le_charlier_appendix_f)
{
    cr_expect_eq(state_count_of(CONWAY_SECOND, "ab", AREX_DERIVATIVES), 3);
    cr_expect_eq(state_count_of(CONWAY_SECOND, "ab", AREX_MINIMAL), 1);
    expect_simplified(CONWAY_SECOND, NULL, "[ab]*");
    expect_simplified(CONWAY_SECOND, "ab", ".*");
}

Test(papers, le_charlier_appendix_g)
{
    for (unsigned n = 1; n <= 12; n++) {
        char pattern[64];
        (void)snprintf(pattern, sizeof pattern, "(a|b)*a(a|b){%u}", n - 1);
        cr_expect_eq(state_count_of(pattern, "ab", AREX_DERIVED_TERMS), n + 1, "n = %u", n);
        for (arex_construction kind = AREX_DERIVATIVES; kind <= AREX_AS_SEARCHED; kind++)
            cr_expect_eq(state_count_of(pattern, "ab", kind), 1U << n, "n = %u", n);
    }
}

Test(papers, le_charlier_appendix_h)
{
    for (unsigned n = 3; n <= 16; n++) {
        char pattern[64];
        (void)snprintf(pattern, sizeof pattern, "(a|b)*b(ab*){%u}((ab*){%u})*", n - 2, n - 1);
        cr_expect_eq(state_count_of(pattern, "ab", AREX_DERIVED_TERMS), n + 1, "n = %u", n);
        cr_expect_eq(state_count_of(pattern, "ab", AREX_DERIVATIVES), 1U << n, "n = %u", n);
        cr_expect_eq(state_count_of(pattern, "ab", AREX_MINIMAL), 1U << (n - 1), "n = %u", n);
    }
}
