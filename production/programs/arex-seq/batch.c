/* A batch keeps its memory from one use to the next, so the longest record decides its size. */
#include "batch.h"

#include <stdlib.h>

void batch_clear(struct batch *batch)
{
    batch->records.count = batch->names.length = batch->sequences.length = 0;
    batch->originals.length = batch->error.length = batch->output.buffer.length = 0;
    batch->is_last = batch->has_search_failed = false;
    batch->found = 0;
}

void batch_free(struct batch *batch)
{
    free(batch->records.items);
    bytes_free(&batch->names);
    bytes_free(&batch->sequences);
    bytes_free(&batch->originals);
    bytes_free(&batch->error);
    bytes_free(&batch->output.buffer);
}
