/*
 * A FASTA record runs to the next line that starts with ">". A FASTQ record has a sequence up to a
 * line that starts with "+", and then as many qualities: only their count says where it ends, since
 * a line of qualities may itself start with "@".
 *
 * kseq.h reads the same formats. It is not used because it passes over junk in silence, counts no
 * lines, and keeps no record as the file has it.
 */
#include "reader.h"

#include "alphabet.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { BATCH_BYTES = 128 << 10, MAX_NAME_SHOWN = 60 };

/* One record, while it is being read. */
struct reading {
    struct reader *reader;
    struct lines *lines;
    struct batch *batch;
    struct record record;
    uint64_t first_line;
};

/* Damage to the file explains whatever seems to be wrong with its last record. */
static bool is_explained_by_source(const struct lines *lines)
{
    return *lines->source.problem && lines->at == lines->buffer.length;
}

__attribute__((format(printf, 3, 4))) static bool fail(struct reading *reading, uint64_t line,
                                                       const char *format, ...)
{
    struct batch *batch = reading->batch;
    if (is_explained_by_source(reading->lines))
        return false;
    char message[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    bytes_printf(&batch->error, "%s:%" PRIu64 ": ", reading->reader->file, line);
    size_t length = batch->names.length - reading->record.name.start;
    if (length > 0)
        bytes_printf(&batch->error,
                     "record %.*s: ", (int)(length < MAX_NAME_SHOWN ? length : MAX_NAME_SHOWN),
                     batch->names.data + reading->record.name.start);
    bytes_printf(&batch->error, "%s", message);
    return false;
}

static bool is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Passes the rest of a line. Returns its length, less any white space at its end. */
static size_t pass_line(struct lines *lines)
{
    size_t length = 0;
    size_t passed = 0;
    struct piece piece;
    do {
        piece = next_piece(lines);
        size_t visible = piece.length;
        while (visible > 0 && is_space(piece.data[visible - 1]))
            visible--;
        length = visible > 0 ? passed + visible : length;
        passed += piece.length;
    } while (!piece.ends_line);
    return length;
}

/* ---- The parts of a record ---- */

/* Whether text follows the kind of line end that the file does not use, here or in an earlier piece. */
static bool hides_a_line(const struct lines *lines, struct piece piece, bool *has_other_end)
{
    const char *at =
        *has_other_end ? piece.data
                       : memchr(piece.data, lines->terminator == '\r' ? '\n' : '\r', piece.length);
    if (!at)
        return false;
    *has_other_end = true;
    while (at < piece.data + piece.length && is_space(*at))
        at++;
    return at < piece.data + piece.length;
}

static bool read_header(struct reading *reading)
{
    struct bytes *names = &reading->batch->names;
    bool is_named = false;
    bool has_other_end = false;
    struct piece piece;
    reading->lines->at++;
    do {
        piece = next_piece(reading->lines);
        size_t start = 0;
        while (names->length == reading->record.name.start && start < piece.length &&
               is_space(piece.data[start]))
            start++;
        size_t end = start;
        while (!is_named && end < piece.length && !is_space(piece.data[end]))
            end++;
        bytes_append(names, piece.data + start, end - start);
        is_named |= end < piece.length;
        if (hides_a_line(reading->lines, piece, &has_other_end))
            return fail(reading, reading->first_line, "some lines end in CR alone, and some in LF");
    } while (!piece.ends_line);
    reading->record.name.end = names->length;
    return true;
}

static bool refuse_symbol(struct reading *reading, uint64_t line, size_t column, char symbol)
{
    const char *hint = symbol == '>' || symbol == '@' ? "; a line may be missing before it" : "";
    if (symbol > ' ' && symbol <= '~')
        return fail(reading, line, "'%c' in column %zu cannot be part of a sequence%s", symbol,
                    column, hint);
    return fail(reading, line, "byte 0x%02X in column %zu cannot be part of a sequence",
                (unsigned)(unsigned char)symbol, column);
}

/*
 * A long record gets much room at once, which costs nothing until it is used. Each doubling would
 * move its pages, and under a hypervisor they then fault again, for longer than the search takes.
 */
static char *room_for(struct bytes *sequences, size_t length)
{
    enum { LONG_RECORD_BYTES = 512 << 10, AMPLE_BYTES = 64 << 20 };
    bool is_long = sequences->length > LONG_RECORD_BYTES && sequences->capacity < AMPLE_BYTES;
    return bytes_reserve(sequences, length + (is_long ? AMPLE_BYTES : 0));
}

/* Besides letters, a sequence may have gaps, stops and uncalled bases. White space is dropped. */
static bool read_sequence_line(struct reading *reading)
{
    struct bytes *sequences = &reading->batch->sequences;
    uint64_t line = reading->lines->number;
    size_t passed = 0;
    struct piece piece;
    do {
        piece = next_piece(reading->lines);
        char *to = room_for(sequences, piece.length);
        for (size_t at = 0; at < piece.length; at++) {
            size_t count =
                copy_letters(piece.data + at, piece.length - at, reading->reader->is_protein, to);
            to += count;
            if ((at += count) == piece.length)
                break;
            char symbol = piece.data[at];
            if (symbol == '-' || symbol == '*' || symbol == '.')
                *to++ = symbol;
            else if (!is_space(symbol))
                return refuse_symbol(reading, line, passed + at + 1, symbol);
        }
        sequences->length = (size_t)(to - sequences->data);
        passed += piece.length;
    } while (!piece.ends_line);
    return true;
}

/* The record as the file has it reaches at least this far. */
static void extend_original(struct reading *reading)
{
    const struct lines *lines = reading->lines;
    if (lines->copies)
        reading->record.original.end = lines->copies->length + lines->at - lines->copied;
}

static bool read_fasta_body(struct reading *reading)
{
    for (int next; (next = peek_byte(reading->lines)) != END_OF_LINES && next != '>';) {
        size_t length_before = reading->batch->sequences.length;
        if (next == ';') /* a comment, as the oldest files have */
            pass_line(reading->lines);
        else if (!read_sequence_line(reading))
            return false;
        if (next == ';' || reading->batch->sequences.length > length_before)
            extend_original(reading);
    }
    return true;
}

static bool read_fastq_body(struct reading *reading)
{
    struct lines *lines = reading->lines;
    const struct bytes *sequences = &reading->batch->sequences;
    size_t sequence_lines = 0;
    for (int next; (next = peek_byte(lines)) != '+';) {
        size_t length_before = sequences->length;
        if (next == END_OF_LINES || next == '@')
            return fail(reading, lines->number, "the '+' line and the qualities are missing");
        if (!read_sequence_line(reading))
            return false;
        sequence_lines += sequences->length > length_before;
    }
    pass_line(lines);

    size_t bases = sequences->length - reading->record.sequence.start;
    size_t qualities = 0;
    uint64_t line = lines->number;
    if (bases == 0 && is_space(peek_byte(lines)))
        qualities = pass_line(lines);
    /* The qualities are wrapped only if the sequence is. */
    while (qualities < bases && (qualities == 0 || sequence_lines > 1) &&
           peek_byte(lines) != END_OF_LINES)
        qualities += pass_line(lines);
    if (qualities != bases)
        return fail(reading, line, "it has %zu bases, but %zu qualities", bases, qualities);
    extend_original(reading);
    return true;
}

/* ---- Records ---- */

/* Passes what may stand between records. Returns whether one follows. */
static bool find_record(struct reading *reading)
{
    struct reader *reader = reading->reader;
    for (;;) {
        int next = peek_byte(reading->lines);
        reading->first_line = reading->lines->number;
        if (next == END_OF_LINES)
            return false;
        if (!reader->header_mark && (next == '>' || next == '@'))
            reader->header_mark = (char)next;
        if (reader->header_mark && next == reader->header_mark)
            return true;
        if (next == ';' && !reader->header_mark)
            pass_line(reading->lines);
        else if (!is_space(next) || pass_line(reading->lines) > 0)
            return fail(
                reading, reading->first_line, "%s",
                reader->header_mark
                    ? "a FASTQ record must start with '@'"
                    : "this is neither FASTA nor FASTQ, whose records start with '>' or '@'");
    }
}

/* Returns false at the end of the file, and after an error. */
static bool read_record(struct reader *reader, struct batch *batch)
{
    struct lines *lines = &reader->lines;
    struct reading reading = {reader, lines, batch,
                              .record = {.name.start = batch->names.length,
                                         .sequence.start = batch->sequences.length,
                                         .original.start = batch->originals.length}};
    if (!find_record(&reading))
        return false;
    copy_lines_to(lines, reader->keeps_originals ? &batch->originals : NULL);
    bool is_whole = read_header(&reading);
    extend_original(&reading);
    is_whole =
        is_whole && (reader->header_mark == '>' ? read_fasta_body : read_fastq_body)(&reading);
    copy_lines_to(lines, NULL);
    if (!is_whole) {
        batch->sequences.length = reading.record.sequence.start;
        return false;
    }
    reading.record.sequence.end = batch->sequences.length;
    bytes_append(&batch->sequences, "\n", 1);
    *LIST_PUSH(&batch->records) = reading.record;
    return true;
}

static bool is_full(const struct batch *batch)
{
    return batch->sequences.length + batch->names.length + batch->originals.length >= BATCH_BYTES;
}

void read_batch(struct reader *reader, struct batch *batch)
{
    const struct lines *lines = &reader->lines;
    do
        batch->is_last = !read_record(reader, batch);
    while (!batch->is_last && !is_full(batch) && !lines_are_slow(lines));
    if (!batch->is_last || batch->error.length > 0)
        return;
    if (*lines->source.problem)
        bytes_printf(&batch->error, "%s: %s", reader->file, lines->source.problem);
    else if (lines->decoder.damaged)
        bytes_printf(&batch->error, "%s: not valid %s at byte %" PRIu64, reader->file,
                     lines->decoder.encoding, lines->decoder.bad_offset);
}
