/*
 * Lines are cut at the last terminator. Records are cut at the last delimiter that is settled: one
 * near the end of what has been read might yet grow, or give way to a longer one, so it waits.
 */
#include "splitter.h"

#include "query.h"

#include <string.h>

/* How much text must follow a delimiter to settle it, as long as more is at hand. */
enum { LOOKAHEAD_BYTES = 16 << 10 };

/* Whether a pattern is surely a string of symbols and classes, after an optional ^. */
static bool is_fixed(const char *pattern)
{
    for (; *pattern; pattern++)
        if (*pattern == '\\' ? strchr("bBz<>", *++pattern) : strchr("*+?{|($", *pattern))
            return false;
    return true;
}

void splitter_init(struct splitter *splitter, const struct layout *layout,
                   const arex_pattern *delimiter)
{
    *splitter = (struct splitter){0};
    if (delimiter) {
        splitter->scratch = new_scratch(delimiter);
        splitter->is_fixed = is_fixed(layout->delimiter);
    }
}

void splitter_free(struct splitter *splitter)
{
    arex_scratch_free(splitter->scratch);
    bytes_free(&splitter->rest);
}

void splitter_start_input(struct splitter *splitter)
{
    splitter->rest.length = splitter->lead = 0;
}

void splitter_start_block(struct splitter *splitter, struct block *block)
{
    splitter->searched = splitter->rest.length;
    bytes_move_tail(&splitter->rest, 0, &block->text);
}

static bool cut_lines(struct splitter *splitter, struct block *block, size_t *consumed)
{
    struct bytes *text = &block->text;
    const char *last = memrchr(text->data + splitter->searched, block->layout.terminator,
                               text->length - splitter->searched);
    splitter->searched = text->length;
    if (!last)
        return false;
    *consumed = (size_t)(last - text->data) + 1;
    bytes_move_tail(text, *consumed, &splitter->rest);
    return true;
}

struct delimiter_search {
    struct block *block;
    size_t first_start;
    size_t last_end;
};

static int take_delimiter(void *context, const arex_match *match)
{
    struct delimiter_search *search = context;
    if (match->end > search->last_end)
        return 1;
    if (match->start >= search->first_start)
        *LIST_PUSH(&search->block->delimiters) = (arex_span){match->start, match->end};
    return 0;
}

/* Lists the delimiter that the block starts with, then those that `lookahead` bytes follow. */
static void find_delimiters(struct splitter *splitter, struct block *block, size_t lookahead)
{
    const struct bytes *text = &block->text;
    block->delimiters.count = 0;
    *LIST_PUSH(&block->delimiters) = (arex_span){0, splitter->lead};
    if (text->length <= lookahead)
        return;
    struct delimiter_search search = {block, splitter->lead, text->length - lookahead};
    if (arex_all(splitter->scratch, text->data, text->length, take_delimiter, &search) < 0)
        block_fail(block, arex_scratch_error(splitter->scratch)->message);
}

static bool cut_records(struct splitter *splitter, struct block *block, enum sequel sequel,
                        size_t *consumed)
{
    struct bytes *text = &block->text;
    /* The search starts afresh each time. Waiting for twice the text keeps its total linear. */
    if (sequel == SEQUEL_AT_HAND && text->length < 2 * splitter->searched)
        return false;
    splitter->searched = text->length;
    size_t lookahead = sequel == SEQUEL_AT_HAND ? LOOKAHEAD_BYTES : 1;
    find_delimiters(splitter, block, sequel == SEQUEL_NONE || splitter->is_fixed ? 0 : lookahead);
    if (block->is_cut_short)
        return true;

    arex_span last = block->delimiters.items[block->delimiters.count - 1];
    if (sequel == SEQUEL_NONE) {
        /* The empty string after a final delimiter is no record. */
        if (last.end < text->length)
            *LIST_PUSH(&block->delimiters) = (arex_span){text->length, text->length};
        return true;
    }
    if (block->delimiters.count == 1)
        return false;
    bytes_append(&splitter->rest, text->data + last.start, text->length - last.start);
    splitter->lead = last.end - last.start;
    text->length = last.end;
    *consumed = last.start;
    return true;
}

bool splitter_cut(struct splitter *splitter, struct block *block, enum sequel sequel,
                  size_t *consumed)
{
    if (block->layout.delimiter)
        return cut_records(splitter, block, sequel, consumed);
    return sequel == SEQUEL_NONE || cut_lines(splitter, block, consumed);
}
