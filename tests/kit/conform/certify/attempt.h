/* One attempt at a certificate. */
#ifndef CERTIFY_ATTEMPT_H
#define CERTIFY_ATTEMPT_H

#include "automata.h"

#include <stdio.h>

enum outcome { CERTIFIED, DIFFERENT, PAST_BUDGET, NO_AUTOMATON, REFUSED, OUTCOME_COUNT };

struct attempt {
    enum outcome outcome;
    struct reference_verdict verdict; /* if CERTIFIED or DIFFERENT */
    struct oracle_answer refusal;     /* otherwise */
    struct prepared_reference *reference;
    bool has_file_alphabet;
};

/* Tries the DFA in the file at `path`; or, if that is NULL, one that production constructs. */
struct attempt attempt_claim(const struct claim *claim, const char *path,
                             arex_construction construction);
void attempt_free(struct attempt *attempt);

/*
 * For an attempt that certified nothing: writes a text on which the two differ, or complains that
 * there is no verdict. `owner` is whose DFA it is. Returns the exit status.
 */
int report_failure(FILE *stream, const struct claim *claim, const struct attempt *attempt,
                   const char *owner);

#endif
