/*
 * What lies inside a match: groups, an edit script, and the kinds of edit at each end.
 * This is a slow and literal reading of specs/standard/submatches.md. None of it is proved.
 *
 * Each call returns false on failure. Its result belongs to the pattern and lasts until the next
 * search. Offsets count bytes.
 */
#ifndef REFERENCE_SUBMATCH_H
#define REFERENCE_SUBMATCH_H

#include "reference.h"

enum reference_policy { REFERENCE_POSIX, REFERENCE_PRE_ORDER, REFERENCE_POST_ORDER };

/* The groups of the best match, group 0 first; none if nothing matches. Unset is REFERENCE_NULL. */
bool reference_groups(struct reference_pattern *pattern, enum reference_policy policy,
                      struct reference_bytes text, struct reference_matches *groups,
                      struct reference_error *error);

/* Kinds count from 0 in the order ins, del, sub, swap, rule, exact. k's limit is REFERENCE_NULL. */
struct reference_edit {
    unsigned kind;
    struct reference_bytes from, to;
    int64_t start, end, cost, limit, depth, at;
};

struct reference_script {
    bool found;
    struct reference_match match;
    struct reference_bytes word;
    int64_t operator_cost;
    struct reference_edit *edits;
    size_t edit_count;
};

/* One cheapest alignment of the best match. */
bool reference_align(struct reference_pattern *pattern, struct reference_bytes text,
                     struct reference_script *script, struct reference_error *error);

/* Each end of a match. In place of a cost it has the bit 1 << kind for each kind that reaches it. */
bool reference_kinds(struct reference_pattern *pattern, struct reference_bytes text,
                     struct reference_matches *ends, struct reference_error *error);

#endif
