/* Random sets against each of their patterns alone. `fuzz-sets` makes the same trials. */
#include <criterion/criterion.h>

#include "compare/set_trial.h"

static void try_seeds(uint64_t first, uint64_t count, enum set_judge judge)
{
    struct generator *generator = generator_new();
    struct set_tally tally = {0};
    for (uint64_t seed = first; seed < first + count; seed++) {
        struct dice dice = dice_from_seed(seed);
        cr_assert(try_set(generator, &dice, judge, &tally, stderr), "seed %d", (int)seed);
    }
    generator_free(generator);
    cr_assert_gt(tally.matches, 20 * count);
    cr_assert_gt(tally.answers, 10 * tally.over_budget);
}

Test(random_sets, agree_with_the_reference)
{
    try_seeds(0, 100, JUDGE_BY_REFERENCE);
}

Test(random_sets, agree_with_single_patterns)
{
    try_seeds(100, 150, JUDGE_BY_PRODUCTION);
}
