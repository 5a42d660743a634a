/*
 * The planner picks a filter for each chunk of a text.
 *
 * Which filter is fastest depends on the text as much as on the pattern, so the planner learns as
 * it goes. For each filter it estimates the cost for a byte, with the walking that the filter
 * leaves to do, and it takes the cheapest. An estimate starts from a prior, the best that the
 * filter could do. It follows what the filter reports, and drifts back to the prior. So a filter
 * that is not paying is dropped, and tried again now and then.
 *
 * Work is counted, not timed, so a search always goes the same way.
 */
#include "filters/planner.h"

#include "automata/columns.h"
#include "automata/dfa.h"
#include "filters/candidates.h"
#include "filters/pieces.h"
#include "filters/sieve.h"

enum {
    SHORTEST_FILTERED = 2048,     /* bytes, below which starting a filter costs more than walking */
    SEEN_BEFORE_PLANNING = 32768, /* and building one, likewise */
    SMALLEST_CHUNK = 64,          /* one vector of the widest kind */
    DRIFT_CHUNKS = 256,           /* an estimate forgets over this many, so retries are rare */
    LONGEST_LIKELY_MATCH = 50     /* symbols; a longer match is cut off by the end of its line */
};

/* Costs are in cycles for a byte of text. They are rough, and only their ratios matter. */
#define DFA_WALK_COST 6.0F     /* each look-up waits for the one before, in the first-level cache */
#define COLUMN_WALK_COST 20.0F /* decoding a symbol and stepping a few words */
#define DFA_LANES_COST 1.5F    /* the DFA's look-ups, with their waits overlapped */

/* The sieve on a short pattern: mostly the transposition, which wider vectors do in fewer steps. */
static const float sieve_costs[] = {[AREX_SIMD_PORTABLE] = 0.9F,
                                    [AREX_SIMD_SSSE3] = 0.9F,
                                    [AREX_SIMD_AVX2] = 0.45F,
                                    [AREX_SIMD_AVX512] = 0.3F};

/* The newest chunk's part in an estimate: enough that two or three bad chunks drop a filter. */
#define NEWEST_CHUNK_WEIGHT 0.4F
/* A filter is left in mid-chunk only at twice the next one's cost, since its work is then lost. */
#define PATIENCE 2.0F
/* One that was left is put down as twice as dear again, since it had not finished. */
#define GIVING_UP_PENALTY (2 * PATIENCE)
/* More than any chunk is worth, and it fits a 32-bit size_t. */
#define MOST_CYCLES 4e9F

enum filter { FILTER_PIECES, FILTER_SIEVE, FILTER_DFA_LANES, FILTER_NONE, FILTER_COUNT };

struct estimate {
    float cost;
    float share; /* of the text, that is left to the walk */
};

struct plan {
    struct relaxed relaxed;
    struct pieces *pieces;
    struct sieve *sieve; /* NULL before its first use */
    bool applies[FILTER_COUNT];
    struct estimate priors[FILTER_COUNT], estimates[FILTER_COUNT];
};

static struct plan *new_plan(struct machine *machine, const struct candidates *candidates)
{
    struct plan *plan = budget_alloc(machine->budget, 1, sizeof *plan);
    if (!plan)
        return NULL;
    if (relaxed_build(&plan->relaxed, machine, candidates->text->terminator)) {
        plan->applies[FILTER_SIEVE] = true;
        plan->priors[FILTER_SIEVE].cost = sieve_costs[machine->settings->simd];
        plan->pieces = pieces_new(&plan->relaxed, machine, candidates);
    }
    if (plan->pieces) {
        /* The walk reads a match's length on both sides of each piece, in whole blocks. */
        float window = (float)MIN(candidates->longest, LONGEST_LIKELY_MATCH) * 2 + CANDIDATE_BLOCK;
        plan->applies[FILTER_PIECES] = true;
        plan->priors[FILTER_PIECES] =
            (struct estimate){(float)plan->pieces->scanned / (float)plan->pieces->bytes_per_cycle,
                              plan->pieces->frequency * window};
    }
    plan->applies[FILTER_DFA_LANES] = true;
    plan->priors[FILTER_DFA_LANES].cost = DFA_LANES_COST;
    plan->priors[FILTER_NONE].share = 1;
    for (size_t filter = 0; filter < FILTER_COUNT; filter++)
        plan->estimates[filter] = plan->priors[filter];
    return plan;
}

static float walking_cost(struct machine *machine, const struct dfa *dfa)
{
    if (!dfa)
        return DFA_WALK_COST;
    if (dfa->is_costly && columns_apply(machine, false))
        return COLUMN_WALK_COST;
    return DFA_WALK_COST + (float)CYCLES_PER_ENTRY * (float)dfa->entries_derived /
                               (float)(dfa->bytes_read + USUAL_CHUNK);
}

static float total_cost(const struct plan *plan, enum filter filter, float walk)
{
    /* Lanes hide the DFA's wait for loads, but not what else it costs. */
    float beyond_loads = filter == FILTER_DFA_LANES ? walk - DFA_WALK_COST : 0;
    return plan->estimates[filter].cost + beyond_loads + walk * plan->estimates[filter].share;
}

/* `excluded` has a bit for each filter. */
static enum filter cheapest_filter(const struct plan *plan, float walk, unsigned excluded)
{
    enum filter cheapest = FILTER_NONE;
    for (enum filter filter = 0; filter < FILTER_NONE; filter++)
        if (plan->applies[filter] && !(excluded >> filter & 1) &&
            total_cost(plan, filter, walk) < total_cost(plan, cheapest, walk))
            cheapest = filter;
    return cheapest;
}

static void move_towards(struct estimate *estimate, struct estimate target, float weight)
{
    estimate->cost += weight * (target.cost - estimate->cost);
    estimate->share += weight * (target.share - estimate->share);
}

/* Finds the candidates, or says that the filter gave up. */
static size_t run_filter(struct plan *plan, enum filter filter, struct machine *machine,
                         struct candidates *candidates, unsigned mode, size_t most_cycles)
{
    if (!plan->applies[filter])
        return FILTER_GAVE_UP;
    if (filter == FILTER_PIECES)
        return pieces_filter(plan->pieces, candidates, most_cycles);
    if (filter == FILTER_DFA_LANES)
        return dfa_lanes_filter(machine, candidates, mode, most_cycles);
    if (plan->sieve || (plan->sieve = sieve_new(&plan->relaxed, machine)))
        return plan->sieve->kernel(plan->sieve, candidates);
    plan->applies[filter] = false;
    return FILTER_GAVE_UP;
}

/* Tries filters, cheapest first, until walking what one leaves beats trying the next. */
static bool run_cheapest(struct plan *plan, struct machine *machine, struct candidates *candidates,
                         unsigned mode)
{
    float size = (float)(candidates->end - candidates->start);
    float walk = walking_cost(machine, machine->dfas[machine_mode(machine, mode)]);
    for (size_t filter = 0; filter < FILTER_NONE; filter++)
        move_towards(&plan->estimates[filter], plan->priors[filter],
                     size / USUAL_CHUNK / DRIFT_CHUNKS);

    size_t overhang = candidates->overhang;
    unsigned tried = 0;
    for (enum filter filter = cheapest_filter(plan, walk, 0); filter != FILTER_NONE;) {
        tried |= 1U << filter;
        enum filter next = cheapest_filter(plan, walk, tried);
        float next_cost = total_cost(plan, next, walk);
        size_t most_cycles = (size_t)MIN(PATIENCE * next_cost * size, MOST_CYCLES);
        size_t cycles = run_filter(plan, filter, machine, candidates, mode, most_cycles);
        struct estimate seen = {(float)cycles / size,
                                (float)(candidates->count * CANDIDATE_BLOCK) / size};
        if (cycles == FILTER_GAVE_UP)
            seen = (struct estimate){GIVING_UP_PENALTY * next_cost, 0};
        move_towards(&plan->estimates[filter], seen, NEWEST_CHUNK_WEIGHT);
        if (cycles != FILTER_GAVE_UP &&
            (next == FILTER_NONE || seen.share * walk <= PATIENCE * next_cost))
            return true;
        candidates->overhang = overhang;
        candidates_begin(candidates, candidates->start, candidates->end);
        filter = next;
    }
    return false;
}

static enum filter forced_filter(arex_path path)
{
    return path == AREX_PATH_PIECES    ? FILTER_PIECES
           : path == AREX_PATH_SIEVE   ? FILTER_SIEVE
           : path == AREX_PATH_STREAMS ? FILTER_DFA_LANES
                                       : FILTER_NONE;
}

/* A small cache asks for small chunks too, which is how tests get many of their boundaries. */
static size_t chunk_size(const struct settings *settings, size_t rest)
{
    size_t usual = MAX(MIN(settings->cache_size, USUAL_CHUNK), SMALLEST_CHUNK);
    return rest <= usual + usual / 2 ? rest : usual;
}

bool planner_filter(struct planner *planner, struct machine *machine, struct candidates *candidates,
                    size_t from, unsigned mode)
{
    const struct text *text = candidates->text;
    size_t rest = text->length + 1 - from;
    bool automatic = machine->settings->path == AREX_PATH_AUTO;
    enum filter forced = forced_filter(machine->settings->path);
    if (automatic ? rest < SHORTEST_FILTERED : forced == FILTER_NONE)
        return false;
    planner->bytes_seen = MIN(planner->bytes_seen + rest, SEEN_BEFORE_PLANNING);
    if (automatic && planner->bytes_seen < SEEN_BEFORE_PLANNING)
        return false;

    candidates_begin(candidates, from, from + chunk_size(machine->settings, rest));
    enum plan_kind kind = text->terminator == NO_TERMINATOR ? PLAN_WHOLE_TEXTS
                          : text->terminator == '\n'        ? PLAN_LINES
                                                            : PLAN_NUL_LINES;
    struct plan **plan = &planner->plans[kind];
    if (!*plan)
        *plan = new_plan(machine, candidates);
    bool filtered = *plan && candidates->overhang < candidates->end &&
                    (automatic ? run_cheapest(*plan, machine, candidates, mode)
                               : run_filter(*plan, forced, machine, candidates, mode,
                                            FILTER_GAVE_UP) != FILTER_GAVE_UP);
    if (!filtered)
        candidates_add_all(candidates);
    budget_spend(machine->budget, candidates->end - candidates->start);
    return true;
}

const struct pieces *planner_first_pieces(struct machine *machine, struct candidates *candidates)
{
    candidates_begin(candidates, 0, chunk_size(machine->settings, candidates->text->length + 1));
    const struct plan *plan = new_plan(machine, candidates);
    return plan ? plan->pieces : NULL;
}
