/* One thing to print, and the two formats that it can take. */
#ifndef AREX_GREP_ITEM_H
#define AREX_GREP_ITEM_H

#include "block.h"
#include "common/output.h"

/* The input that is being printed. */
struct label {
    struct bytes name;
    bool is_shown;
};

enum item_kind {
    ITEM_MATCHING, /* a selected record */
    ITEM_INVERTED, /* a record that -v selects */
    ITEM_CONTEXT,
    ITEM_MATCH /* one match, under -o */
};

struct item {
    enum item_kind kind;
    const struct settings *settings;
    struct searcher *searcher; /* for groups and edits */
    const struct label *label;
    const struct block *block;
    struct record record;
    uint64_t number;
    struct text subject; /* what the patterns saw of the record. Matches have offsets in this */
    struct found found;  /* the record's best, or for ITEM_MATCH that one */
    const struct found *matches; /* all of the record's, under COLOR_FULL */
    size_t match_count;
};

static inline const char *item_text(const struct item *item)
{
    return item->block->text.data + item->record.start;
}

static inline size_t item_length(const struct item *item)
{
    return item->record.end - item->record.start;
}

/* Where a stretch of the subject lies in the record. */
static inline arex_span item_span(const struct item *item, size_t start, size_t end)
{
    return item->subject.data == item_text(item)
               ? (arex_span){start, end}
               : original_span(&item->searcher->of_record, start, end);
}

/* Whether the output says which pattern the item is a match of. */
static inline bool item_shows_pattern(const struct item *item)
{
    return item->settings->each && (item->kind == ITEM_MATCHING || item->kind == ITEM_MATCH);
}

struct format {
    /* If this fails it has printed nothing, and the item's searcher says why. */
    arex_status (*item)(struct output *output, const struct item *item);
    void (*count)(struct output *output, const struct settings *settings, const struct label *label,
                  size_t pattern, uint64_t count); /* of one pattern, or AREX_NO_PATTERN */
    void (*name)(struct output *output, const struct settings *settings, const struct label *label);
};

extern const struct format text_format;
extern const struct format json_format;

#endif
