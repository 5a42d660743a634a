/* The generator and the trial themselves: were they blunt, the other suites would pass in vain. */
#include "differential.h"

#include "compare/report.h"
#include "protocol/codec.h"
#include "protocol/profile.h"

#include <stdlib.h>
#include <string.h>

DIFFERENTIAL_SUITE(generator);
DIFFERENTIAL_SUITE(trial);

Test(generator, keeps_to_the_features_and_uses_them)
{
    enum { CASES = 500 };
    for (enum profile profile = PROFILE_CORE; profile <= PROFILE_OPERATORS; profile++) {
        unsigned feature = PROFILE_BIT(profile) >> 1;
        size_t used = 0;
        for (size_t i = 0; i < CASES; i++) {
            unsigned needed = profiles_needed(
                generate_any_case(fixture.generator, &fixture.dice, feature), ANSWER_OK);
            cr_assert(needed == PROFILE_BIT(profile) || needed == PROFILE_BIT(PROFILE_CORE),
                      "a case for %s needs the profiles %#x", profile_names[profile], needed);
            used += needed == PROFILE_BIT(profile);
        }
        cr_assert_geq(used, CASES / 2, "%zu cases use %s", used, profile_names[profile]);
    }
}

Test(generator, many_cases_need_all_of_k)
{
    struct oracle_answer answer = {0};
    size_t with_edits = 0;
    size_t on_the_bound = 0;
    size_t past_it = 0;
    for (size_t i = 0; i < 500; i++) {
        struct oracle_case *question =
            generate_case(fixture.generator, &fixture.dice, FEATURE_CORE, SHAPE_PHRASE);
        if (question->k == 0)
            continue;
        question->op = CASE_MATCH;
        generate_near_match(fixture.generator, &fixture.dice);
        ask_reference(question, &answer);
        with_edits++;
        past_it += answer.row_count == 0;
        on_the_bound += answer.row_count > 0 && answer.rows[0].cost == question->k;
    }
    answer_free(&answer);
    cr_assert_geq(on_the_bound, with_edits / 5);
    cr_assert_geq(past_it, with_edits / 20);
}

static json_t *case_of(struct dice dice)
{
    return case_to_json(generate_any_case(fixture.generator, &dice, FEATURES_VALID));
}

Test(generator, a_case_depends_on_its_dice_alone)
{
    static const uint8_t bytes[] = "any bytes at all make a case, even when they run out";
    const struct dice sources[] = {dice_from_seed(7), dice_from_bytes(bytes, sizeof bytes),
                                   dice_from_bytes(bytes, 0)};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        json_t *cases[] = {case_of(sources[i]), case_of(fixture.dice), case_of(sources[i])};
        cr_expect(json_equal(cases[0], cases[2]));
        cr_expect_not(json_equal(cases[0], cases[1]));
        for (size_t j = 0; j < COUNT_OF(cases); j++)
            json_decref(cases[j]);
    }
}

static struct oracle_case colour(void)
{
    struct oracle_case question = case_defaults();
    question.pattern = (struct case_bytes){"colour", 6};
    question.text = (struct case_bytes){"color", 5};
    question.k = 1;
    return question;
}

/* Leaves the reference with k = 1, and production with k = 0. */
static void start_with_a_faulty_production(void)
{
    struct oracle_case question = colour();
    struct trial *trial = &fixture.trial;
    start_trial(&question);
    question.k = 0;
    production_release(trial->productions[0]);
    trial->productions[0] = production_prepare(&question, trial->routes->routes[0], &trial->actual);
}

Test(trial, every_probe_notices_a_wrong_answer)
{
    for (size_t i = 0; probe_at(i); i++) {
        start_with_a_faulty_production();
        cr_expect_not(trial_ask(&fixture.trial, probe_at(i), colour().text), "%s",
                      probe_at(i)->name);
    }
}

Test(trial, a_report_ends_with_a_vector)
{
    start_with_a_faulty_production();
    cr_assert_not(trial_ask(&fixture.trial, probe_of_op(CASE_BEST), colour().text));
    char *report = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&report, &length);
    cr_assert_not_null(out);
    report_difference(out, &fixture.trial);
    (void)fclose(out);
    cr_expect_not_null(strstr(report, "best on path auto"), "%s", report);
    cr_expect_not_null(strstr(report, "\"result\":[0,5,1]}\n"), "%s", report);
    free(report);
}
