/* Reads the records of one FASTA or FASTQ file, a batch at a time. */
#ifndef AREX_SEQ_READER_H
#define AREX_SEQ_READER_H

#include "batch.h"
#include "lines.h"

struct reader {
    /* From the caller */
    const char *file; /* for messages */
    bool is_protein;
    bool keeps_originals;
    struct lines lines;

    char header_mark; /* '>' or '@', as the first record has it; NUL until then */
};

/* Fills an empty batch. After a batch that is the last, or has an error, nothing is left. */
void read_batch(struct reader *reader, struct batch *batch);

#endif
