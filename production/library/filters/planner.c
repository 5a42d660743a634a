/*
 * The planner picks a filter for each chunk of a text.
 *
 * Which filter is fastest depends on the text as much as on the pattern, so the planner learns as
 * it goes. For each filter it estimates the cost for a byte, with the walking that the filter
 * leaves to do, and it takes the cheapest. An estimate starts from a prior, the best that the
 * filter could do. It follows what the filter really takes, and drifts back to the prior. So a filter
 * that is not paying is dropped, and tried again now and then. Starting a filter takes work too, so
 * short texts have estimates of their own.
 *
 * A bad choice is left in mid-chunk: a filter has a pace to keep, and the walk is reviewed as it goes.
 * Work is counted, not timed, so a search always goes the same way.
 */
#include "filters/planner.h"

#include <float.h>

#include "filters/parts.h"
#include "filters/pieces.h"
#include "filters/sieve.h"

enum {
    LEAST_WORTH_FILTERING = 900,   /* cycles of walking, below which starting a filter costs more */
    LEAST_WORTH_PLANNING = 200000, /* and building one, likewise */
    CYCLES_BETWEEN_REVIEWS = 100000,
    CYCLES_PER_CHUNK = 300, /* for the planning itself */
    LIKELY_BLOCKS = 8,      /* that one true match leaves, whatever the filter */
    MOST_TRUST = 6,
    SMALLEST_CHUNK = 64,      /* one vector of the widest kind */
    LONGEST_LIKELY_MATCH = 50 /* symbols; a longer match is cut off by the end of its line */
};

/* Costs are in cycles for a byte of text. They are rough, and only their ratios matter. */
#define DFA_LANES_COST 1.5F /* the DFA's look-ups, with their waits overlapped */
#define PLAINER_COST 7.0F   /* a walk as quick as any */

/* The sieve on a short pattern: mostly the transposition, which wider vectors do in fewer steps. */
static const float sieve_costs[] = {[AREX_SIMD_PORTABLE] = 0.9F,
                                    [AREX_SIMD_SSSE3] = 0.9F,
                                    [AREX_SIMD_AVX2] = 0.45F,
                                    [AREX_SIMD_AVX512] = 0.3F};

/* Where parts were chosen, the sieve for the whole is taken to be at least so much slower. */
#define WHOLE_TO_PARTS 1.5F

#define DRIFT 0.03F
/* A filter is left for another only at twice that one's estimate, since its work is then lost. */
#define PATIENCE 2.0F
/* The start of a chunk may be unlike the rest, so a filter may lose this part of the whole at once. */
#define SLACK 0.1F
/* A filter that cannot finish, however long it takes, is put down as so much dearer than the next. */
#define GIVING_UP_PENALTY 4.0F

enum filter {
    FILTER_PIECES,
    FILTER_PARTS,
    FILTER_PLAIN_SIEVE,
    FILTER_CLOSE_SIEVE,
    FILTER_DFA_LANES,
    FILTER_PLAINER,
    FILTER_NONE,
    FILTER_COUNT
};

static const struct {
    arex_path path;
    float starting_cycles;
} filters[FILTER_NONE] = {
    [FILTER_PIECES] = {AREX_PATH_PIECES, 350},      [FILTER_PARTS] = {AREX_PATH_PARTS, 6000},
    [FILTER_PLAIN_SIEVE] = {AREX_PATH_SIEVE, 6000}, [FILTER_CLOSE_SIEVE] = {AREX_PATH_SIEVE, 12000},
    [FILTER_DFA_LANES] = {AREX_PATH_STREAMS, 2500}, [FILTER_PLAINER] = {AREX_PATH_PLAINER, 500}};

/* Chunks of about one size. A short one is a small sample, so it has less weight in an estimate. */
static const struct scale {
    size_t usual, largest;
    float weight;
} scales[] = {
    {150, 400, 0.03F}, {1000, 3000, 0.1F}, {8000, 30000, 0.25F}, {USUAL_CHUNK, SIZE_MAX, 0.5F}};

enum { SCALE_COUNT = COUNT_OF(scales) };

struct estimate {
    float cost;
    float share; /* of the text, that is left to the walk */
};

struct plan {
    const struct plainer *plainer;
    /* The plainer pattern's automaton, and the pattern's own with a node for each count of edits. */
    struct relaxed plain, close;
    struct pieces *pieces;
    struct parts parts;
    struct sieve *sieves[FILTER_COUNT]; /* NULL before their first use */
    bool applies[FILTER_COUNT];
    uint8_t good_runs[SCALE_COUNT][FILTER_COUNT]; /* since it last gave up, up to MOST_TRUST */
    struct estimate priors[SCALE_COUNT][FILTER_COUNT], estimates[SCALE_COUNT][FILTER_COUNT];
};

static void set_prior(struct plan *plan, enum filter filter, float cost, float share)
{
    plan->applies[filter] = true;
    for (size_t i = 0; i < SCALE_COUNT; i++) {
        float starting = filter == FILTER_NONE ? 0 : filters[filter].starting_cycles;
        plan->estimates[i][filter] = plan->priors[i][filter] =
            (struct estimate){cost + starting / (float)scales[i].usual, share};
    }
}

/* The walk reads a match's length on both sides of each piece or part, in whole blocks. */
static float share_round(float frequency, const struct machine *machine)
{
    float window = (float)MIN(machine->longest, LONGEST_LIKELY_MATCH) * 2 + CANDIDATE_BLOCK;
    return MIN(frequency * window, 1);
}

static void add_relaxed_filters(struct plan *plan, enum filter sieve, const struct relaxed *relaxed,
                                const struct machine *machine, const float frequencies[256])
{
    if (!plan->pieces && (plan->pieces = pieces_new(relaxed, machine, frequencies)))
        set_prior(plan, FILTER_PIECES,
                  (float)plan->pieces->scanned / (float)plan->pieces->bytes_per_cycle,
                  share_round(plan->pieces->frequency, machine));
    float cost = MAX(sieve_costs[machine->settings->simd], sieve_least_cost(relaxed, machine));
    /* Parts with no edits are pieces, which their own scan finds sooner. */
    if (choose_parts(&plan->parts, relaxed, machine, frequencies) &&
        (plan->parts.relaxed.edits > 0 || !plan->pieces ||
         machine->settings->path == AREX_PATH_PARTS)) {
        set_prior(plan, FILTER_PARTS, plan->parts.cost,
                  share_round(plan->parts.frequency, machine));
        cost = MAX(cost, plan->parts.cost * WHOLE_TO_PARTS);
    }
    set_prior(plan, sieve, cost, 0);
}

static struct plan *new_plan(struct planner *planner, struct machine *machine,
                             const struct candidates *candidates)
{
    const struct plainer *plainer = &planner->plainer;
    if (!planner->has_begun)
        plainer_build(&planner->plainer, machine);
    planner->has_begun = true;
    struct plan *plan = budget_alloc(machine->budget, 1, sizeof *plan);
    if (!plan)
        return NULL;
    plan->plainer = plainer;
    bool is_plain = plainer->machines[0] == machine;
    int terminator = candidates->text->terminator;
    float frequencies[256];
    candidates_sample(candidates, frequencies);
    if ((plainer->count == 0 || plainer->is_looser) &&
        relaxed_build(&plan->close, machine, RELAXED_DERIVED, terminator))
        add_relaxed_filters(plan, FILTER_CLOSE_SIEVE, &plan->close, machine, frequencies);
    if (plainer->count > 0 && relaxed_build(&plan->plain, plainer->machines[0],
                                            is_plain ? RELAXED_PLAIN : RELAXED_PLAINER, terminator))
        add_relaxed_filters(plan, FILTER_PLAIN_SIEVE, &plan->plain, machine, frequencies);
    if (plainer->count > 0 && !is_plain)
        set_prior(plan, FILTER_PLAINER, PLAINER_COST, 0);
    set_prior(plan, FILTER_DFA_LANES, DFA_LANES_COST, 0);
    set_prior(plan, FILTER_NONE, 0, 1);
    return plan;
}

/* ---- One chunk ---- */

struct choice {
    struct plan *plan;
    struct machine *machine;
    struct candidates *candidates;
    unsigned mode;
    size_t scale;
    float walk; /* its cost */
};

static float total_cost(const struct choice *choice, enum filter filter)
{
    struct estimate estimate = choice->plan->estimates[choice->scale][filter];
    /* Lanes hide the DFA's wait for loads, but not what else it costs. */
    float beyond_loads = filter == FILTER_DFA_LANES ? choice->walk - DFA_CYCLES_PER_BYTE : 0;
    return estimate.cost + beyond_loads + choice->walk * estimate.share;
}

/* `excluded` has a bit for each filter. */
static enum filter cheapest_filter(const struct choice *choice, unsigned excluded)
{
    enum filter cheapest = FILTER_NONE;
    float least = choice->machine->settings->path == AREX_PATH_AUTO ? choice->walk : FLT_MAX;
    for (enum filter filter = 0; filter < FILTER_NONE; filter++) {
        if (!choice->plan->applies[filter] || (excluded >> filter & 1))
            continue;
        float cost = total_cost(choice, filter);
        cheapest = cost < least ? filter : cheapest;
        least = MIN(least, cost);
    }
    return cheapest;
}

static void move_towards(struct estimate *estimate, struct estimate target, float weight)
{
    estimate->cost += weight * (target.cost - estimate->cost);
    estimate->share += weight * (target.share - estimate->share);
}

/* Adds to the candidates. If it gives up, for any reason, they are no use. */
static bool run_filter(const struct choice *choice, enum filter filter, struct pace *pace)
{
    struct plan *plan = choice->plan;
    struct machine *machine = choice->machine;
    if (filter == FILTER_PIECES)
        return pieces_filter(plan->pieces, choice->candidates, pace);
    if (filter == FILTER_DFA_LANES)
        return dfa_lanes_filter(machine, choice->candidates, choice->mode, pace);
    if (filter == FILTER_PLAINER)
        return plainer_filter(plan->plainer, choice->candidates, pace);
    struct sieve **sieve = &plan->sieves[filter];
    if (!*sieve)
        *sieve = sieve_new(filter == FILTER_PARTS         ? &plan->parts.relaxed
                           : filter == FILTER_PLAIN_SIEVE ? &plan->plain
                                                          : &plan->close,
                           machine);
    plan->applies[filter] = *sieve != NULL;
    return *sieve && (*sieve)->kernel(*sieve, choice->candidates, pace);
}

/* Runs a filter for as long as it does better than `next` would, and learns from it. */
static bool try_filter(const struct choice *choice, enum filter filter, enum filter next)
{
    const struct candidates *candidates = choice->candidates;
    struct budget *budget = choice->machine->budget;
    float size = (float)(candidates->end - candidates->start);
    float next_cost = MIN(total_cost(choice, next), choice->walk);
    float per_byte = MIN(PATIENCE * next_cost, choice->walk);
    bool is_forced = choice->machine->settings->path != AREX_PATH_AUTO;
    /* What hangs over from the last chunk is no fault of this filter's. */
    float slack = SLACK * per_byte * size + PATIENCE * filters[filter].starting_cycles +
                  choice->walk * (float)((candidates->count + LIKELY_BLOCKS) * CANDIDATE_BLOCK);
    struct pace pace = {budget, budget->cycles, is_forced ? FLT_MAX : slack, per_byte,
                        .walk = choice->walk};
    bool finished = run_filter(choice, filter, &pace);

    float done = pace.is_behind ? MAX((float)pace.bytes_done, SLACK * size) : size;
    struct estimate seen = {((float)(budget->cycles - pace.began) + CYCLES_PER_CHUNK) / done,
                            MIN((float)(candidates->count * CANDIDATE_BLOCK) / done, 1)};
    if (!finished && !pace.is_behind)
        seen = (struct estimate){GIVING_UP_PENALTY * next_cost, 0};
    /* One odd chunk says little against a long record, but two in a row do. */
    uint8_t *good_runs = &choice->plan->good_runs[choice->scale][filter];
    move_towards(&choice->plan->estimates[choice->scale][filter], seen,
                 scales[choice->scale].weight / (float)(1 + *good_runs));
    *good_runs = finished ? (uint8_t)MIN(*good_runs + 1, MOST_TRUST) : 0;
    return finished;
}

/* Tries filters, the cheapest first or else those of the forced path, until one will do. */
static bool run_filters(const struct choice *choice, arex_path path)
{
    struct candidates *candidates = choice->candidates;
    size_t overhang = candidates->overhang;
    unsigned tried = 0;
    for (enum filter filter = 0; filter < FILTER_NONE && path != AREX_PATH_AUTO; filter++)
        tried |= (unsigned)(filters[filter].path != path) << filter;
    /* One that fell behind another's prior gets a second try, if that one does no better. */
    unsigned tried_once = path == AREX_PATH_AUTO ? 0 : ~0U;
    for (enum filter filter; (filter = cheapest_filter(choice, tried)) != FILTER_NONE;) {
        enum filter next = cheapest_filter(choice, tried | 1U << filter);
        if (try_filter(choice, filter, next))
            return true;
        tried |= (next == FILTER_NONE ? ~0U : tried_once) & 1U << filter;
        tried_once |= 1U << filter;
        candidates->overhang = overhang;
        candidates_begin(candidates, candidates->start, candidates->end);
    }
    return false;
}

/* An estimate forgets as fast as it can while the retries stay a small part of the work. */
static void drift(const struct choice *choice)
{
    float least = total_cost(choice, cheapest_filter(choice, 0));
    for (enum filter filter = 0; filter < FILTER_NONE; filter++)
        if (choice->plan->applies[filter])
            move_towards(&choice->plan->estimates[choice->scale][filter],
                         choice->plan->priors[choice->scale][filter],
                         DRIFT * scales[choice->scale].weight * least / total_cost(choice, filter));
}

/* A small cache asks for small chunks too, which is how tests get many of their boundaries. */
static size_t chunk_size(const struct settings *settings, size_t rest)
{
    size_t usual = MAX(MIN(settings->cache_size, USUAL_CHUNK), SMALLEST_CHUNK);
    return rest <= usual + usual / 2 ? rest : usual;
}

static bool is_filter(arex_path path)
{
    bool found = false;
    for (size_t filter = 0; filter < FILTER_NONE; filter++)
        found |= filters[filter].path == path;
    return found;
}

bool planner_filter(struct planner *planner, struct machine *machine, struct candidates *candidates,
                    size_t from, unsigned mode)
{
    /* A forced filter is run as though nothing else were any good. */
    const float hopeless_walk = 1e9F;
    const struct text *text = candidates->text;
    arex_path path = machine->settings->path;
    if (path != AREX_PATH_AUTO && !is_filter(path))
        return false;
    struct choice choice = {
        NULL,       machine,
        candidates, mode,
        0,          path == AREX_PATH_AUTO ? walk_cycles_per_byte(machine, mode) : hopeless_walk};
    size_t rest = text->length + 1 - from;
    float work = choice.walk * (float)rest;
    if (work < LEAST_WORTH_FILTERING)
        return false;

    size_t size = chunk_size(machine->settings, rest);
    while (size > scales[choice.scale].largest)
        choice.scale++;
    candidates_begin(candidates, from, from + size);
    machine->bytes_offered += size;
    struct plan **plan = &planner->plans[text->terminator == NO_TERMINATOR ? PLAN_WHOLE_TEXTS
                                         : text->terminator == '\n'        ? PLAN_LINES
                                                                           : PLAN_NUL_LINES];
    if (!*plan && (float)machine->budget->cycles + work >= LEAST_WORTH_PLANNING)
        *plan = new_plan(planner, machine, candidates);
    choice.plan = *plan;
    if (choice.plan)
        drift(&choice);
    if (!choice.plan || candidates->overhang >= candidates->end || !run_filters(&choice, path))
        candidates_add_all(candidates);
    candidates->planned_walk = choice.walk;
    candidates->next_review = machine->budget->cycles + CYCLES_BETWEEN_REVIEWS;
    return true;
}

void planner_review(struct machine *machine, struct candidates *candidates, size_t from,
                    unsigned mode)
{
    enum { LEAST_GAIN = 8 }; /* cycles for a byte of the chunk: more than filtering again takes */
    candidates->next_review = machine->budget->cycles + CYCLES_BETWEEN_REVIEWS;
    float walk = walk_cycles_per_byte(machine, mode);
    float share =
        (float)(candidates->count * CANDIDATE_BLOCK) / (float)(candidates->end - candidates->start);
    if (walk > PATIENCE * candidates->planned_walk && walk * share > LEAST_GAIN)
        candidates_cut(candidates, from);
}

const struct pieces *planner_first_pieces(struct planner *planner, struct machine *machine,
                                          struct candidates *candidates)
{
    candidates_begin(candidates, 0, chunk_size(machine->settings, candidates->text->length + 1));
    const struct plan *plan = new_plan(planner, machine, candidates);
    return plan ? plan->pieces : NULL;
}
