/* Hands DFAs to the reference, and sorts what comes back. */
#include "attempt.h"

#include <string.h>

/* Frees the automaton, and says whether it is certified. */
static bool put_to_reference(const struct claim *claim, enum part part, struct automaton *automaton,
                             struct attempt *attempt)
{
    struct reference_scope scope = {
        .symbols = {claim->alphabet, claim->alphabet ? strlen(claim->alphabet) : 0},
        .ranges = automaton->alphabet,
        .range_count = automaton->alphabet_count,
        .most_pairs = claim->most_states};
    const struct reference_verdict *verdict = &attempt->verdict;
    struct arex_ref_error error;

    attempt->part = part;
    attempt->has_file_alphabet = automaton->alphabet && !claim->alphabet;
    if (reference_certify(reference_pattern_of(attempt->reference), &automaton->dfa, &scope,
                          &attempt->verdict, &error)) {
        attempt->outcome = verdict->certified ? CERTIFIED : DIFFERENT;
    } else {
        attempt->outcome = REFUSED;
        reference_report(&error, &attempt->refusal);
    }
    if (attempt->outcome == CERTIFIED)
        attempt->sizes[part] = (struct sizes){verdict->dfa.letter_count, automaton->dfa.state_count,
                                              verdict->automaton_states, verdict->pair_count};
    automaton_free(automaton);
    return attempt->outcome == CERTIFIED;
}

static struct attempt sorted(struct attempt attempt)
{
    if (attempt.refusal.status == ANSWER_LIMIT || attempt.refusal.status == ANSWER_OVER_BUDGET)
        attempt.outcome = PAST_BUDGET;
    else if (attempt.refusal.status == ANSWER_UNSUPPORTED && attempt.reference)
        attempt.outcome = NO_AUTOMATON;
    return attempt;
}

struct attempt attempt_whole_texts(const struct claim *claim, const char *path,
                                   arex_construction construction)
{
    struct attempt attempt = {.outcome = REFUSED};
    struct automaton automaton = {0};

    attempt.reference = reference_prepare(&claim->question, &attempt.refusal);
    if (attempt.reference && path)
        automaton = automaton_of_file(claim, path);
    if (attempt.reference &&
        (path || automaton_of_production(claim, construction, &automaton, &attempt.refusal)))
        put_to_reference(claim, PART_WHOLE_TEXTS, &automaton, &attempt);
    return sorted(attempt);
}

/* ---- A search ---- */

static bool inspect(const struct claim *claim, struct case_bytes sample, struct attempt *attempt)
{
    arex_error error;

    attempt->production =
        production_prepare(&claim->question, (struct oracle_route){0}, &attempt->refusal);
    if (attempt->production &&
        arex_inspection_new(&attempt->inspection, attempt->production->pattern, sample.data,
                            sample.length, claim->most_states, &error) != AREX_OK)
        production_report(&error, &attempt->refusal);
    return attempt->inspection != NULL;
}

static bool try_filter(const struct claim *claim, enum part part, struct attempt *attempt)
{
    struct automaton automaton = {0};

    if ((part == PART_PIECES ? automaton_of_pieces : automaton_of_length)(attempt->inspection,
                                                                          claim, &automaton))
        return put_to_reference(claim, part, &automaton, attempt);
    automaton_free(&automaton);
    answer_fail(&attempt->refusal, ANSWER_OVER_BUDGET, CASE_NULL,
                "checking the filter would need more than %u states", claim->most_states);
    return false;
}

struct attempt attempt_search(const struct claim *claim, struct case_bytes sample)
{
    struct attempt attempt = {.outcome = REFUSED};
    size_t piece_count;

    attempt.reference = reference_prepare(&claim->question, &attempt.refusal);
    if (!attempt.reference || !inspect(claim, sample, &attempt))
        return sorted(attempt);

    struct automaton automaton = automaton_of_search(attempt.inspection);
    if (put_to_reference(claim, PART_ENDS, &automaton, &attempt) &&
        arex_inspection_piece_count(attempt.inspection, &piece_count) == AREX_OK &&
        try_filter(claim, PART_PIECES, &attempt) &&
        arex_inspection_longest_match(attempt.inspection) != AREX_UNBOUNDED)
        try_filter(claim, PART_LENGTH, &attempt);
    return sorted(attempt);
}

void attempt_free(struct attempt *attempt)
{
    arex_inspection_free(attempt->inspection);
    production_release(attempt->production);
    reference_release(attempt->reference);
    answer_free(&attempt->refusal);
}
