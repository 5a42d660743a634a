/* Writes a case as the shortest request that means it. */
#include "codec.h"

#include <string.h>

/* The name for a table of k that the case does not list among its tables. */
#define TABLE_OF_K "k-table"

static bool set(json_t *object, const char *field, json_t *value)
{
    return json_object_set_new(object, field, value) == 0;
}

static bool set_amount(json_t *object, const char *field, int64_t amount, int64_t by_default)
{
    return amount == by_default || set(object, field, number_or_null(amount));
}

/* `by_default` is the price of an insertion, a deletion or a substitution that is left out. */
static json_t *prices_to_json(const struct case_table *table, int64_t by_default)
{
    json_t *object = json_object();

    return kept_if(set_amount(object, "ins", table->ins, by_default) &&
                       set_amount(object, "del", table->del, by_default) &&
                       set_amount(object, "sub", table->sub, by_default) &&
                       set_amount(object, "swap", table->swap, CASE_NULL),
                   object);
}

static json_t *rule_string(struct case_bytes bytes)
{
    json_t *plain = plain_string(bytes);

    return plain ? plain : json_pack("{so}", "hex", hex_json_string(bytes.data, bytes.length));
}

static json_t *table_to_json(const struct case_table *table)
{
    json_t *object = prices_to_json(table, CASE_NULL);
    bool complete = table->rule_count == 0 || set(object, "rules", json_array());

    for (size_t i = 0; i < table->rule_count && complete; i++) {
        const struct case_rule *rule = &table->rules[i];
        json_t *triple = json_pack("[ooo]", rule_string(rule->from), rule_string(rule->to),
                                   number_or_null(rule->price));

        complete = json_array_append_new(json_object_get(object, "rules"), triple) == 0;
    }
    return kept_if(complete, object);
}

static bool add_table(json_t *request, const char *name, const struct case_table *table)
{
    if (!json_object_get(request, "tables") && !set(request, "tables", json_object()))
        return false;
    return set(json_object_get(request, "tables"), name, table_to_json(table));
}

static bool same_table(const struct case_table *one, const struct case_table *other)
{
    return one->ins == other->ins && one->del == other->del && one->sub == other->sub &&
           one->swap == other->swap && one->rule_count == other->rule_count &&
           (one->rule_count == 0 || one->rules == other->rules);
}

static bool set_costs(json_t *request, const struct oracle_case *question)
{
    const struct case_table *costs = &question->costs;

    if (same_table(costs, &UNIT_PRICES))
        return true;
    for (size_t i = 0; i < question->table_count; i++)
        if (same_table(costs, &question->tables[i]))
            return set(request, "table", json_string(question->tables[i].name));
    if (costs->rule_count == 0)
        return set(request, "costs", prices_to_json(costs, 1));
    return add_table(request, TABLE_OF_K, costs) && set(request, "table", json_string(TABLE_OF_K));
}

json_t *case_to_json(const struct oracle_case *question)
{
    json_t *request = json_pack("{ss}", "op", case_op_names[question->op]);
    bool complete = set_bytes(request, "pattern", "pattern_hex", question->pattern) &&
                    set_bytes(request, "text", "text_hex", question->text) &&
                    set_amount(request, "k", question->k, 0) &&
                    (question->policy == CASE_POSIX ||
                     set(request, "policy", json_string(case_policy_names[question->policy]))) &&
                    (!question->flags ||
                     set(request, "flags", names_to_json(case_flag_names, question->flags)));

    for (size_t i = 0; i < question->table_count && complete; i++)
        complete = add_table(request, question->tables[i].name, &question->tables[i]);
    return kept_if(complete && set_costs(request, question), request);
}

json_t *vector_to_json(const struct oracle_case *question, const struct oracle_answer *answer,
                       const char *why)
{
    json_t *vector = json_object();
    bool complete = (!why || set(vector, "why", lossy_json_string(why, strlen(why)))) &&
                    json_object_update_new(vector, case_to_json(question)) == 0 &&
                    (!answer || json_object_update_new(
                                    vector, right_answer_to_json(question->op, answer)) == 0);

    return kept_if(complete, vector);
}
