/*
 * An absent key forbids its kind of edit, so a misspelt key would change answers silently. Unknown
 * keys are therefore reported, though they are ignored so that the format can grow.
 */
#include "common/cost_table.h"

#include "common/message.h"
#include "common/text_file.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

#define KEYS "\"ins\", \"del\", \"sub\", \"swap\" and \"rules\""

static const char *const price_keys[] = {[AREX_INSERTION] = "ins",
                                         [AREX_DELETION] = "del",
                                         [AREX_SUBSTITUTION] = "sub",
                                         [AREX_SWAP] = "swap",
                                         NULL};
static const char *const remark_keys[] = {"about", "comment", "description",
                                          "name",  "version", NULL};

static int index_of(const char *key, const char *const *keys)
{
    for (int i = 0; keys[i]; i++)
        if (strcmp(key, keys[i]) == 0)
            return i;
    return -1;
}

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

static void add_rule(const char *path, arex_table *table, const json_t *rule, size_t number)
{
    char owner[32];
    snprintf(owner, sizeof owner, "rule %zu", number);
    const json_t *from = json_array_get(rule, 0);
    const json_t *to = json_array_get(rule, 1);
    if (json_array_size(rule) != 3 || !json_is_string(from) || !json_is_string(to))
        die("%s: %s must be [pattern string, text string, price], as in [\"m\", \"rn\", 1]", path,
            owner);
    arex_status status = arex_table_add_rule(
        table, json_string_value(from), json_string_length(from), json_string_value(to),
        json_string_length(to), read_price(path, owner, json_array_get(rule, 2)));
    if (status == AREX_ERROR_LIMIT)
        die("%s: %s has a string past the limit of %d symbols", path, owner, AREX_MAX_RULE_SYMBOLS);
    if (status != AREX_OK)
        die("%s: %s: %s", path, owner, arex_status_text(status));
}

static void add_rules(const char *path, arex_table *table, const json_t *rules)
{
    if (!json_is_array(rules) && !json_is_null(rules))
        die("%s: \"rules\" must be an array", path);
    if (json_array_size(rules) > AREX_MAX_RULES)
        die("%s: the table is past the limit of %d rules", path, AREX_MAX_RULES);
    for (size_t i = 0; i < json_array_size(rules); i++)
        add_rule(path, table, json_array_get(rules, i), i + 1);
}

static void fill_table(const char *path, arex_table *table, json_t *object)
{
    size_t known = 0;
    size_t unknown = 0;
    for (void *field = json_object_iter(object); field;
         field = json_object_iter_next(object, field)) {
        const char *key = json_object_iter_key(field);
        const json_t *value = json_object_iter_value(field);
        int kind = index_of(key, price_keys);
        if (kind >= 0) {
            char owner[16];
            snprintf(owner, sizeof owner, "\"%s\"", price_keys[kind]);
            arex_table_set_price(table, (arex_edit_kind)kind, read_price(path, owner, value));
            known++;
        } else if (strcmp(key, "rules") == 0) {
            add_rules(path, table, value);
            known++;
        } else if (index_of(key, remark_keys) < 0) {
            complain("%s: ignoring the key \"%s\"; a cost table has " KEYS, path, key);
            unknown++;
        }
    }
    if (unknown > 0 && known == 0)
        die("%s: this is not a cost table", path);
}

arex_table *read_cost_table(const char *path, const char *encoding)
{
    struct bytes text = read_text_file(path, encoding, false);
    json_error_t error;
    json_t *object = json_loadb(text.data, text.length,
                                JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | JSON_DECODE_ANY |
                                    JSON_DECODE_INT_AS_REAL,
                                &error);
    bytes_free(&text);
    if (!object)
        die("%s:%d:%d: not valid JSON: %s", path, error.line, error.column, error.text);
    if (!json_is_object(object))
        die("%s: a cost table is a JSON object with the keys " KEYS, path);

    arex_table *table = allocated(arex_table_new());
    fill_table(path, table, object);
    json_decref(object);
    return table;
}
