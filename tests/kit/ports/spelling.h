/*
 * Finds what another matcher would read otherwise than arex does, so that its adapter can decline
 * the case. A wrong answer is then about matching, and not about spelling.
 */
#ifndef PORTS_SPELLING_H
#define PORTS_SPELLING_H

#include "protocol/case.h"

struct dialect {
    const char *escapes; /* the letters, and of < and >, that mean the same after a backslash */
    bool escapes_in_brackets;
    bool needs_least_count;                        /* {,3} is no repeat */
    bool (*takes_limit)(struct case_bytes inside); /* given what is in the braces; may be NULL */
};

bool has_only(struct case_bytes bytes, const char *characters);

/* Names the first construct of the pattern that the dialect lacks, or returns NULL. */
const char *foreign_construct(const struct oracle_case *question, const struct dialect *dialect);

#endif
