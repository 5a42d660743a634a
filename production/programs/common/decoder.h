/* Turns a file's bytes into UTF-8, chunk by chunk. All that the programs read comes this way. */
#ifndef AREX_PROGRAMS_DECODER_H
#define AREX_PROGRAMS_DECODER_H

#include "common/bytes.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

struct decoder {
    const char *encoding; /* the mark's, or else the caller's; NULL while neither names one */
    bool awaits_mark;     /* too few bytes have come to tell whether there is a byte-order mark */
    bool converts;
    bool checks; /* the text is UTF-8 already, and the caller has named an encoding */
    iconv_t converter;
    struct bytes held; /* what cannot be decoded until more comes */
    size_t mark_length;
    uint64_t offset;     /* in the file, of the first byte that is neither converted nor a mark */
    bool damaged;        /* some bytes were not valid in `encoding`, and became U+FFFD */
    uint64_t bad_offset; /* in the file, of the first of them */
};

bool encoding_is_known(const char *encoding);

/* If `heeds_mark`, a byte-order mark is dropped, and overrides `encoding`, which may be NULL. */
void decoder_start(struct decoder *decoder, const char *encoding, bool heeds_mark);

/* Replaces the next chunk of the file, which `text` holds from `start` on, by its UTF-8. */
void decoder_decode(struct decoder *decoder, struct bytes *text, size_t start, bool is_last);

void decoder_stop(struct decoder *decoder);

/* The encoding of a text that starts like UTF-16 with no byte-order mark, or NULL. */
const char *unmarked_utf16(const char *text, size_t length);

/* "FASTA" or "FASTQ", if a text starts like one; or NULL. */
const char *sequence_format(const char *text, size_t length);

/* Whether a text has several lines, which end in CR alone. */
bool has_lone_crs(const char *text, size_t length);

#endif
