/* What an attempt found, in words. `owner` is whose DFA it was. */
#ifndef CERTIFY_REPORT_H
#define CERTIFY_REPORT_H

#include "attempt.h"

#include <stdio.h>

/* For an attempt that is CERTIFIED. */
void report_certificate(const struct claim *claim, const struct attempt *attempt,
                        const char *owner);

/*
 * For any other: writes a text on which the two differ, or complains that there is no verdict.
 * Returns the exit status.
 */
int report_failure(FILE *stream, const struct claim *claim, const struct attempt *attempt,
                   const char *owner);

#endif
