/*
 * Puts the corpus, then the generated cases, to the port. Cases are dealt to shards by their place
 * in that order, before anything that depends on the port, so the shards always add up to the whole.
 */
#include "run.h"

#include "conform/seeded.h"
#include "support/program.h"

#include <stdlib.h>
#include <string.h>

/* Past these a port is plainly broken, and to go on would take hours. */
#define MOST_TIMEOUTS 6
#define MOST_RESTARTS_IN_A_ROW 50

/* Of the generated cases, a few and then one in so many may go unasked. */
#define FEW_OVER_BUDGET 5
#define OVER_BUDGET_RARITY 20

struct walk {
    struct run *run;
    size_t place, total;
    size_t restarts_in_a_row;
};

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
                              .profile = main_profile(vector->profiles),
                              .verdict = verdict,
                              .seconds = seconds_now() - start,
                              .listed = json_object_get(run->known, vector->id),
                              .vector = verdict.outcome == OUTCOME_PASSED ? NULL : vector};
    result->known = is_known_failure(result);
    count(&run->by_profile[result->profile], result);
    count(&run->total, result);
    return result;
}

static void consider_giving_up(struct walk *walk, const struct result *result)
{
    struct run *run = walk->run;
    bool stopped = !run->port.process.pid && !result->known;

    walk->restarts_in_a_row = stopped ? walk->restarts_in_a_row + 1 : 0;
    if (run->options.keep_going)
        return;
    if (run->total.outcomes[OUTCOME_TIMED_OUT] >= MOST_TIMEOUTS)
        run->gave_up = "gave up on a port that keeps timing out; see --timeout and --keep-going";
    if (walk->restarts_in_a_row >= MOST_RESTARTS_IN_A_ROW)
        run->gave_up = "gave up on a port that must be restarted for every case; see --keep-going";
}

/* A case that is asked for by itself is run whatever the port claims. */
static bool applies(const struct run *run, const struct oracle_case *question, unsigned profiles)
{
    if (run->options.single_case || run->options.only_id)
        return true;
    return !(profiles & ~run->profiles) && run->port.ops >> question->op & 1;
}

/* NULL if the case was not run. */
static struct result *try_vector(struct walk *walk, const struct vector *vector)
{
    struct run *run = walk->run;

    if (!applies(run, &vector->decoded.question, vector->profiles))
        return NULL;
    if (!port_ready(&run->port)) {
        run->gave_up = run->port.trouble;
        return NULL;
    }

    struct result *result = ask_and_record(run, vector);
    consider_giving_up(walk, result);
    return result;
}

static void try_seeded(struct walk *walk, struct generator *generator, struct seeded_name name)
{
    const struct oracle_case *question = seeded_case(generator, name);

    /* Judged once before the reference is asked, since that is the costly part. */
    if (!applies(walk->run, question,
                 profiles_needed(question, ANSWER_OK) & ~PROFILE_BIT(PROFILE_CORE)))
        return;

    char *id = seeded_id(name);
    struct vector *vector = vector_of_case(question, id);
    struct result *result = vector ? try_vector(walk, vector) : NULL;

    walk->run->generated++;
    walk->run->over_budget += !vector;
    if (result && result->vector)
        result->owned = vector;
    else
        vector_free(vector);
    free(id);
}

/* Moves to the next case, and says whether it falls to this shard. */
static bool take_turn(struct walk *walk)
{
    const struct run_options *options = &walk->run->options;

    show_progress("case", walk->place, walk->total, failure_count(&walk->run->total));
    return walk->place++ % options->shard_count == options->shard - 1;
}

static void try_everything(struct walk *walk, struct generator *generator)
{
    const struct run *run = walk->run;
    struct seeded_name name = {.seed = run->options.seed};

    for (size_t i = 0; i < run->corpus.count && !run->gave_up; i++)
        if (take_turn(walk))
            try_vector(walk, run->corpus.vectors[i]);
    for (name.profile = PROFILE_CORE; name.profile < PROFILE_COUNT; name.profile++)
        for (name.number = 1; name.number <= run->options.cases && !run->gave_up; name.number++)
            if (take_turn(walk) && run->profiles & PROFILE_BIT(name.profile))
                try_seeded(walk, generator, name);
}

static void try_only(struct walk *walk, struct generator *generator, const char *id)
{
    const struct corpus *corpus = &walk->run->corpus;
    struct seeded_name name;

    for (size_t i = 0; i < corpus->count; i++) {
        if (strcmp(corpus->vectors[i]->id, id) == 0) {
            try_vector(walk, corpus->vectors[i]);
            return;
        }
    }
    if (!parse_seeded_id(id, &name))
        die("no case has the id %s", id);
    try_seeded(walk, generator, name);
}

void run_cases(struct run *run)
{
    struct walk walk = {.run = run,
                        .total = run->corpus.count + PROFILE_COUNT * run->options.cases};
    struct generator *generator = generator_new();

    if (run->options.only_id)
        try_only(&walk, generator, run->options.only_id);
    else
        try_everything(&walk, generator);
    generator_free(generator);
}
