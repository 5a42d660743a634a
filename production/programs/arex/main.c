/*
 * arex, the approximate grep.
 *
 *     settings -> query -> pipeline: inputs -> reader -> select -> printer -> format -> output
 *
 * Nothing depends on the user's locale.
 */
#include "common/message.h"
#include "pipeline.h"

#include <stdlib.h>
#include <unistd.h>

enum { EXIT_NOTHING_SELECTED = 1 };

/* The k to try when none up to `k` was enough. Each of the first few costs far more than the last. */
static uint32_t next_k(uint32_t k)
{
    enum { LAST_BY_ONE = 4, LAST_BY_DOUBLING = 4096 };
    return k < LAST_BY_ONE ? k + 1 : k < LAST_BY_DOUBLING ? 2 * k - 1 : AREX_UNBOUNDED;
}

static uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* Searches with the query as it is. Returns the highest of the ceilings that this gives it. */
static uint32_t lower_ceilings(const struct settings *probe, struct query *query,
                               struct inputs *inputs)
{
    struct outcome outcome = run_pipeline(probe, query, inputs);
    if (!outcome.least_costs)
        return query->ceiling = outcome.least_cost;
    free(query->ceilings);
    query->ceilings = outcome.least_costs;
    uint32_t highest = 0;
    for (size_t i = 0; i < query->branches.count; i++)
        highest = query->ceilings[i] > highest ? query->ceilings[i] : highest;
    return highest;
}

/*
 * For -B: narrows a query, compiled with k = 0, to the cheapest matches in all the input. A search
 * with a small k is so much faster than an unbounded one that it pays to try several. Limits inside
 * the pattern can make a match dearer than k, and a larger k may then better it.
 */
static void narrow_to_best(const struct settings *settings, struct query *query,
                           struct inputs *inputs)
{
    struct settings probe = *settings;
    probe.report = REPORT_LEAST_COST;
    probe.invert = false;
    probe.max_count = UINT64_MAX;
    inputs_hold(inputs);
    uint32_t k = 0;
    while (lower_ceilings(&probe, query, inputs) > k && k < settings->search.k.value) {
        query->floor = k + 1;
        k = lesser(next_k(k), settings->search.k.value);
        query_compile(query, k);
    }
    if (query->ceiling < k || query->ceilings)
        query_compile(query, k);
}

static int exit_status(const struct settings *settings, struct outcome outcome)
{
    bool forgives_errors = settings->report == REPORT_NOTHING && outcome.selected;
    if (outcome.failed && !forgives_errors)
        return EXIT_TROUBLE;
    return outcome.selected ? EXIT_SUCCESS : EXIT_NOTHING_SELECTED;
}

int main(int argc, char **argv)
{
    struct settings settings;
    struct query query;
    struct inputs inputs;
    (void)argc;
    read_settings(&settings, argv);
    query_init(&query, &settings);
    inputs_init(&inputs, &settings);

    query_compile(&query, settings.best_only ? 0 : settings.search.k.value);
    if (settings.best_only)
        narrow_to_best(&settings, &query, &inputs);
    struct outcome outcome = run_pipeline(&settings, &query, &inputs);
    int status = exit_status(&settings, outcome);
    if (outcome.stdin_offset >= 0)
        lseek(STDIN_FILENO, outcome.stdin_offset, SEEK_SET);

    inputs_free(&inputs);
    query_free(&query);
    settings_free(&settings);
    return status;
}
