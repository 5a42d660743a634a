/*
 * What the parts of a tour share. A call that runs out of memory is made again, with the hash put
 * back as it was. So a tour also shows that every object still works after the failure.
 */
#ifndef AREX_TESTS_ROBUSTNESS_STEPS_H
#define AREX_TESTS_ROBUSTNESS_STEPS_H

#include "tour.h"

/* Makes `call` until it does not run out of memory, and hashes its status. */
#define ATTEMPT(tour, call)                                                                        \
    for (uint64_t before = (tour)->hash; !(tour)->failure && repeats(tour, before, call, #call);)  \
    continue

bool repeats(struct tour *tour, uint64_t before, arex_status status, const char *call);

void note(struct tour *tour, uint64_t value);
void note_bytes(struct tour *tour, const char *bytes, size_t length);

/* The status; or AREX_ERROR_ARGUMENT if it is a failure that `error` does not explain. */
arex_status explained(arex_status status, const arex_error *error);

void visit_pattern(struct tour *tour, const arex_pattern *pattern);
arex_status compile_set(arex_set **set, const struct scenario *scenario,
                        const arex_options *options);
void visit_set(struct tour *tour, const arex_set *set);
void visit_language(struct tour *tour, const arex_language *language);

#endif
