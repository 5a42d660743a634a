/*
 * Files are read into a buffer that stays in the processor's cache, which costs less than mapping
 * every page (see specs/internals/performance.md). Only a very long line is mapped, since a
 * buffer for it would be fresh pages too. No pass is made over the text but the library's.
 */
#include "reader.h"

#include "common/utf8.h"

#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum {
    LONG_LINE_BYTES = 3 * SOURCE_BYTES,
    SAMPLE_BYTES = 32 << 10 /* of each input, looked at to tell what kind of file it is */
};

#define MAX_RECORD_BYTES ((size_t)1 << 30)

void reader_init(struct reader *reader, const struct settings *settings, const struct query *query,
                 struct inputs *inputs, wait_handler before_waiting, void *context)
{
    *reader = (struct reader){.settings = settings,
                              .query = query,
                              .inputs = inputs,
                              .before_waiting = before_waiting,
                              .context = context,
                              .input = {.fd = -1}};
    splitter_init(&reader->splitter, &settings->layout, query->delimiter);
}

void reader_skip_input(struct reader *reader)
{
    if (reader->input.fd < 0)
        return;
    close(reader->input.fd);
    reader->input.fd = -1;
    source_stop(&reader->source);
    decoder_stop(&reader->decoder);
}

void reader_free(struct reader *reader)
{
    reader_skip_input(reader);
    splitter_free(&reader->splitter);
    normalizer_free(&reader->normalizer);
}

static void start_input(struct reader *reader)
{
    source_start(&reader->source, reader->input.fd, !reader->settings->is_raw);
    decoder_start(&reader->decoder, reader->settings->search.encoding,
                  reader->settings->heeds_mark);
    splitter_start_input(&reader->splitter);
    reader->offset = 0;
    bool may_put_back = reader->input.is_stdin && reader->input.is_regular &&
                        reader->settings->max_count < UINT64_MAX &&
                        !reader->settings->layout.delimiter;
    reader->stdin_start = may_put_back ? lseek(reader->input.fd, 0, SEEK_CUR) : -1;
#ifdef F_SETPIPE_SZ
    /* A pipe's usual 64 KB would make for small blocks, and stall its writer during each search. */
    if (!reader->input.is_regular)
        (void)fcntl(reader->input.fd, F_SETPIPE_SZ, 2 * SOURCE_BYTES);
#endif
}

static void fail_to_read(struct block *block, const char *reason)
{
    block_fail(block, reason);
    block->is_file_error = true;
}

/* Whether the text is the file's own bytes, so that an offset in one is an offset in the other. */
static bool is_verbatim(const struct reader *reader)
{
    return !reader->source.compression && !reader->decoder.converts;
}

/* Under -d a record spans lines, so CRLF cannot be left to the library's search by lines. */
static void drop_crs(struct bytes *text, size_t start)
{
    char *end = text->data + text->length;
    char *from = text->data + (start > 0 ? start - 1 : 0);
    char *to = from = memchr(from, '\r', (size_t)(end - from));
    if (!from)
        return;
    for (; from < end; from++)
        if (*from != '\r' || from + 1 == end || from[1] != '\n')
            *to++ = *from;
    text->length = (size_t)(to - text->data);
}

static void decode(struct reader *reader, struct block *block, size_t start)
{
    struct decoder *decoder = &reader->decoder;
    bool was_damaged = decoder->damaged;
    decoder_decode(decoder, &block->text, start, block->is_last);
    if (decoder->damaged && !was_damaged)
        bytes_printf(&block->error, "not valid %s at byte %" PRIu64 "; such bytes read as U+FFFD",
                     decoder->encoding, decoder->bad_offset);
    if (block->layout.delimiter && block->layout.crlf)
        drop_crs(&block->text, start);
}

/* Adds the text of one read to the block. */
static void read_more(struct reader *reader, struct block *block)
{
    const struct input *input = &reader->input;
    const struct source *source = &reader->source;
    size_t start = block->text.length;
    /* Asking for twice the room spares a move when the next block starts with part of a line. */
    if (block->text.capacity == 0 || start + SOURCE_BYTES >= block->text.capacity)
        bytes_reserve(&block->text, 2 * SOURCE_BYTES);
    source_read(&reader->source, &block->text);
    if (*source->problem && !source->is_damaged) {
        fail_to_read(block, source->problem);
        return;
    }
    /* Knowing the size saves each small file a second read. */
    size_t length = block->text.length - start;
    block->is_last =
        source->has_ended || (input->is_regular && !source->compression && length > 0 &&
                              length < SOURCE_BYTES && source->bytes_read == input->size);
    decode(reader, block, start);
    /* All the text before the damage is searched, and counted. */
    if (source->is_damaged) {
        fail_to_read(block, source->problem);
        block->is_cut_short = false;
    }
}

/* If the block is the start of a very long line, tries to take in all of it without reading. */
static bool map_long_line(struct reader *reader, struct block *block)
{
    size_t length_read = block->text.length;
    if (length_read < LONG_LINE_BYTES || !reader->input.is_regular || !is_verbatim(reader) ||
        reader->decoder.checks || block->layout.delimiter ||
        !block_map_line(block, reader->input.fd))
        return false;
    reader->source.bytes_read += block->text.length - length_read;
    return true;
}

/* Reads until the block holds whole records. A line from a slow pipe is a block at once. */
static void fill(struct reader *reader, struct block *block)
{
    struct splitter *splitter = &reader->splitter;
    size_t consumed = 0;
    splitter_start_block(splitter, block);
    do {
        if (map_long_line(reader, block)) {
            consumed = block->text.length;
            break;
        }
        if (!reader->input.is_regular && source_is_slow(&reader->source)) {
            if (splitter_cut(splitter, block, SEQUEL_DELAYED, &consumed))
                break;
            block->is_last = !reader->before_waiting(reader->context);
        }
        if (block->text.length > MAX_RECORD_BYTES)
            block_fail(block, "a line or record is past the limit of 1 GiB");
        else if (!block->is_last)
            read_more(reader, block);
        if (block->is_cut_short) {
            block->text.length = block->delimiters.count = 0;
            break;
        }
    } while (
        !splitter_cut(splitter, block, block->is_last ? SEQUEL_NONE : SEQUEL_AT_HAND, &consumed));
    /* Offsets count a UTF-8 byte-order mark, as they would any other bytes of the file. */
    block->offset = reader->offset + (reader->decoder.converts ? 0 : reader->decoder.mark_length);
    reader->offset += consumed;
    if (reader->stdin_start >= 0 && is_verbatim(reader) && !reader->decoder.damaged)
        block->stdin_offset = reader->stdin_start + (off_t)block->offset;
}

static bool is_invalid_utf8(const struct block *block, size_t length)
{
    /* The sample may end inside a symbol. */
    size_t slack = length < block->text.length ? UTF8_MAX_LENGTH - 1 : 0;
    return utf8_valid_length(block->text.data, length) + slack < length;
}

/* Tells binary files from text, and warns of a text in which the search would quietly miss. */
static void inspect(struct reader *reader, struct block *block)
{
    const struct settings *settings = reader->settings;
    const char *text = block->text.data;
    size_t length = block->text.length < SAMPLE_BYTES ? block->text.length : SAMPLE_BYTES;
    bool is_assumed_utf8 = settings->heeds_mark && !reader->decoder.encoding;
    const char *format = reader->has_warned_of_sequences ? NULL : sequence_format(text, length);
    if (block->layout.terminator != '\0' && memchr(text, '\0', length)) {
        const char *likely = is_assumed_utf8 ? unmarked_utf16(text, length) : NULL;
        block->looks_binary = true;
        if (likely)
            bytes_printf(&block->warning,
                         "looks like UTF-16 with no byte-order mark; try --encoding=%s", likely);
    } else if (!block->layout.delimiter && block->layout.crlf && has_lone_crs(text, length)) {
        bytes_printf(&block->warning, "its lines end in CR alone; try -d '\\r' -M");
    } else if (format) {
        bytes_printf(&block->warning,
                     "looks like %s; arex-seq searches the sequences alone, across line ends and "
                     "on both strands",
                     format);
        reader->has_warned_of_sequences = true;
    } else if (is_assumed_utf8 && !reader->query->is_ascii && is_invalid_utf8(block, length)) {
        bytes_printf(&block->warning,
                     "not valid UTF-8, so the pattern's non-ASCII symbols may be missed; name the "
                     "encoding, as in --encoding=latin1");
    }
    if (block->looks_binary && settings->binary_files == BINARY_SKIP) {
        block->text.length = block->delimiters.count = 0;
        block->is_last = true;
    }
}

/*
 * Looks at the start of each input, and in later blocks at the first accent from U+0300 to U+033F,
 * which memchr finds at next to no cost. Nearly all the accents of Europe are among those.
 */
static void inspect_accents(struct reader *reader, struct block *block, bool is_first)
{
    enum { FIRST_BYTE_OF_ACCENT = 0xCC, GLANCE_BYTES = 1 << 10 };
    unsigned missed = reader->query->missed_compositions;
    if (!missed || reader->has_warned_of_accents || block->warning.length > 0 ||
        block->looks_binary)
        return;
    const char *text = block->text.data;
    size_t length = block->text.length;
    size_t sampled = !is_first ? 0 : length < SAMPLE_BYTES ? length : SAMPLE_BYTES;
    unsigned found = compositions_in(&reader->normalizer, (struct text){text, sampled});
    const char *accent = memchr(text + sampled, FIRST_BYTE_OF_ACCENT, length - sampled);
    if (accent) {
        const char *start = accent - text > UTF8_MAX_LENGTH ? accent - UTF8_MAX_LENGTH : text;
        size_t left = (size_t)(text + length - start);
        found |= compositions_in(&reader->normalizer,
                                 (struct text){start, left < GLANCE_BYTES ? left : GLANCE_BYTES});
    }
    reader->has_warned_of_accents = found & missed;
    if (found & missed)
        bytes_printf(&block->warning,
                     "its accents are %s, and the pattern's are not, so matches may be missed; try "
                     "--normalize",
                     found & missed & HAS_DECOMPOSED ? "decomposed" : "composed");
}

bool reader_next(struct reader *reader, struct block *block)
{
    struct input *input = &reader->input;
    bool is_first = input->fd < 0;
    if (is_first && !inputs_next(reader->inputs, input))
        return false;
    block_clear(block);
    block->layout = reader->settings->layout;
    bytes_reserve(&block->text, 0);
    if (is_first) {
        reader->number++;
        bytes_append(&block->name, input->name, strlen(input->name));
        block->shows_name = input->shows_name;
    }
    block->input = reader->number;
    if (input->fd < 0) {
        fail_to_read(block, input->problem);
        return true;
    }

    if (is_first)
        start_input(reader);
    fill(reader, block);
    if (is_first)
        inspect(reader, block);
    inspect_accents(reader, block, is_first);
    if (block->is_last || block->is_cut_short)
        reader_skip_input(reader);
    return true;
}
