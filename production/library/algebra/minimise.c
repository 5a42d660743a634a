/*
 * Which states of a DFA accept the same texts, by Hopcroft's algorithm, in O(n log n) a letter.
 * Start with the accepting states in one block and the rest in another, and split a block whenever
 * a letter leads its states to different blocks.
 *
 * The states lie in one array, a block to a stretch. A *splitter* is a block: by each letter in
 * turn, the states that lead into it move to the front of their blocks, and part from the rest.
 * Only the smaller part of a split is new and becomes a splitter, so each state is in at most log n
 * of them. Every first block is a splitter too, which is what missing edges need.
 *
 * Most splitters are tiny, and each is a chain of cache misses. So several are taken at once, and
 * each link of the chain is fetched for all of them together.
 */
#include "algebra/automaton.h"

enum { BATCH_STATES = 64 };

struct block {
    uint32_t first, end;
    uint32_t unmarked; /* the place of the first state that has not moved to the front */
};

struct partition {
    struct budget *budget;
    uint32_t *states; /* by place */
    uint32_t *places, *block_of;
    VECTOR(struct block) blocks;
    word_vector splitters, touched;
    word_vector sources; /* of each splitter of a batch by each letter, with NO_ID after each */
};

static void lay_out(struct partition *partition, uint32_t state_count, uint32_t block_count)
{
    struct block *blocks = partition->blocks.items;
    for (uint32_t block = 0; block < block_count; block++)
        blocks[block] = (struct block){0};
    partition->blocks.count = block_count;
    for (uint32_t state = 0; state < state_count; state++)
        blocks[partition->block_of[state]].end++;
    for (uint32_t block = 0, place = 0; block < block_count; block++) {
        uint32_t size = blocks[block].end;
        blocks[block] = (struct block){place, place, place};
        place += size;
        VECTOR_PUSH(partition->budget, partition->splitters, block);
    }
    for (uint32_t state = 0; state < state_count; state++) {
        partition->places[state] = blocks[partition->block_of[state]].end++;
        partition->states[partition->places[state]] = state;
    }
}

static size_t take_batch(struct partition *partition, struct block *batch)
{
    size_t count = 0;
    for (size_t states = 0; partition->splitters.count > 0 && states < BATCH_STATES; count++) {
        uint32_t id = partition->splitters.items[--partition->splitters.count];
        batch[count] = partition->blocks.items[id];
        states += MAX(batch[count].end - batch[count].first, 1);
    }
    return count;
}

static void gather_sources(struct partition *partition, const struct inverse *inverse,
                           struct block splitter, size_t width)
{
    for (size_t letter = 0; letter < width; letter++) {
        for (uint32_t place = splitter.first; place < splitter.end; place++) {
            const uint32_t *first = inverse->firsts + partition->states[place] * width + letter;
            for (uint32_t i = first[0]; i < first[1]; i++) {
                uint32_t source = inverse->sources[i];
                __builtin_prefetch(&partition->block_of[source]);
                __builtin_prefetch(&partition->places[source]);
                VECTOR_PUSH(partition->budget, partition->sources, source);
            }
        }
        VECTOR_PUSH(partition->budget, partition->sources, NO_ID);
    }
}

/* All before any marking, which moves the splitters' own states. */
static void gather_batch(struct partition *partition, const struct inverse *inverse, size_t width)
{
    struct block batch[BATCH_STATES];
    const uint32_t *firsts[BATCH_STATES];
    size_t count = take_batch(partition, batch);
    for (size_t i = 0; i < count; i++) {
        uint32_t state = batch[i].first < batch[i].end ? partition->states[batch[i].first] : 0;
        firsts[i] = inverse->firsts + state * width;
        __builtin_prefetch(firsts[i]);
    }
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(inverse->sources + *firsts[i]);
    partition->sources.count = 0;
    for (size_t i = 0; i < count; i++)
        gather_sources(partition, inverse, batch[i], width);
}

static void prefetch_mark(const struct partition *partition, size_t index)
{
    if (index >= partition->sources.count || partition->sources.items[index] == NO_ID)
        return;
    uint32_t state = partition->sources.items[index];
    __builtin_prefetch(&partition->blocks.items[partition->block_of[state]]);
    __builtin_prefetch(&partition->states[partition->places[state]]);
}

static void mark(struct partition *partition, uint32_t state)
{
    struct block *block = &partition->blocks.items[partition->block_of[state]];
    if (block->end - block->first == 1)
        return;
    if (block->unmarked == block->first)
        VECTOR_PUSH(partition->budget, partition->touched, partition->block_of[state]);
    uint32_t displaced = partition->states[block->unmarked];
    partition->places[displaced] = partition->places[state];
    partition->states[partition->places[state]] = displaced;
    partition->places[state] = block->unmarked;
    partition->states[block->unmarked++] = state;
}

static void split(struct partition *partition, uint32_t id)
{
    struct block *old = &partition->blocks.items[id];
    struct block small = {old->first, old->unmarked, old->first};
    struct block large = {old->unmarked, old->end, old->unmarked};
    if (small.end - small.first > large.end - large.first) {
        struct block marked = small;
        small = large;
        large = marked;
    }
    *old = large;
    if (small.first == small.end)
        return;
    uint32_t added = (uint32_t)partition->blocks.count;
    for (uint32_t place = small.first; place < small.end; place++)
        partition->block_of[partition->states[place]] = added;
    VECTOR_PUSH(partition->budget, partition->blocks, small);
    VECTOR_PUSH(partition->budget, partition->splitters, added);
}

static void split_all(struct partition *partition, const struct inverse *inverse, size_t width)
{
    enum { AHEAD = 12 };
    while (partition->splitters.count > 0 && !budget_failed(partition->budget)) {
        gather_batch(partition, inverse, width);
        for (size_t i = 0; i < partition->sources.count && !budget_failed(partition->budget); i++) {
            prefetch_mark(partition, i + AHEAD);
            if (partition->sources.items[i] != NO_ID)
                mark(partition, partition->sources.items[i]);
            else
                while (partition->touched.count > 0)
                    split(partition, partition->touched.items[--partition->touched.count]);
        }
    }
}

static void number_in_order(struct partition *partition, uint32_t state_count)
{
    uint32_t *numbers = budget_alloc(partition->budget, partition->blocks.count, sizeof *numbers);
    for (uint32_t state = 0, count = 0; numbers && state < state_count; state++) {
        uint32_t *number = &numbers[partition->block_of[state]]; /* counting from 1 */
        if (*number == 0)
            *number = ++count;
        partition->block_of[state] = *number - 1;
    }
}

void refine_blocks(const struct automaton *dfa, struct budget *budget, uint32_t *blocks,
                   uint32_t block_count)
{
    uint32_t size = automaton_size(dfa);
    void *scope = budget_open_scope(budget);
    struct partition partition = {.budget = budget,
                                  .states = budget_alloc(budget, size, sizeof(uint32_t)),
                                  .places = budget_alloc(budget, size, sizeof(uint32_t))};
    partition.block_of = blocks;
    struct inverse inverse;
    if (inverse_build(&inverse, budget, dfa) &&
        VECTOR_RESERVE(budget, partition.blocks, (size_t)size + block_count + 1)) {
        lay_out(&partition, size, block_count);
        split_all(&partition, &inverse, dfa->letters.count);
    }
    inverse_free(&inverse, budget);
    if (!budget_failed(budget))
        number_in_order(&partition, size);
    budget_close_scope(budget, scope);
}

void automaton_minimise(struct automaton *dfa, struct budget *budget)
{
    uint32_t *blocks = budget_alloc(budget, automaton_size(dfa), sizeof *blocks);
    if (!blocks)
        return;
    for (uint32_t state = 0; state < automaton_size(dfa); state++)
        blocks[state] = dfa->accepts.items[state];
    refine_blocks(dfa, budget, blocks, 2);
    if (!budget_failed(budget))
        automaton_renumber(dfa, budget, blocks);
    budget_free(budget, blocks);
}
