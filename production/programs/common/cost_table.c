/*
 * An absent key forbids its kind of edit, so a misspelt key changes answers. Every unknown key is
 * therefore pointed out. It is not refused, since stored tables must go on opening.
 */
#include "common/cost_table.h"

#include "common/files.h"
#include "common/json_text.h"
#include "common/message.h"
#include "common/utf8.h"
#include "common/values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define KEYS "\"ins\", \"del\", \"sub\", \"swap\" and \"rules\""
#define REMARK_KEYS "about|comment|description|name|version"

static uint32_t read_price(const char *path, const char *owner, const json_t *value)
{
    if (json_is_null(value))
        return AREX_FORBIDDEN;
    double price = json_is_number(value) ? json_number_value(value) : -1;
    if (price < 0 || price > AREX_MAX_PRICE || price != (uint32_t)price)
        die("%s: the price of %s must be null or a whole number from 0 to %d", path, owner,
            AREX_MAX_PRICE);
    return (uint32_t)price;
}

/* A string, or as in the protocol {"hex":"ff"}. */
static bool read_rule_string(const json_t *value, struct bytes *string)
{
    const json_t *hex = json_object_get(value, "hex");
    if (!hex) {
        bytes_append(string, json_string_value(value), json_string_length(value));
        return json_is_string(value);
    }
    bytes_reserve(string, json_string_length(hex));
    string->length = json_string_length(hex) / 2;
    return decode_hex(json_string_value(hex), json_string_length(hex), string->data);
}

static size_t count_symbols(const struct bytes *string)
{
    size_t count = 0;
    for (size_t at = 0; at < string->length; count++)
        at += utf8_first(string->data + at, string->length - at).length;
    return count;
}

static void add_rule(const char *path, struct cost_table *table, const json_t *triple)
{
    struct cost_rule *rule = LIST_PUSH(&table->rules);
    char owner[32];
    snprintf(owner, sizeof owner, "rule %zu", table->rules.count);
    *rule = (struct cost_rule){0};
    if (json_array_size(triple) != 3 || !read_rule_string(json_array_get(triple, 0), &rule->from) ||
        !read_rule_string(json_array_get(triple, 1), &rule->to))
        die("%s: %s must be [pattern string, text string, price], as in [\"m\", \"rn\", 1]", path,
            owner);
    rule->price = read_price(path, owner, json_array_get(triple, 2));
    if (count_symbols(&rule->from) > AREX_MAX_RULE_SYMBOLS ||
        count_symbols(&rule->to) > AREX_MAX_RULE_SYMBOLS)
        die("%s: %s has a string past the limit of %d symbols", path, owner, AREX_MAX_RULE_SYMBOLS);
}

static void add_rules(const char *path, struct cost_table *table, const json_t *rules)
{
    if (!json_is_array(rules) && !json_is_null(rules))
        die("%s: \"rules\" must be an array", path);
    if (json_array_size(rules) > AREX_MAX_RULES)
        die("%s: the table is past the limit of %d rules", path, AREX_MAX_RULES);
    for (size_t i = 0; i < json_array_size(rules); i++)
        add_rule(path, table, json_array_get(rules, i));
}

/* Returns whether the key is one of the format's. */
static bool take_field(const char *path, struct cost_table *table, const char *key,
                       const json_t *value)
{
    for (int kind = 0; kind < PRICED_KINDS; kind++) {
        if (strcmp(key, arex_edit_kind_name((arex_edit_kind)kind)) == 0) {
            char owner[16];
            snprintf(owner, sizeof owner, "\"%s\"", key);
            table->prices[kind] = read_price(path, owner, value);
            return true;
        }
    }
    if (strcmp(key, "rules") != 0)
        return false;
    add_rules(path, table, value);
    return true;
}

static void fill_table(const char *path, struct cost_table *table, json_t *object)
{
    bool has_known = false;
    bool has_unknown = false;
    for (void *field = json_object_iter(object); field;
         field = json_object_iter_next(object, field)) {
        const char *key = json_object_iter_key(field);
        if (take_field(path, table, key, json_object_iter_value(field))) {
            has_known = true;
        } else if (!is_word_of(REMARK_KEYS, key)) {
            complain("%s: ignoring the key \"%s\"; a cost table has " KEYS, path, key);
            has_unknown = true;
        }
    }
    if (has_unknown && !has_known)
        die("%s: this is not a cost table", path);
}

struct cost_table read_cost_table(const char *path, const char *encoding)
{
    struct bytes text = read_small_file(path, encoding, false);
    json_error_t error;
    json_t *object = json_loadb(text.data, text.length,
                                JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | JSON_DECODE_ANY |
                                    JSON_DECODE_INT_AS_REAL,
                                &error);
    bytes_free(&text);
    if (!object)
        die("%s:%d:%d: not valid JSON, so no cost table: %s", path, error.line, error.column,
            error.text);
    if (!json_is_object(object))
        die("%s: a cost table is a JSON object with the keys " KEYS, path);

    struct cost_table table = {
        .prices = {AREX_FORBIDDEN, AREX_FORBIDDEN, AREX_FORBIDDEN, AREX_FORBIDDEN}};
    fill_table(path, &table, object);
    json_decref(object);
    return table;
}

void cost_table_free(struct cost_table *table)
{
    for (size_t i = 0; i < table->rules.count; i++) {
        bytes_free(&table->rules.items[i].from);
        bytes_free(&table->rules.items[i].to);
    }
    free(table->rules.items);
}
