/* What the tests of libarex by its public header share. */
#ifndef TESTS_UNIT_PRODUCTION_H
#define TESTS_UNIT_PRODUCTION_H

#include <arex.h>
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

struct searcher {
    arex_pattern *pattern;
    arex_scratch *scratch;
};

static inline arex_options *options_with_k(uint32_t k)
{
    arex_options *options = arex_options_new();
    cr_assert_eq(arex_options_set_k(options, k), AREX_OK);
    return options;
}

/* Frees the options. */
static inline struct searcher open_searcher(const char *source, arex_options *options)
{
    struct searcher searcher;
    arex_error error;
    cr_assert_eq(arex_compile(&searcher.pattern, source, strlen(source), options, &error), AREX_OK,
                 "%.80s: %s", source, error.message);
    cr_assert_eq(arex_scratch_new(&searcher.scratch, searcher.pattern), AREX_OK);
    arex_options_free(options);
    return searcher;
}

static inline void close_searcher(struct searcher searcher)
{
    arex_scratch_free(searcher.scratch);
    arex_pattern_free(searcher.pattern);
}

/* `opening` so many times, `middle`, and `closing` as many times. Free the result. */
static inline char *nested(const char *opening, size_t times, const char *middle,
                           const char *closing)
{
    char *text = malloc(times * (strlen(opening) + strlen(closing)) + strlen(middle) + 1);
    cr_assert_not_null(text);
    char *end = text;
    for (size_t i = 0; i < times; i++)
        end = stpcpy(end, opening);
    end = stpcpy(end, middle);
    for (size_t i = 0; i < times; i++)
        end = stpcpy(end, closing);
    return text;
}

/* The same letters for the same seed. Free the result. */
static inline char *random_letters(const char *letters, size_t length, uint64_t seed)
{
    char *text = calloc(length + 1, 1);
    cr_assert_not_null(text);
    for (size_t i = 0, count = strlen(letters); i < length; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        text[i] = letters[(seed >> 33) % count];
    }
    return text;
}

#endif
