/* Answers to and from JSON. One table gives the shape of each op's result, for both directions. */
#include "codec.h"

#include "script_json.h"

#include <string.h>

enum row_form { COST_ALONE, END_AND_COST, SPAN_AND_COST, SPAN_OR_NULL, END_AND_KINDS, SPAN_OBJECT };

enum row_count { ONE_OR_NULL, LIST, LIST_OR_NULL };

static const struct result_shape {
    enum row_form form;
    enum row_count count;
} shapes[] = {
    [CASE_MATCH] = {COST_ALONE, ONE_OR_NULL},     [CASE_ENDS] = {END_AND_COST, LIST},
    [CASE_BEST] = {SPAN_AND_COST, ONE_OR_NULL},   [CASE_ALL] = {SPAN_AND_COST, LIST},
    [CASE_GROUPS] = {SPAN_OR_NULL, LIST_OR_NULL}, [CASE_ALIGN] = {SPAN_OBJECT, ONE_OR_NULL},
    [CASE_KINDS] = {END_AND_KINDS, LIST}};

/* In the order in which the protocol lists them. */
static json_t *kinds_to_json(int64_t kinds)
{
    json_t *list = kinds & KINDS_EXACT ? json_pack("[s]", "exact") : json_array();

    for (enum edit_kind kind = EDIT_INS; kind < EDIT_KIND_COUNT; kind++)
        if (kinds >> kind & 1)
            json_array_append_new(list, json_string(edit_kind_name(kind)));
    return list;
}

static json_t *row_to_json(enum row_form form, const struct answer_row *row)
{
    json_int_t start = row->start, end = row->end, cost = row->cost;

    switch (form) {
    case COST_ALONE:
        return json_integer(cost);
    case END_AND_COST:
        return json_pack("[II]", end, cost);
    case SPAN_AND_COST:
        return json_pack("[III]", start, end, cost);
    case SPAN_OR_NULL:
        return start == CASE_NULL ? json_null() : json_pack("[II]", start, end);
    case END_AND_KINDS:
        return json_pack("[Io]", end, kinds_to_json(row->cost));
    case SPAN_OBJECT:
        return json_pack("{sIsIsI}", "start", start, "end", end, "cost", cost);
    }
    return NULL;
}

static json_t *result_to_json(struct result_shape shape, const struct oracle_answer *answer)
{
    if (shape.count != LIST && answer->row_count == 0)
        return json_null();
    if (shape.count == ONE_OR_NULL) {
        json_t *row = row_to_json(shape.form, answer->rows);

        return kept_if(!answer->script || add_script_to_json(row, answer->script), row);
    }

    json_t *list = json_array();
    for (size_t i = 0; i < answer->row_count; i++) {
        if (json_array_append_new(list, row_to_json(shape.form, &answer->rows[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

json_t *answer_to_json(enum case_op op, const struct oracle_answer *answer)
{
    if (answer->status == ANSWER_OK)
        return json_pack("{so}", "result", result_to_json(shapes[op], answer));
    return json_pack("{sssoso*}", "error", answer_status_name(answer->status), "message",
                     lossy_json_string(answer->message, strlen(answer->message)), "offset",
                     answer->offset < 0 ? NULL : json_integer(answer->offset));
}

json_t *right_answer_to_json(enum case_op op, const struct oracle_answer *answer)
{
    struct oracle_answer bare = *answer;

    if (answer->status != ANSWER_OK)
        return json_pack("{ss}", "error", answer_status_name(answer->status));
    bare.script = NULL;
    return answer_to_json(op, &bare);
}

static bool kinds_from_json(const json_t *list, int64_t *kinds)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        enum edit_kind kind;

        *kinds |= edit_kind_from_json(json_array_get(list, i), &kind) ? 1 << kind : KINDS_EXACT;
    }

    json_t *rewritten = kinds_to_json(*kinds);
    bool in_order = json_equal(list, rewritten);

    json_decref(rewritten);
    return in_order;
}

static bool read_item(const json_t *list, size_t index, int64_t *number)
{
    return json_whole_number(json_array_get(list, index), number);
}

static bool row_from_json(enum row_form form, const json_t *value, struct answer_row *row)
{
    switch (form) {
    case COST_ALONE:
        return json_whole_number(value, &row->cost);
    case END_AND_COST:
        return json_array_size(value) == 2 && read_item(value, 0, &row->end) &&
               read_item(value, 1, &row->cost);
    case SPAN_AND_COST:
        return json_array_size(value) == 3 && read_item(value, 0, &row->start) &&
               read_item(value, 1, &row->end) && read_item(value, 2, &row->cost);
    case SPAN_OR_NULL:
        row->start = row->end = CASE_NULL;
        return json_is_null(value) ||
               (json_array_size(value) == 2 && read_item(value, 0, &row->start) &&
                row->start >= 0 && read_item(value, 1, &row->end));
    case END_AND_KINDS:
        return json_array_size(value) == 2 && read_item(value, 0, &row->end) &&
               kinds_from_json(json_array_get(value, 1), &row->cost);
    case SPAN_OBJECT:
        return json_whole_number(json_object_get(value, "start"), &row->start) &&
               json_whole_number(json_object_get(value, "end"), &row->end) &&
               json_whole_number(json_object_get(value, "cost"), &row->cost);
    }
    return false;
}

static bool add_row(enum row_form form, const json_t *value, struct oracle_answer *answer)
{
    struct answer_row row = {0};

    return row_from_json(form, value, &row) && answer_add(answer, row);
}

static bool result_from_json(struct result_shape shape, const json_t *result,
                             struct oracle_answer *answer)
{
    if (shape.count != LIST && json_is_null(result))
        return true;
    if (shape.count == ONE_OR_NULL)
        return add_row(shape.form, result, answer) &&
               (!json_object_get(result, "edits") || script_from_json(result, answer));
    for (size_t i = 0; i < json_array_size(result); i++)
        if (!add_row(shape.form, json_array_get(result, i), answer))
            return false;
    return json_is_array(result) && (shape.count == LIST || answer->row_count > 0);
}

static bool error_from_json(const char *kind, const json_t *reply, struct oracle_answer *answer)
{
    const char *message = json_string_value(json_object_get(reply, "message"));
    int64_t offset;

    if (!json_whole_number(json_object_get(reply, "offset"), &offset))
        offset = CASE_NULL;
    for (enum answer_status status = ANSWER_SYNTAX; answer_status_name(status); status++) {
        if (strcmp(kind, answer_status_name(status)) == 0) {
            answer_fail(answer, status, offset, "%s", message ? message : "");
            return true;
        }
    }
    return false;
}

bool answer_from_json(enum case_op op, const json_t *reply, struct oracle_answer *answer)
{
    const json_t *result = json_object_get(reply, "result");
    const json_t *error = json_object_get(reply, "error");

    answer_clear(answer);
    if (!error || json_is_null(error))
        return result_from_json(shapes[op], result, answer);
    return json_is_string(error) && (!result || json_is_null(result)) &&
           error_from_json(json_string_value(error), reply, answer);
}
