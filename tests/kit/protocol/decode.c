/* Reads a request into a case, and names the field at fault when it cannot. */
#include "codec.h"

#include "arex.h"
#include "common/message.h"

#include <stdalign.h>
#include <stdlib.h>

const char *const case_op_names[] = {"match", "ends",   "best",  "all",   "contains", "cost",
                                     "spans", "groups", "align", "kinds", NULL};
const char *const case_flag_names[] = {"icase", "bytes", "literal", "infix", "newline", NULL};
const char *const case_policy_names[] = {"posix", "pre-order", "post-order", NULL};

struct decoded_block {
    struct decoded_block *next;
    alignas(max_align_t) char data[];
};

struct decoder {
    struct decoded_case *decoded;
    struct oracle_answer *failure;
};

static bool refuse(struct decoder *decoder, const char *field, const char *complaint)
{
    answer_fail(decoder->failure, ANSWER_REQUEST, CASE_NULL, "\"%.80s\" %s", field, complaint);
    return false;
}

static void *allocate(struct decoder *decoder, size_t size)
{
    struct decoded_block *block = must_have(calloc(1, sizeof *block + size));

    block->next = decoder->decoded->blocks;
    decoder->decoded->blocks = block;
    return block->data;
}

/* Many JSON libraries write a field that has no value as null. */
static json_t *optional(const json_t *object, const char *field)
{
    json_t *value = json_object_get(object, field);

    return json_is_null(value) ? NULL : value;
}

/* Reads k or a price. An absent value leaves the default in place. */
static bool read_amount(struct decoder *decoder, const json_t *value, const char *field,
                        int64_t *amount)
{
    if (!value)
        return true;
    if (json_is_null(value)) {
        *amount = CASE_NULL;
        return true;
    }
    if (!json_whole_number(value, amount) || *amount < 0)
        return refuse(decoder, field, "must be a whole number from 0 up, or null");
    if (*amount > AREX_MAX_PRICE) {
        answer_fail(decoder->failure, ANSWER_LIMIT, CASE_NULL, "\"%s\" may be at most %d", field,
                    AREX_MAX_PRICE);
        return false;
    }
    return true;
}

static bool read_string(struct decoder *decoder, const json_t *value, const char *field,
                        struct case_bytes *bytes)
{
    *bytes = (struct case_bytes){json_string_value(value), json_string_length(value)};
    return json_is_string(value) || refuse(decoder, field, "must be a string");
}

static bool read_hex(struct decoder *decoder, const json_t *value, const char *field,
                     struct case_bytes *bytes)
{
    size_t length = json_string_length(value) / 2;
    char *data = allocate(decoder, length);

    if (!decode_hex(json_string_value(value), json_string_length(value), data))
        return refuse(decoder, field, "must be a string with two hexadecimal digits for each byte");
    *bytes = (struct case_bytes){data, length};
    return true;
}

static bool read_either(struct decoder *decoder, const char *field, const char *hex_field,
                        struct case_bytes *bytes)
{
    const json_t *plain = optional(decoder->decoded->request, field);
    const json_t *hex = optional(decoder->decoded->request, hex_field);

    if (plain && hex)
        return refuse(decoder, hex_field, "cannot stand beside its plain form");
    if (hex)
        return read_hex(decoder, hex, hex_field, bytes);
    return plain ? read_string(decoder, plain, field, bytes) : refuse(decoder, field, "is missing");
}

static bool read_op(struct decoder *decoder, const json_t *value, enum case_op *op)
{
    int index = index_of_name(case_op_names, value);

    if (!json_is_string(value))
        return refuse(decoder, "op", value ? "must be a string" : "is missing");
    if (index < 0)
        return refuse(decoder, json_string_value(value),
                      "is an unknown op; \"hello\" lists the ops");
    *op = (enum case_op)index;
    return true;
}

static bool read_policy(struct decoder *decoder, const json_t *value, enum case_policy *policy)
{
    int index = value ? index_of_name(case_policy_names, value) : CASE_POSIX;

    if (index < 0)
        return refuse(decoder, "policy", "must be \"posix\", \"pre-order\" or \"post-order\"");
    *policy = (enum case_policy)index;
    return true;
}

static bool read_flags(struct decoder *decoder, const json_t *list, unsigned *flags)
{
    if (list && !json_is_array(list))
        return refuse(decoder, "flags", "must be a list of strings");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *flag = json_array_get(list, i);

        if (!json_is_string(flag))
            return refuse(decoder, "flags", "must be a list of strings");
        if (index_of_name(case_flag_names, flag) < 0)
            return refuse(decoder, json_string_value(flag),
                          "is an unknown flag; use icase, bytes, literal, infix or newline");
    }
    *flags = names_from_json(case_flag_names, list);
    return true;
}

static bool read_prices(struct decoder *decoder, const json_t *object, const char *field,
                        struct case_table *table)
{
    if (!json_is_object(object))
        return refuse(decoder, field, "must be an object of prices");
    return read_amount(decoder, json_object_get(object, "ins"), "ins", &table->ins) &&
           read_amount(decoder, json_object_get(object, "del"), "del", &table->del) &&
           read_amount(decoder, json_object_get(object, "sub"), "sub", &table->sub) &&
           read_amount(decoder, json_object_get(object, "swap"), "swap", &table->swap);
}

static bool refuse_rules(struct decoder *decoder)
{
    return refuse(decoder, "rules", "must be a list of [pattern string, text string, price]");
}

static bool read_rule_string(struct decoder *decoder, const json_t *value, struct case_bytes *bytes)
{
    const json_t *hex = json_object_get(value, "hex");

    if (hex)
        return read_hex(decoder, hex, "hex", bytes);
    return json_is_string(value) ? read_string(decoder, value, "rules", bytes)
                                 : refuse_rules(decoder);
}

static bool read_rule(struct decoder *decoder, const json_t *triple, struct case_rule *rule)
{
    if (json_array_size(triple) != 3)
        return refuse_rules(decoder);
    return read_rule_string(decoder, json_array_get(triple, 0), &rule->from) &&
           read_rule_string(decoder, json_array_get(triple, 1), &rule->to) &&
           read_amount(decoder, json_array_get(triple, 2), "price", &rule->price);
}

/* Lays the object's prices and rules over those of `table`. */
static bool read_table(struct decoder *decoder, const char *field, const json_t *object,
                       struct case_table *table)
{
    const json_t *list = optional(object, "rules");
    struct case_rule *rules = allocate(decoder, json_array_size(list) * sizeof *rules);

    table->rules = rules;
    table->rule_count = json_array_size(list);
    if (!read_prices(decoder, object, field, table))
        return false;
    if (list && !json_is_array(list))
        return refuse_rules(decoder);
    for (size_t i = 0; i < table->rule_count; i++)
        if (!read_rule(decoder, json_array_get(list, i), &rules[i]))
            return false;
    return true;
}

static bool read_tables(struct decoder *decoder, json_t *object, struct oracle_case *question)
{
    if (!object)
        return true;
    if (!json_is_object(object))
        return refuse(decoder, "tables", "must be an object of cost tables by name");

    struct case_table *tables = allocate(decoder, json_object_size(object) * sizeof *tables);
    question->tables = tables;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        struct case_table *table = &tables[question->table_count++];

        *table = (struct case_table){
            json_object_iter_key(at), CASE_NULL, CASE_NULL, CASE_NULL, CASE_NULL, NULL, 0};
        if (!read_table(decoder, table->name, json_object_iter_value(at), table))
            return false;
    }
    return true;
}

static bool choose_table(struct decoder *decoder, const json_t *name, struct oracle_case *question)
{
    if (!name)
        return true;
    if (!json_is_string(name))
        return refuse(decoder, "table", "must be the name of a table in \"tables\"");
    for (size_t i = 0; i < question->table_count; i++) {
        if (string_is(name, question->tables[i].name)) {
            question->costs = question->tables[i];
            return true;
        }
    }
    return refuse(decoder, json_string_value(name), "is not the name of a table in \"tables\"");
}

bool case_from_json(json_t *request, struct decoded_case *decoded, struct oracle_answer *failure)
{
    struct decoder decoder = {decoded, failure};
    struct oracle_case *question = &decoded->question;
    const json_t *costs = optional(request, "costs");

    *decoded = (struct decoded_case){case_defaults(), json_incref(request), NULL};
    if (!json_is_object(request)) {
        answer_fail(failure, ANSWER_REQUEST, CASE_NULL, "a request must be a JSON object");
        return false;
    }
    return read_op(&decoder, json_object_get(request, "op"), &question->op) &&
           read_either(&decoder, "pattern", "pattern_hex", &question->pattern) &&
           read_either(&decoder, "text", "text_hex", &question->text) &&
           read_policy(&decoder, optional(request, "policy"), &question->policy) &&
           read_flags(&decoder, optional(request, "flags"), &question->flags) &&
           read_amount(&decoder, json_object_get(request, "k"), "k", &question->k) &&
           (!costs || read_table(&decoder, "costs", costs, &question->costs)) &&
           read_tables(&decoder, optional(request, "tables"), question) &&
           choose_table(&decoder, optional(request, "table"), question);
}

void decoded_case_free(struct decoded_case *decoded)
{
    while (decoded->blocks) {
        struct decoded_block *next = decoded->blocks->next;

        free(decoded->blocks);
        decoded->blocks = next;
    }
    json_decref(decoded->request);
    decoded->request = NULL;
}
