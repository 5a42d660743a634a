/*
 * Cutting a pattern into parts for the sieve.
 *
 * The sieve's work grows as the square of k: there is a row for each number of edits, and with more
 * edits any text gets further into the pattern. But cut a read of 50 bases with 8 edits into three
 * parts, and one of them has at most 2. Sieving for three parts with 2 edits takes half the time.
 * Pieces are the same idea with no edit left, which makes them too short to be rare in DNA.
 *
 * The parts are to be equally rare, so the cuts go by *information*, minus the logarithm of the chance
 * that a text gets from the start to a node. The number of parts is the one for which the likely work
 * of the sieve, and of the walk round its false hits, is least.
 */
#include "filters/parts.h"

#include <float.h>
#include <string.h>

#include "filters/sieve.h"

enum {
    MOST_EDITS = 7,       /* in a part */
    MOST_NODES = 4096,    /* a longer pattern has pieces that are rare enough */
    CYCLES_TO_WALK = 12,  /* for each symbol round a hit, and one more for each edit */
    CYCLES_PER_NODE = 150 /* of one cut, and its estimate */
};

/* An edit may be of three kinds, but many of the alignments stand for the same texts. */
#define WAYS_TO_EDIT 1.7F
/* Real texts repeat themselves, so parts are hit more often than by chance. */
#define CAUTION 16.0F
/* The parts must promise to take less than this share of the whole's time. */
#define WORTH_CUTTING 0.85F

struct measured_node {
    float information; /* on the likeliest path */
    uint32_t part;     /* every path to the node has crossed at least so many cuts */
    float chances[MOST_EDITS + 1];
};

struct cutter {
    const struct relaxed *whole;
    const struct machine *machine;
    float *set_chances;
    struct measured_node *nodes;
    float information; /* of the likeliest match */
};

/* Minus the logarithm to base 2, roughly: exact at powers of two, and straight between them. */
static float bits_of(float chance)
{
    uint32_t pattern;
    memcpy(&pattern, &chance, sizeof pattern);
    return 127 - (float)pattern / (1 << 23);
}

static void measure(struct cutter *cutter, const float byte_frequencies[256])
{
    const struct relaxed *whole = cutter->whole;
    for (uint32_t set = 0; set < interner_count(&whole->sets); set++)
        for (unsigned byte = 0; byte < 256; byte++)
            if (byte_set_has(relaxed_set(whole, set), byte))
                cutter->set_chances[set] += byte_frequencies[byte];
    cutter->information = FLT_MAX;
    for (size_t id = 1; id < whole->nodes.count; id++) {
        const struct relaxed_node *node = &whole->nodes.items[id];
        float least = FLT_MAX;
        for (uint32_t i = node->first_edge; i < node->end_edge; i++) {
            struct relaxed_edge edge = whole->edges.items[i];
            float added = edge.set == NO_BYTES ? 0 : bits_of(MIN(cutter->set_chances[edge.set], 1));
            least = MIN(least, cutter->nodes[edge.from].information + added);
        }
        cutter->nodes[id].information = least;
        if (node->accepts)
            cutter->information = MIN(cutter->information, least);
    }
}

/* Gives each node its part. Returns the fewest parts that a match has, which is at most `wanted`. */
static uint32_t assign_parts(const struct cutter *cutter, uint32_t wanted)
{
    const struct relaxed *whole = cutter->whole;
    uint32_t fewest = wanted;
    for (size_t id = 1; id < whole->nodes.count; id++) {
        const struct relaxed_node *node = &whole->nodes.items[id];
        float share = cutter->nodes[id].information / (cutter->information + 1);
        uint32_t part = (uint32_t)MIN(share * (float)wanted, (float)(wanted - 1));
        for (uint32_t i = node->first_edge; i < node->end_edge; i++) {
            uint32_t from = whole->edges.items[i].from;
            part = MIN(part, from == 0 ? 0 : cutter->nodes[from].part + 1);
        }
        cutter->nodes[id].part = part;
        if (node->accepts)
            fewest = MIN(fewest, part + 1);
    }
    return fewest;
}

/* Where an edge enters a later part, its source accepts, and it comes from the start instead. */
static void cut(const struct cutter *cutter, struct relaxed *parts, uint32_t wanted)
{
    const struct relaxed *whole = cutter->whole;
    struct budget *budget = cutter->machine->budget;
    *parts = (struct relaxed){whole->edits / assign_parts(cutter, wanted), .sets = whole->sets,
                              .matches_parts = true};
    for (size_t id = 0; id < whole->nodes.count; id++) {
        const struct relaxed_node *node = &whole->nodes.items[id];
        VECTOR_PUSH(budget, parts->nodes,
                    ((struct relaxed_node){.loop = node->loop,
                                           .depth = id == 0 ? 0 : UNBOUNDED,
                                           .accepts = node->accepts}));
    }
    for (size_t i = 0; parts->nodes.items && i < whole->edges.count && !budget_failed(budget);
         i++) {
        struct relaxed_edge edge = whole->edges.items[i];
        if (cutter->nodes[edge.to].part > cutter->nodes[edge.from].part) {
            parts->nodes.items[edge.from].accepts = true;
            edge.from = 0;
        }
        relaxed_add_edge(parts, budget, edge);
    }
    budget_spend(budget, CYCLES_PER_NODE * whole->nodes.count);
}

/* Works out the chance that each cell of the sieve is reached at some position of the text. */
static void find_chances(const struct cutter *cutter, const struct relaxed *relaxed, size_t id)
{
    const struct relaxed_node *node = &relaxed->nodes.items[id];
    for (uint32_t level = 0; level <= relaxed->edits; level++) {
        float chance = id == 0 ? 1.0F : 0.0F;
        for (uint32_t i = node->first_edge; i < node->end_edge; i++) {
            struct relaxed_edge edge = relaxed->edges.items[i];
            const float *before = cutter->nodes[edge.from].chances;
            chance += edge.set == NO_BYTES ? before[level]
                                           : before[level] * cutter->set_chances[edge.set] +
                                                 (level > 0 ? before[level - 1] * WAYS_TO_EDIT : 0);
        }
        /* Subnormal numbers are slow. */
        cutter->nodes[id].chances[level] = chance < 1e-20F ? 0 : MIN(chance, 1);
    }
}

/* Fills in the estimates, and returns the cycles for a byte with the walk's. */
static float estimate(const struct cutter *cutter, struct parts *parts)
{
    const struct relaxed *relaxed = &parts->relaxed;
    float block = (float)sieve_block_bytes(cutter->machine);
    float rows = 0;
    parts->frequency = 0;
    for (size_t id = 0; id < relaxed->nodes.count; id++) {
        const struct relaxed_node *node = &relaxed->nodes.items[id];
        find_chances(cutter, relaxed, id);
        const float *chances = cutter->nodes[id].chances;
        for (uint32_t level = 0; level <= relaxed->edits; level++)
            rows += MIN(chances[level] * block, 1) * (level == relaxed->edits ? 2.0F : 1.0F);
        parts->frequency += node->accepts ? chances[relaxed->edits] : 0;
    }
    parts->cost = (rows * CYCLES_PER_ROW + CYCLES_PER_BLOCK) / block;
    float window = 2 * (float)cutter->machine->longest + CANDIDATE_BLOCK;
    float walk = (float)(CYCLES_TO_WALK + cutter->whole->edits);
    return parts->cost + CAUTION * parts->frequency * window * walk;
}

static void free_parts(struct parts *parts, struct budget *budget)
{
    VECTOR_FREE(budget, parts->relaxed.nodes);
    VECTOR_FREE(budget, parts->relaxed.edges);
}

static bool find_cheapest(const struct cutter *cutter, struct parts *cheapest)
{
    struct budget *budget = cutter->machine->budget;
    uint32_t all_edits = cutter->whole->edits;
    float least = FLT_MAX;
    if (all_edits <= MOST_EDITS && cutter->machine->settings->path != AREX_PATH_PARTS)
        least = WORTH_CUTTING * estimate(cutter, &(struct parts){.relaxed = *cutter->whole});
    for (uint32_t edits = 0, last_count = 0; edits <= MIN(all_edits / 2, MOST_EDITS); edits++) {
        uint32_t count = all_edits / (edits + 1) + 1;
        if (count == last_count)
            continue;
        last_count = count;
        struct parts parts;
        cut(cutter, &parts.relaxed, count);
        bool is_usable = !budget_failed(budget) && parts.relaxed.edits <= MOST_EDITS &&
                         !relaxed_matches_everywhere(&parts.relaxed);
        float cost = is_usable ? estimate(cutter, &parts) : FLT_MAX;
        free_parts(cost < least ? cheapest : &parts, budget);
        if (cost < least)
            *cheapest = parts;
        least = MIN(least, cost);
    }
    return cheapest->relaxed.nodes.count > 0;
}

bool choose_parts(struct parts *parts, const struct relaxed *whole, const struct machine *machine,
                  const float byte_frequencies[256])
{
    struct budget *budget = machine->budget;
    /* A hit would otherwise leave the walk the whole of a line, however long. */
    if (whole->edits == 0 || machine->longest == UNBOUNDED || whole->nodes.count > MOST_NODES)
        return false;
    struct cutter cutter = {
        whole, machine, budget_alloc(budget, interner_count(&whole->sets), sizeof(float)),
        .nodes = budget_alloc(budget, whole->nodes.count, sizeof *cutter.nodes)};
    bool found = false;
    if (!budget_failed(budget)) {
        measure(&cutter, byte_frequencies);
        found = find_cheapest(&cutter, parts);
    }
    if (found)
        relaxed_list_exits(&parts->relaxed, budget);
    budget_free(budget, cutter.set_chances);
    budget_free(budget, cutter.nodes);
    return found && !budget_failed(budget);
}
