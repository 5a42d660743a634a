/*
 * The output of tre-agrep and grep: NAME:PATTERN:NUMBER:OFFSET:COST:START-END:RECORD, each prefix only if
 * it is asked for. A record goes out byte for byte, with colours put between its symbols.
 */
#include "item.h"

#include "common/utf8.h"

#include <stdlib.h>

/* SGR parameters. Those of edits are added to the match's own. */
#define STYLE_NAME "35"
#define STYLE_NUMBER "32"
#define STYLE_EDITED ";07"
#define STYLE_BESIDE_DELETION ";04"
#define STYLE_OFF "\33[00m"

enum highlight { HIGHLIGHT_EDITED = 1, HIGHLIGHT_BESIDE_DELETION = 2 };

static void start_prefix(struct output *output, const struct settings *settings, const char *style)
{
    if (settings->color == COLOR_FULL) {
        output_string(output, "\33[");
        output_string(output, style);
        output_char(output, 'm');
    }
}

static void end_prefix(struct output *output, const struct settings *settings, char separator)
{
    if (settings->color == COLOR_FULL)
        output_string(output, STYLE_OFF);
    output_char(output, separator);
}

static void put_name(struct output *output, const struct settings *settings,
                     const struct label *label, char separator)
{
    start_prefix(output, settings, STYLE_NAME);
    output_bytes(output, label->name.data, label->name.length);
    if (settings->nul_after_name)
        separator = '\0';
    end_prefix(output, settings, separator);
}

static void put_number(struct output *output, const struct settings *settings, uint64_t number,
                       char separator)
{
    start_prefix(output, settings, STYLE_NUMBER);
    output_number(output, number);
    end_prefix(output, settings, separator);
}

static void put_prefixes(struct output *output, const struct item *item)
{
    const struct settings *settings = item->settings;
    char separator = item->kind == ITEM_CONTEXT ? '-' : ':';
    /* tre-agrep gives a record that -v selects the cost 0 and its whole span. */
    arex_match match =
        item->kind == ITEM_INVERTED ? (arex_match){0, item_length(item), 0} : item->found.match;
    arex_span span = item_span(item, match.start, match.end);
    size_t start = item->record.start + (item->kind == ITEM_MATCH ? span.start : 0);
    if (item->label->is_shown)
        put_name(output, settings, item->label, separator);
    if (item_shows_pattern(item))
        put_number(output, settings, item->found.number + 1, separator);
    if (settings->show_number)
        put_number(output, settings, item->number, separator);
    if (settings->show_offset)
        put_number(output, settings, item->block->offset + start, separator);
    if (item->kind == ITEM_CONTEXT)
        return;
    if (settings->show_cost)
        put_number(output, settings, match.cost, ':');
    if (settings->show_position) {
        put_number(output, settings, span.start, '-');
        put_number(output, settings, span.end, ':');
    }
}

static void paint(struct output *output, const struct item *item, size_t start, size_t end,
                  unsigned highlights)
{
    output_string(output, "\33[");
    output_string(output, item->settings->match_style);
    output_string(output, highlights & HIGHLIGHT_EDITED ? STYLE_EDITED : "");
    output_string(output, highlights & HIGHLIGHT_BESIDE_DELETION ? STYLE_BESIDE_DELETION : "");
    output_char(output, 'm');
    output_bytes(output, item_text(item) + start, end - start);
    output_string(output, STYLE_OFF);
}

/* The highlights of each offset of what is shown, and of its end. A deletion has one at its place. */
static unsigned char *highlight_edits(const struct item *item, const arex_script *script,
                                      arex_span shown)
{
    unsigned char *highlights = zeroed(shown.end - shown.start + 1, 1);
    const arex_edit *edit;
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++) {
        arex_span span = item_span(item, edit->start, edit->end);
        if (span.start == span.end && span.start >= shown.start)
            highlights[span.start - shown.start] |= HIGHLIGHT_BESIDE_DELETION;
        for (size_t at = span.start > shown.start ? span.start : shown.start; at < span.end; at++)
            highlights[at - shown.start] |= HIGHLIGHT_EDITED;
    }
    return highlights;
}

/* Paints stretches of whole symbols. A deletion shows on the next one, or else on the last. */
static void paint_edits(struct output *output, const struct item *item, arex_span shown,
                        const arex_script *script)
{
    unsigned char *highlights = highlight_edits(item, script, shown);
    size_t stretch = shown.start;
    unsigned stretch_highlights = 0;
    for (size_t at = shown.start; at < shown.end;) {
        size_t next = at + utf8_first(item_text(item) + at, shown.end - at).length;
        unsigned symbol_highlights = next == shown.end ? highlights[next - shown.start] : 0;
        for (size_t byte = at; byte < next; byte++)
            symbol_highlights |= highlights[byte - shown.start];
        if (symbol_highlights != stretch_highlights && at > stretch) {
            paint(output, item, stretch, at, stretch_highlights);
            stretch = at;
        }
        stretch_highlights = symbol_highlights;
        at = next;
    }
    paint(output, item, stretch, shown.end, stretch_highlights);
    free(highlights);
}

/* A match too large to align is still worth showing, so it goes out in one colour. */
static void put_match(struct output *output, const struct item *item, const struct found *found,
                      arex_span shown)
{
    struct matcher matcher;
    const arex_script *script = NULL;
    if (item->settings->color == COLOR_NONE)
        output_bytes(output, item_text(item) + shown.start, shown.end - shown.start);
    else if (item->settings->color == COLOR_FULL && found->match.cost > 0 &&
             find_matcher(item->searcher, found->number, &matcher) == AREX_OK &&
             arex_align(matcher.scratch, item->subject.data, item->subject.length, &found->match,
                        &script) == AREX_OK)
        paint_edits(output, item, shown, script);
    else
        paint(output, item, shown.start, shown.end, 0);
}

static void put_record(struct output *output, const struct item *item)
{
    const struct record *record = &item->record;
    const char *text = item->block->text.data;
    bool shows_best = item->kind == ITEM_MATCHING && item->settings->color == COLOR_BEST;
    const struct found *matches = shows_best ? &item->found : item->matches;
    size_t count = shows_best ? 1 : item->match_count;
    size_t at = record->head;
    for (size_t i = 0; i < count; i++) {
        arex_span shown = item_span(item, matches[i].match.start, matches[i].match.end);
        /* Under --normalize, two matches can share a symbol of the record, such as a ligature. */
        if (record->start + shown.start < at)
            shown.start = at - record->start;
        output_bytes(output, text + at, record->start + shown.start - at);
        if (i == 0 || shown.start < shown.end)
            put_match(output, item, &matches[i], shown);
        at = record->start + shown.end;
    }
    output_bytes(output, text + at, record->tail - at);
}

static arex_status put_item(struct output *output, const struct item *item)
{
    const struct layout *layout = &item->settings->layout;
    put_prefixes(output, item);
    if (item->kind == ITEM_MATCH)
        put_match(output, item, &item->found,
                  item_span(item, item->found.match.start, item->found.match.end));
    else
        put_record(output, item);
    if (item->kind == ITEM_MATCH || (!layout->delimiter && item->record.tail == item->record.end))
        output_char(output, layout->terminator);
    return AREX_OK;
}

static void put_count(struct output *output, const struct settings *settings,
                      const struct label *label, size_t pattern, uint64_t count)
{
    if (label->is_shown)
        put_name(output, settings, label, ':');
    if (pattern != AREX_NO_PATTERN)
        put_number(output, settings, pattern + 1, ':');
    output_number(output, count);
    output_char(output, '\n');
}

static void put_listed_name(struct output *output, const struct settings *settings,
                            const struct label *label)
{
    put_name(output, settings, label, '\n');
}

const struct format text_format = {put_item, put_count, put_listed_name};
