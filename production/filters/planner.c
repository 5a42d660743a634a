#include "filters/planner.h"

#include "automata/columns.h"
#include "automata/dfa.h"
#include "filters/sieve.h"
#include "filters/streams.h"

enum {
    SHORTEST_FILTERED = 2048,     /* bytes, below which starting a filter costs more than walking */
    SEEN_BEFORE_PLANNING = 32768, /* and building one, likewise */
    SMALLEST_CHUNK = 64,
    DRIFT_CHUNKS = 256
};

#define UNUSABLE 1e30F

/* In cycles for a byte. */
static const float best_cases[FILTER_COUNT] = {0.05F, 0.2F, 2, 0};
static const float dfa_walk = 6;
static const float column_walk = 20;
static const float loose_walk = 1000;

struct plan {
    struct outline outline;
    bool has_outline;
    struct sieve *sieve;
    /* What each filter costs, and the share of the text that it leaves to the walk. */
    float costs[FILTER_COUNT], shares[FILTER_COUNT];
};

static struct plan *plan_for(struct planner *planner, struct machine *machine, int terminator)
{
    struct plan **slot = &planner->plans[terminator == NO_TERMINATOR ? 0 : terminator ? 1 : 2];
    if (*slot)
        return *slot;
    struct plan *plan = *slot = budget_alloc(machine->budget, 1, sizeof *plan);
    if (!plan)
        return NULL;
    plan->has_outline = outline_build(&plan->outline, machine, terminator);
    for (size_t filter = 0; filter < FILTER_COUNT; filter++)
        plan->costs[filter] = best_cases[filter];
    plan->shares[FILTER_NONE] = 1;
    plan->costs[FILTER_PIECES] = UNUSABLE;
    if (!plan->has_outline)
        plan->costs[FILTER_PIECES] = plan->costs[FILTER_SIEVE] = UNUSABLE;
    return plan;
}

void planner_free(struct planner *planner, struct budget *budget)
{
    for (size_t i = 0; i < COUNT_OF(planner->plans); i++) {
        struct plan *plan = planner->plans[i];
        if (!plan)
            continue;
        sieve_free(plan->sieve, budget);
        outline_free(&plan->outline, budget);
        budget_free(budget, plan);
    }
    *planner = (struct planner){0};
}

static enum filter cheapest_filter(const struct plan *plan, struct machine *machine,
                                   const struct dfa *dfa)
{
    bool on_columns = dfa && dfa->is_costly && columns_apply(machine, false);
    bool loose = dfa && dfa->loose_steps > 0;
    float walk = on_columns ? column_walk : loose ? loose_walk : dfa_walk;
    enum filter cheapest = FILTER_NONE;
    for (enum filter filter = 0; filter < FILTER_NONE; filter++)
        if ((filter != FILTER_STREAMS || !(on_columns || loose)) &&
            plan->costs[filter] + walk * plan->shares[filter] <
                plan->costs[cheapest] + walk * plan->shares[cheapest])
            cheapest = filter;
    return cheapest;
}

static void learn(struct plan *plan, enum filter used, size_t cycles, const struct cover *cover)
{
    float size = (float)(cover->end - cover->start);
    for (enum filter filter = 0; filter < FILTER_NONE; filter++) {
        if (plan->costs[filter] == UNUSABLE)
            continue;
        float cost = best_cases[filter];
        float share = 0;
        float weight = size / USUAL_CHUNK / DRIFT_CHUNKS;
        if (filter == used) {
            cost = cycles == FILTER_GAVE_UP ? dfa_walk : (float)cycles / size;
            share = (float)(cover->marked * COVER_BLOCK) / size;
            weight = 0.5F;
        }
        plan->costs[filter] += weight * (cost - plan->costs[filter]);
        plan->shares[filter] += weight * (share - plan->shares[filter]);
    }
}

static size_t run_filter(struct plan *plan, enum filter filter, struct machine *machine,
                         struct cover *cover, unsigned mode)
{
    if (plan->costs[filter] == UNUSABLE || cover->overhang >= cover->end)
        return FILTER_GAVE_UP;
    if (filter == FILTER_STREAMS)
        return streams_filter(machine, cover, mode);
    if (filter == FILTER_SIEVE) {
        if (plan->sieve || (plan->sieve = sieve_new(&plan->outline, machine)))
            return plan->sieve->kernel(plan->sieve, cover);
        plan->costs[filter] = UNUSABLE;
    }
    return FILTER_GAVE_UP;
}

static enum filter forced_filter(arex_path path)
{
    return path == AREX_PATH_PIECES    ? FILTER_PIECES
           : path == AREX_PATH_SIEVE   ? FILTER_SIEVE
           : path == AREX_PATH_STREAMS ? FILTER_STREAMS
                                       : FILTER_NONE;
}

/* A small cache asks for small chunks too, which is how tests get many of their boundaries. */
static size_t chunk_size(const struct settings *settings, size_t rest)
{
    size_t usual = MAX(MIN(settings->cache_size, USUAL_CHUNK), SMALLEST_CHUNK);
    return rest <= usual + usual / 2 ? rest : usual;
}

bool planner_filter(struct planner *planner, struct machine *machine, struct cover *cover,
                    size_t from, unsigned mode)
{
    const struct text *text = cover->text;
    size_t rest = text->length + 1 - from;
    bool automatic = machine->settings->path == AREX_PATH_AUTO;
    enum filter filter = forced_filter(machine->settings->path);
    if (automatic ? rest < SHORTEST_FILTERED : filter == FILTER_NONE)
        return false;
    planner->bytes_seen = MIN(planner->bytes_seen + rest, SEEN_BEFORE_PLANNING);
    if (automatic && planner->bytes_seen < SEEN_BEFORE_PLANNING)
        return false;
    struct plan *plan = plan_for(planner, machine, text->terminator);
    if (!plan)
        return false;
    if (automatic)
        filter =
            cheapest_filter(plan, machine, machine->dfas[walk_at(machine, text, mode, 0).mode]);

    cover_begin(cover, from, from + chunk_size(machine->settings, rest));
    size_t cycles = run_filter(plan, filter, machine, cover, mode);
    if (cycles == FILTER_GAVE_UP)
        cover_everything(cover);
    learn(plan, filter, cycles, cover);
    return true;
}
