/*
 * JSON Lines: an object for each record, or under -o for each match. A string that is not UTF-8
 * has U+FFFD for each invalid byte, and a twin, such as "text_hex" for "text", with its true bytes.
 */
#include "item.h"

#include "common/json_text.h"
#include "common/message.h"

#include <stdlib.h>

static void require(int jansson_result)
{
    if (jansson_result != 0)
        die("out of memory");
}

static void set(json_t *object, const char *key, json_t *value)
{
    require(json_object_set_new_nocheck(object, key, value));
}

static void set_number(json_t *object, const char *key, uint64_t number)
{
    set(object, key, json_integer((json_int_t)number));
}

static void set_text(json_t *object, const char *key, const char *text, size_t length)
{
    if (!set_json_text(object, key, text, length))
        die("out of memory");
}

static json_t *new_span(size_t start, size_t end)
{
    if (start == AREX_NO_OFFSET)
        return json_null();
    return json_pack("[II]", (json_int_t)start, (json_int_t)end);
}

static json_t *new_object(const char *type, const struct label *label)
{
    json_t *object = json_pack("{ss}", "type", type);
    set_text(object, "file", label->name.data, label->name.length);
    return object;
}

static int write_piece(const char *data, size_t length, void *output)
{
    output_bytes(output, data, length);
    return 0;
}

static void put_object(struct output *output, json_t *object)
{
    require(json_dump_callback(object, write_piece, output, JSON_COMPACT));
    output_char(output, '\n');
    json_decref(object);
}

static arex_status set_groups(json_t *object, const struct item *item)
{
    arex_span *groups = zeroed(item->group_count, sizeof *groups);
    arex_status status = arex_groups(item->scratch, item_text(item), item_length(item),
                                     &item->match, groups, item->group_count);
    json_t *array = json_array();
    for (size_t i = 0; i < item->group_count; i++)
        require(json_array_append_new(array, new_span(groups[i].start, groups[i].end)));
    set(object, "groups", array);
    free(groups);
    return status;
}

static json_t *new_edit(const arex_edit *edit)
{
    json_t *object = json_pack("{ss}", "kind", arex_edit_kind_name(edit->kind));
    set_text(object, "from", edit->from, edit->from_length);
    set_text(object, "to", edit->to, edit->to_length);
    set_number(object, "start", edit->start);
    set_number(object, "end", edit->end);
    set_number(object, "cost", edit->cost);
    return object;
}

static arex_status set_edits(json_t *object, const struct item *item)
{
    const arex_script *script;
    arex_status status =
        arex_align(item->scratch, item_text(item), item_length(item), &item->match, &script);
    if (status != AREX_OK)
        return status;
    json_t *array = json_array();
    const arex_edit *edit;
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++)
        require(json_array_append_new(array, new_edit(edit)));
    set(object, "edits", array);
    size_t length;
    const char *word = arex_script_word(script, &length);
    set_text(object, "word", word, length);
    if (arex_script_operator_cost(script) > 0)
        set_number(object, "operator_cost", arex_script_operator_cost(script));
    return AREX_OK;
}

static arex_status set_match(json_t *object, const struct item *item)
{
    const arex_match *match = &item->match;
    set_text(object, "match", item_text(item) + match->start, match->end - match->start);
    set(object, "span", new_span(match->start, match->end));
    set_number(object, "cost", match->cost);
    arex_status status = set_groups(object, item);
    return status == AREX_OK ? set_edits(object, item) : status;
}

static arex_status put_item(struct output *output, const struct item *item)
{
    static const char *const types[] = {[ITEM_MATCHING] = "match",
                                        [ITEM_INVERTED] = "nonmatch",
                                        [ITEM_CONTEXT] = "context",
                                        [ITEM_MATCH] = "match"};
    json_t *object = new_object(types[item->kind], item->label);
    set_number(object, "line", item->number);
    set_number(object, "offset", item->block->offset + item->record.start);
    /* Under -o, a long record with many matches would be repeated for each. */
    if (item->kind != ITEM_MATCH)
        set_text(object, "text", item_text(item), item_length(item));
    bool has_match = item->kind == ITEM_MATCHING || item->kind == ITEM_MATCH;
    arex_status status = has_match ? set_match(object, item) : AREX_OK;
    if (status == AREX_OK)
        put_object(output, object);
    else
        json_decref(object);
    return status;
}

static void put_count(struct output *output, const struct settings *settings,
                      const struct label *label, uint64_t count)
{
    (void)settings;
    json_t *object = new_object("count", label);
    set_number(object, "count", count);
    put_object(output, object);
}

static void put_name(struct output *output, const struct settings *settings,
                     const struct label *label)
{
    (void)settings;
    put_object(output, new_object("file", label));
}

const struct format json_format = {put_item, put_count, put_name};
