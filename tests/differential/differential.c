/* Criterion runs each test in a process of its own, so one global fixture serves them all. */
#include "differential.h"

#include "compare/report.h"

#include <inttypes.h>
#include <stdlib.h>

struct fixture fixture;

static uint64_t number_from_environment(const char *name, uint64_t otherwise)
{
    const char *value = getenv(name);
    if (!value || !*value)
        return otherwise;
    char *end = NULL;
    uint64_t number = strtoull(value, &end, 10);
    cr_assert(*end == '\0', "%s must be a whole number, not \"%s\"", name, value);
    return number;
}

void set_up_fixture(void)
{
    fixture.generator = generator_new();
    fixture.dice = dice_from_seed(number_from_environment("AREX_SEED", SANITIZED ? 2 : 1));
    list_every_route(&fixture.routes);
}

void tear_down_fixture(void)
{
    trial_end(&fixture.trial);
    generator_free(fixture.generator);
}

size_t case_count(size_t usual)
{
    return number_from_environment("AREX_CASES", SANITIZED ? usual / 5 + 1 : usual);
}

static void require(bool agreed)
{
    if (agreed)
        return;
    report_difference(stderr, &fixture.trial);
    cr_assert_fail("the engines differ, as shown above");
}

void start_trial(const struct oracle_case *question)
{
    require(trial_start(&fixture.trial, question, &fixture.routes));
}

void require_agreement(const struct probe *probe, struct case_bytes text)
{
    require(trial_ask(&fixture.trial, probe, text));
}

void require_agreement_on_every_search(struct case_bytes text)
{
    require(trial_ask_every_search(&fixture.trial, text));
}

void require_telling_tally(void)
{
    struct tally tally = fixture.trial.tally;
    cr_assert(tally.matched > tally.unmatched / 50 && tally.unmatched > tally.matched / 50 &&
                  !excuses_too_many(tally),
              "%" PRIu64 " matched, %" PRIu64 " did not, and %" PRIu64 " were refused",
              tally.matched, tally.unmatched, tally.over_budget + tally.exploded);
}
