/*
 * A set against the reference on each of its patterns, and a list of branches against their union.
 *
 * Input: the generator's choices.
 */
#include "compare/set_trial.h"
#include "harnesses/counts.h"
#include "harnesses/harness.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from_bytes(data, size);
    struct set_tally tally = {0};
    if (!try_set(harness_generator(), &dice, JUDGE_BY_REFERENCE, &tally, stderr))
        abort();
    count_answers(tally.answers, tally.over_budget);
    harness_tally.matched += tally.matches > 0;
    harness_tally.unmatched += tally.matches == 0;
    return 0;
}
