/*
 * The proof says that the checker of parses takes no wrong tree. These see that it takes the right
 * ones, that the reference asks it about the patterns that the manual says, and that it can refuse.
 */
#include "core/grammar.h"
#include "ask.h"
#include "pattern.h"
#include "syntax/confirm.h"

#include <criterion/criterion.h>
#include <string.h>

/* Returns false if the parser refuses it, or it is not of base syntax. */
static bool is_confirmed(const char *source, unsigned flags)
{
    struct arex_ref_options options = options_with(flags, 0);
    struct arex_ref_error error;
    struct arex_ref_pattern *pattern = arex_ref_compile(bytes_of_string(source), &options, &error);
    cr_assert(pattern || error.status != AREX_REF_INTERNAL, "%s: %s", source, error.message);
    bool confirmed = pattern && pattern->is_proved &&
                     ref_confirm_parse(&pattern->lasting, bytes_of_string(source), &pattern->syntax,
                                       pattern->tree);
    arex_ref_free(pattern);
    return confirmed;
}

Test(reference_grammar, confirms_every_form_that_it_has)
{
    static const char *const sources[] = {"",
                                          "[A-Z]{2,3}-[0-9]{4}",
                                          "a|(?:b|)(())c",
                                          "((a)b)*?+",
                                          "a{,}b{,3}c{2,}?",
                                          "^\\A\\<\\b\\B\\>\\z$",
                                          "\\n\\t\\r\\f\\v\\a\\e\\x4f\\(\\\\",
                                          ".\\d\\D]}",
                                          "[]a-][^]\\d.][--/][a-c-e][.][\\]\\<]",
                                          "é\xff[é\xff]"};
    for (size_t i = 0; i < COUNT(sources); i++) {
        cr_assert(is_confirmed(sources[i], 0), "%s", sources[i]);
        cr_assert(is_confirmed(sources[i], AREX_REF_BYTES | AREX_REF_NEWLINE), "%s", sources[i]);
    }
    cr_assert(is_confirmed("[^\\x00-\\xff]", AREX_REF_BYTES));
}

Test(reference_grammar, passes_over_what_it_lacks)
{
    static const char *const sources[] = {"\\w",     "[\\D]", "[[:alpha:]]", "[[.a.]]",
                                          "\\x{41}", "[\\]",  "(?i)a",       "(?<n>a)",
                                          "\\Qa",    "a(|)",  "()*"};
    for (size_t i = 0; i < COUNT(sources); i++) {
        struct arex_ref_options options = options_with(0, 0);
        arex_ref_free(must_compile(sources[i], &options));
        cr_assert_not(is_confirmed(sources[i], 0), "%s", sources[i]);
    }
    cr_assert_not(is_confirmed("a", AREX_REF_ICASE));
}

Test(reference_grammar, never_refuses_the_parser_on_a_short_pattern)
{
    static const char signs[] = "a1()|*?{},[]^-\\:";
    enum { LENGTH = 4, SIGNS = sizeof signs - 1 };
    size_t confirmed = 0;
    for (size_t number = 0; number < (size_t)SIGNS * SIGNS * SIGNS * SIGNS; number++) {
        char source[LENGTH + 1] = "";
        for (size_t i = 0, rest = number; i < LENGTH; i++, rest /= SIGNS)
            source[i] = signs[rest % SIGNS];
        confirmed += is_confirmed(source, 0);
    }
    cr_assert_gt(confirmed, 10000);
}

/* No two of these have the same tree. */
Test(reference_grammar, refuses_the_tree_of_any_other_pattern)
{
    static const char *const sources[] = {
        "",      "a",    "b",     "ab",     "a|b",   "ab|c",  "a(b|c)", "ab*",  "(ab)*",  "a+?",
        "(a+)?", "a{2}", "a{2,}", "a{2,3}", "a{,3}", "[a-c]", "[a-d]",  "[ac]", "[^a-c]", ".",
        "\\.",   "\\d",  "\\D",   "^",      "\\^",   "$",     "\\b",    "\\B",  "\\<",    "\\>"};
    struct arex_ref_options options = options_with(0, 0);
    for (size_t i = 0; i < COUNT(sources); i++) {
        struct arex_ref_pattern *pattern = must_compile(sources[i], &options);
        for (size_t j = 0; j < COUNT(sources); j++) {
            uint32_t symbols[LONGEST_TEXT], length = (uint32_t)strlen(sources[j]);
            for (uint32_t at = 0; at < length; at++)
                symbols[at] = (uint32_t)sources[j][at];
            struct source other = {symbols, length, false, false};
            cr_assert_eq(ref_is_parse(other, pattern->tree), i == j, "%s, %s", sources[i],
                         sources[j]);
        }
        arex_ref_free(pattern);
    }
}
