/*
 * A certificate is a relation: a list of pairs, each a state of the DFA and the set of the clones'
 * states that the same text reaches. If the two sides of every pair agree on accepting, and every
 * letter leads from a pair to a pair, then the automata agree on every text.
 *
 * This file looks for the relation, breadth first, so the first pair that disagrees gives a shortest
 * difference. It is not proved: if it finds no difference, the proved checker has the last word.
 */
#include "certificate/letters.h"
#include "core/checker.h"

#include "automata/nfa.h"
#include "automata/numbering.h"
#include "automata/transducers.h"

enum { ARCS_PER_STEP = 16 };

/* A pair's key is these, and then its set, a byte for each state. */
enum { KEY_STATE, KEY_SIDE, KEY_SET };

/* The last step of the first text that led to a pair. */
struct origin {
    uint32_t pair, letter;
};

struct walk {
    struct arena *arena;
    struct dfa dfa;
    struct clones clones;
    uint32_t most_pairs;
    struct numbering keys;
    struct pair *pairs;
    struct origin *origins;
    uint16_t *reached;
    int16_t *next;
    uint32_t *key;
    size_t key_length;
};

/* Every bound is built into these clones, k too, so that any path through them is a match. */
static struct clones clones_of(struct arena *arena, struct reference_pattern *pattern)
{
    if (pattern->syntax.needs_text)
        ref_fail(arena, REFERENCE_UNSUPPORTED, REFERENCE_NULL,
                 "shufflestar has no finite automaton");
    struct compiler compiler = {.arena = arena,
                                .alphabet = ref_alphabet_of(pattern),
                                .largest_bound = UNBOUNDED,
                                .exact_up_to = UNBOUNDED};
    struct nfa nfa = ref_compile_node(&compiler, pattern->syntax.root);
    const struct alphabet *alphabet = compiler.alphabet;
    struct clones clones = ref_transduce(
        arena, alphabet, nfa, ref_limit_transducer(arena, alphabet, &pattern->syntax.caller));

    /* The way through an NFA and back drops the states that are on no path. */
    return ref_clones_of(arena, alphabet, ref_nfa_of_clones(arena, alphabet, clones), NO_EDITS);
}

/* The number of the pair with the set in `walk->next`. */
static uint32_t pair_of(struct walk *walk, uint32_t state, uint32_t side, struct origin origin)
{
    walk->key[KEY_STATE] = state;
    walk->key[KEY_SIDE] = side;
    uint8_t *set = (uint8_t *)(walk->key + KEY_SET);
    for (int32_t i = 0; i < walk->clones.state_count; i++)
        set[i] = (uint8_t)walk->next[i];
    size_t known = walk->keys.count, origins = known;
    uint32_t number =
        ref_number(walk->arena, &walk->keys, (struct key){walk->key, walk->key_length});
    if (number < known)
        return number;
    if (known == walk->most_pairs)
        ref_fail(walk->arena, REFERENCE_OVER_BUDGET, REFERENCE_NULL,
                 "the reference would need more than %u pairs of states, which is the state budget",
                 walk->most_pairs);
    const uint8_t *entered = (const uint8_t *)(walk->keys.keys[number].items + KEY_SET);
    REF_APPEND(walk->arena, walk->pairs, known, (struct pair){state, side, entered, NULL});
    REF_APPEND(walk->arena, walk->origins, origins, origin);
    return number;
}

/* Finds the pairs that follow one, and says whether the two sides agree on a text that ends there. */
static bool expand(struct walk *walk, uint32_t number)
{
    struct pair pair = walk->pairs[number];
    const struct dfa_state *state = &walk->dfa.states[pair.state];
    uint32_t *next = ref_allocate(walk->arena, walk->dfa.letter_count, sizeof *next);
    walk->pairs[number].next = next;
    ref_spend(walk->arena, (walk->dfa.letter_count + 2 * SIDES) * (uint64_t)walk->clones.arc_count /
                               ARCS_PER_STEP);
    for (uint32_t side = 0; side < SIDES; side++) {
        ref_close(walk->clones, pair.entered, CONTEXT(pair.side, side), walk->reached);
        if (side == EDGE_OF_TEXT && !state->accepts != !walk->reached[walk->clones.final])
            return false;
        for (uint32_t letter = 0; letter < walk->dfa.letter_count; letter++) {
            if (walk->dfa.letters[letter].side != side)
                continue;
            ref_read(walk->clones, walk->reached, walk->dfa.letters[letter].symbol, walk->next);
            next[letter] =
                pair_of(walk, state->next[letter], side, (struct origin){number, letter});
        }
    }
    return true;
}

/* The first pair that disagrees, or the number of pairs if none does. */
static uint32_t explore(struct walk *walk)
{
    size_t states = (size_t)walk->clones.state_count;
    walk->reached = ref_allocate(walk->arena, states, sizeof *walk->reached);
    walk->next = ref_allocate(walk->arena, states, sizeof *walk->next);
    walk->key_length = KEY_SET + states / sizeof *walk->key + 1;
    walk->key = ref_allocate(walk->arena, walk->key_length, sizeof *walk->key);
    walk->next[walk->clones.start] = 1;
    uint32_t number = pair_of(walk, walk->dfa.start, EDGE_OF_TEXT, (struct origin){0});
    while (number < walk->keys.count && expand(walk, number))
        number++;
    return number;
}

static void describe_difference(const struct walk *walk, unsigned flags, const uint32_t *symbols,
                                uint32_t pair, struct reference_verdict *verdict)
{
    struct list backwards = {0};
    verdict->dfa_accepts = walk->dfa.states[walk->pairs[pair].state].accepts;
    for (; pair > 0; pair = walk->origins[pair].pair)
        ref_append(walk->arena, &backwards, symbols[walk->origins[pair].letter]);
    verdict->difference_length = backwards.count;
    for (size_t i = backwards.count; i-- > 0;)
        ref_spell(walk->arena, flags, &verdict->difference, backwards.items[i]);
    for (size_t at = 0; at < verdict->difference.length; backwards.count--)
        ref_next_symbol(flags, verdict->difference, &at);
    verdict->bytes_join = backwards.count > 0;
}

static struct reference_verdict certify(struct reference_pattern *pattern,
                                        const struct reference_dfa *dfa,
                                        const struct reference_scope *scope)
{
    struct arena *arena = &pattern->per_search;
    ref_clear(arena);
    struct clones clones = clones_of(arena, pattern);
    struct lettered_dfa lettered = ref_letter(arena, pattern, dfa, scope);
    struct walk walk = {.arena = arena,
                        .dfa = lettered.for_checker,
                        .clones = clones,
                        .most_pairs = scope->most_pairs};
    uint32_t stop = explore(&walk);
    struct relation relation = {walk.pairs, walk.keys.count};
    struct reference_verdict verdict = {.pair_count = relation.count,
                                        .automaton_states = (uint32_t)clones.state_count,
                                        .dfa = lettered.for_caller};
    if (stop < relation.count)
        describe_difference(&walk, pattern->syntax.flags, lettered.symbols, stop, &verdict);
    else if (ref_check_relation(lettered.for_checker, clones, relation, walk.reached, walk.next))
        verdict.certified = true;
    else
        ref_fail(arena, REFERENCE_INTERNAL, REFERENCE_NULL,
                 "the checker refuses the relation that was found");
    return verdict;
}

bool reference_certify(struct reference_pattern *pattern, const struct reference_dfa *dfa,
                       const struct reference_scope *scope, struct reference_verdict *verdict,
                       struct reference_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    *verdict = certify(pattern, dfa, scope);
    return true;
}
