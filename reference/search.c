/* The matcher ranks the best match at each end. Every search is a choice among those ranks. */
#include "search.h"

#include "core/matcher.h"

struct search {
    struct arena *arena;
    struct automaton automaton;
    struct text text;
    int64_t *columns, *ranks;
    struct reference_matches found;
};

struct decoded_text ref_decode(struct arena *arena, unsigned flags, const struct alphabet *alphabet,
                               struct reference_bytes bytes)
{
    /* The arena's budget keeps the length far below MAX_COUNT. */
    size_t *offsets = ref_allocate(arena, bytes.length + 1, sizeof *offsets);
    uint32_t *symbols = ref_allocate(arena, bytes.length, sizeof *symbols);
    uint32_t *contexts = ref_allocate(arena, bytes.length + 1, sizeof *contexts);
    uint32_t length = 0;
    enum side before = SIDE_EDGE;
    for (size_t at = 0; at < bytes.length; offsets[++length] = at) {
        uint32_t symbol = ref_next_symbol(flags, bytes, &at);
        enum side after = ref_side(flags, symbol);
        symbols[length] = ref_class_of(alphabet, ref_fold(flags, symbol));
        contexts[length] = CONTEXT(before, after);
        before = after;
    }
    contexts[length] = CONTEXT(before, SIDE_EDGE);
    return (struct decoded_text){{symbols, contexts, length}, offsets};
}

/* Ranks the ends from `first` to `last` by the matches that lie between those positions. */
static void rank_ends(struct search *search, uint32_t first, uint32_t last, bool anchored)
{
    struct clones clones = search->automaton.clones;
    struct text part = {search->text.symbols + first, search->text.contexts + first, last - first};
    ref_match(clones, part, anchored, search->columns, search->columns + clones.state_count,
              search->ranks + first);
    for (uint32_t end = first; end <= last; end++) {
        int64_t *rank = &search->ranks[end];
        bool matches = *rank != NO_PATH && *rank / RANKS_PER_COST <= search->automaton.ceiling;
        *rank = matches ? *rank + first : NO_PATH;
    }
}

static void report(struct search *search, uint32_t end, int64_t rank)
{
    if (rank != NO_PATH)
        REF_APPEND(search->arena, search->found.items, search->found.count,
                   (struct reference_match){rank % RANKS_PER_COST, end, rank / RANKS_PER_COST});
}

/* ---- all ---- */

/*
 * A knockout tournament of the ends. End e is at place count + e, and each place p below count
 * holds the winner of places 2p and 2p + 1, so the end of the best match is at place 1.
 */
struct tournament {
    uint32_t *places, count;
    const int64_t *ranks;
};

static void replay(struct tournament tournament, uint32_t end)
{
    tournament.places[tournament.count + end] = end;
    for (size_t place = (tournament.count + end) / 2; place > 0; place /= 2) {
        uint32_t a = tournament.places[2 * place], b = tournament.places[2 * place + 1];
        int64_t lead = tournament.ranks[b] - tournament.ranks[a];
        tournament.places[place] = lead > 0 || (lead == 0 && a > b) ? a : b;
    }
}

/*
 * Takes the best match again and again. Taking one can only worsen the ranks of other ends, so they
 * are put right when they win: an end whose match is overlapped is ranked anew within its gap.
 */
static void take_all(struct search *search)
{
    uint32_t length = search->text.length;
    int64_t *ranks = search->ranks;
    bool *covered = ref_allocate(search->arena, length, sizeof *covered);
    int64_t *taken = ref_allocate(search->arena, length + 1, sizeof *taken);
    struct tournament ends = {ref_allocate(search->arena, length + 1, 2 * sizeof(uint32_t)),
                              length + 1, ranks};
    for (uint32_t end = 0; end <= length; end++) {
        taken[end] = NO_PATH;
        replay(ends, end);
    }
    while (ranks[ends.places[1]] != NO_PATH) {
        uint32_t end = ends.places[1], first = end, last = end;
        uint32_t start = (uint32_t)(ranks[end] % RANKS_PER_COST);
        while (first > start && !covered[first - 1])
            first--;
        if (first == start) {
            taken[end] = ranks[end];
            for (uint32_t at = start; at < end; at++) {
                covered[at] = true;
                ranks[at + 1] = NO_PATH;
            }
        } else {
            /* Going twice as far as needed keeps a run of such ends from being quadratic. */
            while (last < length && last - end < end - first && !covered[last])
                last++;
            rank_ends(search, first, last, false);
        }
        for (uint32_t changed = first; changed <= last; changed++)
            replay(ends, changed);
    }
    for (uint32_t end = 0; end <= length; end++)
        report(search, end, taken[end]);
}

struct reference_matches ref_search(struct arena *arena, struct automaton automaton,
                                    enum reference_op op, struct text text)
{
    struct search search = {
        .arena = arena,
        .automaton = automaton,
        .text = text,
        .columns = ref_allocate(arena, (size_t)automaton.clones.state_count, 2 * sizeof(int64_t)),
        .ranks = ref_allocate(arena, text.length + 1, sizeof(int64_t))};
    rank_ends(&search, 0, text.length, op == REFERENCE_MATCH);
    if (op == REFERENCE_ALL) {
        take_all(&search);
    } else if (op == REFERENCE_ENDS) {
        for (uint32_t end = 0; end <= text.length; end++)
            report(&search, end, search.ranks[end]);
    } else {
        uint32_t end = op == REFERENCE_BEST ? ref_best_end(search.ranks, text.length) : text.length;
        report(&search, end, search.ranks[end]);
    }
    return search.found;
}
