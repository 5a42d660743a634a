/* Seeded random cases. Each pattern meets several texts, so each scratch is reused. */
#include "differential.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

DIFFERENTIAL_SUITE(random);

enum { LONGEST_PATTERN = 129 };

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

/* The text is the pattern with one symbol dropped near a word's edge, and its last one changed. */
static void try_long_pattern(size_t length, struct case_table costs)
{
    char pattern[LONGEST_PATTERN];
    char text[LONGEST_PATTERN];
    for (size_t i = 0; i < length; i++)
        pattern[i] = "ACGT"[dice_below(&fixture.dice, 4)];
    start_trial(&(struct oracle_case){.pattern = {pattern, length}, .k = 3, .costs = costs});
    for (size_t dropped = 0; dropped + 1 < length; dropped += dropped % 32 == 0 ? 31 : 1) {
        memcpy(text, pattern, dropped);
        memcpy(text + dropped, pattern + dropped + 1, length - dropped - 1);
        text[length - 2] = 'N';
        require_agreement_on_every_search((struct case_bytes){text, length - 1});
    }
}

Test(random, patterns_that_fill_machine_words)
{
    static const size_t lengths[] = {31, 32, 33, 63, 64, 65, 128, LONGEST_PATTERN};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        draw_route_for_each_path(&fixture.routes, &fixture.dice);
        for (int64_t deletion = 1; deletion <= 2; deletion++)
            try_long_pattern(
                lengths[i],
                (struct case_table){.ins = 1, .del = deletion, .sub = 1, .swap = CASE_NULL});
    }
    cr_assert_gt(fixture.trial.tally.matched, 0);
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
           count, tally.matched, tally.unmatched, tally.over_budget, tally.exploded);
    cr_assert_eq(tally.rejected, 0);
    require_telling_tally();
}
