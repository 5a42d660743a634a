/* Writes a case as the shortest request that means it. */
#include "codec.h"

/* The name for a table of k that the case does not list among its tables. */
#define TABLE_OF_K "k-table"

static void set_amount(json_t *object, const char *field, int64_t amount, int64_t by_default)
{
    if (amount != by_default)
        json_object_set_new(object, field, number_or_null(amount));
}

/* `by_default` is the price of an insertion, a deletion or a substitution that is left out. */
static json_t *prices_to_json(const struct case_table *table, int64_t by_default)
{
    json_t *object = json_object();

    set_amount(object, "ins", table->ins, by_default);
    set_amount(object, "del", table->del, by_default);
    set_amount(object, "sub", table->sub, by_default);
    set_amount(object, "swap", table->swap, CASE_NULL);
    return object;
}

static json_t *rule_string(struct case_bytes bytes)
{
    json_t *plain = plain_string(bytes);

    return plain ? plain : json_pack("{so}", "hex", hex_json_string(bytes.data, bytes.length));
}

static void add_table(json_t *request, const char *name, const struct case_table *table)
{
    json_t *object = prices_to_json(table, CASE_NULL);

    if (table->rule_count > 0)
        json_object_set_new(object, "rules", json_array());
    for (size_t i = 0; i < table->rule_count; i++) {
        const struct case_rule *rule = &table->rules[i];

        json_array_append_new(json_object_get(object, "rules"),
                              json_pack("[ooo]", rule_string(rule->from), rule_string(rule->to),
                                        number_or_null(rule->price)));
    }
    if (!json_object_get(request, "tables"))
        json_object_set_new(request, "tables", json_object());
    json_object_set_new(json_object_get(request, "tables"), name, object);
}

static bool same_table(const struct case_table *one, const struct case_table *other)
{
    return one->ins == other->ins && one->del == other->del && one->sub == other->sub &&
           one->swap == other->swap && one->rule_count == other->rule_count &&
           (one->rule_count == 0 || one->rules == other->rules);
}

static void set_costs(json_t *request, const struct oracle_case *question)
{
    const struct case_table *costs = &question->costs;
    size_t listed = 0;

    while (listed < question->table_count && !same_table(costs, &question->tables[listed]))
        listed++;
    if (listed < question->table_count) {
        json_object_set_new(request, "table", json_string(question->tables[listed].name));
    } else if (costs->rule_count == 0) {
        json_object_set_new(request, "costs", prices_to_json(costs, 1));
    } else {
        add_table(request, TABLE_OF_K, costs);
        json_object_set_new(request, "table", json_string(TABLE_OF_K));
    }
}

json_t *case_to_json(const struct oracle_case *question)
{
    json_t *request = json_pack("{ss}", "op", case_op_names[question->op]);

    set_bytes(request, "pattern", "pattern_hex", question->pattern);
    set_bytes(request, "text", "text_hex", question->text);
    set_amount(request, "k", question->k, 0);
    if (question->policy != CASE_POSIX)
        json_object_set_new(request, "policy", json_string(case_policy_names[question->policy]));
    if (question->flags)
        json_object_set_new(request, "flags", names_to_json(case_flag_names, question->flags));
    for (size_t i = 0; i < question->table_count; i++)
        add_table(request, question->tables[i].name, &question->tables[i]);
    if (!same_table(&question->costs, &UNIT_PRICES))
        set_costs(request, question);
    return request;
}
