/*
 * Several patterns are searched as a set. But a few short ones are quicker as the branches of one
 * pattern, whose filters look for them all at once. The list and the options are kept after compiling,
 * since -B compiles again for each k.
 */
#include "query.h"

#include "common/caret.h"
#include "common/message.h"
#include "common/utf8.h"
#include "normal_pattern.h"

#include <stdlib.h>
#include <string.h>

static arex_pattern *compile(const char *origin, const char *source, size_t length,
                             const arex_options *options)
{
    arex_pattern *pattern;
    arex_error error;
    if (arex_compile(&pattern, source, length, options, &error) != AREX_OK)
        die_of_pattern(origin, source, length, &error);
    return pattern;
}

arex_scratch *new_scratch(const arex_pattern *pattern)
{
    arex_scratch *scratch;
    must_succeed(arex_scratch_new(&scratch, pattern), "cannot start the search");
    return scratch;
}

static void compile_delimiter(struct query *query, const char *source, const struct search *search)
{
    struct search exact = {.flags = AREX_NEWLINE | (search->flags & AREX_BYTES),
                           .memory_limit = search->memory_limit,
                           .tuning = search->tuning,
                           .costs = DEFAULT_COSTS};
    arex_options *options = library_options(&exact);
    query->delimiter = compile("record delimiter", source, strlen(source), options);
    arex_options_free(options);

    arex_scratch *scratch = new_scratch(query->delimiter);
    arex_status status = arex_contains(scratch, "", 0);
    arex_scratch_free(scratch);
    if (status == AREX_OK)
        die("the record delimiter '%s' must not match the empty string", source);
}

struct normalizer new_normalizer(const struct settings *settings)
{
    return (struct normalizer){.folds_case = settings->search.flags & AREX_ICASE,
                               .drops_marks = settings->ignores_accents};
}

/* Normalises the patterns, or else notes which way of writing an accent they would miss. */
static void attend_to_accents(struct query *query)
{
    const struct settings *settings = query->settings;
    const struct bytes *text = &query->branches.text;
    struct normalizer normalizer = new_normalizer(settings);
    if (settings->normalizes) {
        if (!load_normalizer())
            die("--normalize and --ignore-accents need utf8proc, which is not installed, or was "
                "not when arex was built");
        normalize_branches(&normalizer, &query->branches, settings->search.flags & AREX_LITERAL);
    } else if (!query->is_ascii && !(settings->search.flags & AREX_BYTES) && load_normalizer()) {
        unsigned own = compositions_in(&normalizer, (struct text){text->data, text->length});
        query->missed_compositions =
            (own & HAS_COMPOSED ? HAS_DECOMPOSED : 0U) | (own & HAS_DECOMPOSED ? HAS_COMPOSED : 0U);
    }
    normalizer_free(&normalizer);
}

void query_init(struct query *query, const struct settings *settings)
{
    const struct search *search = &settings->search;
    *query = (struct query){settings, .options = library_options(search), .ceiling = UINT32_MAX};
    struct branches *branches = &query->branches;
    add_branches(branches, search, search->patterns.items, search->patterns.count);
    warn_of_blanks(branches, search->flags);
    query->is_ascii = is_ascii(branches->text.data, branches->text.length);
    attend_to_accents(query);
    must_succeed(arex_options_set_policy(query->options, settings->policy), "--policy");
    if (settings->layout.delimiter)
        compile_delimiter(query, settings->layout.delimiter, search);
}

static uint32_t k_within(uint32_t k, uint32_t ceiling)
{
    return ceiling < k && ceiling <= AREX_MAX_PRICE ? ceiling : k;
}

static void compile_joined(struct query *query)
{
    struct pattern *joined = &query->joined;
    if (!joined->source.data)
        *joined = branches_as_one(&query->branches, &query->settings->search, false);
    must_succeed(arex_options_set_flags(query->options, joined->flags), "flags");
    query->pattern = compile(NULL, joined->source.data, joined->source.length, query->options);
}

static void compile_set(struct query *query, uint32_t k)
{
    const struct branches *branches = &query->branches;
    size_t count = branches->count;
    const char **sources = zeroed(count, sizeof *sources);
    size_t *lengths = zeroed(count, sizeof *lengths);
    uint32_t *ks = query->ceilings ? zeroed(count, sizeof *ks) : NULL;
    for (size_t i = 0; i < count; i++) {
        sources[i] = branches->text.data + branches->items[i].start;
        lengths[i] = branches->items[i].length;
        if (ks)
            ks[i] = k_within(k, query->ceilings[i]);
    }
    must_succeed(arex_options_set_flags(query->options, query->settings->search.flags), "flags");
    size_t faulty;
    arex_error error;
    arex_status status = query->settings->each
                             ? arex_set_compile(&query->set, sources, lengths, ks, count,
                                                query->options, &faulty, &error)
                             : arex_set_compile_branches(&query->set, sources, lengths, count,
                                                         query->options, &faulty, &error);
    if (status != AREX_OK && faulty != AREX_NO_PATTERN)
        die_of_branch(branches, faulty, &error);
    if (status != AREX_OK)
        die("%s", error.message);
    free(sources);
    free(lengths);
    free(ks);
}

static bool is_for_a_set(const struct query *query, uint32_t k)
{
    enum { FEW_BYTES = 320 }; /* with no edits: about 30 words */
    const struct settings *settings = query->settings;
    /* The other policies choose among the branches by where they stand in the one pattern. */
    if (query->branches.count < 2 || (settings->json && settings->policy != AREX_POLICY_POSIX))
        return settings->each;
    return settings->each || settings->search.tuning.path != AREX_PATH_AUTO ||
           query->branches.text.length > FEW_BYTES / (2 * (uint64_t)k + 1) ||
           joining_narrows_case(&query->branches, &settings->search);
}

/* If matches have no longest, only one pattern takes them all in a time linear in a long record. */
static bool needs_both(const struct query *query)
{
    enum { MOST_GROWTH = 4 }; /* of a list when it is joined */
    const struct settings *settings = query->settings;
    return !settings->each && (settings->only_matches || settings->color == COLOR_FULL) &&
           arex_set_longest_match(query->set) == AREX_UNBOUNDED &&
           query->branches.text.length + query->branches.count <=
               AREX_MAX_PATTERN_BYTES / MOST_GROWTH &&
           !joining_narrows_case(&query->branches, &settings->search);
}

void query_compile(struct query *query, uint32_t k)
{
    arex_pattern_free(query->pattern);
    arex_set_free(query->set);
    query->pattern = NULL;
    query->set = NULL;
    k = k_within(k, query->ceiling);
    must_succeed(arex_options_set_k(query->options, k), "-E");
    if (is_for_a_set(query, k))
        compile_set(query, k);
    if (!query->set || needs_both(query))
        compile_joined(query);
}

void query_free(struct query *query)
{
    arex_pattern_free(query->pattern);
    arex_set_free(query->set);
    arex_pattern_free(query->delimiter);
    arex_options_free(query->options);
    bytes_free(&query->joined.source);
    branches_free(&query->branches);
    free(query->ceilings);
}
