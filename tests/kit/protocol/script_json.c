/* Edit scripts to and from JSON. Reading checks only types; judge.c checks the sense. */
#include "script_json.h"

#include "codec.h"

#include <stdlib.h>

static json_t *edit_to_json(const struct answer_edit *edit)
{
    json_t *object = json_pack("{ss}", "kind", edit_kind_name(edit->kind));
    bool complete =
        set_bytes(object, "from", "from_hex", edit->from) &&
        set_bytes(object, "to", "to_hex", edit->to) &&
        json_object_update_new(object,
                               json_pack("{sIsIsIsosIsI}", "start", (json_int_t)edit->start, "end",
                                         (json_int_t)edit->end, "cost", (json_int_t)edit->cost,
                                         "limit", number_or_null(edit->limit), "depth",
                                         (json_int_t)edit->depth, "at", (json_int_t)edit->at)) == 0;

    return kept_if(complete, object);
}

bool add_script_to_json(json_t *result, const struct answer_script *script)
{
    bool complete = set_bytes(result, "word", "word_hex", script->word) &&
                    json_object_update_new(result, json_pack("{sIs{}s[]}", "operator_cost",
                                                             (json_int_t)script->operator_cost,
                                                             "counts", "edits")) == 0;
    json_t *counts = json_object_get(result, "counts"), *edits = json_object_get(result, "edits");

    for (enum edit_kind kind = EDIT_INS; kind < EDIT_KIND_COUNT && complete; kind++)
        complete = json_object_set_new(counts, edit_kind_name(kind),
                                       json_integer(script->counts[kind])) == 0;
    for (size_t i = 0; i < script->edit_count && complete; i++)
        complete = json_array_append_new(edits, edit_to_json(&script->edits[i])) == 0;
    return complete;
}

bool edit_kind_from_json(const json_t *name, enum edit_kind *kind)
{
    for (*kind = EDIT_INS; *kind < EDIT_KIND_COUNT; (*kind)++)
        if (string_is(name, edit_kind_name(*kind)))
            return true;
    return false;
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
    *memory = malloc(json_string_length(hex) / 2 + 1);
    *bytes = (struct case_bytes){*memory, json_string_length(hex) / 2};
    return *memory && decode_hex(hex, *memory);
}

static bool edit_from_json(const json_t *object, struct oracle_answer *answer)
{
    struct answer_edit edit = {.limit = CASE_NULL};
    char *from = NULL, *to = NULL;
    bool read = edit_kind_from_json(json_object_get(object, "kind"), &edit.kind) &&
                read_bytes(object, "from", "from_hex", &edit.from, &from) &&
                read_bytes(object, "to", "to_hex", &edit.to, &to) &&
                read_number(object, "start", &edit.start) &&
                read_number(object, "end", &edit.end) && read_number(object, "cost", &edit.cost) &&
                read_number(object, "depth", &edit.depth) && read_number(object, "at", &edit.at) &&
                (json_is_null(json_object_get(object, "limit")) ||
                 read_number(object, "limit", &edit.limit)) &&
                answer_add_edit(answer, edit);

    free(from);
    free(to);
    return read;
}

bool script_from_json(const json_t *result, struct oracle_answer *answer)
{
    const json_t *edits = json_object_get(result, "edits"),
                 *counts = json_object_get(result, "counts");
    struct case_bytes word;
    char *memory = NULL;
    int64_t operator_cost;
    bool read = json_is_array(edits) && read_bytes(result, "word", "word_hex", &word, &memory) &&
                read_number(result, "operator_cost", &operator_cost) &&
                answer_start_script(answer, word, operator_cost);

    free(memory);
    for (size_t i = 0; i < json_array_size(edits) && read; i++)
        read = edit_from_json(json_array_get(edits, i), answer);
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_KIND_COUNT && read; kind++)
        read = read_number(counts, edit_kind_name(kind), &answer->script->counts[kind]);
    return read;
}
