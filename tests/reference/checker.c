/*
 * The proof says that the checker takes no wrong relation, which a checker that took none would
 * also satisfy. So it is given a right one, and then every small change to it.
 */
#include "core/checker.h"

#include <criterion/criterion.h>

enum { A, B, EDGE, LETTERS };
enum { AT_EDGE = 0, WORD = 2, OTHER = 3 };
enum { STATES = 3, PAIRS = 5, ARCS = 3, TOO_DEAR = 2, PAST_EVERY_RANGE = 6 };

/* A search for a$ with one substitution. The DFA's state is 1 after an a, and 2 after a b. */
struct certificate {
    struct letter letters[LETTERS];
    uint32_t starts[LETTERS], next[STATES][LETTERS], costs[STATES][LETTERS];
    uint32_t arc_costs[ARCS], anchored, too_dear;
    uint32_t first_pairs[LETTERS], pair_count;
    uint32_t pair_state[PAIRS], pair_side[PAIRS], pair_next[PAIRS][LETTERS], columns[PAIRS][STATES];
};

static const struct certificate right = {
    .letters = {{A, WORD}, {B, OTHER}, {0, AT_EDGE}},
    .next = {{1, 2, UNCLAIMED}, {1, 2, UNCLAIMED}, {1, 2, UNCLAIMED}},
    .costs = {{NO_MATCH, NO_MATCH, NO_MATCH}, {NO_MATCH, NO_MATCH, 0}, {NO_MATCH, NO_MATCH, 1}},
    .arc_costs = {0, 0, 1},
    .too_dear = TOO_DEAR,
    .first_pairs = {1, 2, 0},
    .pair_count = PAIRS,
    .pair_state = {0, 0, 0, 1, 2},
    .pair_side = {AT_EDGE, WORD, OTHER, WORD, OTHER},
    .pair_next = {{3, 4}, {3, 4}, {3, 4}, {3, 4}, {3, 4}},
    .columns = {{0, TOO_DEAR, TOO_DEAR},
                {0, TOO_DEAR, TOO_DEAR},
                {0, TOO_DEAR, TOO_DEAR},
                {0, 0, TOO_DEAR},
                {0, 1, TOO_DEAR}}};

static bool is_taken(const struct certificate *given)
{
    static const struct range ranges[] = {{A, A},
                                          {SIDES * WORD + AT_EDGE, SIDES * WORD + AT_EDGE},
                                          {SIDES * OTHER + AT_EDGE, SIDES * OTHER + AT_EDGE}};
    struct arc arcs[ARCS] = {{1, 2, LABEL_ASSERTION, 1, 2, (int32_t)given->arc_costs[0]},
                             {0, 1, LABEL_SYMBOL, 0, 0, (int32_t)given->arc_costs[1]},
                             {0, 1, LABEL_ANY, 0, 0, (int32_t)given->arc_costs[2]}};
    struct dfa_state states[STATES];
    struct pair pairs[PAIRS];
    int64_t closed[STATES];
    uint64_t next[STATES];
    for (size_t state = 0; state < STATES; state++)
        states[state] = (struct dfa_state){given->next[state], given->costs[state]};
    for (size_t pair = 0; pair < PAIRS; pair++)
        pairs[pair] = (struct pair){given->pair_state[pair], given->pair_side[pair],
                                    given->columns[pair], given->pair_next[pair]};
    struct claim claim = {
        {given->letters, states, given->starts, LETTERS, STATES},
        {.arcs = arcs, .ranges = ranges, .arc_count = ARCS, .state_count = STATES, .final = 2},
        given->anchored,
        given->too_dear};
    return ref_check_relation(claim,
                              (struct relation){pairs, given->first_pairs, given->pair_count},
                              (struct check_space){closed, next});
}

Test(checker, takes_a_right_relation)
{
    cr_assert(is_taken(&right));
}

Test(checker, takes_a_claim_that_says_less_only_if_it_is_true)
{
    struct certificate weaker = right;
    weaker.costs[1][EDGE] = SOME_MATCH;
    weaker.costs[2][EDGE] = weaker.next[2][A] = weaker.starts[B] = UNCLAIMED;
    cr_assert(is_taken(&weaker));
    weaker.costs[0][EDGE] = SOME_MATCH;
    cr_assert_not(is_taken(&weaker));
}

/* Sets a number to each other value below `values`, and then puts it back. */
static void require_refusals(const struct certificate *certificate, uint32_t *number,
                             uint32_t values)
{
    uint32_t kept = *number;
    for (*number = 0; *number < values; ++*number)
        cr_assert(*number == kept || !is_taken(certificate), "it takes %u at byte %td", *number,
                  (const char *)number - (const char *)certificate);
    *number = kept;
}

Test(checker, refuses_every_change_to_the_claim)
{
    struct certificate changed = right;
    require_refusals(&changed, &changed.anchored, 2);
    require_refusals(&changed, &changed.too_dear, PAST_EVERY_RANGE);
    require_refusals(&changed, &changed.letters[A].symbol, PAST_EVERY_RANGE);
    require_refusals(&changed, &changed.letters[B].symbol, B);
    for (size_t arc = 0; arc < ARCS; arc++)
        require_refusals(&changed, &changed.arc_costs[arc], PAST_EVERY_RANGE);
    for (size_t letter = 0; letter < LETTERS; letter++) {
        require_refusals(&changed, &changed.letters[letter].side, PAST_EVERY_RANGE);
        require_refusals(&changed, &changed.starts[letter], PAST_EVERY_RANGE);
        for (size_t state = 0; state < STATES; state++) {
            require_refusals(&changed, &changed.next[state][letter], PAST_EVERY_RANGE);
            require_refusals(&changed, &changed.costs[state][letter], PAST_EVERY_RANGE);
        }
    }
    changed.costs[2][EDGE] = NO_MATCH;
    cr_assert_not(is_taken(&changed));
}

Test(checker, refuses_every_change_to_the_relation)
{
    struct certificate changed = right;
    require_refusals(&changed, &changed.pair_count, PAIRS);
    for (size_t letter = 0; letter < LETTERS; letter++)
        require_refusals(&changed, &changed.first_pairs[letter], PAST_EVERY_RANGE);
    for (size_t pair = 0; pair < PAIRS; pair++) {
        require_refusals(&changed, &changed.pair_state[pair], PAST_EVERY_RANGE);
        require_refusals(&changed, &changed.pair_side[pair], PAST_EVERY_RANGE);
        for (size_t letter = 0; letter < EDGE; letter++)
            require_refusals(&changed, &changed.pair_next[pair][letter], PAST_EVERY_RANGE);
        for (size_t state = 0; state < STATES; state++)
            require_refusals(&changed, &changed.columns[pair][state], PAST_EVERY_RANGE);
    }
}
