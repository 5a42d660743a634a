/* Holds a set to each of its patterns alone, and a list of branches to their union. */
#ifndef COMPARE_SET_TRIAL_H
#define COMPARE_SET_TRIAL_H

#include "generator/generator.h"

#include <stdio.h>

struct set_tally {
    size_t answers;     /* that were compared */
    size_t matches;     /* in those */
    size_t over_budget; /* answers that the judge could not afford */
};

/* The reference takes some tens of milliseconds for a set, and production a tenth of that. */
enum set_judge { JUDGE_BY_REFERENCE, JUDGE_BY_PRODUCTION };

/* Draws a set, a route and texts. If an answer is wrong, describes it on `log` and returns false. */
bool try_set(struct generator *generator, struct dice *dice, enum set_judge judge,
             struct set_tally *tally, FILE *log);

#endif
