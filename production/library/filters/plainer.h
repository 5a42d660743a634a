/*
 * Plainer patterns, which match at least as much as the pattern and are quicker to search for.
 *
 * `\<(cat){s<=1,i<=1} (dog){e<=1}` becomes `cat dog` with three edits of any kind: assertions go, and
 * all the limits become one that counts unit edits. An AND has a plainer pattern for each operand,
 * and every match holds a match of each of them.
 */
#ifndef AREX_FILTERS_PLAINER_H
#define AREX_FILTERS_PLAINER_H

#include "filters/candidates.h"

enum { MOST_PLAINER_PATTERNS = 12 };

struct plainer {
    uint32_t count;
    struct machine *machines[MOST_PLAINER_PATTERNS]; /* the pattern's own, if it is plain already */
    bool is_looser;                                  /* by more than its assertions */
};

/* `plainer` starts zeroed. Its count stays 0 if no number of edits covers the pattern's. */
void plainer_build(struct plainer *plainer, struct machine *machine);

/* Walks with each plainer pattern over what the last one left. False if it gave up. */
bool plainer_filter(const struct plainer *plainer, struct candidates *candidates,
                    struct pace *pace);

#endif
