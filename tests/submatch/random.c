/* On seeded random cases, groups and kinds are the reference's, and scripts replay to the text. */
#include "differential/differential.h"

DIFFERENTIAL_SUITE(inside_matches);

enum { TEXTS_PER_PATTERN = 3 };

static void check_random_cases(enum case_op op, enum case_policy policy, size_t usual_count)
{
    size_t count = case_count(usual_count);
    for (size_t i = 0; i < count; i++) {
        unsigned features = (unsigned)dice_below(&fixture.dice, FEATURES_VALID + 1);
        struct oracle_case *question = generate_case(fixture.generator, &fixture.dice, features,
                                                     i % 8 ? SHAPE_TANGLED : SHAPE_PHRASE);
        question->op = op;
        question->policy = policy;
        fixture.routes =
            (struct route_list){{{.smallest_cache = dice_one_in(&fixture.dice, 4)}}, 1};
        start_trial(question);
        require_agreement(probe_of_op(op), generate_text(fixture.generator, &fixture.dice));
        for (size_t text = 1; text < TEXTS_PER_PATTERN; text++)
            require_agreement(probe_of_op(op),
                              generate_near_match(fixture.generator, &fixture.dice));
    }
    cr_assert_gt(fixture.trial.tally.matched, count, "too few texts had a match");
    require_telling_tally();
}

Test(inside_matches, posix_groups)
{
    check_random_cases(CASE_GROUPS, CASE_POSIX, 1500);
}

Test(inside_matches, pre_order_groups)
{
    check_random_cases(CASE_GROUPS, CASE_PRE_ORDER, 500);
}

Test(inside_matches, post_order_groups)
{
    check_random_cases(CASE_GROUPS, CASE_POST_ORDER, 500);
}

Test(inside_matches, scripts)
{
    check_random_cases(CASE_ALIGN, CASE_POSIX, 1500);
}

Test(inside_matches, kinds)
{
    check_random_cases(CASE_KINDS, CASE_POSIX, 1000);
}
