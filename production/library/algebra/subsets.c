/*
 * The subset construction, with a bit for each state of the NFA. This is Le Charlier's fastest
 * variant, which finds the partial derivatives first and then only merges them.
 *
 * A *row* is the successors of a set by every letter, side by side, so that one pass of ORs derives
 * by all letters. Rows are kept for each value of each byte of a set, once it has been met.
 *
 * With a million states the time goes to cache misses and fresh pages. So the hash table holds
 * nothing but numbers, and states are derived in batches, whose slots are fetched together.
 */
#include "algebra/automaton.h"

#include <string.h>

enum { WORD_BITS = 64, BYTE_VALUES = 256, MOST_SET_WORDS = 32, MOST_ROW_WORDS = 256, BATCH = 16 };

struct subsets {
    struct budget *budget;
    const struct automaton *nfa;
    size_t set_words, row_words;
    uint64_t *accepting;

    uint32_t *row_places; /* for each byte of a set and each value, 1 + the place of its row */
    VECTOR(uint64_t) rows;

    VECTOR(uint64_t) sets; /* of each state */
    uint32_t count;
    uint32_t *slots; /* 1 + a state, by hash */
    size_t slot_count;

    uint64_t *batch; /* the rows of up to BATCH states */
    size_t *hashes;  /* of each set in them */
};

uint32_t most_states_as_bits(uint32_t letter_count)
{
    return WORD_BITS * MIN(MOST_SET_WORDS, MOST_ROW_WORDS / MAX(letter_count, 1));
}

static void add_member(uint64_t *set, uint32_t state)
{
    set[state / WORD_BITS] |= (uint64_t)1 << state % WORD_BITS;
}

static bool make_row(struct subsets *subsets, size_t byte, unsigned value)
{
    const struct automaton *nfa = subsets->nfa;
    size_t place = subsets->rows.count;
    if (!VECTOR_RESERVE(subsets->budget, subsets->rows, place + subsets->row_words))
        return false;
    uint64_t *row = memset(subsets->rows.items + place, 0, subsets->row_words * sizeof *row);
    subsets->rows.count += subsets->row_words;
    subsets->row_places[byte * BYTE_VALUES + value] = (uint32_t)place + 1;
    for (; value != 0; value &= value - 1) {
        uint32_t state = (uint32_t)(8 * byte) + (uint32_t)__builtin_ctz(value);
        for (uint32_t letter = 0; letter < nfa->letters.count; letter++) {
            struct cell cell = automaton_cell(nfa, state, letter);
            for (size_t i = cell.first; i < cell.end; i++)
                add_member(row + letter * subsets->set_words, nfa->targets.items[i]);
        }
    }
    return true;
}

static void derive_set(struct subsets *subsets, const uint64_t *set, uint64_t *restrict row)
{
    size_t row_words = subsets->row_words;
    for (size_t word = 0; word < subsets->set_words; word++) {
        for (uint64_t bits = set[word]; bits != 0;) {
            unsigned shift = (unsigned)__builtin_ctzll(bits) & ~7U;
            unsigned value = bits >> shift & 0xFF;
            size_t byte = word * sizeof bits + shift / 8;
            bits ^= (uint64_t)value << shift;
            const uint32_t *place = &subsets->row_places[byte * BYTE_VALUES + value];
            if (*place == 0 && !make_row(subsets, byte, value))
                return;
            const uint64_t *part = subsets->rows.items + *place - 1;
            for (size_t i = 0; i < row_words; i++)
                row[i] |= part[i];
        }
    }
}

/* 0 only for the empty set. */
static size_t hash_set(const uint64_t *set, size_t words)
{
    uint64_t hash = 0;
    uint64_t any = 0;
    for (size_t i = 0; i < words; i++) {
        hash = (hash ^ hash >> 32 ^ set[i]) * 0x9E3779B97F4A7C15U;
        any |= set[i];
    }
    return any ? (size_t)((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U >> 32) * 2 + 1 : 0;
}

static uint32_t *first_slot(const struct subsets *subsets, size_t hash)
{
    return &subsets->slots[hash / 2 & (subsets->slot_count - 1)];
}

static uint32_t *next_slot(const struct subsets *subsets, uint32_t *slot)
{
    return slot + 1 == subsets->slots + subsets->slot_count ? subsets->slots : slot + 1;
}

static const uint64_t *set_of(const struct subsets *subsets, uint32_t state)
{
    return subsets->sets.items + state * subsets->set_words;
}

static bool make_room(struct subsets *subsets, size_t more_states)
{
    size_t needed = subsets->count + more_states;
    if (!VECTOR_RESERVE(subsets->budget, subsets->sets, needed * subsets->set_words))
        return false;
    if (5 * needed <= 3 * subsets->slot_count)
        return true;
    budget_free(subsets->budget, subsets->slots);
    subsets->slot_count = MAX(subsets->slot_count, BATCH);
    while (5 * needed > 3 * subsets->slot_count)
        subsets->slot_count *= 2;
    subsets->slots = budget_alloc(subsets->budget, subsets->slot_count, sizeof(uint32_t));
    if (!subsets->slots)
        return false;
    for (uint32_t state = 0; state < subsets->count; state++) {
        uint32_t *slot = first_slot(subsets, hash_set(set_of(subsets, state), subsets->set_words));
        while (*slot)
            slot = next_slot(subsets, slot);
        *slot = state + 1;
    }
    return true;
}

static bool same_sets(const uint64_t *one, const uint64_t *other, size_t words)
{
    for (size_t i = 0; i < words; i++)
        if (one[i] != other[i])
            return false;
    return true;
}

static uint32_t state_of(struct subsets *subsets, const uint64_t *set, size_t hash)
{
    uint32_t *slot = first_slot(subsets, hash);
    for (; *slot; slot = next_slot(subsets, slot))
        if (same_sets(set_of(subsets, *slot - 1), set, subsets->set_words))
            return *slot - 1;
    for (size_t i = 0; i < subsets->set_words; i++)
        subsets->sets.items[subsets->sets.count++] = set[i];
    *slot = ++subsets->count;
    return *slot - 1;
}

static bool accepts(const struct subsets *subsets, const uint64_t *set)
{
    uint64_t common = 0;
    for (size_t i = 0; i < subsets->set_words; i++)
        common |= set[i] & subsets->accepting[i];
    return common != 0;
}

static void add_rows(struct subsets *subsets, struct automaton *dfa, size_t row_count)
{
    size_t cells = row_count * dfa->letters.count;
    if (!make_room(subsets, cells) ||
        !VECTOR_RESERVE(subsets->budget, dfa->accepts, dfa->accepts.count + row_count) ||
        !VECTOR_RESERVE(subsets->budget, dfa->targets, dfa->targets.count + cells))
        return;
    memset(subsets->batch, 0, row_count * subsets->row_words * sizeof *subsets->batch);
    for (size_t i = 0; i < row_count; i++) {
        const uint64_t *set = set_of(subsets, automaton_size(dfa));
        dfa->accepts.items[dfa->accepts.count++] = accepts(subsets, set);
        derive_set(subsets, set, subsets->batch + i * subsets->row_words);
    }
    for (size_t i = 0; i < cells; i++) {
        subsets->hashes[i] = hash_set(subsets->batch + i * subsets->set_words, subsets->set_words);
        __builtin_prefetch(first_slot(subsets, subsets->hashes[i]));
    }
    for (size_t i = 0; i < cells; i++)
        __builtin_prefetch(set_of(subsets, MAX(*first_slot(subsets, subsets->hashes[i]), 1) - 1));
    for (size_t i = 0; i < cells; i++)
        dfa->targets.items[dfa->targets.count++] =
            subsets->hashes[i] == 0
                ? AREX_NO_STATE
                : state_of(subsets, subsets->batch + i * subsets->set_words, subsets->hashes[i]);
}

static void find_all(struct subsets *subsets, struct automaton *dfa, uint32_t most_states)
{
    for (uint32_t state = 0; state < automaton_size(subsets->nfa); state++)
        if (subsets->nfa->accepts.items[state])
            add_member(subsets->accepting, state);
    add_member(subsets->batch, 0);
    state_of(subsets, subsets->batch, hash_set(subsets->batch, subsets->set_words));
    while (automaton_size(dfa) < subsets->count && subsets->count <= most_states &&
           !budget_failed(subsets->budget))
        add_rows(subsets, dfa, MIN(BATCH, subsets->count - automaton_size(dfa)));
}

bool build_subsets(struct automaton *dfa, struct budget *budget, const struct automaton *nfa,
                   uint32_t most_states)
{
    *dfa = empty_dfa(nfa->letters, budget);
    if (automaton_size(nfa) == 0)
        return !budget_failed(budget);
    void *scope = budget_open_scope(budget);
    size_t words = (automaton_size(nfa) + WORD_BITS - 1) / WORD_BITS;
    size_t bytes = (automaton_size(nfa) + 7) / 8;
    size_t width = MAX(nfa->letters.count, 1);
    struct subsets subsets = {
        .budget = budget,
        .nfa = nfa,
        .set_words = words,
        .row_words = words * width,
        .accepting = budget_alloc(budget, words, sizeof(uint64_t)),
        .row_places = budget_alloc(budget, bytes * BYTE_VALUES, sizeof(uint32_t)),
        .batch = budget_alloc(budget, BATCH * words * width, sizeof(uint64_t)),
        .hashes = budget_alloc(budget, BATCH * width, sizeof(size_t))};
    if (!budget_failed(budget) && make_room(&subsets, 1))
        find_all(&subsets, dfa, most_states);
    budget_close_scope(budget, scope);
    return subsets.count <= most_states && !budget_failed(budget);
}
