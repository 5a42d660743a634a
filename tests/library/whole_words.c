/* AREX_WHOLE_WORDS, above all for words that begin or end with punctuation. */
#include "production.h"

static arex_options *whole_words(uint32_t k)
{
    arex_options *options = options_with_k(k);
    arex_options_set_flags(options, AREX_WHOLE_WORDS);
    return options;
}

Test(whole_words, have_no_word_symbol_beside_them)
{
    static const struct {
        const char *source, *text;
        uint32_t k;
        const char *best; /* or NULL */
    } cases[] = {
        {"C\\+\\+", "we write C++ here", 0, "C++"},
        {"C\\+\\+", "C++", 0, "C++"},
        {"C\\+\\+", "C++11 ObjC++", 0, NULL},
        {"#urgent", "a#urgent (#urgent)", 0, "#urgent"},
        {"#urgent", "a#urgent #urgently", 0, NULL},
        {".at", "scat +at", 0, "+at"},
        {"->", "é->b a-> ->b", 0, NULL},
        {"C\\+\\+", "in C+ too", 1, "C+"},
        {"#urgent", "insurgent", 1, NULL},
        {"etc\\.", "etcetera", 1, NULL},
        /* Edits do not take a pattern of word symbols out of words. */
        {"cat", " at", 1, "at"},
        {"(cat){e<=1}", " at", 0, "at"},
        {"cat", "+++", 3, NULL},
        {"x*", "", 0, NULL},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct searcher searcher = open_searcher(cases[i].source, whole_words(cases[i].k));
        const char *text = cases[i].text;
        const char *best = cases[i].best;
        arex_match match;
        cr_assert_eq(arex_best(searcher.scratch, text, strlen(text), &match),
                     best ? AREX_OK : AREX_NO_MATCH, "%s in %s", cases[i].source, text);
        cr_expect(!best || (match.end - match.start == strlen(best) &&
                            memcmp(text + match.start, best, strlen(best)) == 0),
                  "%s in %s", cases[i].source, text);
        close_searcher(searcher);
    }
}

Test(whole_words, keep_the_standard_assertion_at_an_end_that_is_always_a_word_symbol)
{
    enum { START = AREX_WORD_START, END = AREX_WORD_END, BOTH = START | END };
    static const struct {
        const char *source;
        unsigned assertions;
    } cases[] = {
        {"a-b", BOTH},
        {"\\w+é", BOTH},
        {"", BOTH},
        {"-{0}a", BOTH},
        {"a+-", START},
        {"a-b?", START},
        {"^a?-b", END},
        {"a|-b", END},
        {"\\S+", 0},
        {"(*not:a)", 0},
        {"(*reverse:ab)", BOTH},
        {"(*suffixes:a-b)", 0},
        {"(*and:.*,a)", BOTH},
        {"(*minus:a-,-a)", START},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct searcher searcher = open_searcher(cases[i].source, whole_words(0));
        cr_expect_eq(arex_word_assertions(searcher.pattern), cases[i].assertions, "%s",
                     cases[i].source);
        close_searcher(searcher);
    }
}

Test(whole_words, give_languages_that_can_be_spelled)
{
    arex_options *options = whole_words(0);
    arex_language *language;
    arex_strings *patterns;
    cr_assert_eq(arex_language_new(&language, "#a#", 3, options, NULL), AREX_OK);
    cr_assert_eq(arex_language_derive(language, "#", 1, &patterns, NULL), AREX_OK);
    cr_expect_str_eq(arex_strings_at(patterns, 0, NULL), "a#");
    arex_strings_free(patterns);
    arex_language_free(language);
    arex_options_free(options);
}
