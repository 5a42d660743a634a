/* Looks inside matches: what a scratch keeps for that, and the questions that it answers. */
#ifndef AREX_SUBMATCH_SUBMATCHER_H
#define AREX_SUBMATCH_SUBMATCHER_H

#include "submatch/kinds.h"
#include "submatch/script.h"

struct submatcher {
    struct tagged tagged;
    struct parse_memory memory;
    struct arex_script script;
    arex_policy policy;
    bool has_free_edits;
};

/* NULL on failure. After any later failure in the budget, it can only be freed. */
struct submatcher *submatcher_new(struct budget *budget, const struct tree *tree,
                                  const struct alphabet *alphabet, const struct settings *settings);
void submatcher_free(struct submatcher *submatcher, struct budget *budget);

/*
 * In both, `start` is at the start of the match, and a failure is left in the budget.
 * submatcher_groups leaves alone the spans after the last group that can be set.
 */
void submatcher_groups(struct submatcher *submatcher, struct cursor start, const arex_match *match,
                       arex_span *groups, size_t count);
void submatcher_align(struct submatcher *submatcher, struct cursor start, const arex_match *match);

#endif
