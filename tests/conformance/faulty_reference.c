/*
 * Linked in front of the reference with --wrap. On a text with an x it fails, with the status that
 * PLANTED_FAULT names and with the message of a reference that is merely out of memory.
 */
#include "reference.h"

#include <stdlib.h>
#include <string.h>

bool __real_reference_search(struct reference_pattern *pattern, enum reference_op op,
                             struct reference_bytes text, struct reference_matches *matches,
                             struct reference_error *error);

bool __wrap_reference_search(struct reference_pattern *pattern, enum reference_op op,
                             struct reference_bytes text, struct reference_matches *matches,
                             struct reference_error *error)
{
    const char *fault = getenv("PLANTED_FAULT");

    if (!fault || text.length == 0 || !memchr(text.data, 'x', text.length))
        return __real_reference_search(pattern, op, text, matches, error);
    *error = (struct reference_error){strcmp(fault, "internal") == 0 ? REFERENCE_INTERNAL
                                                                     : REFERENCE_OVER_BUDGET,
                                      REFERENCE_NULL, "the reference would need more memory"};
    return false;
}
