/* The edges of the interface for languages, and the spelling of sets, which has many cases. */
#include "algebra.h"

#include <stdio.h>
#include <string.h>

static arex_language *limited_language(const char *pattern, uint32_t states, size_t memory)
{
    arex_options *options = arex_options_new();
    arex_options_set_state_limit(options, states);
    arex_options_set_memory_limit(options, memory);
    arex_language *language;
    cr_assert_eq(arex_language_new(&language, pattern, strlen(pattern), options, NULL), AREX_OK);
    arex_options_free(options);
    return language;
}

static void expect_refusal(arex_status status, const arex_error *error, const char *named)
{
    cr_expect_eq(status, AREX_ERROR_LIMIT);
    cr_expect_not_null(strstr(error->message, named), "%s", error->message);
}

Test(language_library, the_state_limit_is_exact_and_named)
{
    const uint32_t sizes[] = {5, 16, 16, 16};
    for (arex_construction construction = 0; construction <= AREX_AS_SEARCHED; construction++) {
        arex_language *enough = limited_language("[ab]*a[ab]{3}", sizes[construction], SIZE_MAX);
        arex_language *tight = limited_language("[ab]*a[ab]{3}", sizes[construction] - 1, SIZE_MAX);
        arex_automaton *automaton = automaton_of(enough, construction);
        arex_automaton_free(automaton);
        arex_error error;
        expect_refusal(arex_automaton_new(&automaton, tight, construction, &error), &error,
                       "state limit");
        cr_expect_null(automaton);
        arex_language_free(enough);
        arex_language_free(tight);
    }
}

Test(language_library, questions_and_expand_keep_to_the_state_limit)
{
    arex_language *language = limited_language("(*not:.*a.{9}a.*)b{200}", 100, SIZE_MAX);
    arex_strings *strings;
    arex_error error;
    expect_refusal(arex_language_example(language, &strings, &error), &error, "state limit of 100");
    expect_refusal(
        arex_language_difference(language, language, AREX_ONLY_FIRST, &strings, NULL, &error),
        &error, "state limit of 100");
    expect_refusal(arex_language_expand(language, &strings, &error), &error, "state limit of 100");
    cr_expect_null(strings);
    arex_language_free(language);
}

Test(language_library, the_memory_limit_is_named)
{
    arex_language *language = limited_language(".*a.{20}", UINT32_MAX, 1 << 20);
    arex_automaton *automaton;
    arex_error error;
    expect_refusal(arex_automaton_new(&automaton, language, AREX_MINIMAL, &error), &error,
                   "memory limit");
    arex_language_free(language);
}

Test(language_library, a_result_too_large_to_read_back_is_refused)
{
    arex_language *wide = language_of("(*not:.*a.{7}a.*)", 0, "ab");
    /* A balanced shuffle of 256 symbols, which is written back as a chain. */
    char deep_source[4096] = "a";
    for (unsigned level = 0; level < 8; level++) {
        char half[2000];
        memcpy(half, deep_source, sizeof half);
        (void)snprintf(deep_source, sizeof deep_source, "(*shuffle:%s,%s)", half, half);
    }
    arex_language *deep = language_of(deep_source, 0, NULL);
    arex_strings *pattern;
    arex_error error;
    expect_refusal(arex_language_expand(wide, &pattern, &error), &error, "longer than the limit");
    expect_refusal(arex_language_derive(deep, "", 0, &pattern, &error), &error, "nests deeper");
    arex_language_free(wide);
    arex_language_free(deep);
}

Test(language_library, shufflestar_is_refused_by_name)
{
    const char *pattern = "a(*shufflestar:<>)";
    arex_language *language;
    arex_error error;
    cr_expect_eq(arex_language_new(&language, pattern, strlen(pattern), NULL, &error),
                 AREX_ERROR_UNSUPPORTED);
    cr_expect_null(language);
    cr_expect_eq(error.offset, 1);
    cr_expect_not_null(strstr(error.message, "shufflestar"));
}

Test(language_library, the_empty_language_has_no_state)
{
    for (arex_construction construction = 0; construction <= AREX_AS_SEARCHED; construction++) {
        cr_expect_eq(state_count_of("(*and:a+,b+)", NULL, construction), 0);
        cr_expect_eq(state_count_of("a", "", construction), 0);
        cr_expect_eq(state_count_of("a*", "", construction), 1);
    }
}

Test(language_library, short_answers_need_no_large_automaton)
{
    arex_language *large = limited_language("[ab]*a[ab]{40}", 1000, SIZE_MAX);
    arex_language *other = language_of("[ab]*a[ab]{40}|bb", 0, NULL);
    arex_strings *text;
    unsigned side;
    cr_assert_eq(arex_language_example(large, &text, NULL), AREX_OK);
    cr_expect_eq(string_at(text, 0).length, 41);
    arex_strings_free(text);
    cr_assert_eq(arex_language_difference(large, other, AREX_ONLY_FIRST | AREX_ONLY_SECOND, &text,
                                          &side, NULL),
                 AREX_OK);
    cr_expect_str_eq(string_at(text, 0).data, "bb");
    cr_expect_eq(side, AREX_ONLY_SECOND);
    arex_strings_free(text);
    arex_language_free(large);
    arex_language_free(other);
}

Test(language_library, bad_arguments_are_refused)
{
    arex_language *language = language_of("a", 0, "a");
    arex_automaton *automaton = automaton_of(language, AREX_MINIMAL);
    arex_language *no_language;
    arex_automaton *no_automaton;
    arex_strings *strings;
    const arex_status statuses[] = {
        arex_language_new(NULL, "a", 1, NULL, NULL),
        arex_language_new(&no_language, NULL, 1, NULL, NULL),
        arex_language_example(NULL, &strings, NULL),
        arex_language_simplify(language, NULL, NULL),
        arex_language_derive(language, NULL, 1, &strings, NULL),
        arex_language_derive(language, "b", 1, &strings, NULL),
        arex_language_difference(language, NULL, AREX_ONLY_FIRST, &strings, NULL, NULL),
        arex_language_difference(language, language, 0, &strings, NULL, NULL),
        arex_automaton_new(&no_automaton, language, AREX_AS_SEARCHED + 1, NULL),
        arex_automaton_label(automaton, 2, &strings, NULL),
        arex_automaton_edges(automaton, 0, NULL, NULL, NULL),
        arex_options_set_alphabet(NULL, "a", 1),
        arex_options_set_state_limit(NULL, 1)};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        cr_expect_eq(statuses[i], AREX_ERROR_ARGUMENT, "call %zu", i);
    cr_expect_eq(arex_automaton_next(automaton, AREX_NO_STATE, 0, 0), AREX_NO_STATE);
    cr_expect_eq(arex_automaton_next(automaton, 0, 1, 0), AREX_NO_STATE);
    cr_expect_not(arex_automaton_accepts(automaton, AREX_NO_STATE));
    arex_automaton_free(automaton);
    arex_language_free(language);
}

/* ---- Sets ---- */

static arex_language *flagged_language(struct case_bytes pattern, unsigned flags)
{
    arex_options *options = arex_options_new();
    arex_options_set_flags(options, flags);
    arex_language *language;
    arex_error error;
    arex_status status =
        arex_language_new(&language, pattern.data, pattern.length, options, &error);
    arex_options_free(options);
    cr_assert_eq(status, AREX_OK, "%s: %s", pattern.data, error.message);
    return language;
}

static void expect_to_read_back(const char *set, unsigned flags, size_t longest)
{
    arex_language *language = flagged_language((struct case_bytes){set, strlen(set)}, flags);
    arex_strings *spellings[2];
    cr_assert_eq(arex_language_derive(language, "", 0, &spellings[0], NULL), AREX_OK);
    cr_assert_eq(arex_language_expand(language, &spellings[1], NULL), AREX_OK);
    for (size_t i = 0; i < 2; i++) {
        struct case_bytes spelling = string_at(spellings[i], 0);
        arex_language *read = flagged_language(spelling, i == 0 ? flags : flags & AREX_BYTES);
        cr_assert(are_equal(language, read) && spelling.length <= longest,
                  "%s under flags %u is %s", set, flags, spelling.data);
        arex_language_free(read);
        arex_strings_free(spellings[i]);
    }
    arex_language_free(language);
}

Test(language_library, every_set_of_awkward_symbols_reads_back)
{
    static const char awkward[] = ",-.:[\\]^_\n";
    for (unsigned members = 2; members < 2U << strlen(awkward); members++) {
        char set[64];
        int length = snprintf(set, sizeof set, members % 2 ? "[^" : "[");
        for (size_t i = 0; awkward[i]; i++)
            if (members >> (i + 1) & 1)
                length +=
                    snprintf(set + length, sizeof set - (size_t)length, "\\x%02X", awkward[i]);
        set[length] = ']';
        set[length + 1] = '\0';
        expect_to_read_back(set, members % 3 ? 0 : AREX_NEWLINE, 64);
    }
}

Test(language_library, large_sets_read_back_by_their_names)
{
    static const char *const sets[] = {
        "\\w",          "\\W",       "[\\w-]",     "[^\\Wa]",        "\\S",      "\\D",
        "[\\s\\S]",     "[^\\s\\S]", "\\p{Greek}", "[\\pL\\pN]",     "\\P{Han}", "[[:alnum:]]",
        "\\P{Any}",     "\\p{Any}",  "[^\xFF]",    "[\\\xC3\\\xA9]", "[ks]",     "[\\x00-\\x1F]",
        "[^[:punct:]]", "\\x{200B}"};
    static const unsigned flags[] = {0, AREX_ICASE, AREX_NEWLINE, AREX_ICASE | AREX_NEWLINE};
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
        for (size_t j = 0; j < sizeof flags / sizeof *flags; j++)
            expect_to_read_back(sets[i], flags[j], flags[j] == 0 ? 24 : SIZE_MAX);
    expect_to_read_back("[\\w\\x80-\\xFE]", AREX_BYTES | AREX_ICASE, 24);
}
