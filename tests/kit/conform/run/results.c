/* Asks the port one case, and keeps count of how the cases went. */
#include "run.h"

#include "support/program.h"

#include <stdlib.h>

/* Past these a port is plainly broken, and to go on would take hours. */
#define MOST_TIMEOUTS 6
#define MOST_RESTARTS_IN_A_ROW 50

/* Of the generated cases, a few and then one in so many may go unasked. */
#define FEW_OVER_BUDGET 5
#define OVER_BUDGET_RARITY 20

size_t failure_count(const struct counts *counts)
{
    size_t failures = 0;

    for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++)
        failures += counts->outcomes[outcome];
    return failures;
}

size_t case_count(const struct counts *counts)
{
    return counts->outcomes[OUTCOME_PASSED] + failure_count(counts) + counts->known;
}

bool is_new_failure(const struct result *result)
{
    return result->verdict.outcome != OUTCOME_PASSED && !result->known;
}

const char *reason_to_fail(const struct run *run)
{
    if (run->gave_up)
        return run->gave_up;
    if (!run->port.profiles || !run->port.ops)
        return "the port claims nothing: its hello must list a known profile and a known op";
    if (failure_count(&run->total))
        return "some cases failed";
    if (json_object_size(run->stale))
        return "the list of known failures is stale";
    if (run->over_budget > FEW_OVER_BUDGET + run->generated / OVER_BUDGET_RARITY)
        return "the reference could afford too few of the generated cases";
    return case_count(&run->total) ? NULL : "no case was run";
}

static void count(struct counts *counts, const struct result *result)
{
    counts->seconds += result->seconds;
    if (result->known)
        counts->known++;
    else
        counts->outcomes[result->verdict.outcome]++;
}

static struct result *ask_and_record(struct run *run, const struct vector *vector)
{
    double start = seconds_now();
    struct verdict verdict = port_try(&run->port, vector, 1);

    run->results =
        make_room(run->results, &run->result_capacity, run->result_count, sizeof *run->results);

    struct result *result = &run->results[run->result_count++];
    *result = (struct result){.id = formatted("%s", vector->id),
                              .profile = main_profile(vector_profiles_for(vector, run->profiles)),
                              .op = vector->decoded.question.op,
                              .verdict = verdict,
                              .seconds = seconds_now() - start,
                              .listed = json_object_get(run->known, vector->id),
                              .vector = verdict.outcome == OUTCOME_PASSED ? NULL : vector};
    result->known = is_known_failure(result);
    if (is_new_failure(result))
        result->alike_before = count_failure(run->signatures, result);
    count(&run->by_profile[result->profile], result);
    count(&run->by_op[result->profile][result->op], result);
    count(&run->total, result);
    return result;
}

static void consider_giving_up(struct run *run, const struct result *result)
{
    bool stopped = !run->port.process.pid && !result->known;

    run->restarts_in_a_row = stopped ? run->restarts_in_a_row + 1 : 0;
    if (run->options.keep_going)
        return;
    if (run->total.outcomes[OUTCOME_TIMED_OUT] >= MOST_TIMEOUTS)
        run->gave_up = "gave up on a port that keeps timing out; see --timeout and --keep-going";
    if (run->restarts_in_a_row >= MOST_RESTARTS_IN_A_ROW)
        run->gave_up = "gave up on a port that must be restarted for every case; see --keep-going";
}

struct result *run_vector(struct run *run, const struct vector *vector)
{
    if (!port_ready(&run->port)) {
        run->gave_up = run->port.trouble;
        return NULL;
    }

    struct result *result = ask_and_record(run, vector);
    consider_giving_up(run, result);
    return result;
}

void result_free(struct result *result)
{
    free(result->id);
    verdict_free(&result->verdict);
    verdict_free(&result->shrunk_verdict);
    vector_free(result->owned);
    vector_free(result->shrunk);
}
