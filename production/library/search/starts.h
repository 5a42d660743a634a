/* Where the cheapest match at each end starts, for a search that is finding the ends in order. */
#ifndef AREX_SEARCH_STARTS_H
#define AREX_SEARCH_STARTS_H

#include "search/pattern.h"

typedef VECTOR(size_t) offset_vector;

/* A machine runs one walk at a time, and the scratch's own is busy with the ends. */
struct start_finder {
    struct machine backward, forward;
    const struct text *text;
    uint64_t bytes_read_back;

    bool is_sweeping;
    size_t position;      /* of the sweep */
    entry_vector entries; /* where it stands, in the order of their starts */
    offset_vector starts; /* of each entry */
    offset_vector item_starts;
};

/* The scratch's finder, ready for a new text. NULL after a failure. */
struct start_finder *start_finder_for(struct arex_scratch *scratch, const struct text *text);

/* `cost` is the least of a match that ends at `end`. Each call's `end` is past the last one's. */
size_t leftmost_start(struct start_finder *finder, size_t end, uint32_t cost);

#endif
