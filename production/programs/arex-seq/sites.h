/* The search itself. Threads may run it at once, each with its own batch and searcher. */
#ifndef AREX_SEQ_SITES_H
#define AREX_SEQ_SITES_H

#include "batch.h"
#include "query.h"

struct searcher;

struct searcher *searcher_new(const struct settings *settings, struct query *query);
void searcher_free(struct searcher *searcher);

/* Counts the batch's sites or selected records, and writes them to its output. */
void search_batch(struct searcher *searcher, struct batch *batch);

#endif
