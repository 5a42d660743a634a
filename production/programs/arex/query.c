/* Builds the library's options, tables and patterns from the settings. */
#include "query.h"

#include "common/caret.h"
#include "common/cost_table.h"
#include "common/message.h"
#include "patterns.h"

#include <stdlib.h>
#include <string.h>

#define TABLE_NAME_SYMBOLS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-."

static void require(arex_status status, const char *what)
{
    if (status != AREX_OK)
        die("%s: %s", what, arex_status_text(status));
}

static void name_table(arex_options *options, const char *name, size_t length,
                       const arex_table *table)
{
    char *copy = allocated(strndup(name, length));
    require(arex_options_add_table(options, copy, table), copy);
    free(copy);
}

/* dir/ocr.json is also the table ocr, and ocr.json. */
static void use_costs_file(arex_options *options, const struct settings *settings)
{
    arex_table *table = read_cost_table(settings->costs_file, settings->encoding);
    const char *slash = strrchr(settings->costs_file, '/');
    const char *name = slash ? slash + 1 : settings->costs_file;
    const char *extension = strrchr(name, '.');
    name_table(options, name, strlen(name), table);
    if (extension)
        name_table(options, name, (size_t)(extension - name), table);
    require(arex_options_set_table(options, table), "--costs");
    arex_table_free(table);
}

static void add_named_table(arex_options *options, const char *argument, const char *encoding)
{
    const char *equals = strchr(argument, '=');
    if (!equals)
        die("--table takes NAME=FILE, not '%s'", argument);
    if (equals == argument || argument + strspn(argument, TABLE_NAME_SYMBOLS) != equals)
        die("--table=%s: a name is made of ASCII letters, digits, '_', '-' and '.'", argument);
    arex_table *table = read_cost_table(equals + 1, encoding);
    name_table(options, argument, (size_t)(equals - argument), table);
    arex_table_free(table);
}

static void set_edits(arex_options *options, const struct settings *settings)
{
    if (settings->costs_file)
        use_costs_file(options, settings);
    for (size_t i = 0; i < settings->tables.count; i++)
        add_named_table(options, settings->tables.items[i].text, settings->encoding);
    for (int kind = AREX_INSERTION; kind <= AREX_SWAP; kind++) {
        struct price price = settings->prices[kind];
        if (price.is_given)
            require(arex_options_set_price(options, (arex_edit_kind)kind, price.value), "price");
    }
}

static arex_options *new_options(const struct settings *settings, unsigned flags)
{
    arex_options *options = allocated(arex_options_new());
    require(arex_options_set_flags(options, flags), "flags");
    require(arex_options_set_policy(options, settings->policy), "--policy");
    require(arex_options_set_memory_limit(options, settings->memory_limit), "--memory-limit");
    require(arex_options_set_path(options, settings->path), "--path");
    if (arex_options_set_simd(options, settings->simd) != AREX_OK)
        die("--simd: this processor lacks %s", arex_simd_name(settings->simd));
    return options;
}

static arex_pattern *compile(const char *origin, const char *source, size_t length,
                             const arex_options *options)
{
    arex_pattern *pattern;
    arex_error error;
    if (arex_compile(&pattern, source, length, options, &error) != AREX_OK) {
        complain_of_pattern(origin, source, length, &error);
        exit(EXIT_TROUBLE);
    }
    return pattern;
}

arex_scratch *new_scratch(const arex_pattern *pattern)
{
    arex_scratch *scratch;
    require(arex_scratch_new(&scratch, pattern), "cannot start the search");
    return scratch;
}

static void compile_delimiter(struct query *query, const struct settings *settings)
{
    const char *source = settings->layout.delimiter;
    arex_options *options = new_options(settings, AREX_NEWLINE | (settings->flags & AREX_BYTES));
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
    *query = (struct query){.is_ascii = true, .ceiling = UINT32_MAX};
    query->options = new_options(settings, settings->flags & ~(unsigned)AREX_LITERAL);
    set_edits(query->options, settings);
    query->source = gather_patterns(settings, query->options);
    for (size_t i = 0; i < query->source.length; i++)
        query->is_ascii &= (unsigned char)query->source.data[i] < 0x80;
    if (settings->layout.delimiter)
        compile_delimiter(query, settings);
}

void query_compile(struct query *query, uint32_t k)
{
    arex_pattern_free(query->pattern);
    require(arex_options_set_k(query->options, k), "-E");
    query->pattern = compile(NULL, query->source.data, query->source.length, query->options);
}

void query_free(struct query *query)
{
    arex_pattern_free(query->pattern);
    arex_pattern_free(query->delimiter);
    arex_options_free(query->options);
    bytes_free(&query->source);
}
