/*
 * A plain file is read straight into the caller's buffer, and costs only a look at its first bytes.
 * A compressed one is a row of members, as `cat a.gz b.gz` and bgzip make, with perhaps some NULs
 * after each, as tapes and xz add. Each member is known by its own first bytes.
 */
#include "common/source.h"

#include "common/files.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { PATIENCE_MILLISECONDS = 5 /* a pipe that is empty for longer is slow, not just behind */ };

void source_start(struct source *source, int fd, bool expands)
{
    *source = (struct source){.fd = fd, .may_be_compressed = expands, .needs_input = true};
}

static void stop_member(struct source *source)
{
    if (source->member)
        source->codec->stop(source->member);
    source->member = NULL;
}

void source_stop(struct source *source)
{
    stop_member(source);
    bytes_free(&source->input);
}

__attribute__((format(printf, 2, 3))) static void fail(struct source *source, const char *format,
                                                       ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(source->problem, sizeof source->problem, format, arguments);
    va_end(arguments);
    source->has_ended = true;
}

static void note_damage(struct source *source, const char *what)
{
    fail(source, "the %s data %s", source->compression->name, what);
    source->is_damaged = true;
}

static void read_file(struct source *source, struct bytes *to, size_t most)
{
    /* The kernel copies a third faster when both ends start a cache line. */
    ssize_t length = read_some(source->fd, bytes_reserve_aligned(to, most), most);
    if (length < 0) {
        fail(source, "%s", strerror(errno));
        return;
    }
    to->length += (size_t)length;
    source->bytes_read += (size_t)length;
    source->is_file_spent = length == 0;
}

/* ---- Compressed files ---- */

static void start_member(struct source *source)
{
    const struct bytes *input = &source->input;
    while (source->taken < input->length && input->data[source->taken] == '\0')
        source->taken++;
    size_t left = input->length - source->taken;
    bool needs_more;
    const struct compression *next = compression_of(input->data + source->taken, left, &needs_more);
    if (next) {
        source->compression = next;
        source->codec = load_codec(next);
        if (source->codec)
            source->member = source->codec->start();
        else if (*next->codecs)
            fail(source, "cannot read %s data, since %s is not installed", next->name,
                 next->library_name);
        else
            fail(source, "cannot read %s data, since this program was built without %s", next->name,
                 next->library_name);
    } else if (!needs_more) {
        note_damage(source, "is followed by bytes that are not compressed");
    } else if (!source->is_file_spent) {
        source->needs_input = true;
    } else if (left > 0) {
        note_damage(source, "is cut short");
    } else {
        source->has_ended = true;
    }
}

static void continue_member(struct source *source, struct bytes *text, size_t end)
{
    uint8_t *input = (uint8_t *)source->input.data;
    uint8_t *output = (uint8_t *)text->data;
    struct transfer transfer = {input + source->taken, input + source->input.length,
                                output + text->length, output + end};
    enum step step = source->codec->step(source->member, &transfer);
    bool has_moved = transfer.from > input + source->taken || transfer.to > output + text->length;
    source->taken = (size_t)(transfer.from - input);
    text->length = (size_t)(transfer.to - output);
    if (step == STEP_FINISHED)
        stop_member(source);
    else if (step == STEP_TOO_LARGE)
        fail(source, "the %s data needs more memory than there is, or than the limit of %d MiB",
             source->compression->name, 1 << (MAX_WINDOW_BITS - 20));
    else if (step == STEP_CORRUPT || (!has_moved && transfer.from < transfer.from_end))
        note_damage(source, "is corrupt");
    else if (!has_moved && source->is_file_spent)
        note_damage(source, "is cut short");
    else
        source->needs_input = !has_moved;
}

static void expand(struct source *source, struct bytes *text)
{
    if (source->needs_input) {
        bytes_remove(&source->input, 0, source->taken);
        source->taken = 0;
        source->needs_input = false;
        read_file(source, &source->input, SOURCE_BYTES / 2);
    }
    bytes_reserve(text, SOURCE_BYTES);
    size_t end = text->length + SOURCE_BYTES;
    /* A step with little room could meet damage while it still holds good text. */
    while (end - text->length > SOURCE_BYTES / 2 && !source->needs_input && !source->has_ended) {
        if (source->member)
            continue_member(source, text, end);
        else
            start_member(source);
    }
}

/* ---- Any file ---- */

/* The text from `start` on is all that the file has given. It is taken back unless it is plain. */
static void recognise(struct source *source, struct bytes *text, size_t start)
{
    bool needs_more;
    source->compression = compression_of(text->data + start, text->length - start, &needs_more);
    source->may_be_compressed = !source->compression && needs_more && !source->is_file_spent;
    source->needs_input = !source->compression;
    if (source->compression || source->may_be_compressed)
        bytes_move_tail(text, start, &source->input);
}

void source_read(struct source *source, struct bytes *text)
{
    if (!source->compression) {
        size_t start = text->length;
        bytes_move_tail(&source->input, 0, text);
        read_file(source, text, SOURCE_BYTES - (text->length - start));
        source->has_ended |= source->is_file_spent;
        if (source->may_be_compressed)
            recognise(source, text, start);
    }
    if (source->compression)
        expand(source, text);
}

bool source_is_slow(const struct source *source)
{
    return source->needs_input && poll(&(struct pollfd){.fd = source->fd, .events = POLLIN}, 1,
                                       PATIENCE_MILLISECONDS) == 0;
}
