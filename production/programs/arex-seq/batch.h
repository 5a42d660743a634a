/* A batch is some whole records of one file. One thread reads it, searches it and formats it. */
#ifndef AREX_SEQ_BATCH_H
#define AREX_SEQ_BATCH_H

#include "common/output.h"

#include <arex.h>

struct record {
    arex_span name;     /* in the batch's `names` */
    arex_span sequence; /* in its `sequences` */
    arex_span original; /* in its `originals`, if they are kept */
};

/* All zeros is empty. */
struct batch {
    /* From the reader */
    LIST_OF(struct record) records;
    struct bytes names;
    struct bytes sequences; /* canonical, with a newline after each */
    struct bytes originals; /* as the file has them */
    bool is_last;
    struct bytes error; /* ends the file, after these records; it names the file and the line */

    /* For messages and progress */
    const char *file;
    size_t file_number; /* from 1 */
    int percent_read;   /* or -1 if the file's size is unknown */

    /* From the search */
    uint64_t found; /* sites, or selected records */
    struct output output;
    bool has_search_failed;
};

/* Empties the batch, and keeps its memory. */
void batch_clear(struct batch *batch);
void batch_free(struct batch *batch);

#endif
