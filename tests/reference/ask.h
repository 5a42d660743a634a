/* Asking the reference, for its own tests. */
#ifndef UNIT_REFERENCE_ASK_H
#define UNIT_REFERENCE_ASK_H

#include "arex_reference.h"

#include <stdbool.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { NONE = -1, LONGEST_TEXT = 8 };

/* k, with the protocol's default prices. */
struct arex_ref_options options_with(unsigned flags, int64_t k);

struct arex_ref_bytes bytes_of_string(const char *string);

/* These fail the test on any error. */
struct arex_ref_pattern *must_compile(const char *source, const struct arex_ref_options *options);
struct arex_ref_matches must_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                                    const char *text);

/* The cost of each span of an ASCII text, by start and end, or NONE. */
struct spans {
    const char *text;
    int costs[LONGEST_TEXT + 1][LONGEST_TEXT + 1];
};

/* Requires that all four searches give what their definitions make of these spans. */
void require_searches(struct arex_ref_pattern *pattern, const char *name,
                      const struct spans *spans);

#endif
