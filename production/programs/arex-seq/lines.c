/* The buffer never grows past one read, however long a line is, since lines are given in pieces. */
#include "lines.h"

#include <string.h>

void lines_start(struct lines *lines, int fd, const char *encoding)
{
    *lines = (struct lines){.number = 1};
    source_start(&lines->source, fd, true);
    decoder_start(&lines->decoder, encoding, true);
    bytes_reserve(&lines->buffer, 0);
}

void lines_stop(struct lines *lines)
{
    source_stop(&lines->source);
    decoder_stop(&lines->decoder);
    bytes_free(&lines->buffer);
}

void copy_lines_to(struct lines *lines, struct bytes *copies)
{
    if (lines->copies)
        bytes_append(lines->copies, lines->buffer.data + lines->copied, lines->at - lines->copied);
    lines->copied = lines->at;
    lines->copies = copies;
}

/* Reads until `count` bytes are at hand, or the file ends. Returns how many are. */
static size_t await_bytes(struct lines *lines, size_t count)
{
    struct bytes *buffer = &lines->buffer;
    while (buffer->length - lines->at < count && !lines->source.has_ended) {
        copy_lines_to(lines, lines->copies);
        bytes_remove(buffer, 0, lines->at);
        lines->at = lines->copied = 0;
        size_t start = buffer->length;
        source_read(&lines->source, buffer);
        decoder_decode(&lines->decoder, buffer, start, lines->source.has_ended);
    }
    return buffer->length - lines->at;
}

int peek_byte(struct lines *lines)
{
    if (lines->at == lines->buffer.length && await_bytes(lines, 1) == 0)
        return END_OF_LINES;
    return (unsigned char)lines->buffer.data[lines->at];
}

/* The first line ends at a CR or an LF, and the byte after a CR settles what ends the others. */
static size_t find_first_end(struct lines *lines)
{
    size_t at_hand = await_bytes(lines, 1);
    const char *start = lines->buffer.data + lines->at;
    size_t length = 0;
    while (length < at_hand && start[length] != '\n' && start[length] != '\r')
        length++;
    if (length == at_hand)
        return length;
    /* A file that was converted to CRLF twice has CR CR LF. */
    for (size_t i = length; i < length + 3 && await_bytes(lines, i + 1) > i; i++) {
        char next = lines->buffer.data[lines->at + i];
        if (next == '\n') {
            lines->terminator = '\n';
            return i;
        }
        if (next != '\r')
            break;
    }
    lines->terminator = '\r';
    return length;
}

struct piece next_piece(struct lines *lines)
{
    size_t length;
    if (lines->terminator) {
        size_t at_hand = await_bytes(lines, 1);
        const char *start = lines->buffer.data + lines->at;
        const char *end = memchr(start, lines->terminator, at_hand);
        length = end ? (size_t)(end - start) : at_hand;
    } else {
        length = find_first_end(lines);
    }
    bool has_terminator = lines->at + length < lines->buffer.length;
    struct piece piece = {lines->buffer.data + lines->at, length, has_terminator || length == 0};
    lines->at += length + has_terminator;
    lines->number += has_terminator;
    return piece;
}

bool lines_are_slow(const struct lines *lines)
{
    return lines->at == lines->buffer.length && !lines->source.has_ended &&
           source_is_slow(&lines->source);
}
