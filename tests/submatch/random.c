/*
 * On seeded random cases, groups and kinds are the reference's, and scripts replay to the text. Any
 * cheapest script would do, but every path must give the same one.
 */
#include "differential/differential.h"

#include "submatch.h"

DIFFERENTIAL_SUITE(inside_matches);

enum { TEXTS_PER_PATTERN = 3 };

static void check_text(enum case_op op, struct case_bytes text)
{
    require_agreement(probe_of_op(op), text);
    struct prepared_production *const *productions = fixture.trial.productions;
    arex_match match;
    if (op != CASE_ALIGN || !fixture.trial.reference ||
        fixture.trial.expected.status != ANSWER_OK ||
        arex_best(productions[0]->scratch, text.data, text.length, &match) != AREX_OK)
        return;
    for (size_t i = 1; i < fixture.routes.count; i++)
        cr_assert(have_one_script(productions[0]->scratch, productions[i]->scratch, text, &match),
                  "route %zu has another script for %.*s on %.*s", i,
                  (int)fixture.trial.question.pattern.length, fixture.trial.question.pattern.data,
                  (int)text.length, text.data);
}

static void check_random_cases(enum case_op op, enum case_policy policy, size_t usual_count)
{
    /* The band takes neither operators nor a limit inside another, so half the cases have none. */
    const unsigned for_band = FEATURES_VALID & ~(FEATURE_OPERATORS | FEATURE_INNER_LIMITS);
    size_t count = case_count(usual_count);
    for (size_t i = 0; i < count; i++) {
        unsigned features = (unsigned)dice_below(&fixture.dice, FEATURES_VALID + 1);
        struct oracle_case *question =
            generate_case(fixture.generator, &fixture.dice, i % 2 ? features & for_band : features,
                          i % 9 ? SHAPE_TANGLED : SHAPE_PHRASE);
        question->op = op;
        question->policy = policy;
        struct oracle_route dfa = {.path = AREX_PATH_DFA, .smallest_cache = i / 2 % 4 == 0};
        struct oracle_route band = {.path = AREX_PATH_COLUMNS, .smallest_cache = i / 2 % 2};
        fixture.routes = (struct route_list){{dfa, band}, op == CASE_KINDS ? 1 : 2};
        start_trial(question);
        check_text(op, generate_text(fixture.generator, &fixture.dice));
        for (size_t text = 1; text < TEXTS_PER_PATTERN; text++)
            check_text(op, generate_near_match(fixture.generator, &fixture.dice));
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
