/*
 * JSON Lines: an object for each record, or under -o for each match. A string that is not UTF-8
 * has U+FFFD for each invalid byte, and a twin, such as "text_hex" for "text", with its true bytes.
 */
#include "item.h"

#include "common/json_lines.h"

#include <stdlib.h>
#include <string.h>

static void put_span(struct output *output, size_t start, size_t end)
{
    if (start == AREX_NO_OFFSET) {
        output_string(output, "null");
        return;
    }
    output_char(output, '[');
    output_number(output, start);
    output_char(output, ',');
    output_number(output, end);
    output_char(output, ']');
}

static void put_groups(struct output *output, const struct matcher *matcher,
                       const arex_span *groups)
{
    put_key(output, "groups");
    output_char(output, '[');
    put_span(output, groups[0].start, groups[0].end);
    for (size_t i = 0; i < matcher->groups_before; i++)
        output_string(output, ",null");
    for (size_t i = 1; i < arex_group_count(matcher->pattern); i++) {
        output_char(output, ',');
        put_span(output, groups[i].start, groups[i].end);
    }
    for (size_t i = 0; i < matcher->groups_after; i++)
        output_string(output, ",null");
    output_char(output, ']');
}

/* Of several groups with one name at most one takes part, so no key comes twice. */
static void put_names(struct output *output, const arex_pattern *pattern, const arex_span *groups)
{
    bool has_any = false;
    for (size_t i = 1; i < arex_group_count(pattern); i++) {
        const char *name = arex_group_name(pattern, i);
        if (!name || groups[i].start == AREX_NO_OFFSET)
            continue;
        output_string(output, has_any ? "," : ",\"names\":{");
        put_string(output, name, strlen(name));
        output_char(output, ':');
        put_span(output, groups[i].start, groups[i].end);
        has_any = true;
    }
    if (has_any)
        output_char(output, '}');
}

static void put_edit(struct output *output, const struct item *item, const arex_edit *edit)
{
    arex_span span = item_span(item, edit->start, edit->end);
    output_string(output, "{\"kind\":\"");
    output_string(output, arex_edit_kind_name(edit->kind));
    output_char(output, '"');
    put_text(output, "from", edit->from, edit->from_length);
    put_text(output, "to", edit->to, edit->to_length);
    put_number(output, "start", span.start);
    put_number(output, "end", span.end);
    put_number(output, "cost", edit->cost);
    output_char(output, '}');
}

static void put_script(struct output *output, const struct item *item, const arex_script *script)
{
    put_key(output, "edits");
    output_char(output, '[');
    const arex_edit *edit;
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++) {
        if (i > 0)
            output_char(output, ',');
        put_edit(output, item, edit);
    }
    output_char(output, ']');
    size_t length;
    const char *word = arex_script_word(script, &length);
    put_text(output, "word", word, length);
    if (arex_script_operator_cost(script) > 0)
        put_number(output, "operator_cost", arex_script_operator_cost(script));
}

static void open_record(struct output *output, const struct item *item)
{
    static const char *const types[] = {[ITEM_MATCHING] = "match",
                                        [ITEM_INVERTED] = "nonmatch",
                                        [ITEM_CONTEXT] = "context",
                                        [ITEM_MATCH] = "match"};
    open_object(output, types[item->kind], item->label->name.data, item->label->name.length);
    if (item_shows_pattern(item))
        put_number(output, "pattern", item->found.number + 1);
    put_number(output, "line", item->number);
    put_number(output, "offset", item->block->offset + item->record.start);
    /* Under -o, a long record with many matches would be repeated for each. */
    if (item->kind != ITEM_MATCH)
        put_text(output, "text", item_text(item), item_length(item));
}

/* It looks inside the match first, so that a failure leaves no half of an object. */
static arex_status put_match(struct output *output, const struct item *item)
{
    const arex_match *match = &item->found.match;
    struct text subject = item->subject;
    const arex_script *script;
    struct matcher matcher;
    arex_status status = find_matcher(item->searcher, item->found.number, &matcher);
    if (status != AREX_OK)
        return status;
    item->searcher->error = arex_scratch_error(matcher.scratch);
    size_t group_count = arex_group_count(matcher.pattern);
    arex_span *groups = zeroed(group_count, sizeof *groups);
    status = arex_groups(matcher.scratch, subject.data, subject.length, match, groups, group_count);
    if (status == AREX_OK)
        status = arex_align(matcher.scratch, subject.data, subject.length, match, &script);
    if (status == AREX_OK) {
        arex_span span = item_span(item, match->start, match->end);
        for (size_t i = 0; i < group_count; i++)
            if (groups[i].start != AREX_NO_OFFSET)
                groups[i] = item_span(item, groups[i].start, groups[i].end);
        open_record(output, item);
        put_text(output, "match", item_text(item) + span.start, span.end - span.start);
        put_key(output, "span");
        put_span(output, span.start, span.end);
        put_number(output, "cost", match->cost);
        put_groups(output, &matcher, groups);
        put_names(output, matcher.pattern, groups);
        put_script(output, item, script);
        close_object(output);
    }
    free(groups);
    return status;
}

static arex_status put_item(struct output *output, const struct item *item)
{
    if (item->kind == ITEM_MATCHING || item->kind == ITEM_MATCH)
        return put_match(output, item);
    open_record(output, item);
    close_object(output);
    return AREX_OK;
}

static void put_count(struct output *output, const struct settings *settings,
                      const struct label *label, size_t pattern, uint64_t count)
{
    (void)settings;
    open_object(output, "count", label->name.data, label->name.length);
    if (pattern != AREX_NO_PATTERN)
        put_number(output, "pattern", pattern + 1);
    put_number(output, "count", count);
    close_object(output);
}

static void put_name(struct output *output, const struct settings *settings,
                     const struct label *label)
{
    (void)settings;
    open_object(output, "file", label->name.data, label->name.length);
    close_object(output);
}

const struct format json_format = {put_item, put_count, put_name};
