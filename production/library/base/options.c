#include "base/options.h"

#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"
#include "base/memory.h"

const struct arex_options default_options = {
    .state_limit = AREX_DEFAULT_STATE_LIMIT,
    .costs = {.prices = {1, 1, 1, AREX_FORBIDDEN}},
    .settings = {.memory_limit = AREX_DEFAULT_MEMORY_LIMIT, .cache_size = (size_t)16 << 20},
};

static bool is_price(uint32_t price)
{
    return price <= AREX_MAX_PRICE || price == AREX_FORBIDDEN;
}

arex_table *arex_table_new(void)
{
    arex_table *table = calloc(1, sizeof *table);
    for (size_t kind = 0; table && kind < PRICED_KINDS; kind++)
        table->prices[kind] = AREX_FORBIDDEN;
    return table;
}

void arex_table_free(arex_table *table)
{
    if (table)
        free(table->rules);
    free(table);
}

arex_status arex_table_set_price(arex_table *table, arex_edit_kind kind, uint32_t price)
{
    if (!table || (unsigned)kind >= PRICED_KINDS)
        return AREX_ERROR_ARGUMENT;
    if (!is_price(price))
        return AREX_ERROR_LIMIT;
    table->prices[kind] = price;
    return AREX_OK;
}

static bool copy_rule_string(struct table_string *copy, const char *string, size_t length)
{
    const uint8_t *bytes = (const uint8_t *)string;
    size_t used = 0;
    for (size_t count = 0; count < AREX_MAX_RULE_SYMBOLS && used < length; count++)
        used += symbol_at(bytes + used, length - used, false).length;
    if (used < length)
        return false;
    copy->length = (uint8_t)length;
    if (length > 0)
        memcpy(copy->bytes, bytes, length);
    return true;
}

arex_status arex_table_add_rule(arex_table *table, const char *from, size_t from_length,
                                const char *to, size_t to_length, uint32_t price)
{
    if (!table || (!from && from_length > 0) || (!to && to_length > 0))
        return AREX_ERROR_ARGUMENT;
    struct table_rule rule = {.price = price};
    if (!is_price(price) || table->rule_count == AREX_MAX_RULES ||
        !copy_rule_string(&rule.from, from, from_length) ||
        !copy_rule_string(&rule.to, to, to_length))
        return AREX_ERROR_LIMIT;
    if (table->rule_count == table->rule_capacity) {
        size_t capacity = MAX(16, 2 * table->rule_capacity);
        struct table_rule *rules = realloc(table->rules, capacity * sizeof *rules);
        if (!rules)
            return AREX_ERROR_MEMORY;
        table->rules = rules;
        table->rule_capacity = capacity;
    }
    table->rules[table->rule_count++] = rule;
    return AREX_OK;
}

static arex_status replace_table(arex_table *target, const arex_table *source)
{
    struct table_rule *rules = NULL;
    if (source->rule_count > 0) {
        rules = malloc(source->rule_count * sizeof *rules);
        if (!rules)
            return AREX_ERROR_MEMORY;
        memcpy(rules, source->rules, source->rule_count * sizeof *rules);
    }
    free(target->rules);
    *target = *source;
    target->rules = rules;
    target->rule_capacity = source->rule_count;
    return AREX_OK;
}

arex_options *arex_options_new(void)
{
    arex_options *options = malloc(sizeof *options);
    if (options)
        *options = default_options;
    return options;
}

void arex_options_free(arex_options *options)
{
    if (!options)
        return;
    for (size_t i = 0; i < options->table_count; i++) {
        free(options->tables[i].name);
        free(options->tables[i].table.rules);
    }
    free(options->tables);
    free(options->costs.rules);
    free(options->alphabet);
    free(options);
}

arex_status arex_options_set_flags(arex_options *options, unsigned flags)
{
    bool conflict = (flags & AREX_FINAL_NEWLINE) && (flags & (AREX_BYTES | AREX_NEWLINE));
    if (!options || flags >= 2 * AREX_FINAL_NEWLINE || conflict)
        return AREX_ERROR_ARGUMENT;
    options->flags = flags;
    return AREX_OK;
}

arex_status arex_options_set_k(arex_options *options, uint32_t k)
{
    if (!options)
        return AREX_ERROR_ARGUMENT;
    if (!is_price(k))
        return AREX_ERROR_LIMIT;
    options->k = k;
    return AREX_OK;
}

arex_status arex_options_set_price(arex_options *options, arex_edit_kind kind, uint32_t price)
{
    return options ? arex_table_set_price(&options->costs, kind, price) : AREX_ERROR_ARGUMENT;
}

arex_status arex_options_set_table(arex_options *options, const arex_table *table)
{
    return options && table ? replace_table(&options->costs, table) : AREX_ERROR_ARGUMENT;
}

arex_status arex_options_add_table(arex_options *options, const char *name, const arex_table *table)
{
    if (!options || !name || !table)
        return AREX_ERROR_ARGUMENT;
    for (size_t i = 0; i < options->table_count; i++)
        if (strcmp(options->tables[i].name, name) == 0)
            return replace_table(&options->tables[i].table, table);

    struct named_table *tables =
        realloc(options->tables, (options->table_count + 1) * sizeof *tables);
    if (!tables)
        return AREX_ERROR_MEMORY;
    options->tables = tables;
    size_t size = strlen(name) + 1;
    struct named_table added = {.name = malloc(size)};
    if (!added.name || replace_table(&added.table, table) != AREX_OK) {
        free(added.name);
        return AREX_ERROR_MEMORY;
    }
    memcpy(added.name, name, size);
    tables[options->table_count++] = added;
    return AREX_OK;
}

arex_status arex_options_set_memory_limit(arex_options *options, size_t bytes)
{
    if (!options)
        return AREX_ERROR_ARGUMENT;
    options->settings.memory_limit = bytes;
    return AREX_OK;
}

arex_status arex_options_set_cache_size(arex_options *options, size_t bytes)
{
    if (!options)
        return AREX_ERROR_ARGUMENT;
    options->settings.cache_size = bytes;
    return AREX_OK;
}

const char *arex_path_name(arex_path path)
{
    static const char *const names[] = {"auto",    "dfa",       "uncached", "streams",
                                        "sieve",   "pieces",    "columns",  "cells",
                                        "plainer", "deletions", "parts"};
    return (size_t)path < COUNT_OF(names) ? names[path] : NULL;
}

const char *arex_simd_name(arex_simd simd)
{
    static const char *const names[] = {"auto", "portable", "ssse3", "avx2", "avx512"};
    return (size_t)simd < COUNT_OF(names) ? names[simd] : NULL;
}

arex_status arex_options_set_path(arex_options *options, arex_path path)
{
    if (!options || !arex_path_name(path))
        return AREX_ERROR_ARGUMENT;
    options->settings.path = path;
    return AREX_OK;
}

arex_status arex_options_set_simd(arex_options *options, arex_simd simd)
{
    if (!options || !arex_simd_name(simd))
        return AREX_ERROR_ARGUMENT;
    if (simd > cpu_best_simd())
        return AREX_ERROR_UNSUPPORTED;
    options->settings.simd = simd;
    return AREX_OK;
}

arex_status arex_options_set_policy(arex_options *options, arex_policy policy)
{
    if (!options || (unsigned)policy > AREX_POLICY_POST_ORDER)
        return AREX_ERROR_ARGUMENT;
    options->settings.policy = policy;
    return AREX_OK;
}

arex_status arex_options_set_alphabet(arex_options *options, const char *symbols, size_t length)
{
    if (!options || (!symbols && length > 0))
        return AREX_ERROR_ARGUMENT;
    char *copy = NULL;
    if (symbols) {
        copy = malloc(length > 0 ? length : 1);
        if (!copy)
            return AREX_ERROR_MEMORY;
        memcpy(copy, symbols, length);
    }
    free(options->alphabet);
    options->alphabet = copy;
    options->alphabet_length = length;
    return AREX_OK;
}

arex_status arex_options_set_state_limit(arex_options *options, uint32_t states)
{
    if (!options)
        return AREX_ERROR_ARGUMENT;
    options->state_limit = states;
    return AREX_OK;
}
