/*
 * Linked in front of the reference with --wrap. On a text with an x it fails, with the status that
 * PLANTED_FAULT names and with the message of a reference that is merely out of memory.
 */
#include "arex_reference.h"

#include <stdlib.h>
#include <string.h>

bool __real_arex_ref_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                            struct arex_ref_bytes text, struct arex_ref_matches *matches,
                            struct arex_ref_error *error);

bool __wrap_arex_ref_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                            struct arex_ref_bytes text, struct arex_ref_matches *matches,
                            struct arex_ref_error *error)
{
    const char *fault = getenv("PLANTED_FAULT");

    if (!fault || text.length == 0 || !memchr(text.data, 'x', text.length))
        return __real_arex_ref_search(pattern, op, text, matches, error);
    *error = (struct arex_ref_error){strcmp(fault, "internal") == 0 ? AREX_REF_INTERNAL
                                                                    : AREX_REF_OVER_BUDGET,
                                     AREX_REF_NULL, "the reference would need more memory"};
    return false;
}
