/*
 * The readers of files: compressed data, FASTA and FASTQ, lists of patterns, and their notations.
 * A file's records must not depend on how its bytes are split between reads.
 *
 * Input: a byte each for the notation, where the first read ends, and the length of the next
 * reads; then the file.
 */
#include "arex-seq/alphabet.h"
#include "arex-seq/pattern_list.h"
#include "arex-seq/reader.h"
#include "common/files.h"
#include "harnesses/counts.h"
#include "harnesses/harness.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A pipe holds 16 packets, each of up to a page. */
enum { HEADER_BYTES = 3, MOST_PACKETS = 16, LONGEST_FILE = 4096, LONGEST_TEXT = 100 << 10 };

static void require(bool holds, const char *symptom)
{
    if (holds)
        return;
    (void)fprintf(stderr, "A finding: %s.\n", symptom);
    abort();
}

/* A pipe from which each read gets one packet. */
static int in_packets(struct case_bytes file, size_t first, size_t later)
{
    int ends[2];
    require(pipe2(ends, O_DIRECT) == 0, "no pipe");
    for (size_t at = 0, packet = 1; at < file.length; packet++) {
        size_t length = packet == 1 ? first : later;
        if (packet == MOST_PACKETS || length > file.length - at)
            length = file.length - at;
        require(write_all(ends[1], file.data + at, length), "a full pipe");
        at += length;
    }
    close(ends[1]);
    return ends[0];
}

/* Returns false for a file that expands to too much. */
static bool expand(struct case_bytes file, struct bytes *text)
{
    struct source source;
    source_start(&source, in_packets(file, file.length, 0), true);
    while (!source.has_ended && text->length <= LONGEST_TEXT)
        source_read(&source, text);
    source_stop(&source);
    close(source.fd);
    return text->length <= LONGEST_TEXT;
}

static void check_record(const struct batch *batch, const struct record *record, bool is_protein)
{
    const char *sequence = batch->sequences.data + record->sequence.start;
    size_t length = record->sequence.end - record->sequence.start;
    for (size_t i = 0; i < length; i++)
        require(is_letter(sequence[i]) ? sequence[i] == canonical_letter(sequence[i], is_protein)
                                       : sequence[i] && strchr("-*.", sequence[i]),
                "a sequence that is not canonical");
    char *turned = exact_copy((struct case_bytes){sequence, length});
    reverse_complement(turned, length);
    for (size_t i = 0; i < length; i++) {
        reverse_complement(turned + i, 1);
        require(turned[i] == sequence[length - 1 - i], "a wrong reverse complement");
    }
    free(turned);
}

static void append_part(struct bytes *summary, const struct bytes *from, arex_span span)
{
    require(span.start <= span.end && span.end <= from->length, "a span outside its text");
    bytes_printf(summary, "%zu:", span.end - span.start);
    if (span.start < span.end)
        bytes_append(summary, from->data + span.start, span.end - span.start);
}

/* All the records, and whether an error follows. Of damaged data, only the error is certain. */
static struct bytes summary_of_records(int fd, bool is_protein)
{
    struct bytes summary = {0};
    struct batch batch = {0};
    struct reader reader = {"input", is_protein, .keeps_originals = true};
    lines_start(&reader.lines, fd, NULL);
    while (!batch.is_last) {
        batch_clear(&batch);
        read_batch(&reader, &batch);
        for (size_t i = 0; i < batch.records.count; i++) {
            append_part(&summary, &batch.names, batch.records.items[i].name);
            append_part(&summary, &batch.sequences, batch.records.items[i].sequence);
            append_part(&summary, &batch.originals, batch.records.items[i].original);
            check_record(&batch, &batch.records.items[i], is_protein);
        }
    }
    if (batch.error.length > 0 && reader.lines.source.compression)
        summary.length = 0;
    bytes_printf(&summary, "%s", batch.error.length > 0 ? "error" : "end");
    lines_stop(&reader.lines);
    close(fd);
    batch_free(&batch);
    return summary;
}

static void check_list(const struct bytes *text, enum notation notation)
{
    struct pattern_list list = {0};
    struct bytes source = {0};
    /* So that the sanitizers see any read past its end. */
    struct bytes exact = {exact_copy((struct case_bytes){text->data, text->length}),
                          .length = text->length};
    list_file(&list, "input", &exact, notation);
    for (size_t i = 0; i < list.count; i++) {
        arex_span span = list.items[i].written;
        arex_error error;
        append_part(&source, &list.text, list.items[i].name);
        append_part(&source, &list.text, span);
        size_t length = span.end - span.start;
        char *written = exact_copy((struct case_bytes){list.text.data + span.start, length});
        require(translate_pattern(notation, written, length, &source, &error) ||
                    error.offset <= length || error.offset == AREX_NO_OFFSET,
                "a fault outside its pattern");
        free(written);
    }
    bytes_free(&exact);
    bytes_free(&source);
    pattern_list_free(&list);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size <= HEADER_BYTES || size > LONGEST_FILE)
        return 0;
    enum notation notation = (enum notation)(data[0] % (NOTATION_PROSITE + 1));
    bool is_protein = notation != NOTATION_IUPAC;
    struct case_bytes file = {(const char *)data + HEADER_BYTES, size - HEADER_BYTES};
    struct bytes text = {0};
    if (expand(file, &text)) {
        struct bytes whole = summary_of_records(in_packets(file, file.length, 0), is_protein);
        struct bytes split =
            summary_of_records(in_packets(file, 1U + data[1], 1U + data[2] % 16), is_protein);
        require(whole.length == split.length && memcmp(whole.data, split.data, whole.length) == 0,
                "records that depend on the reads");
        check_list(&text, notation);
        count_answers(1, 0);
        harness_tally.matched++;
        bytes_free(&whole);
        bytes_free(&split);
    }
    bytes_free(&text);
    return 0;
}
