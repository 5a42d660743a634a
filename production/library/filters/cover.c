#include "filters/cover.h"

#include <string.h>

static size_t block_count(const struct cover *cover)
{
    return (cover->end - cover->start + COVER_BLOCK - 1) / COVER_BLOCK;
}

void cover_begin(struct cover *cover, size_t start, size_t end)
{
    cover->start = start;
    cover->end = end;
    cover->marked = 0;
    memset(cover->marks, 0, (block_count(cover) + 63) / 64 * sizeof *cover->marks);
    if (cover->overhang > start)
        cover_mark(cover, start, cover->overhang - 1);
}

void cover_mark(struct cover *cover, size_t first, size_t last)
{
    /* Even marks wholly past the chunk count: they may carry on those of a match that began in it. */
    if (last >= cover->end)
        cover->overhang = MAX(cover->overhang, last + 1);
    if (first >= cover->end)
        return;
    size_t block = (first - cover->start) / COVER_BLOCK;
    size_t last_block = (MIN(last, cover->end - 1) - cover->start) / COVER_BLOCK;
    for (; block <= last_block; block = (block | 63) + 1) {
        uint64_t bits = UINT64_MAX << block % 64;
        if (block / 64 == last_block / 64)
            bits &= UINT64_MAX >> (63 - last_block % 64);
        uint64_t *word = &cover->marks[block / 64];
        cover->marked += (size_t)__builtin_popcountll(bits & ~*word);
        *word |= bits;
    }
}

void cover_everything(struct cover *cover)
{
    size_t last = cover->end - 1;
    /* An overhang past the chunk reaches the end of its line, or is short. */
    if (cover->overhang <= cover->end || cover->reach != SIZE_MAX)
        last = cover_latest_end(cover, last, cover->text->length);
    else
        last = cover_latest_end(cover, cover->overhang - 1, cover->text->length);
    cover_mark(cover, cover->start, last);
}

static bool is_ascii(const uint8_t *bytes, size_t length)
{
    uint64_t seen = 0;
    size_t i = 0;
    for (uint64_t word; i + sizeof word <= length; i += sizeof word) {
        memcpy(&word, bytes + i, sizeof word);
        seen |= word;
    }
    for (; i < length; i++)
        seen |= bytes[i];
    return (seen & 0x8080808080808080U) == 0;
}

/* Among ASCII, a match has as many bytes as symbols, which spares the walk three quarters. */
size_t cover_earliest_start(const struct cover *cover, size_t position, size_t floor)
{
    size_t room = position - floor;
    size_t back = MIN(cover->reach, room);
    if (cover->longest < back &&
        is_ascii(cover->text->bytes + position - cover->longest, cover->longest))
        back = cover->longest;
    return line_start(cover->text, position, position - back);
}

size_t cover_latest_end(const struct cover *cover, size_t position, size_t ceiling)
{
    size_t ahead = MIN(cover->reach, ceiling - position);
    if (cover->longest < ahead && is_ascii(cover->text->bytes + position, cover->longest))
        ahead = cover->longest;
    return line_end(cover->text, position, position + ahead);
}

/* The first block from `block` on whose mark is `wanted`, or block_count(). */
static size_t find_block(const struct cover *cover, size_t block, bool wanted)
{
    size_t count = block_count(cover);
    for (; block < count; block = (block | 63) + 1) {
        uint64_t word = cover->marks[block / 64];
        word = (wanted ? word : ~word) >> block % 64;
        if (word)
            return MIN(block + (size_t)__builtin_ctzll(word), count);
    }
    return count;
}

bool cover_next_run(const struct cover *cover, size_t from, arex_span *run)
{
    size_t first = find_block(cover, (from - cover->start) / COVER_BLOCK, true);
    if (first == block_count(cover))
        return false;
    run->start = MAX(from, cover->start + first * COVER_BLOCK);
    run->end = MIN(cover->end, cover->start + find_block(cover, first, false) * COVER_BLOCK);
    return true;
}
