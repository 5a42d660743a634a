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

/* Both ends are REFERENCE_NULL for a group that is unset. */
struct reference_span {
    int64_t start, end;
};

/* The groups of the best match, group 0 first; none if nothing matches. */
bool reference_groups(struct reference_pattern *pattern, enum reference_policy policy,
                      struct reference_bytes text, struct reference_span **groups, size_t *count,
                      struct reference_error *error);

enum reference_edit_kind {
    REFERENCE_INS,
    REFERENCE_DEL,
    REFERENCE_SUB,
    REFERENCE_SWAP,
    REFERENCE_RULE
};

struct reference_edit {
    enum reference_edit_kind kind;
    struct reference_bytes from, to;
    int64_t start, end, cost, depth, at;
    int64_t limit_offset; /* of its limit's { in the pattern, or REFERENCE_NULL for k */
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

#define REFERENCE_EXACT (1U << (REFERENCE_RULE + 1))

struct reference_end {
    int64_t offset;
    unsigned
        kinds; /* 1 << kind for each kind of edit that reaches it; REFERENCE_EXACT for no edit */
};

/* Each end of a match, ascending. */
bool reference_kinds(struct reference_pattern *pattern, struct reference_bytes text,
                     struct reference_end **ends, size_t *count, struct reference_error *error);

#endif
