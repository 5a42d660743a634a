/* The sieve's inner loops, for the vector width that the including file chooses. */
#ifndef AREX_FILTERS_SIEVE_KERNEL_H
#define AREX_FILTERS_SIEVE_KERNEL_H

#include "filters/sieve_planes.h"

#define EACH_STEP(step) UNROLLED for (size_t step = 0; (step) < SIEVE_STEPS; (step)++)

/* Rough cycles, for the planner. */
enum { CYCLES_PER_PLANE = 12, CYCLES_PER_HIT = 60 };

enum { LEAST_RUN_ON = 1024 }; /* steps, before the sieve gives up on a match that will not end */

struct pass {
    /* The lanes whose byte may not be the last of its symbol. Every cell holds over such a byte. */
    vector unfinished[SIEVE_STEPS];
    vector announced[2]; /* the lanes where a lead byte says that the next two bytes are such */
    vector hits[SIEVE_STEPS]; /* the lanes where a match ends after each step, if `has_hits` */
    vector alive;             /* the lanes with a match under way at the end of the block */
    struct sieve *sieve;
    bool has_high_bytes, has_hits;
    size_t end; /* the lanes that start here or later only fill up the vector */
    size_t cycles;
};

KERNEL static void find_unfinished(struct pass *pass)
{
    const vector *bit4 = (const vector *)pass->sieve->planes + 4 * SIEVE_STEPS;
    const vector *bit5 = bit4 + SIEVE_STEPS;
    const vector *bit6 = bit5 + SIEVE_STEPS;
    const vector *bit7 = bit6 + SIEVE_STEPS;
    EACH_STEP(step)
    {
        vector leads = bit7[step] & bit6[step];
        pass->unfinished[step] = leads | (pass->announced[0] & bit7[step]);
        pass->announced[0] = pass->announced[1] | (leads & bit5[step]);
        pass->announced[1] = leads & bit5[step] & bit4[step];
    }
}

KERNEL static void fill_set_row(struct pass *pass, const struct sieve_set *set, vector *row)
{
    const struct sieve *sieve = pass->sieve;
    const vector none = {0};
    vector flip = set->negated ? ~none : none;
    /* Stores are what the sieve waits for, so the row is not cleared first. */
    const vector *so_far =
        set->negated ? sieve->rows : sieve->zeros; /* the start's row is all ones */
    for (uint32_t i = set->first_cube; i < set->end_cube; i++) {
        struct cube cube = sieve->cubes.items[i];
        if (!pass->has_high_bytes && cube.value >= 0x80)
            continue;
        vector differs[SIEVE_STEPS];
        EACH_STEP(step) differs[step] = none;
        for (unsigned bits = cube.mask & (pass->has_high_bytes ? 0xFFU : 0x7FU); bits;
             bits &= bits - 1) {
            unsigned bit = (unsigned)__builtin_ctz(bits);
            const vector *plane = (const vector *)sieve->planes + bit * SIEVE_STEPS;
            vector wanted = none - (uint64_t)(cube.value >> bit & 1);
            EACH_STEP(step) differs[step] |= plane[step] ^ wanted;
            pass->cycles += CYCLES_PER_PLANE;
        }
        EACH_STEP(step) row[step] = (so_far[step] & differs[step]) | ~(flip | differs[step]);
        so_far = row;
    }
    if (so_far != row)
        EACH_STEP(step) row[step] = flip;
}

/* The lanes whose byte is in the set, at each step. */
KERNEL_INLINE const vector *set_row(struct pass *pass, uint32_t id)
{
    struct sieve *sieve = pass->sieve;
    vector *row = (vector *)sieve->set_rows + (size_t)id * SIEVE_STEPS;
    if (sieve->sets[id].block != sieve->block) {
        sieve->sets[id].block = sieve->block;
        fill_set_row(pass, &sieve->sets[id], row);
    }
    return row;
}

/* The lanes in which a node keeps what it has, at each step; NULL if there are none. */
KERNEL_INLINE const vector *holding_row(struct pass *pass, uint32_t loop)
{
    bool multibyte = pass->has_high_bytes && pass->sieve->multibyte;
    if (loop == NO_BYTES)
        return multibyte ? pass->unfinished : NULL;
    const vector *looping = set_row(pass, loop);
    if (!multibyte)
        return looping;
    vector *both = (vector *)pass->sieve->planes + BLOCK_VECTORS;
    EACH_STEP(step) both[step] = looping[step] | pass->unfinished[step];
    return both;
}

KERNEL_INLINE vector *row_of(const struct sieve *sieve, uint32_t node, uint32_t level)
{
    return (vector *)sieve->rows +
           ((size_t)sieve->nodes[node].slot * sieve->levels + level) * SIEVE_ROW;
}

KERNEL_INLINE const vector *input_row(const struct sieve *sieve, uint32_t node, uint32_t level)
{
    return level < sieve->nodes[node].lowest ? sieve->zeros : row_of(sieve, node, level);
}

KERNEL_INLINE vector *carry_of(const struct sieve *sieve, uint32_t node, uint32_t level)
{
    return (vector *)sieve->carries + (size_t)node * sieve->levels + level;
}

KERNEL_INLINE bool row_is_reached(const vector *row)
{
    vector any = row[SIEVE_STEPS];
    EACH_STEP(step) any |= row[step];
    return vector_any(any);
}

/*
 * A link of a chain, which nearly every node is. What one more edit reaches stays in registers from
 * level to level: the input before the step (substitution), the input after it (deletion), and the
 * node itself before it (insertion).
 */
KERNEL_INLINE void advance_link(struct pass *pass, uint32_t id, uint32_t level,
                                const struct relaxed_edge *edge, const vector *holding)
{
    const struct sieve *sieve = pass->sieve;
    const vector *matching = set_row(pass, edge->set);
    vector edited[SIEVE_STEPS];
    EACH_STEP(step) edited[step] = (vector){0};
    for (uint32_t levels = sieve->levels; level < levels; level++) {
        const vector *input = input_row(sieve, edge->from, level);
        vector *row = row_of(sieve, id, level);
        vector *carry = carry_of(sieve, id, level);
        vector input_before = input[0];
        vector cell = row[0] = *carry;
        EACH_STEP(step)
        {
            vector input_after = input[step + 1];
            vector next = (input_before & matching[step]) | edited[step];
            if (holding)
                next |= cell & holding[step];
            edited[step] = input_before | input_after | cell;
            row[step + 1] = cell = next;
            input_before = input_after;
        }
        *carry = cell;
    }
}

KERNEL_INLINE void add_edge(struct pass *pass, vector reached[SIEVE_STEPS],
                            const struct relaxed_edge *edge, uint32_t level)
{
    const struct sieve *sieve = pass->sieve;
    uint32_t lowest = sieve->nodes[edge->from].lowest;
    if (level < lowest)
        return;
    const vector *input = row_of(sieve, edge->from, level);
    pass->cycles += CYCLES_PER_ROW;
    if (edge->set == NO_BYTES) {
        EACH_STEP(step) reached[step] |= input[step + 1];
        return;
    }
    const vector *matching = set_row(pass, edge->set);
    EACH_STEP(step) reached[step] |= input[step] & matching[step];
    if (level > lowest) {
        const vector *cheaper = input - SIEVE_ROW;
        EACH_STEP(step) reached[step] |= cheaper[step] | cheaper[step + 1];
    }
}

KERNEL static void advance_junction(struct pass *pass, uint32_t id, uint32_t first_level,
                                    const vector *holding)
{
    const struct sieve *sieve = pass->sieve;
    const struct relaxed_node *node = &sieve->relaxed->nodes.items[id];
    const struct relaxed_edge *edges = sieve->relaxed->edges.items;
    for (uint32_t level = first_level; level < sieve->levels; level++) {
        vector *row = row_of(sieve, id, level);
        const vector *inserting = level > first_level ? row - SIEVE_ROW : sieve->zeros;
        vector reached[SIEVE_STEPS];
        EACH_STEP(step) reached[step] = inserting[step];
        for (uint32_t i = node->first_edge; i < node->end_edge; i++)
            add_edge(pass, reached, &edges[i], level);
        vector *carry = carry_of(sieve, id, level);
        vector cell = row[0] = *carry;
        EACH_STEP(step) row[step + 1] = cell = reached[step] | (cell & holding[step]);
        *carry = cell;
    }
}

/* Takes one node through the block, and says whether any lane has reached it. */
KERNEL static bool advance_node(struct pass *pass, uint32_t id)
{
    struct sieve *sieve = pass->sieve;
    const struct relaxed_node *here = &sieve->relaxed->nodes.items[id];
    const struct relaxed_edge *edges = sieve->relaxed->edges.items;
    struct sieve_node *node = &sieve->nodes[id];
    uint32_t level = node->lowest; /* below it, nothing is carried in from the last block */
    for (uint32_t i = here->first_edge; i < here->end_edge; i++)
        level = MIN(level, sieve->nodes[edges[i].from].lowest);

    const vector *holding = holding_row(pass, here->loop);
    if (!node->is_link)
        advance_junction(pass, id, level, holding ? holding : sieve->zeros);
    else if (holding)
        advance_link(pass, id, level, &edges[here->first_edge], holding);
    else
        advance_link(pass, id, level, &edges[here->first_edge], NULL);
    pass->cycles += CYCLES_PER_ROW * (sieve->levels - level + 1);

    while (level < sieve->levels && !row_is_reached(row_of(sieve, id, level)))
        level++;
    node->lowest = level;
    if (level == sieve->levels)
        return false;
    const vector *widest = row_of(sieve, id, sieve->levels - 1);
    if (here->accepts) {
        const vector *so_far = pass->has_hits ? pass->hits : sieve->zeros;
        EACH_STEP(step) pass->hits[step] = so_far[step] | widest[step + 1];
        pass->has_hits = true;
    }
    pass->alive |= widest[SIEVE_STEPS];
    return true;
}

static inline void make_due(uint64_t *due, uint32_t node)
{
    due[node / 64] |= (uint64_t)1 << node % 64;
}

static inline void make_successors_due(struct sieve *sieve, uint32_t id)
{
    const struct relaxed_node *node = &sieve->relaxed->nodes.items[id];
    for (uint32_t i = node->first_exit; i < node->end_exit; i++)
        make_due(sieve->due, sieve->relaxed->exits[i].to);
}

KERNEL static void advance_block(struct pass *pass, bool may_start)
{
    struct sieve *sieve = pass->sieve;
    size_t words = sieve->relaxed->nodes.count / 64 + 1;
    uint64_t *due_next = sieve->due + words;
    for (size_t word = 0; word < words; word++) {
        sieve->due[word] = due_next[word];
        due_next[word] = 0;
    }
    sieve->block++;
    sieve->nodes[0].lowest = may_start ? 0 : sieve->levels;
    if (may_start)
        make_successors_due(sieve, 0);
    pass->has_hits = false;
    pass->alive = (vector){0};
    for (size_t word = 0; word < words; word++) {
        for (; sieve->due[word]; sieve->due[word] &= sieve->due[word] - 1) {
            uint32_t id = (uint32_t)(64 * word) + (uint32_t)__builtin_ctzll(sieve->due[word]);
            if (advance_node(pass, id)) {
                make_successors_due(sieve, id);
                make_due(due_next, id);
            }
        }
    }
}

/* Before the first byte, deletions alone reach a node. */
KERNEL static void reset_nodes(struct sieve *sieve)
{
    const struct relaxed *relaxed = sieve->relaxed;
    uint64_t *due_next = sieve->due + relaxed->nodes.count / 64 + 1;
    for (uint32_t id = 1; id < relaxed->nodes.count; id++) {
        uint32_t lowest = MIN(relaxed->nodes.items[id].depth, sieve->levels);
        if (lowest == sieve->levels && sieve->nodes[id].lowest == lowest)
            continue;
        sieve->nodes[id].lowest = lowest;
        make_due(due_next, id);
        for (uint32_t level = 0; level < sieve->levels; level++)
            *carry_of(sieve, id, level) = (vector){0} - (uint64_t)(level >= lowest);
    }
}

/* The walk is to read from the earliest start of the lane's first hit to the end of its last. */
KERNEL_INLINE void add_lane(const struct pass *pass, struct candidates *candidates, size_t lane,
                            size_t lane_start, size_t block_start)
{
    size_t length = candidates->text->length;
    unsigned steps = 0;
    EACH_STEP(step)
    {
        unsigned byte = ((const uint8_t *)&pass->hits[step])[lane / 8];
        steps |= (byte >> lane % 8 & 1) << step;
    }
    size_t first = MIN(block_start + (size_t)__builtin_ctz(steps), length);
    size_t last = MIN(block_start + 32 - (size_t)__builtin_clz(steps), length);
    if (pass->sieve->relaxed->matches_parts) {
        lane_start = 0;
        last = candidates_latest_end(candidates, last, length);
    }
    candidates_add(candidates, candidates_earliest_start(candidates, first, lane_start), last);
}

KERNEL static void add_hits(struct pass *pass, struct candidates *candidates, size_t stride,
                            size_t done)
{
    vector hits = {0};
    EACH_STEP(step) hits |= pass->hits[step];
    uint8_t lanes[VECTOR_BYTES];
    memcpy(lanes, &hits, sizeof lanes);
    for (size_t byte = 0; byte < VECTOR_BYTES; byte++) {
        if (byte % 8 == 0 && hits[byte / 8] == 0) {
            byte += 7;
            continue;
        }
        for (unsigned bits = lanes[byte]; bits; bits &= bits - 1) {
            size_t lane = 8 * byte + (size_t)__builtin_ctz(bits);
            size_t start = candidates->start + lane * stride;
            if (start < pass->end && start + done < candidates->text->length)
                add_lane(pass, candidates, lane, start, start + done);
            pass->cycles += CYCLES_PER_HIT;
        }
    }
}

/* Whether a match is under way in a lane that has not run off the end of the text. */
KERNEL static bool is_alive(const struct pass *pass, size_t stride, size_t bytes_left)
{
    uint8_t lanes[VECTOR_BYTES];
    memcpy(lanes, &pass->alive, sizeof lanes);
    for (size_t byte = 0; byte < VECTOR_BYTES; byte++)
        if (lanes[byte])
            return (8 * byte + (size_t)__builtin_ctz(lanes[byte])) * stride < bytes_left;
    return false;
}

KERNEL static bool run_sieve(struct sieve *sieve, struct candidates *candidates, struct pace *pace)
{
    const struct text *text = candidates->text;
    const size_t block_bytes = (size_t)LANE_COUNT * SIEVE_STEPS;
    /* A match that starts in the chunk may have its part beyond it. */
    size_t end = sieve->relaxed->matches_parts ? candidates_reach(candidates) : candidates->end;
    if (end == SIZE_MAX)
        return false;
    size_t size = MIN(end, text->length) - candidates->start;
    size_t stride = (size + block_bytes - 1) / block_bytes * SIEVE_STEPS;
    /* The start has no cells for insertions, so it stays open for as long as those could last. */
    size_t open_for =
        stride + (sieve->relaxed->stands_in ? MAX_SYMBOL_BYTES * (size_t)sieve->relaxed->edits : 0);
    struct pass pass = {.sieve = sieve, .end = end};
    reset_nodes(sieve);
    for (size_t step = 0; candidates->start + step < text->length; step += SIEVE_STEPS) {
        if (step >= open_for && !is_alive(&pass, stride, text->length - candidates->start - step))
            break;
        if (step >= open_for + MAX(stride, LEAST_RUN_ON) ||
            !keeps_pace(pace, MIN(step * LANE_COUNT, size), candidates->count))
            return false;
        size_t block = step / SIEVE_STEPS % SEGMENT_COUNT;
        if (block == 0)
            stage_blocks(sieve->staged, text, candidates->start + step, stride);
        pass.has_high_bytes =
            make_planes(sieve->planes, (const vector *)sieve->staged + block * BLOCK_VECTORS);
        if (pass.has_high_bytes)
            find_unfinished(&pass);
        advance_block(&pass, step < open_for);
        if (pass.has_hits)
            add_hits(&pass, candidates, stride, step);
        budget_spend(pace->budget, pass.cycles + CYCLES_PER_BLOCK);
        pass.cycles = 0;
    }
    return true;
}

#endif
