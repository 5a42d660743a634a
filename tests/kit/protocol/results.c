/* Answers to and from JSON. One table gives the shape of each op's result, for both directions. */
#include "codec.h"

#include "common/message.h"

#include <stdlib.h>
#include <string.h>

const char *const edit_kind_names[] = {"ins", "del", "sub", "swap", "rule", NULL};

/* The protocol does not tell ANSWER_OVER_BUDGET from ANSWER_LIMIT. */
const char *const answer_status_names[] = {"ok",      "syntax",   "limit", "unsupported",
                                           "request", "internal", "limit", NULL};

enum row_form { COST_ALONE, END_AND_COST, SPAN_AND_COST, SPAN_OR_NULL, END_AND_KINDS, SPAN_OBJECT };

enum row_count { TRUE_OR_FALSE, ONE_OR_NULL, LIST, LIST_OR_NULL };

static const struct result_shape {
    enum row_form form;
    enum row_count count;
} shapes[] = {
    [CASE_MATCH] = {COST_ALONE, ONE_OR_NULL},   [CASE_ENDS] = {END_AND_COST, LIST},
    [CASE_BEST] = {SPAN_AND_COST, ONE_OR_NULL}, [CASE_ALL] = {SPAN_AND_COST, LIST},
    [CASE_CONTAINS] = {.count = TRUE_OR_FALSE}, [CASE_COST] = {COST_ALONE, ONE_OR_NULL},
    [CASE_SPANS] = {SPAN_AND_COST, LIST},       [CASE_GROUPS] = {SPAN_OR_NULL, LIST_OR_NULL},
    [CASE_ALIGN] = {SPAN_OBJECT, ONE_OR_NULL},  [CASE_KINDS] = {END_AND_KINDS, LIST}};

static json_t *edit_to_json(const struct answer_edit *edit)
{
    json_t *object = json_pack("{ss}", "kind", edit_kind_names[edit->kind]);

    set_bytes(object, "from", "from_hex", edit->from);
    set_bytes(object, "to", "to_hex", edit->to);
    json_object_update_new(object,
                           json_pack("{sIsIsIsosIsI}", "start", (json_int_t)edit->start, "end",
                                     (json_int_t)edit->end, "cost", (json_int_t)edit->cost, "limit",
                                     number_or_null(edit->limit_offset), "depth",
                                     (json_int_t)edit->depth, "at", (json_int_t)edit->at));
    return object;
}

static void add_script_to_json(json_t *result, const struct answer_script *script)
{
    json_t *counts = json_object(), *edits = json_array();

    for (enum edit_kind kind = EDIT_INS; kind < EDIT_KIND_COUNT; kind++)
        json_object_set_new(counts, edit_kind_names[kind], json_integer(script->counts[kind]));
    for (size_t i = 0; i < script->edit_count; i++)
        json_array_append_new(edits, edit_to_json(&script->edits[i]));
    set_bytes(result, "word", "word_hex", script->word);
    json_object_update_new(result,
                           json_pack("{sIsoso}", "operator_cost", (json_int_t)script->operator_cost,
                                     "counts", counts, "edits", edits));
}

/* In the order in which the protocol lists them. */
static json_t *kinds_to_json(int64_t kinds)
{
    json_t *list = names_to_json(edit_kind_names, (unsigned)kinds);

    if (kinds & KINDS_EXACT)
        json_array_insert_new(list, 0, json_string("exact"));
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
        return json_pack("[Io]", end, kinds_to_json(row->kinds));
    case SPAN_OBJECT:
        return json_pack("{sIsIsI}", "start", start, "end", end, "cost", cost);
    }
    return NULL;
}

static json_t *result_to_json(struct result_shape shape, const struct oracle_answer *answer)
{
    if (shape.count == TRUE_OR_FALSE)
        return json_boolean(answer->row_count > 0);
    if (shape.count != LIST && answer->row_count == 0)
        return json_null();
    if (shape.count == ONE_OR_NULL) {
        json_t *row = row_to_json(shape.form, answer->rows);

        if (answer->script)
            add_script_to_json(row, answer->script);
        return row;
    }

    json_t *list = json_array();
    for (size_t i = 0; i < answer->row_count; i++)
        json_array_append_new(list, row_to_json(shape.form, &answer->rows[i]));
    return list;
}

json_t *answer_to_json(enum case_op op, const struct oracle_answer *answer)
{
    if (answer->status == ANSWER_OK)
        return json_pack("{so}", "result", result_to_json(shapes[op], answer));
    return json_pack("{sssoso*}", "error", answer_status_names[answer->status], "message",
                     lossy_json_string(answer->message, strlen(answer->message)), "offset",
                     answer->offset < 0 ? NULL : json_integer(answer->offset));
}

json_t *right_answer_to_json(enum case_op op, const struct oracle_answer *answer)
{
    struct oracle_answer bare = *answer;

    if (answer->status != ANSWER_OK)
        return json_pack("{ss}", "error", answer_status_names[answer->status]);
    bare.script = NULL;
    return answer_to_json(op, &bare);
}

static bool read_number(const json_t *object, const char *field, int64_t *number)
{
    return json_whole_number(json_object_get(object, field), number) && *number >= 0;
}

/* `bytes` borrows from the object, or from `*memory`, which the caller frees. */
static bool read_bytes(const json_t *object, const char *field, const char *hex_field,
                       struct case_bytes *bytes, char **memory)
{
    const json_t *plain = json_object_get(object, field), *hex = json_object_get(object, hex_field);

    if (json_is_string(plain)) {
        *bytes = (struct case_bytes){json_string_value(plain), json_string_length(plain)};
        return true;
    }
    *memory = must_have(malloc(json_string_length(hex) / 2 + 1));
    *bytes = (struct case_bytes){*memory, json_string_length(hex) / 2};
    return decode_hex(json_string_value(hex), json_string_length(hex), *memory);
}

static bool edit_from_json(const json_t *object, struct oracle_answer *answer)
{
    int kind = index_of_name(edit_kind_names, json_object_get(object, "kind"));
    struct answer_edit edit = {.kind = (enum edit_kind)kind, .limit_offset = CASE_NULL};
    char *from = NULL, *to = NULL;
    bool read = kind >= 0 && read_bytes(object, "from", "from_hex", &edit.from, &from) &&
                read_bytes(object, "to", "to_hex", &edit.to, &to) &&
                read_number(object, "start", &edit.start) &&
                read_number(object, "end", &edit.end) && read_number(object, "cost", &edit.cost) &&
                read_number(object, "depth", &edit.depth) && read_number(object, "at", &edit.at) &&
                (json_is_null(json_object_get(object, "limit")) ||
                 read_number(object, "limit", &edit.limit_offset));

    if (read)
        answer_add_edit(answer, edit);
    free(from);
    free(to);
    return read;
}

/* This checks only the types; judge.c checks the sense. */
static bool script_from_json(const json_t *result, struct oracle_answer *answer)
{
    const json_t *edits = json_object_get(result, "edits"),
                 *counts = json_object_get(result, "counts");
    struct case_bytes word;
    char *memory = NULL;
    int64_t operator_cost;
    bool read = json_is_array(edits) && read_bytes(result, "word", "word_hex", &word, &memory) &&
                read_number(result, "operator_cost", &operator_cost);

    if (read)
        answer_start_script(answer, word, operator_cost);
    free(memory);
    for (size_t i = 0; i < json_array_size(edits) && read; i++)
        read = edit_from_json(json_array_get(edits, i), answer);
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_KIND_COUNT && read; kind++)
        read = read_number(counts, edit_kind_names[kind], &answer->script->counts[kind]);
    return read;
}

static bool kinds_from_json(const json_t *list, int64_t *kinds)
{
    *kinds = names_from_json(edit_kind_names, list) |
             (string_is(json_array_get(list, 0), "exact") ? KINDS_EXACT : 0);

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
               kinds_from_json(json_array_get(value, 1), &row->kinds);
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

    if (!row_from_json(form, value, &row))
        return false;
    answer_add(answer, row);
    return true;
}

static bool result_from_json(struct result_shape shape, const json_t *result,
                             struct oracle_answer *answer)
{
    if (shape.count == TRUE_OR_FALSE) {
        if (json_is_true(result))
            answer_add(answer, (struct answer_row){0});
        return json_is_boolean(result);
    }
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

static bool error_from_json(const json_t *reply, struct oracle_answer *answer)
{
    int status = index_of_name(answer_status_names, json_object_get(reply, "error"));
    const char *message = json_string_value(json_object_get(reply, "message"));
    int64_t offset;

    if (status <= ANSWER_OK)
        return false;
    if (!json_whole_number(json_object_get(reply, "offset"), &offset))
        offset = CASE_NULL;
    answer_fail(answer, (enum answer_status)status, offset, "%s", message ? message : "");
    return true;
}

bool answer_from_json(enum case_op op, const json_t *reply, struct oracle_answer *answer)
{
    const json_t *result = json_object_get(reply, "result");
    const json_t *error = json_object_get(reply, "error");

    answer_clear(answer);
    if (!error || json_is_null(error))
        return result_from_json(shapes[op], result, answer);
    return (!result || json_is_null(result)) && error_from_json(reply, answer);
}
