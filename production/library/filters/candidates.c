/*
 * Candidates are a bit for each block of 16 bytes, so a filter may add them in any order, and the
 * walk reads them in order. A filter that has seen part of a match adds the longest match's length
 * around it, but never goes past the ends of the line.
 */
#include "filters/candidates.h"

#include <string.h>

static size_t block_count(const struct candidates *candidates)
{
    return (candidates->end - candidates->start + CANDIDATE_BLOCK - 1) / CANDIDATE_BLOCK;
}

void candidates_begin(struct candidates *candidates, size_t start, size_t end)
{
    candidates->start = start;
    candidates->end = end;
    candidates->count = 0;
    memset(candidates->blocks, 0, (block_count(candidates) + 63) / 64 * sizeof *candidates->blocks);
    if (candidates->overhang > start)
        candidates_add(candidates, start, candidates->overhang - 1);
}

void candidates_add(struct candidates *candidates, size_t first, size_t last)
{
    /* Even ranges wholly past the chunk count: they may carry on a match that began in it. */
    if (last >= candidates->end)
        candidates->overhang = MAX(candidates->overhang, last + 1);
    if (first >= candidates->end || last < candidates->start)
        return;
    /* A chunk may begin inside a symbol, and a walk then begins before it. */
    size_t block = (MAX(first, candidates->start) - candidates->start) / CANDIDATE_BLOCK;
    size_t last_block = (MIN(last, candidates->end - 1) - candidates->start) / CANDIDATE_BLOCK;
    for (; block <= last_block; block = (block | 63) + 1) {
        uint64_t bits = UINT64_MAX << block % 64;
        if (block / 64 == last_block / 64)
            bits &= UINT64_MAX >> (63 - last_block % 64);
        uint64_t *word = &candidates->blocks[block / 64];
        candidates->count += (size_t)__builtin_popcountll(bits & ~*word);
        *word |= bits;
    }
}

void candidates_add_all(struct candidates *candidates)
{
    size_t last = candidates->end - 1;
    /* An overhang past the chunk reaches the end of its line, or is short. */
    if (candidates->overhang <= candidates->end || candidates->longest_bytes != SIZE_MAX)
        last = candidates_latest_end(candidates, last, candidates->text->length);
    else
        last =
            candidates_latest_end(candidates, candidates->overhang - 1, candidates->text->length);
    candidates_add(candidates, candidates->start, last);
}

void candidates_add_round(struct candidates *candidates, arex_span *added, size_t position,
                          size_t latest)
{
    /* Whatever this match could reach before the last position is a candidate already. */
    size_t first = candidates_earliest_start(candidates, position, added->start);
    size_t from = candidates->longest_bytes == SIZE_MAX ? MAX(position, added->end) : position;
    *added = (arex_span){position, candidates_latest_end(candidates, from, latest)};
    candidates_add(candidates, first, added->end);
}

void candidates_cut(struct candidates *candidates, size_t end)
{
    candidates->overhang =
        candidates_latest_end(candidates, end, MAX(candidates->end, candidates->overhang) - 1) + 1;
    candidates->end = end;
}

size_t candidates_reach(const struct candidates *candidates)
{
    enum { LEAST_RUN_ON = 16384 };
    size_t too_far = candidates->end + MAX(candidates->end - candidates->start, LEAST_RUN_ON);
    size_t end = candidates_latest_end(candidates, candidates->end - 1,
                                       MIN(too_far, candidates->text->length));
    return end == too_far ? SIZE_MAX : end;
}

/* The middle of the chunk is more like the rest of a file than its head is. */
void candidates_sample(const struct candidates *candidates, float frequencies[256])
{
    enum { SAMPLE_BYTES = 16384 }; /* enough to tell rare bytes from common ones */
    size_t size = MIN(candidates->end, candidates->text->length) - candidates->start;
    size_t length = MIN(size, SAMPLE_BYTES);
    const uint8_t *sample = candidates->text->bytes + candidates->start + (size - length) / 2;
    uint32_t counts[256] = {0};
    for (size_t i = 0; i < length; i++)
        counts[sample[i]]++;
    for (size_t byte = 0; byte < 256; byte++) /* what the sample lacks may still come */
        frequencies[byte] = (float)(counts[byte] + 1) / (float)(length + 256);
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
size_t candidates_earliest_start(const struct candidates *candidates, size_t position,
                                 size_t earliest)
{
    size_t room = position - earliest;
    size_t back = MIN(candidates->longest_bytes, room);
    if (candidates->longest < back &&
        is_ascii(candidates->text->bytes + position - candidates->longest, candidates->longest))
        back = candidates->longest;
    return line_start(candidates->text, position, position - back);
}

size_t candidates_latest_end(const struct candidates *candidates, size_t position, size_t latest)
{
    size_t ahead = MIN(candidates->longest_bytes, latest - position);
    if (candidates->longest < ahead &&
        is_ascii(candidates->text->bytes + position, candidates->longest))
        ahead = candidates->longest;
    return line_end(candidates->text, position, position + ahead);
}

/* The first block from `block` on whose bit is `wanted`, or block_count(). */
static size_t find_block(const struct candidates *candidates, size_t block, bool wanted)
{
    size_t count = block_count(candidates);
    for (; block < count; block = (block | 63) + 1) {
        uint64_t word = candidates->blocks[block / 64];
        word = (wanted ? word : ~word) >> block % 64;
        if (word)
            return MIN(block + (size_t)__builtin_ctzll(word), count);
    }
    return count;
}

bool candidates_next_run(const struct candidates *candidates, size_t from, arex_span *run)
{
    size_t first = find_block(candidates, (from - candidates->start) / CANDIDATE_BLOCK, true);
    if (first == block_count(candidates))
        return false;
    run->start = MAX(from, candidates->start + first * CANDIDATE_BLOCK);
    run->end = MIN(candidates->end,
                   candidates->start + find_block(candidates, first, false) * CANDIDATE_BLOCK);
    return true;
}
