/*
 * Makes each new failure small. So that one fault is not traded for another, a smaller case must
 * fail with the same signature, and may gain no oddity (see cause.c) and no profile.
 */
#include "run.h"

#include "judge/shrink.h"
#include "support/program.h"

#include <stdlib.h>
#include <string.h>

#define ATTEMPTS_FOR_EACH 3000

/* A hang is chased with this share of the time-out, and then confirmed with all of it. */
#define PATIENCE_WITH_HANGS 0.05

struct chase {
    struct run *run;
    struct result *result;
    double deadline;
    double patience;
    char *signature;
    unsigned oddities;
};

static bool has_signature(const struct chase *chase, const struct vector *vector,
                          const struct verdict *verdict)
{
    char *signature = failure_signature(vector, verdict);
    bool same = strcmp(signature, chase->signature) == 0;

    free(signature);
    return same;
}

/* Keeps the candidate, which it takes over, as the smallest so far if the port fails it. */
static bool fails_alike(struct chase *chase, struct vector *candidate)
{
    struct result *result = chase->result;
    struct verdict verdict = {0};

    if (port_ready(&chase->run->port))
        verdict = port_try(&chase->run->port, candidate, chase->patience);
    if (!has_signature(chase, candidate, &verdict)) {
        verdict_free(&verdict);
        vector_free(candidate);
        return false;
    }
    vector_free(result->shrunk);
    verdict_free(&result->shrunk_verdict);
    result->shrunk = candidate;
    result->shrunk_verdict = verdict;
    return true;
}

static bool still_fails(void *context, const struct oracle_case *question)
{
    struct chase *chase = context;
    const struct vector *original = chase->result->vector;

    if (seconds_now() > chase->deadline || was_interrupted())
        return false;

    struct vector *candidate = vector_of_case(question, original->id);
    json_t *delivery = json_object_get(original->decoded.request, DELIVERY_FIELD);
    if (candidate && delivery)
        json_object_set(candidate->decoded.request, DELIVERY_FIELD, delivery);
    if (candidate && candidate->expected.status == original->expected.status &&
        !(candidate->profiles & ~(original->profiles | PROFILE_BIT(PROFILE_CORE))) &&
        !(case_oddities(candidate) & ~chase->oddities))
        return fails_alike(chase, candidate);
    vector_free(candidate);
    return false;
}

static bool repeats(struct chase *chase)
{
    struct verdict again = port_try(&chase->run->port, chase->result->vector, chase->patience);
    bool same = again.outcome == chase->result->verdict.outcome;

    verdict_free(&again);
    return same;
}

static void confirm_hang(struct chase *chase)
{
    struct vector *smallest = chase->result->shrunk;

    chase->result->shrunk = NULL;
    chase->patience = 1;
    if (smallest && !was_interrupted())
        fails_alike(chase, smallest);
    else
        vector_free(smallest);
}

void shrink_failure(struct run *run, struct result *result, double deadline)
{
    bool hangs = result->verdict.outcome == OUTCOME_TIMED_OUT;
    /* No one failure may use up the time of all. */
    double share = seconds_now() + run->options.shrink_time / 4;
    struct chase chase = {run, result, share < deadline ? share : deadline,
                          .patience = hangs ? PATIENCE_WITH_HANGS : 1};

    /* One small example of each reason to decline is enough. */
    if (result->verdict.outcome == OUTCOME_UNSUPPORTED && result->alike_before > 0)
        return;
    if (seconds_now() >= deadline || !result->vector->well_formed || !port_ready(&run->port))
        return;
    result->did_not_repeat = !repeats(&chase);
    if (result->did_not_repeat)
        return;
    chase.signature = failure_signature(result->vector, &result->verdict);
    chase.oddities = case_oddities(result->vector);
    shrink_case(&result->vector->decoded.question, still_fails, &chase, ATTEMPTS_FOR_EACH);
    if (hangs)
        confirm_hang(&chase);
    free(chase.signature);
}

void shrink_failures(struct run *run)
{
    double deadline = seconds_now() + run->options.shrink_time;
    struct result **failures = failures_by_interest(run);
    size_t count = failure_count(&run->total);

    for (size_t done = 0; failures[done]; done++) {
        show_progress("shrinking", done, count, count);
        shrink_failure(run, failures[done], deadline);
    }
    free(failures);
}
