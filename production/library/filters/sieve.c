/*
 * Laying out a sieve, which sieve.h describes and sieve_kernel.h runs.
 *
 * The sieve sees each bit of a byte in a plane of its own, so a set of bytes becomes a formula over
 * eight bits: an OR of ANDs, or *cubes*. Each node needs rows of working space only until its last
 * successor has read them, so nodes share slots, as variables share registers.
 */
#include "filters/sieve.h"

#include <string.h>

enum { MOST_VECTOR_BYTES = 8 << 20 };

/* ---- Sets of bytes as cubes ---- */

static bool cube_is_inside(struct cube cube, const struct byte_set *set, bool negated)
{
    /* Goes through the subsets of the free bits. */
    unsigned free_bits = ~cube.mask & 0xFFU;
    unsigned bits = 0;
    do {
        if (byte_set_has(set, cube.value | bits) == negated)
            return false;
        bits = (bits - free_bits) & free_bits;
    } while (bits != 0);
    return true;
}

/* Covers the set, or its complement, greedily. Returns the number of planes that this reads. */
static size_t add_cubes(struct sieve *sieve, struct budget *budget, const struct byte_set *set,
                        bool negated)
{
    size_t first = sieve->cubes.count;
    size_t reads = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        bool done = byte_set_has(set, byte) == negated;
        for (size_t i = first; i < sieve->cubes.count && !done; i++)
            done = (byte & sieve->cubes.items[i].mask) == sieve->cubes.items[i].value;
        if (done)
            continue;
        struct cube cube = {0xFF, (uint8_t)byte};
        for (unsigned bit = 1; bit < 256; bit *= 2)
            if (cube_is_inside((struct cube){cube.mask, (uint8_t)(cube.value ^ bit)}, set, negated))
                cube = (struct cube){(uint8_t)(cube.mask & ~bit), (uint8_t)(cube.value & ~bit)};
        VECTOR_PUSH(budget, sieve->cubes, cube);
        reads += (size_t)__builtin_popcount(cube.mask);
    }
    return reads;
}

static void describe_set(struct sieve *sieve, struct budget *budget, uint32_t id)
{
    const struct byte_set *bytes = relaxed_set(sieve->relaxed, id);
    struct sieve_set *set = &sieve->sets[id];
    set->first_cube = (uint32_t)sieve->cubes.count;
    size_t reads = add_cubes(sieve, budget, bytes, false);
    if (reads > SIEVE_PLANES) {
        sieve->cubes.count = set->first_cube;
        set->negated = add_cubes(sieve, budget, bytes, true) < reads;
        sieve->cubes.count = set->first_cube;
        add_cubes(sieve, budget, bytes, set->negated);
    }
    set->end_cube = (uint32_t)sieve->cubes.count;
}

/* ---- Nodes ---- */

/* Frees the slots of the nodes that `id` is the last to read. Slot 0 stays the start's. */
static void free_input_slots(const struct sieve *sieve, struct budget *budget, uint32_t id,
                             word_vector *free_slots)
{
    const struct relaxed_node *node = &sieve->relaxed->nodes.items[id];
    const struct relaxed_edge *edges = sieve->relaxed->edges.items;
    for (uint32_t i = node->first_edge; i < node->end_edge; i++) {
        uint32_t slot = sieve->nodes[edges[i].from].slot;
        uint32_t last_exit = sieve->relaxed->nodes.items[edges[i].from].end_exit - 1;
        bool repeated = i > node->first_edge && edges[i - 1].from == edges[i].from;
        if (slot != 0 && !repeated && sieve->relaxed->exits[last_exit].to == id)
            VECTOR_PUSH(budget, *free_slots, slot);
    }
}

/* Few slots keep the rows in the first-level cache. Returns their number. */
static uint32_t assign_slots(struct sieve *sieve, struct budget *budget)
{
    const struct relaxed *relaxed = sieve->relaxed;
    word_vector free_slots = {0};
    uint32_t count = 1;
    for (uint32_t id = 1; id < relaxed->nodes.count; id++) {
        const struct relaxed_node *here = &relaxed->nodes.items[id];
        struct sieve_node *node = &sieve->nodes[id];
        node->is_link = here->end_edge == here->first_edge + 1 &&
                        relaxed->edges.items[here->first_edge].set != NO_BYTES;
        if (node->is_link) /* which may overwrite its input */
            free_input_slots(sieve, budget, id, &free_slots);
        node->slot = free_slots.count > 0 ? free_slots.items[--free_slots.count] : count++;
        if (!node->is_link)
            free_input_slots(sieve, budget, id, &free_slots);
        if (here->first_exit == here->end_exit)
            VECTOR_PUSH(budget, free_slots, node->slot);
    }
    VECTOR_FREE(budget, free_slots);
    return count;
}

static bool allocate_vectors(struct sieve *sieve, struct budget *budget, size_t slot_count)
{
    size_t width = sieve->width;
    const struct {
        void **array;
        size_t count;
    } parts[] = {
        {&sieve->staged, SIEVE_PLANES * width},
        {&sieve->planes, (size_t)2 * SIEVE_PLANES * SIEVE_STEPS},
        {&sieve->set_rows, (size_t)interner_count(&sieve->relaxed->sets) * SIEVE_STEPS},
        {&sieve->rows, slot_count * sieve->levels * SIEVE_ROW},
        {&sieve->carries, sieve->relaxed->nodes.count * sieve->levels},
        {&sieve->zeros, SIEVE_ROW},
    };
    size_t total = 1; /* for alignment */
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        total += parts[i].count;
    if (total > budget_cache_size(budget, MOST_VECTOR_BYTES) / width)
        return false;
    uint8_t *next = budget_alloc(budget, total, width);
    if (!next)
        return false;
    next = aligned_to(next, width);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        *parts[i].array = next;
        next += parts[i].count * width;
    }
    memset(sieve->rows, 0xFF,
           (size_t)sieve->levels * SIEVE_ROW * width); /* a match may start anywhere */
    return true;
}

static bool lay_out(struct sieve *sieve, struct budget *budget)
{
    const struct relaxed *relaxed = sieve->relaxed;
    sieve->nodes = budget_alloc(budget, relaxed->nodes.count, sizeof *sieve->nodes);
    sieve->sets = budget_alloc(budget, interner_count(&relaxed->sets), sizeof *sieve->sets);
    sieve->due = budget_alloc(budget, 2 * (relaxed->nodes.count / 64 + 1), sizeof *sieve->due);
    if (budget_failed(budget) || !allocate_vectors(sieve, budget, assign_slots(sieve, budget)))
        return false;
    for (uint32_t id = 0; id < interner_count(&relaxed->sets); id++)
        describe_set(sieve, budget, id);
    return !budget_failed(budget);
}

float sieve_least_cost(const struct relaxed *relaxed, const struct machine *machine)
{
    enum { BY_CHANCE = 2 }; /* symbols that some lane of any block will match */
    size_t rows = 0;
    for (size_t id = 0; id < relaxed->nodes.count; id++) {
        const struct relaxed_node *node = &relaxed->nodes.items[id];
        uint32_t lowest = node->depth - MIN(node->depth, BY_CHANCE);
        if (lowest <= relaxed->edits)
            rows += (size_t)(relaxed->edits - lowest + 1) * (node->end_edge - node->first_edge);
    }
    return (float)(rows * CYCLES_PER_ROW) / (float)sieve_block_bytes(machine);
}

struct sieve *sieve_new(const struct relaxed *relaxed, const struct machine *machine)
{
    struct sieve *sieve = budget_alloc(machine->budget, 1, sizeof *sieve);
    if (!sieve)
        return NULL;
    sieve->relaxed = relaxed;
    sieve->levels = relaxed->edits + 1;
    sieve->multibyte = !machine->alphabet->bytes;
    sieve->kernel = KERNEL_FOR(machine->settings->simd, sieve);
    sieve->width = kernel_vector_bytes(machine->settings->simd);
    return lay_out(sieve, machine->budget) ? sieve : NULL;
}
