/* Seeded random cases. Each pattern meets several texts, so each scratch is reused. */
#include "differential.h"

#include <inttypes.h>
#include <stdio.h>

DIFFERENTIAL_SUITE(random);

static void try_texts(size_t count)
{
    for (; count > 0; count--)
        require_agreement_on_every_search(generate_text(fixture.generator, &fixture.dice));
}

static void try_on_each_path(unsigned features)
{
    for (size_t left = case_count(400); left > 0; left--) {
        draw_route_for_each_path(&fixture.routes, &fixture.dice);
        start_trial(generate_any_case(fixture.generator, &fixture.dice, features));
        try_texts(2);
    }
    require_telling_tally();
}

Test(random, core)
{
    try_on_each_path(FEATURE_CORE);
}

Test(random, weighted)
{
    try_on_each_path(FEATURE_WEIGHTED);
}

Test(random, unicode)
{
    try_on_each_path(FEATURE_UNICODE);
}

Test(random, assertions)
{
    try_on_each_path(FEATURE_ASSERTIONS);
}

Test(random, inner_limits)
{
    try_on_each_path(FEATURE_INNER_LIMITS);
}

Test(random, tables)
{
    try_on_each_path(FEATURE_TABLES);
}

Test(random, operators)
{
    try_on_each_path(FEATURE_OPERATORS);
}

Test(random, errors)
{
    size_t count = case_count(3000);
    for (size_t i = 0; i < count; i++) {
        unsigned features = FEATURES_VALID | FEATURE_ERRORS;
        start_trial(generate_any_case(fixture.generator, &fixture.dice, features));
    }
    cr_assert_eq(fixture.trial.tally.rejected, count);
}

Test(random, on_every_route)
{
    for (size_t left = case_count(200); left > 0; left--) {
        unsigned features = left % 2 ? FEATURES_VALID : FEATURE_UNICODE;
        start_trial(generate_any_case(fixture.generator, &fixture.dice, features));
        try_texts(1);
    }
    require_telling_tally();
}

Test(random, one_scratch_for_many_texts)
{
    for (size_t left = case_count(15); left > 0; left--) {
        draw_route_for_each_path(&fixture.routes, &fixture.dice);
        start_trial(generate_any_case(fixture.generator, &fixture.dice, FEATURES_VALID));
        for (size_t i = 0; i < 300; i++) {
            const struct probe *probe = draw_probe(&fixture.dice);
            require_agreement(probe, generate_text(fixture.generator, &fixture.dice));
        }
    }
    require_telling_tally();
}

/* A fresh pattern, text and op each time. `make test-million` runs this one at length. */
Test(random, mixed)
{
    size_t count = case_count(3000);
    for (size_t i = 0; i < count; i++) {
        const struct oracle_case *question =
            generate_any_case(fixture.generator, &fixture.dice, FEATURES_VALID);
        draw_one_route(&fixture.routes, &fixture.dice);
        fixture.routes.routes[fixture.routes.count++] = (struct oracle_route){0}; /* the planner */
        start_trial(question);
        require_agreement(probe_of_op(question->op), question->text);
    }
    struct tally tally = fixture.trial.tally;
    printf("%zu mixed cases: the engines agree on %" PRIu64 " with a match and %" PRIu64
           " without; the reference refused %" PRIu64 ", and production %" PRIu64 "\n",
           count, tally.matched, tally.unmatched, tally.refused, tally.exploded);
    cr_assert_eq(tally.rejected, 0);
    require_telling_tally();
}
