/* Every end of a match in a text, in order: a forward walk over what the filters leave of it. */
#ifndef AREX_SEARCH_SCAN_H
#define AREX_SEARCH_SCAN_H

#include "search/pattern.h"

struct scan {
    struct arex_scratch *scratch;
    unsigned mode;
    struct walk walk; /* holds the end and its cost */
    uint32_t bound;   /* of every walk */
    bool walking;
    arex_span
        run; /* what is left to walk of the run at hand; the next begins at its end or later */
    size_t last_end; /* the scan may leave out the ends beyond this */
    struct candidates candidates;
};

/* `mode` is 0 or WALK_UNPRICED. */
void scan_start(struct scan *scan, struct arex_scratch *scratch, const struct text *text,
                unsigned mode);
bool scan_next(struct scan *scan);

/* Moves `run` to the next run of candidates, without walking this one. */
bool scan_next_run(struct scan *scan);

/* Lets the scan leave out the matches that cost more than `bound`. */
static inline void scan_lower_bound(struct scan *scan, uint32_t bound)
{
    scan->bound = scan->walk.bound = bound;
}

/*
 * Goes on with the matches that start at `position` or later, which is the start of a token.
 * The machine may have made other walks since the last end.
 */
void scan_resume(struct scan *scan, size_t position);

#endif
