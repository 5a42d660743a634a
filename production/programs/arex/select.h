/* The search itself. Threads may run it at once, each with its own block and scratch. */
#ifndef AREX_GREP_SELECT_H
#define AREX_GREP_SELECT_H

#include "block.h"
#include "query.h"

/* How many selected records of one input the report needs. */
uint64_t records_wanted(const struct settings *settings);

/* Notes in the block which records are selected, and as much of their matches as will be shown. */
void select_records(const struct settings *settings, const struct query *query,
                    arex_scratch *scratch, struct block *block);

#endif
