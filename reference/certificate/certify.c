/*
 * A certificate is a relation: a list of pairs, each a state of the DFA and the column of costs that
 * the same text gives the clones. If the two sides of every pair agree on the cost of a match, and
 * every letter leads from a pair to a pair, then the automata agree on every text.
 *
 * This file looks for the relation, breadth first, so the first pair that disagrees gives a shortest
 * difference. It is not proved: if it finds no difference, the proved checker has the last word.
 */
#include "certificate/letters.h"
#include "core/checker.h"

#include "automata/numbering.h"

enum { ARCS_PER_STEP = 16 };

#define NONE UINT32_MAX

/* A pair's key is these, and then its column. */
enum { KEY_STATE, KEY_SIDE, KEY_COLUMN };

/* The first text that led to a pair. Where the DFA starts, `pair` is NONE. */
struct origin {
    uint32_t pair, letter;
    uint32_t length; /* in symbols, with the one before the DFA's start */
};

struct walk {
    struct arena *arena;
    struct claim claim;
    struct check_space work;
    uint32_t edge; /* the letter for the edge of a text */
    uint32_t most_pairs;
    struct numbering keys;
    struct pair *pairs;
    struct origin *origins;
    uint32_t *starts, *key;
};

/* Where the DFA is wrong: in this pair, before this letter. */
struct fault {
    uint32_t pair, letter;
};

/* One clone and a ceiling make far fewer distinct columns than k + 1 clones do. */
static struct automaton automaton_of(struct arena *arena, struct arex_ref_pattern *pattern)
{
    if (pattern->syntax.needs_text)
        ref_fail(arena, AREX_REF_UNSUPPORTED, AREX_REF_NULL, "shufflestar has no finite automaton");
    if (pattern->is_base)
        return ref_base_automaton(arena, pattern);
    struct compiler compiler = {.arena = arena,
                                .alphabet = ref_alphabet_of(pattern),
                                .largest_bound = UNBOUNDED,
                                .exact_up_to = UNBOUNDED};
    return ref_compile(&compiler, &pattern->syntax);
}

static struct claim claim_for(struct automaton automaton, bool is_search)
{
    bool is_bounded = automaton.ceiling != INFINITE;

    /* Costs that nothing asks for or bounds would only make more columns, perhaps without end. */
    if (!is_search && !is_bounded)
        for (int32_t a = 0; a < automaton.clones.arc_count; a++)
            automaton.clones.arcs[a].cost = 0;
    return (struct claim){.clones = automaton.clones,
                          .anchored = !is_search,
                          .too_dear = is_bounded ? (uint32_t)automaton.ceiling + 1 : TOO_COSTLY};
}

/* ---- The search ---- */

/* The number of the pair with the column in `walk->work.next`. */
static uint32_t pair_of(struct walk *walk, uint32_t state, struct origin origin)
{
    size_t states = (size_t)walk->claim.clones.state_count;
    uint32_t side = walk->claim.dfa.letters[origin.letter].side;
    walk->key[KEY_STATE] = state;
    walk->key[KEY_SIDE] = side;
    for (size_t q = 0; q < states; q++)
        walk->key[KEY_COLUMN + q] = (uint32_t)walk->work.next[q];
    size_t known = walk->keys.count, origins = known;
    uint32_t number =
        ref_number(walk->arena, &walk->keys, (struct key){walk->key, KEY_COLUMN + states});
    if (number < known)
        return number;
    if (known == walk->most_pairs)
        ref_fail(walk->arena, AREX_REF_OVER_BUDGET, AREX_REF_NULL,
                 "the reference would need more than %u pairs of states, which is the state budget",
                 walk->most_pairs);
    const uint32_t *column = walk->keys.keys[number].items + KEY_COLUMN;
    REF_APPEND(walk->arena, walk->pairs, known, (struct pair){state, side, column, NULL});
    REF_APPEND(walk->arena, walk->origins, origins, origin);
    return number;
}

static void start_after(struct walk *walk, uint32_t letter)
{
    uint32_t state = walk->claim.dfa.starts[letter];
    if (state == UNCLAIMED)
        return;
    ref_begin(walk->claim, true, walk->work.next);
    walk->starts[letter] =
        pair_of(walk, state, (struct origin){NONE, letter, letter != walk->edge});
}

/* Leaves the pair's closed column in `walk->work.closed`. */
static uint32_t cost_before(struct walk *walk, uint32_t number, uint32_t side)
{
    const struct pair *pair = &walk->pairs[number];
    ref_close(walk->claim, pair->column, CONTEXT(pair->side, side), walk->work.closed);
    return ref_final_cost(walk->claim, walk->work.closed);
}

static uint32_t said_at(const struct walk *walk, struct fault place)
{
    return walk->claim.dfa.states[walk->pairs[place.pair].state].costs[place.letter];
}

/* Finds the pairs that follow one. Returns a letter before which the two sides disagree, or NONE. */
static uint32_t expand(struct walk *walk, uint32_t number)
{
    static const enum side by_legibility[] = {SIDE_EDGE, SIDE_WORD, SIDE_OTHER, SIDE_NEWLINE};
    struct dfa dfa = walk->claim.dfa;
    const struct dfa_state *state = &dfa.states[walk->pairs[number].state];
    uint32_t *next = ref_allocate(walk->arena, dfa.letter_count, sizeof *next);
    walk->pairs[number].next = next;
    ref_spend(walk->arena, (dfa.letter_count + 2 * SIDES) * (uint64_t)walk->claim.clones.arc_count /
                               ARCS_PER_STEP);
    for (size_t i = 0; i < SIDES; i++) {
        uint32_t side = by_legibility[i], cost = cost_before(walk, number, side);
        for (uint32_t letter = 0; letter < dfa.letter_count; letter++) {
            if (dfa.letters[letter].side != side)
                continue;
            if (!ref_agrees(state->costs[letter], cost))
                return letter;
            if (state->next[letter] == UNCLAIMED)
                continue;
            ref_read(walk->claim, walk->work.closed, dfa.letters[letter].symbol, walk->work.next);
            struct origin origin = {number, letter, walk->origins[number].length + 1};
            next[letter] = pair_of(walk, state->next[letter], origin);
        }
    }
    return NONE;
}

/* A fault before a letter needs that letter too, so one at the end of as long a text is shorter. */
static struct fault shortest(struct walk *walk, struct fault first)
{
    uint32_t length = walk->origins[first.pair].length;
    for (struct fault other = {first.pair, walk->edge};
         other.pair < walk->keys.count && walk->origins[other.pair].length == length; other.pair++)
        if (!ref_agrees(said_at(walk, other), cost_before(walk, other.pair, SIDE_EDGE)))
            return other;
    return first;
}

/* The fault's pair is NONE if there is no fault. */
static struct fault explore(struct walk *walk)
{
    size_t states = (size_t)walk->claim.clones.state_count;
    walk->work.closed = ref_allocate(walk->arena, states, sizeof *walk->work.closed);
    walk->work.next = ref_allocate(walk->arena, states, sizeof *walk->work.next);
    walk->key = ref_allocate(walk->arena, KEY_COLUMN + states, sizeof *walk->key);
    walk->starts = ref_allocate(walk->arena, walk->claim.dfa.letter_count, sizeof *walk->starts);
    start_after(walk, walk->edge);
    for (uint32_t number = 0; number < walk->keys.count; number++) {
        uint32_t wrong = expand(walk, number);
        if (wrong != NONE)
            return shortest(walk, (struct fault){number, wrong});
        /* A start inside a text takes one symbol, so it joins the pairs that follow the first. */
        for (uint32_t letter = 0; number == 0 && letter < walk->edge; letter++)
            start_after(walk, letter);
    }
    return (struct fault){NONE, NONE};
}

/* ---- The verdict ---- */

static struct reference_difference difference_at(struct walk *walk, unsigned flags,
                                                 const uint32_t *symbols, struct fault fault)
{
    struct reference_difference difference = {
        .said = said_at(walk, fault),
        .cost = cost_before(walk, fault.pair, walk->claim.dfa.letters[fault.letter].side)};
    if (difference.said == TOO_COSTLY && walk->claim.too_dear == TOO_COSTLY &&
        difference.cost == NO_MATCH)
        ref_fail(walk->arena, AREX_REF_LIMIT, AREX_REF_NULL, "a match may cost at most %d",
                 TOO_COSTLY - 1);

    struct list backwards = {0};
    for (uint32_t pair = fault.pair; pair != NONE; pair = walk->origins[pair].pair)
        ref_append(walk->arena, &backwards, walk->origins[pair].letter);
    for (size_t i = backwards.count; i-- > 0;) {
        if (backwards.items[i] != walk->edge)
            ref_spell(walk->arena, flags, &difference.text, symbols[backwards.items[i]]);
        if (i == backwards.count - 1)
            difference.start = difference.text.length;
    }
    difference.end = difference.text.length;
    if (fault.letter != walk->edge)
        ref_spell(walk->arena, flags, &difference.text, symbols[fault.letter]);

    size_t unread = walk->origins[fault.pair].length + (fault.letter != walk->edge);
    for (size_t at = 0; at < difference.text.length; unread--)
        ref_next_symbol(flags, difference.text, &at);
    difference.bytes_join = unread > 0;
    return difference;
}

static struct reference_verdict certify(struct arex_ref_pattern *pattern,
                                        const struct reference_dfa *dfa,
                                        const struct reference_scope *scope)
{
    struct arena *arena = &pattern->per_search;
    ref_clear(arena);
    struct walk walk = {.arena = arena,
                        .claim = claim_for(automaton_of(arena, pattern), dfa->is_search),
                        .most_pairs = scope->most_pairs};
    struct lettered_dfa lettered = ref_letter(arena, pattern, dfa, scope);
    walk.claim.dfa = lettered.for_checker;
    walk.edge = lettered.for_checker.letter_count - 1;

    struct fault fault = explore(&walk);
    struct relation relation = {walk.pairs, walk.starts, walk.keys.count};
    struct reference_verdict verdict = {.pair_count = relation.count,
                                        .automaton_states = (uint32_t)walk.claim.clones.state_count,
                                        .dfa = lettered.for_caller};
    if (fault.pair != NONE)
        verdict.difference = difference_at(&walk, pattern->syntax.flags, lettered.symbols, fault);
    else if (ref_check_relation(walk.claim, relation, walk.work))
        verdict.certified = true;
    else
        ref_fail(arena, AREX_REF_INTERNAL, AREX_REF_NULL,
                 "the checker refuses the relation that was found");
    return verdict;
}

bool reference_certify(struct arex_ref_pattern *pattern, const struct reference_dfa *dfa,
                       const struct reference_scope *scope, struct reference_verdict *verdict,
                       struct arex_ref_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    *verdict = certify(pattern, dfa, scope);
    return true;
}
