/*
 * Makes each new failure small. A smaller case counts only if the port fails it in the same way,
 * and if it stays within the profiles under test, so that the fault is not traded for another.
 */
#include "run.h"

#include "judge/shrink.h"
#include "support/program.h"

#include <stdlib.h>

#define ATTEMPTS_FOR_EACH 3000

/* A hang is chased with this share of the time-out, and then confirmed with all of it. */
#define PATIENCE_WITH_HANGS 0.05

struct chase {
    struct run *run;
    struct result *result;
    double deadline;
    double patience;
};

/* Keeps the candidate, which it takes over, as the smallest so far if the port fails it. */
static bool fails_alike(struct chase *chase, struct vector *candidate)
{
    struct result *result = chase->result;
    struct verdict verdict = {0};

    if (port_ready(&chase->run->port))
        verdict = port_try(&chase->run->port, candidate, chase->patience);
    if (verdict.outcome != result->verdict.outcome || verdict.symptom != result->verdict.symptom) {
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

    if (seconds_now() > chase->deadline)
        return false;

    struct vector *candidate = vector_of_case(question, original->id);
    if (candidate && candidate->expected.status == original->expected.status &&
        !(candidate->profiles & ~(chase->run->profiles | original->profiles)))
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
    if (smallest)
        fails_alike(chase, smallest);
}

static void shrink_failure(struct run *run, struct result *result, double deadline)
{
    bool hangs = result->verdict.outcome == OUTCOME_TIMED_OUT;
    struct chase chase = {run, result, deadline, hangs ? PATIENCE_WITH_HANGS : 1};

    if (!result->vector->well_formed || !port_ready(&run->port))
        return;
    result->did_not_repeat = !repeats(&chase);
    if (result->did_not_repeat)
        return;
    shrink_case(&result->vector->decoded.question, still_fails, &chase, ATTEMPTS_FOR_EACH);
    if (hangs)
        confirm_hang(&chase);
}

/* Shrinks the next failure of one outcome, from `*next` on. False if there is none. */
static bool shrink_next(struct run *run, enum outcome outcome, size_t *next, double deadline)
{
    for (; *next < run->result_count; ++*next) {
        struct result *result = &run->results[*next];

        if (is_new_failure(result) && result->verdict.outcome == outcome) {
            /* No one failure may use up the time of all. */
            double share = seconds_now() + run->options.shrink_time / 4;

            shrink_failure(run, result, share < deadline ? share : deadline);
            ++*next;
            return true;
        }
    }
    return false;
}

/* The outcomes take turns, so that each has small examples even if the time runs out. */
void shrink_failures(struct run *run)
{
    double deadline = seconds_now() + run->options.shrink_time;
    size_t next[OUTCOME_COUNT] = {0}, done = 0, failures = failure_count(&run->total);

    while (done < failures) {
        for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++) {
            if (seconds_now() >= deadline)
                return;
            show_progress("shrinking", done, failures, failures);
            done += shrink_next(run, outcome, &next[outcome], deadline);
        }
    }
}
