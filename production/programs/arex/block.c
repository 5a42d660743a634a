/* Lines are found only when someone asks: most of a block is never looked at but by the library. */
#include "block.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool block_map_line(struct block *block, int fd)
{
    struct mapping *mapping = &block->mapping;
    off_t start = lseek(fd, 0, SEEK_CUR) - (off_t)block->text.length;
    if (!mapping_open(mapping, fd, start))
        return false;
    const char *last = memchr(mapping->data, block->layout.terminator, mapping->length);
    size_t length = last ? (size_t)(last - mapping->data) + 1 : mapping->length;
    lseek(fd, start + (off_t)length, SEEK_SET);
    block->buffer = block->text;
    block->text = (struct bytes){.data = mapping->data, .length = length};
    return true;
}

static void unmap(struct block *block)
{
    if (block->mapping.data)
        block->text = block->buffer;
    mapping_close(&block->mapping);
}

void block_clear(struct block *block)
{
    unmap(block);
    block->text.length = block->name.length = block->warning.length = block->error.length = 0;
    block->delimiters.count = block->runs.count = block->bests.count = block->matches.count = 0;
    block->is_last = block->looks_binary = block->is_file_error = block->is_cut_short = false;
    block->stdin_offset = -1;
    block->selected = 0;
    block->least_cost = UINT32_MAX;
}

void block_free(struct block *block)
{
    unmap(block);
    bytes_free(&block->text);
    bytes_free(&block->name);
    bytes_free(&block->warning);
    bytes_free(&block->error);
    free(block->delimiters.items);
    free(block->runs.items);
    free(block->bests.items);
    free(block->matches.items);
}

void block_fail(struct block *block, const char *reason)
{
    block->error.length = 0;
    bytes_append(&block->error, reason, strlen(reason));
    block->is_cut_short = true;
    block->is_file_error = false;
}

size_t block_end(const struct block *block)
{
    if (!block->layout.delimiter)
        return block->text.length;
    return block->delimiters.count > 0 ? block->delimiters.count - 1 : 0;
}

static struct record line_at(const struct block *block, size_t start)
{
    const char *text = block->text.data;
    size_t length = block->text.length;
    const char *terminator = memchr(text + start, block->layout.terminator, length - start);
    if (!terminator)
        return (struct record){start, start, length, length, length};
    size_t end = (size_t)(terminator - text);
    bool has_cr = block->layout.crlf && end > start && text[end - 1] == '\r';
    return (struct record){start, start, end - has_cr, end + 1, end + 1};
}

struct record record_at(const struct block *block, size_t position)
{
    if (!block->layout.delimiter)
        return line_at(block, position);
    arex_span before = block->delimiters.items[position];
    arex_span after = block->delimiters.items[position + 1];
    bool takes_after = block->layout.delimiter_after;
    return (struct record){.head = takes_after ? before.end : before.start,
                           .start = before.end,
                           .end = after.start,
                           .tail = takes_after ? after.end : after.start,
                           .next = position + 1};
}

size_t position_before(const struct block *block, size_t position)
{
    if (block->layout.delimiter)
        return position - 1;
    const char *terminator = memrchr(block->text.data, block->layout.terminator, position - 1);
    return terminator ? (size_t)(terminator - block->text.data) + 1 : 0;
}

/* The compiler turns these into SSE2 or NEON, which every x86-64 or AArch64 has. */
typedef unsigned char byte_vector __attribute__((vector_size(16), aligned(1), may_alias));

/* All that -n adds to a search with few matches. */
static uint64_t count_byte(const char *text, size_t length, char byte)
{
    enum { WIDTH = sizeof(byte_vector), STEP = 4 * WIDTH, STEPS_BEFORE_OVERFLOW = 255 / 4 };
    const byte_vector wanted = (byte_vector){0} + (unsigned char)byte;
    uint64_t count = 0;
    while (length >= STEP) {
        byte_vector sums = {0};
        for (int step = 0; step < STEPS_BEFORE_OVERFLOW && length >= STEP; step++) {
            const byte_vector *bytes = (const byte_vector *)text;
            /* A comparison gives -1 where it holds. */
            sums -= (byte_vector)(((bytes[0] == wanted) + (bytes[1] == wanted)) +
                                  ((bytes[2] == wanted) + (bytes[3] == wanted)));
            text += STEP;
            length -= STEP;
        }
        for (int lane = 0; lane < WIDTH; lane++)
            count += sums[lane];
    }
    for (size_t i = 0; i < length; i++)
        count += text[i] == byte;
    return count;
}

uint64_t records_between(const struct block *block, size_t from, size_t to)
{
    if (block->layout.delimiter || from == to)
        return to - from;
    /* The last line counts whether or not it has its terminator. */
    return count_byte(block->text.data + from, to - from - 1, block->layout.terminator) + 1;
}
