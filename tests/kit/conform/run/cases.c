/*
 * Puts the corpus, then the generated cases, to the port. Cases are dealt to shards by their place
 * in that order, before anything that depends on the port, so the shards always add up to the whole.
 */
#include "run.h"

#include "support/program.h"

#include <stdlib.h>
#include <string.h>

struct walk {
    struct run *run;
    size_t place, total;
};

/* A case that is asked for by itself is run whatever the port claims. */
static bool applies(const struct run *run, const struct oracle_case *question, unsigned profiles)
{
    if (run->options.single_case || run->options.only_id)
        return true;
    return !(profiles & ~run->profiles) && run->port.ops >> question->op & 1;
}

/* NULL if the case was not run. */
static struct result *try_vector(struct run *run, const struct vector *vector)
{
    return applies(run, &vector->decoded.question, vector_profiles_for(vector, run->profiles))
               ? run_vector(run, vector)
               : NULL;
}

bool run_draws(const struct run *run, enum profile profile)
{
    unsigned includers = profile == PROFILE_LITERAL ? PROFILE_BIT(PROFILE_CORE) : 0;

    return run->profiles & (PROFILE_BIT(profile) | includers);
}

struct result *run_seeded(struct run *run, struct generator *generator, struct seeded_name name)
{
    name.ops = name.ops ? name.ops : run->port.ops;

    const struct oracle_case *question = seeded_case(generator, name);

    /* Judged once before the reference is asked, since that is the costly part. */
    if (!applies(run, question, profiles_needed(question, ANSWER_OK) & ~PROFILE_BIT(PROFILE_CORE)))
        return NULL;

    struct vector *vector = seeded_vector(question, name);
    struct result *result = vector ? try_vector(run, vector) : NULL;

    run->generated++;
    run->over_budget += !vector;
    if (result && result->vector)
        result->owned = vector;
    else
        vector_free(vector);
    return result;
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
            try_vector(walk->run, run->corpus.vectors[i]);
    for (name.profile = PROFILE_CORE; name.profile < PROFILE_COUNT; name.profile++)
        for (name.number = 1; name.number <= run->options.cases && !run->gave_up; name.number++)
            if (take_turn(walk) && run_draws(run, name.profile))
                run_seeded(walk->run, generator, name);
}

static void try_only(struct walk *walk, struct generator *generator, const char *id)
{
    const struct corpus *corpus = &walk->run->corpus;
    struct seeded_name name;

    for (size_t i = 0; i < corpus->count; i++) {
        if (strcmp(corpus->vectors[i]->id, id) == 0) {
            try_vector(walk->run, corpus->vectors[i]);
            return;
        }
    }
    if (!parse_seeded_id(id, &name))
        die("no case has the id %s", id);
    run_seeded(walk->run, generator, name);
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
