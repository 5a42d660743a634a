/* The hash, and the part of a tour that sets options and compiles. */
#include "steps.h"

#include <string.h>

void note(struct tour *tour, uint64_t value)
{
    tour->hash = (tour->hash ^ value) * 0x100000001B3U + 1;
}

void note_bytes(struct tour *tour, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        note(tour, (unsigned char)bytes[i]);
}

bool repeats(struct tour *tour, uint64_t before, arex_status status, const char *call)
{
    if (status == AREX_ERROR_MEMORY && tour->recover && tour->recover()) {
        tour->hash = before;
        return true;
    }
    if (status < 0 && status != tour->scenario->refusal)
        tour->failure = call;
    note(tour, (uint64_t)status);
    return false;
}

static arex_status made(const void *handle)
{
    return handle ? AREX_OK : AREX_ERROR_MEMORY;
}

arex_status explained(arex_status status, const arex_error *error)
{
    return status >= 0 || (error->status == status && error->message[0]) ? status
                                                                         : AREX_ERROR_ARGUMENT;
}

static void add_table(struct tour *tour, arex_options *options)
{
    arex_table *table = NULL;
    ATTEMPT(tour, made(table = arex_table_new()));
    ATTEMPT(tour, arex_table_set_price(table, AREX_SUBSTITUTION, 3));
    ATTEMPT(tour, arex_table_add_rule(table, "m", 1, "rn", 2, 1));
    ATTEMPT(tour, arex_table_add_rule(table, "rn", 2, "m", 1, 1));
    /* The second replaces the first. */
    ATTEMPT(tour, arex_options_add_table(options, "ocr", table));
    ATTEMPT(tour, arex_options_add_table(options, "ocr", table));
    if (tour->scenario->k_uses_table)
        ATTEMPT(tour, arex_options_set_table(options, table));
    arex_table_free(table);
}

static arex_status compile(struct subject *subject, const struct scenario *scenario,
                           const arex_options *options)
{
    if (scenario->is_set)
        return compile_set(&subject->set, scenario, options);
    const char *source = scenario->pattern;
    arex_error error;
    arex_status status =
        scenario->is_language
            ? arex_language_new(&subject->language, source, strlen(source), options, &error)
            : arex_compile(&subject->pattern, source, strlen(source), options, &error);
    bool is_made = subject->pattern || subject->language;
    return is_made == (status == AREX_OK) ? explained(status, &error) : AREX_ERROR_ARGUMENT;
}

struct subject tour_compile(struct tour *tour)
{
    const struct scenario *scenario = tour->scenario;
    arex_options *options = NULL;
    struct subject subject = {0};
    ATTEMPT(tour, made(options = arex_options_new()));
    ATTEMPT(tour, arex_options_set_flags(options, scenario->flags));
    ATTEMPT(tour, arex_options_set_k(options, scenario->k));
    ATTEMPT(tour, arex_options_set_price(options, AREX_SUBSTITUTION, 1));
    ATTEMPT(tour, arex_options_set_memory_limit(options, AREX_DEFAULT_MEMORY_LIMIT));
    ATTEMPT(tour, arex_options_set_path(options, scenario->path));
    ATTEMPT(tour, arex_options_set_simd(options, AREX_SIMD_AUTO));
    ATTEMPT(tour, arex_options_set_policy(options, scenario->policy));
    if (scenario->has_smallest_cache)
        ATTEMPT(tour, arex_options_set_cache_size(options, 0));
    if (scenario->is_language) {
        ATTEMPT(tour, arex_options_set_alphabet(options, "abcmnr", strlen("abcmnr")));
        ATTEMPT(tour, arex_options_set_state_limit(options, AREX_DEFAULT_STATE_LIMIT));
    }
    add_table(tour, options);
    ATTEMPT(tour, compile(&subject, scenario, options));
    arex_options_free(options);
    if (subject.pattern && scenario->refusal != AREX_OK)
        tour->failure = "arex_compile took a pattern that it should refuse";
    return subject;
}

void tour_visit(struct tour *tour, struct subject subject)
{
    if (subject.pattern)
        visit_pattern(tour, subject.pattern);
    if (subject.set)
        visit_set(tour, subject.set);
    if (subject.language)
        visit_language(tour, subject.language);
}

void subject_free(struct subject subject)
{
    arex_pattern_free(subject.pattern);
    arex_language_free(subject.language);
    arex_set_free(subject.set);
}
