/*
 * The interleavings of any number of words are no regular language. But the operators that may stand
 * round shufflestar only ever ask it about subsequences of the text, and a short text has few. So
 * each is priced, first as one word of the operand and then as the cheapest split into several, and
 * the automaton is a trie of them all. A subsequence is a bit mask of the text's positions.
 */
#include "automata/operators.h"

#include "automata/nfa.h"
#include "core/matcher.h"

enum { LONGEST_TEXT = 12 };

/* The cost in the operand of each subsequence, or NO_PATH. */
static int64_t *price_subsequences(struct arena *arena, struct clones operand, struct text text)
{
    size_t count = (size_t)1 << text.length, states = (size_t)operand.state_count;
    ref_spend(arena, count * (states + (size_t)operand.arc_count));
    int64_t *costs = ref_allocate(arena, count, sizeof *costs);
    int64_t *columns = ref_allocate(arena, 2 * states, sizeof *columns);
    for (size_t mask = 0; mask < count; mask++) {
        uint32_t symbols[LONGEST_TEXT];
        int64_t ranks[LONGEST_TEXT + 1];
        struct text word = {symbols, text.contexts, 0}; /* the operand has no assertion */
        for (uint32_t i = 0; i < text.length; i++)
            if (mask >> i & 1)
                symbols[word.length++] = text.symbols[i];
        ref_match(operand, word, (struct starts){0, 0}, columns, columns + states, ranks);
        costs[mask] = ranks[word.length] == NO_PATH ? NO_PATH : ranks[word.length] / RANKS_PER_COST;
    }
    return costs;
}

/* Lowers each cost to that of the cheapest way to split the subsequence into several. */
static void price_splits(int64_t *costs, size_t count)
{
    costs[0] = 0;
    for (size_t mask = 1; mask < count; mask++)
        for (size_t part = (mask - 1) & mask; part; part = (part - 1) & mask)
            if (costs[part] != NO_PATH && costs[mask ^ part] < costs[mask] - costs[part])
                costs[mask] = costs[part] + costs[mask ^ part];
}

/* Adds below `state` the distinct subsequences that extend `mask` with positions from `next` on. */
static void grow_trie(struct arena *arena, struct text text, const int64_t *costs, struct nfa *trie,
                      uint64_t state, size_t mask, uint32_t next)
{
    if (costs[mask] != NO_PATH)
        ref_add_edge(arena, trie, (struct edge){state, trie->final, .cost = (uint64_t)costs[mask]});
    for (uint32_t i = next; i < text.length; i++) {
        uint32_t symbol = text.symbols[i], first = next;
        while (text.symbols[first] != symbol)
            first++;
        if (first < i)
            continue;
        uint64_t child = trie->state_count++;
        ref_add_edge(arena, trie, (struct edge){state, child, LABEL_SYMBOL, symbol, symbol, 0});
        grow_trie(arena, text, costs, trie, child, mask | (size_t)1 << i, i + 1);
    }
}

struct nfa ref_shufflestar(struct arena *arena, const struct alphabet *alphabet, struct nfa operand,
                           struct text text)
{
    if (text.length > LONGEST_TEXT)
        ref_fail(arena, AREX_REF_OVER_BUDGET, AREX_REF_NULL,
                 "the reference matches shufflestar on texts of at most %d symbols", LONGEST_TEXT);
    struct clones words = ref_clones_of(arena, alphabet, operand, NO_EDITS);
    int64_t *costs = price_subsequences(arena, words, text);
    price_splits(costs, (size_t)1 << text.length);
    struct nfa trie = ref_new_nfa();
    grow_trie(arena, text, costs, &trie, trie.start, 0, 0);
    return ref_trim(arena, trie);
}
