/*
 * The DFA as a filter, over several parts of a chunk at once. One walk waits on a load for every
 * byte; interleaved walks overlap their waits.
 */
#ifndef AREX_FILTERS_STREAMS_H
#define AREX_FILTERS_STREAMS_H

#include "filters/cover.h"

/* Marks the cover and returns about how many cycles it took, or returns FILTER_GAVE_UP. */
size_t streams_filter(struct machine *machine, struct cover *cover, unsigned mode,
                      size_t most_cycles);

#endif
