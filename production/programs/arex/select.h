/* The search itself. Threads may run it at once, each with its own block and searcher. */
#ifndef AREX_GREP_SELECT_H
#define AREX_GREP_SELECT_H

#include "block.h"

static inline bool counts_each(const struct settings *settings)
{
    return settings->each && settings->report == REPORT_COUNTS;
}

/* How many selected records of one input the report needs. */
uint64_t records_wanted(const struct settings *settings);

/* Notes in the block which records are selected, and as much of their matches as will be shown. */
void select_records(const struct settings *settings, struct searcher *searcher,
                    struct block *block);

#endif
