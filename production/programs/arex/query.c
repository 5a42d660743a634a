/* The options are kept after compiling, since -B compiles the pattern again for each k. */
#include "query.h"

#include "common/caret.h"
#include "common/message.h"
#include "common/patterns.h"
#include "common/utf8.h"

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

void query_init(struct query *query, const struct settings *settings)
{
    const struct search *search = &settings->search;
    struct branches branches = {0};
    add_branches(&branches, search, search->patterns.items, search->patterns.count);
    struct pattern pattern = join_branches(&branches, search, false);
    *query = (struct query){pattern.source, library_options(search),
                            .is_ascii = is_ascii(pattern.source.data, pattern.source.length),
                            .ceiling = UINT32_MAX};
    must_succeed(arex_options_set_flags(query->options, pattern.flags), "flags");
    must_succeed(arex_options_set_policy(query->options, settings->policy), "--policy");
    if (settings->layout.delimiter)
        compile_delimiter(query, settings->layout.delimiter, search);
}

void query_compile(struct query *query, uint32_t k)
{
    arex_pattern_free(query->pattern);
    must_succeed(arex_options_set_k(query->options, k), "-E");
    query->pattern = compile(NULL, query->source.data, query->source.length, query->options);
}

void query_free(struct query *query)
{
    arex_pattern_free(query->pattern);
    arex_pattern_free(query->delimiter);
    arex_options_free(query->options);
    bytes_free(&query->source);
}
