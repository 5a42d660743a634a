/*
 * The proof says that the checker takes no wrong relation, which a checker that took none would
 * also satisfy. So it is given a right one, and then every small change to it.
 */
#include "core/checker.h"

#include <criterion/criterion.h>

enum { A, B, LETTERS };
enum { STATES = 3, PAIRS = 4, WORD = 2, OTHER = 3 };

/* The texts a, aa, aaa and so on, where a is a word symbol and the end of the text is asserted. */
struct certificate {
    struct letter letters[LETTERS];
    uint32_t dfa_next[STATES][LETTERS], accepts[STATES], start;
    uint32_t pair_state[PAIRS], pair_side[PAIRS], pair_next[PAIRS][LETTERS];
    uint32_t entered[PAIRS][STATES];
};

static const struct certificate right = {.letters = {{A, WORD}, {B, OTHER}},
                                         .dfa_next = {{1, 2}, {1, 2}, {2, 2}},
                                         .accepts = {0, 1, 0},
                                         .pair_state = {0, 1, 2, 2},
                                         .pair_side = {EDGE_OF_TEXT, WORD, OTHER, WORD},
                                         .pair_next = {{1, 2}, {1, 2}, {3, 2}, {3, 2}},
                                         .entered = {{1, 0, 0}, {0, 1, 0}, {0}, {0}}};

static bool is_taken(const struct certificate *certificate)
{
    enum { AT_END = SIDES * WORD + EDGE_OF_TEXT };
    const struct range ranges[] = {{A, A}, {AT_END, AT_END}};
    struct arc arcs[] = {{1, 2, LABEL_ASSERTION, 1, 1, 0},
                         {1, 0, LABEL_EMPTY, 0, 0, 0},
                         {0, 1, LABEL_SYMBOL, 0, 0, 0}};
    struct dfa_state states[STATES];
    struct pair pairs[PAIRS];
    uint8_t entered[PAIRS][STATES];
    uint16_t reached[STATES];
    int16_t next[STATES];
    for (size_t state = 0; state < STATES; state++)
        states[state] =
            (struct dfa_state){certificate->dfa_next[state], certificate->accepts[state]};
    for (size_t pair = 0; pair < PAIRS; pair++) {
        for (size_t state = 0; state < STATES; state++)
            entered[pair][state] = (uint8_t)certificate->entered[pair][state];
        pairs[pair] = (struct pair){certificate->pair_state[pair], certificate->pair_side[pair],
                                    entered[pair], certificate->pair_next[pair]};
    }
    return ref_check_relation(
        (struct dfa){certificate->letters, states, LETTERS, STATES, certificate->start},
        (struct clones){arcs, ranges, .arc_count = 3, .state_count = STATES, .final = 2},
        (struct relation){pairs, PAIRS}, reached, next);
}

Test(checker, takes_a_right_relation)
{
    cr_assert(is_taken(&right));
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

Test(checker, refuses_every_change)
{
    enum { PAST_EVERY_RANGE = 6 };
    struct certificate changed = right;
    require_refusals(&changed, &changed.start, PAST_EVERY_RANGE);
    for (size_t letter = 0; letter < LETTERS; letter++) {
        require_refusals(&changed, &changed.letters[letter].symbol, LETTERS);
        require_refusals(&changed, &changed.letters[letter].side, PAST_EVERY_RANGE);
        for (size_t state = 0; state < STATES; state++)
            require_refusals(&changed, &changed.dfa_next[state][letter], PAST_EVERY_RANGE);
        for (size_t pair = 0; pair < PAIRS; pair++)
            require_refusals(&changed, &changed.pair_next[pair][letter], PAST_EVERY_RANGE);
    }
    for (size_t state = 0; state < STATES; state++) {
        require_refusals(&changed, &changed.accepts[state], 2);
        for (size_t pair = 0; pair < PAIRS; pair++)
            require_refusals(&changed, &changed.entered[pair][state], 2);
    }
    for (size_t pair = 0; pair < PAIRS; pair++) {
        require_refusals(&changed, &changed.pair_state[pair], PAST_EVERY_RANGE);
        require_refusals(&changed, &changed.pair_side[pair], PAST_EVERY_RANGE);
    }
}
