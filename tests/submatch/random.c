/* On seeded random cases, groups and kinds are the reference's, and scripts replay to the text. */
#include "differential/differential.h"
#include "submatch.h"

#include "engines/prepared.h"
#include "judge/judge.h"

#include <stdlib.h>

DIFFERENTIAL_SUITE(inside_matches);

enum { TEXTS_PER_PATTERN = 3 };

static void fail_with(const struct oracle_case *question, const struct oracle_answer *expected,
                      const struct oracle_answer *got, const char *fault)
{
    cr_assert_fail("%s: %s\nproduction gives %s", fault,
                   json_dumps(vector_to_json(question, expected, NULL), JSON_COMPACT),
                   json_dumps(answer_to_json(question->op, got), JSON_COMPACT));
}

/* Rarely, a shufflestar takes all the memory before there is any match to look into. */
static bool search_is_refused(const struct prepared_production *production, struct case_bytes text)
{
    arex_match match;
    return arex_best(production->scratch, text.data, text.length, &match) == AREX_ERROR_LIMIT;
}

/* Puts several texts to one scratch. Returns how many of them had a match to look into. */
static size_t check_pattern(struct oracle_case *question)
{
    struct oracle_answer expected = {0};
    struct oracle_answer got = {0};
    struct oracle_route route = {.smallest_cache = dice_one_in(&fixture.dice, 4)};
    struct prepared_production *production = production_prepare(question, route, &got);
    size_t matched = 0;
    for (size_t i = 0; production && i < TEXTS_PER_PATTERN; i++) {
        question->text = i == 0 ? generate_text(fixture.generator, &fixture.dice)
                                : generate_near_match(fixture.generator, &fixture.dice);
        ask_judge(question, &expected);
        if (is_past_reference(&expected))
            continue;
        production_ask(production, question->op, question->text, &got);
        if (got.status == ANSWER_LIMIT && search_is_refused(production, question->text))
            continue;
        const char *fault = judge_answer(question, &expected, &got);
        if (fault)
            fail_with(question, &expected, &got, fault);
        matched += got.row_count > 0;
    }
    production_release(production);
    answer_free(&expected);
    answer_free(&got);
    return matched;
}

static void check_random_cases(enum case_op op, enum case_policy policy, size_t usual_count)
{
    size_t count = case_count(usual_count);
    size_t matched = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned features = (unsigned)dice_below(&fixture.dice, FEATURES_VALID + 1);
        struct oracle_case *question = generate_case(fixture.generator, &fixture.dice, features,
                                                     i % 8 ? SHAPE_TANGLED : SHAPE_PHRASE);
        question->op = op;
        question->policy = policy;
        matched += check_pattern(question);
    }
    cr_assert_gt(matched, count, "only %zu texts of %zu patterns had a match", matched, count);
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
