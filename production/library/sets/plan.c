/*
 * Which filter looks for which needle.
 *
 * A *way* to look for a needle is the index with one shape of key, a pack with one width of field, or
 * its member's own search. A way costs something for each symbol of the text however few needles take
 * it, and then something for each needle, mostly to check its false hits. Needles of one length and
 * one number of edits are a *kind*, and are taken to cost the same. Starting with every member alone,
 * the way that saves most is opened, until none saves anything.
 *
 * A member that is alone has the filters of a single pattern, which only pay on long texts. So a small
 * set has a second plan for those. Where an estimate is far wrong, hits.c corrects it.
 */
#include <float.h>

#include "sets/filters.h"

/* Costs are in rough cycles for a symbol of the text. */
#define CODING_COST 1.0F
#define PROBE_COST 2.5F
#define KEY_COST 5e-5F /* building the index, spread over a text of some megabytes */
#define NEVER FLT_MAX

enum { MOST_NEEDLES_WITH_TWO_PLANS = 256, MOST_COMPILED_NEEDLES = 2000 };

/* The widest field for each number of them in a word, as far as is of use. */
static const uint8_t widths[] = {64, 32, 21, 16, 12, 10, 9, 8, 6};

enum {
    WAY_ALONE,
    FIRST_PACKED_WAY,
    FIRST_INDEXED_WAY = FIRST_PACKED_WAY + COUNT_OF(widths),
    WAY_COUNT = FIRST_INDEXED_WAY + LONGEST_KEY * (MOST_DELETIONS + 1)
};

struct kind {
    uint32_t count;
    uint8_t length, edits;
    uint8_t way;
    float costs[WAY_COUNT]; /* of one needle */
};

struct set_planner {
    struct arex_set *set;
    bool for_long_texts;
    size_t room; /* bytes that the filters may still take */
    VECTOR(struct kind) kinds;
    uint16_t kind_of[LONGEST_NEEDLE + 1][MOST_NEEDLE_EDITS + 1]; /* its index plus 1 */
    bool is_open[WAY_COUNT];
    uint8_t *ways; /* of each needle */
};

static struct key_shape shape_of(size_t way)
{
    way -= FIRST_INDEXED_WAY;
    return (struct key_shape){(uint8_t)(way % LONGEST_KEY + 1), (uint8_t)(way / LONGEST_KEY)};
}

/* ---- Estimates ---- */

static float chance_of(const struct arex_set *set, uint32_t length)
{
    float chance = 1;
    while (length-- > 0)
        chance *= set->codes->coincidence;
    return chance;
}

/* That a string ends at a given place, within its edits. Each may go anywhere, in about two ways. */
static float chance_with_edits(const struct arex_set *set, uint32_t length, uint32_t edits)
{
    float chance = chance_of(set, length - edits);
    for (uint32_t i = 0; i < edits; i++)
        chance *= 1.7F * (float)(length - i) / (float)(i + 1);
    return MIN(chance, 1);
}

static float cost_of_hit(const struct kind *kind)
{
    return (float)cycles_of_hit(kind->length, kind->edits);
}

static float cost_alone(const struct set_planner *planner, const struct kind *kind)
{
    const struct arex_set *set = planner->set;
    float rows = (float)kind->edits + 1;
    float walk = set->needles.count > MOST_COMPILED_NEEDLES ? 100 : 4 + rows * (1 + rows / 4);
    if (!planner->for_long_texts)
        return walk;
    float slowness = (float)pack_capacity(set, 64) / (PACK_VECTORS * 8);
    float pieces =
        0.12F / slowness + 400 * rows * chance_of(set, kind->length / (kind->edits + 1U));
    float sieve = (0.25F + 0.006F * rows * (float)kind->length) / slowness;
    return MIN(walk, MIN(pieces, sieve) + 100 * chance_with_edits(set, kind->length, kind->edits));
}

static float cost_packed(const struct set_planner *planner, const struct kind *kind, uint32_t width)
{
    uint32_t length = MIN(width, kind->length);
    if (length <= kind->edits)
        return NEVER;
    return PACK_CYCLES / (float)pack_capacity(planner->set, width) +
           chance_with_edits(planner->set, length, kind->edits) * cost_of_hit(kind);
}

static float cost_indexed(const struct set_planner *planner, const struct kind *kind,
                          struct key_shape shape)
{
    const struct arex_set *set = planner->set;
    uint32_t keys = windows_for(set, shape, kind->length, kind->edits) * keys_per_window(shape);
    if (keys == 0 || keys > planner->room / INDEX_BYTES_PER_KEY / set->needles.count)
        return NEVER;
    /* Of the pairs of a key and a probe, many stand for the same texts. */
    float meetings = set->has_shifts ? ((float)probes_per_symbol(shape) + 1) / 2 : 1;
    return (float)keys * (KEY_COST + meetings * chance_of(set, shape.kept) * cost_of_hit(kind));
}

static bool is_forced(const struct arex_set *set, const struct kind *kind, size_t way)
{
    arex_path path = set->options->settings.path;
    if (way < FIRST_INDEXED_WAY)
        return way != WAY_ALONE && path == AREX_PATH_COLUMNS;
    uint32_t deleted = shape_of(way).deleted;
    return path == AREX_PATH_PIECES
               ? deleted == 0
               : path == AREX_PATH_DELETIONS && deleted == MIN(kind->edits, MOST_DELETIONS);
}

static float cost_of_way(const struct set_planner *planner, const struct kind *kind, size_t way)
{
    if (planner->set->options->settings.path != AREX_PATH_AUTO &&
        !is_forced(planner->set, kind, way))
        return way == WAY_ALONE ? 1e20F : NEVER;
    return way == WAY_ALONE          ? cost_alone(planner, kind)
           : way < FIRST_INDEXED_WAY ? cost_packed(planner, kind, widths[way - FIRST_PACKED_WAY])
                                     : cost_indexed(planner, kind, shape_of(way));
}

/* ---- Kinds ---- */

/* A class counts for less than a symbol: half if it has two codes, and nothing if it has more. */
static uint32_t telling_length(const struct arex_set *set, const struct needle *needle)
{
    if (interner_count(&set->tables.classes) == 0)
        return needle->length;
    struct coded_needle coded;
    code_needle(set, needle, &coded);
    uint32_t halves = 1;
    for (uint32_t i = 0; i < coded.length; i++) {
        uint32_t count = codes_at(set, coded.places[i]);
        halves += count == 1 ? 2 : count == 2 || (float)count * set->codes->coincidence < 0.5F;
    }
    return MAX(halves / 2, needle->edits + 1U);
}

static struct kind *kind_of(struct set_planner *planner, const struct needle *needle)
{
    uint32_t length = telling_length(planner->set, needle);
    uint16_t *known = &planner->kind_of[length][needle->edits];
    if (*known == 0) {
        struct kind kind = {.length = (uint8_t)length, .edits = needle->edits};
        for (size_t way = 0; way < WAY_COUNT; way++)
            kind.costs[way] = cost_of_way(planner, &kind, way);
        VECTOR_PUSH(&planner->set->budget, planner->kinds, kind);
        *known = (uint16_t)planner->kinds.count;
    }
    return budget_failed(&planner->set->budget) ? NULL : &planner->kinds.items[*known - 1];
}

/* ---- Choosing ways ---- */

/* Gives each kind its cheapest open way, and returns what all of them then cost. */
static double settle_kinds(struct set_planner *planner)
{
    size_t open[WAY_COUNT];
    size_t open_count = 0;
    double total = 0;
    bool has_packs = false;
    for (size_t way = FIRST_PACKED_WAY; way < WAY_COUNT; way++) {
        if (!planner->is_open[way])
            continue;
        open[open_count++] = way;
        has_packs |= way < FIRST_INDEXED_WAY;
        total += way < FIRST_INDEXED_WAY ? 0 : PROBE_COST * (float)probes_per_symbol(shape_of(way));
    }
    total += (open_count > 0 ? CODING_COST : 0) + (has_packs ? PACK_CYCLES * 0.8F : 0);
    for (size_t i = 0; i < planner->kinds.count; i++) {
        struct kind *kind = &planner->kinds.items[i];
        kind->way = WAY_ALONE;
        for (size_t j = 0; j < open_count; j++)
            if (kind->costs[open[j]] < kind->costs[kind->way])
                kind->way = (uint8_t)open[j];
        total += (double)kind->count * kind->costs[kind->way];
    }
    return total;
}

/* A way may also be closed again, once others have taken its needles. Returns the cost. */
static double choose_ways(struct set_planner *planner)
{
    for (;;) {
        double least = settle_kinds(planner);
        size_t best = WAY_ALONE;
        for (size_t way = FIRST_PACKED_WAY; way < WAY_COUNT; way++) {
            planner->is_open[way] ^= true;
            double total = settle_kinds(planner);
            planner->is_open[way] ^= true;
            if (total < least) {
                least = total;
                best = way;
            }
        }
        if (best == WAY_ALONE)
            break;
        planner->is_open[best] ^= true;
    }
    return settle_kinds(planner);
}

/* Takes the memory that the needle needs, if the way can serve it. */
static bool take_way(struct set_planner *planner, const struct needle *needle, size_t way)
{
    const struct arex_set *set = planner->set;
    size_t bytes;
    if (way >= FIRST_INDEXED_WAY) {
        bytes = count_keys(set, needle, shape_of(way)) * INDEX_BYTES_PER_KEY;
    } else {
        uint32_t width = widths[way - FIRST_PACKED_WAY];
        bytes = (pack_bytes(set, width) + 2 * sizeof(struct pack)) / pack_capacity(set, width) +
                2 * sizeof(uint32_t);
    }
    bool fits = bytes > 0 && bytes <= planner->room;
    planner->room -= fits ? bytes : 0;
    return fits;
}

static size_t way_for(struct set_planner *planner, const struct needle *needle)
{
    const struct kind *kind = kind_of(planner, needle);
    if (!kind || kind->way == WAY_ALONE)
        return WAY_ALONE;
    bool has_classes = kind->length != needle->length;
    if ((kind->way >= FIRST_INDEXED_WAY || !has_classes) && take_way(planner, needle, kind->way))
        return kind->way;
    /* Its classes may be anywhere, so a field takes as much of it as was meant, and all of them. */
    uint32_t meant = kind->way < FIRST_INDEXED_WAY ? widths[kind->way - FIRST_PACKED_WAY] : 64;
    uint32_t wanted = MIN(meant + needle->length - kind->length, needle->length);
    size_t way = FIRST_INDEXED_WAY - 1;
    while (widths[way - FIRST_PACKED_WAY] < wanted)
        way--;
    return take_way(planner, needle, way) ? way : WAY_ALONE;
}

/* A member is alone unless all its needles have a filter. */
static void assign_ways(struct set_planner *planner, struct set_plan *plan)
{
    struct arex_set *set = planner->set;
    const struct needle *needles = set->needles.items;
    size_t next = 0;
    for (uint32_t number = 0; number < set->count; number++) {
        size_t first = next;
        bool is_alone = next == set->needles.count || needles[next].member != number;
        for (; next < set->needles.count && needles[next].member == number; next++) {
            planner->ways[next] = (uint8_t)way_for(planner, &needles[next]);
            is_alone |= planner->ways[next] == WAY_ALONE;
        }
        for (size_t i = first; i < next && is_alone; i++)
            planner->ways[i] = WAY_ALONE;
        if (is_alone)
            VECTOR_PUSH(&set->budget, plan->alone, number);
    }
}

/* ---- Building the filters ---- */

static void build_index(struct set_planner *planner, struct set_plan *plan)
{
    struct arex_set *set = planner->set;
    struct key_shape *shapes = budget_alloc(&set->budget, set->needles.count, sizeof *shapes);
    size_t key_count = 0;
    for (size_t i = 0; shapes && i < set->needles.count; i++)
        if (planner->ways[i] >= FIRST_INDEXED_WAY) {
            shapes[i] = shape_of(planner->ways[i]);
            key_count += count_keys(set, &set->needles.items[i], shapes[i]);
        }
    if (key_count > 0)
        plan->index = index_new(set, shapes, key_count);
    budget_free(&set->budget, shapes);
}

/* The widest come first, and a pack with room left takes narrower ones. */
static void build_packs(struct set_planner *planner, struct set_plan *plan)
{
    struct arex_set *set = planner->set;
    word_vector packed = {0};
    for (size_t way = FIRST_PACKED_WAY; way < FIRST_INDEXED_WAY; way++)
        for (uint32_t i = 0; i < set->needles.count; i++)
            if (planner->ways[i] == way)
                VECTOR_PUSH(&set->budget, packed, i);
    for (size_t done = 0; done < packed.count && !budget_failed(&set->budget);) {
        uint32_t width = widths[planner->ways[packed.items[done]] - FIRST_PACKED_WAY];
        uint32_t count = (uint32_t)MIN(pack_capacity(set, width), packed.count - done);
        VECTOR_PUSH(&set->budget, plan->packs, pack_new(set, width, packed.items + done, count));
        done += count;
    }
    VECTOR_FREE(&set->budget, packed);
}

static struct set_plan *make_plan(struct arex_set *set, bool for_long_texts)
{
    struct budget *budget = &set->budget;
    struct set_plan *plan = budget_alloc(budget, 1, sizeof *plan);
    struct set_planner planner = {set, for_long_texts,
                                  .ways = budget_alloc(budget, set->needles.count, 1)};
    if (budget_failed(budget))
        return NULL;
    /* What is left over is for the lists that the filters are built from, and of the members alone. */
    size_t unused = budget->size - budget->used;
    planner.room = unused - MIN(unused, unused / 16 + 4 * sizeof(uint32_t) * set->count);
    for (size_t i = 0; i < set->needles.count && !budget_failed(budget); i++) {
        struct kind *kind = kind_of(&planner, &set->needles.items[i]);
        if (kind)
            kind->count++;
    }
    plan->cost = choose_ways(&planner);
    assign_ways(&planner, plan);
    build_index(&planner, plan);
    build_packs(&planner, plan);
    VECTOR_FREE(budget, planner.kinds);
    budget_free(budget, planner.ways);
    return plan;
}

void plan_filters(struct arex_set *set)
{
    codes_build(set);
    if (budget_failed(&set->budget))
        return;
    bool has_two = set->needles.count <= MOST_NEEDLES_WITH_TWO_PLANS &&
                   set->options->settings.path == AREX_PATH_AUTO;
    set->plans[PLAN_SHORT_TEXTS] = make_plan(set, false);
    set->plans[PLAN_LONG_TEXTS] = has_two ? make_plan(set, true) : set->plans[PLAN_SHORT_TEXTS];
}
