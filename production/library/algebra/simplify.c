/*
 * The shortest equal pattern that the background can be led to.
 *
 * A round gives every subterm its equations and minimises them all together, which finds the
 * subterms and derivatives that are equal. Then, from the leaves up, each subterm is replaced by
 * the shortest of its representative, the solution of its equations, and the guesses that prove
 * equal to it. Rounds go on while they gain. The effort is bounded, by a count and not by a clock,
 * and running out of it costs only shortness.
 */
#include "algebra/background.h"
#include "algebra/rewriting.h"
#include "algebra/spelling.h"

enum {
    EFFORT = 8000000,
    MOST_DEVELOPED_STATES = 300, /* of one subterm, before minimising */
    MOST_SOLVED_STATES = 60,
    MOST_PAIRS = 1000, /* in one proof */
    GUESS_DEPTH = 3,
    LONGEST_GUESSED = 400, /* bytes of a term whose guesses go below its own parts */
    WIDEST_WINDOW = 4
};

struct simplifier {
    struct workspace *work;
    struct background background;
    /* Over only some of the symbols, equal operands need not give equal limits and operators. */
    bool enters_operators;
    size_t most_effort;
    word_vector improved; /* in this round, for each term, or NO_ID */
};

static bool is_spent(const struct simplifier *simplifier)
{
    const struct workspace *work = simplifier->work;
    return work->effort > simplifier->most_effort || work_failed(work) ||
           simplifier->background.lefts.count > work->language->state_limit;
}

static bool has_assertion(const struct simplifier *simplifier, uint32_t term)
{
    return term_has(&simplifier->work->terms, term, TERM_HAS_ASSERTION);
}

static word_vector parts_to_enter(struct simplifier *simplifier, uint32_t term)
{
    enum term_kind kind = term_kind(&simplifier->work->terms, term);
    bool is_base = kind == KIND_CONCAT || kind == KIND_UNION || kind == KIND_REPEAT;
    return is_base || simplifier->enters_operators ? parts_of(simplifier->work, term)
                                                   : (word_vector){0};
}

static void develop(struct simplifier *simplifier, uint32_t term)
{
    if (is_spent(simplifier))
        return;
    word_vector parts = parts_to_enter(simplifier, term);
    for (size_t i = 0; i < parts.count; i++)
        develop(simplifier, parts.items[i]);
    VECTOR_FREE(simplifier->work->budget, parts);
    if (has_assertion(simplifier, term) || is_spent(simplifier))
        return;
    struct automaton dfa;
    background_dfa(&simplifier->background, term, MOST_DEVELOPED_STATES, &dfa);
    automaton_free(&dfa, simplifier->work->budget);
}

static void try_solution(struct simplifier *simplifier, uint32_t term)
{
    struct workspace *work = simplifier->work;
    struct automaton dfa;
    if (background_dfa(&simplifier->background, term, MOST_SOLVED_STATES, &dfa)) {
        automaton_trim(&dfa, work->budget, NULL);
        automaton_minimise(&dfa, work->budget);
        uint64_t longest = 4 * (uint64_t)spelled_length(work, term);
        uint32_t solution = work_failed(work) ? NO_ID : solve_equations(work, &dfa, false, longest);
        if (solution != NO_ID)
            background_merge(&simplifier->background, term, solution);
    }
    automaton_free(&dfa, work->budget);
}

/* The shortest are tried first, and the first that is proved ends the search. */
static void try_guesses(struct simplifier *simplifier, uint32_t term)
{
    struct workspace *work = simplifier->work;
    uint32_t length = spelled_length(work, term);
    word_vector guesses = {0};
    word_vector by_length = {0};
    add_guesses(work, term, length <= LONGEST_GUESSED ? GUESS_DEPTH : 0, &guesses);
    for (size_t i = 0; i < guesses.count && !is_spent(simplifier); i++) {
        uint32_t guess = tidy(work, guesses.items[i]);
        uint32_t guess_length = spelled_length(work, guess);
        if (guess_length < length) {
            VECTOR_PUSH(work->budget, by_length, guess_length);
            VECTOR_PUSH(work->budget, by_length, guess);
        }
    }
    if (by_length.count > 0)
        by_length.count = 2 * sort_unique_records(by_length.items, by_length.count / 2, 2);
    for (size_t i = 1; i < by_length.count && !is_spent(simplifier); i += 2)
        if (background_prove(&simplifier->background, term, by_length.items[i], MOST_PAIRS))
            break;
    VECTOR_FREE(work->budget, guesses);
    VECTOR_FREE(work->budget, by_length);
}

/* The shortest that is found for a term as a whole. */
static uint32_t shorten(struct simplifier *simplifier, uint32_t term)
{
    struct workspace *work = simplifier->work;
    struct background *background = &simplifier->background;
    uint32_t tidied = tidy(work, term);
    if (has_assertion(simplifier, term))
        return shorter_term(work, tidied, term);
    background_merge(background, term, tidied);
    if (!is_spent(simplifier))
        try_solution(simplifier, term);
    for (uint32_t tried = NO_ID; !is_spent(simplifier) && tried != term;) {
        tried = background_representative(background, term);
        try_guesses(simplifier, tried);
        term = background_representative(background, term);
    }
    return background_representative(background, term);
}

/* A few neighbouring factors are no subterm, so they get a turn of their own. */
static void shorten_windows(struct simplifier *simplifier, word_vector *factors)
{
    struct workspace *work = simplifier->work;
    for (size_t width = 2; width <= WIDEST_WINDOW && width < factors->count; width++) {
        for (size_t first = 0; first + width <= factors->count && !is_spent(simplifier); first++) {
            bool is_literal = true;
            for (size_t i = first; i < first + width; i++)
                is_literal &= term_kind(&work->terms, factors->items[i]) == KIND_SET;
            if (is_literal)
                continue;
            uint32_t window = concat_of(work, factors, first, first + width);
            uint32_t shorter = shorten(simplifier, window);
            uint32_t parentheses = term_kind(&work->terms, shorter) == KIND_UNION ? 2 : 0;
            if (spelled_length(work, shorter) + parentheses >= spelled_length(work, window))
                continue;
            for (size_t i = first; i < first + width; i++)
                factors->items[i] = TERM_EMPTY;
            factors->items[first + width - 1] = shorter;
        }
    }
}

static uint32_t improve(struct simplifier *simplifier, uint32_t term)
{
    struct workspace *work = simplifier->work;
    uint32_t *known = slot_of_term(work, &simplifier->improved, term);
    if (!known || *known != NO_ID)
        return known ? *known : term;
    word_vector parts = parts_to_enter(simplifier, term);
    for (size_t i = 0; i < parts.count; i++)
        parts.items[i] = improve(simplifier, parts.items[i]);
    if (term_kind(&work->terms, term) == KIND_CONCAT)
        shorten_windows(simplifier, &parts);
    uint32_t rebuilt = with_parts(work, term, &parts);
    VECTOR_FREE(work->budget, parts);
    if (!has_assertion(simplifier, term))
        background_merge(&simplifier->background, term, rebuilt);
    uint32_t best = shorter_term(work, shorten(simplifier, rebuilt), term);
    return simplifier->improved.items[term] = best;
}

static uint32_t simplify_over(struct workspace *work, uint32_t term, struct letters letters)
{
    struct simplifier simplifier = {.work = work,
                                    .background = {.work = work, .letters = letters},
                                    .enters_operators =
                                        letters.count == work->language->all_classes.count,
                                    .most_effort = work->effort + EFFORT};
    develop(&simplifier, TERM_NOTHING);
    develop(&simplifier, TERM_EMPTY);
    develop(&simplifier, work->terms.everything);
    for (uint32_t before = LONGEST_SPELLING; spelled_length(work, term) < before;) {
        before = spelled_length(work, term);
        /* Half at most, so that a pattern too large to develop still gets its turn to improve. */
        size_t most_effort = simplifier.most_effort;
        simplifier.most_effort -= (most_effort - MIN(work->effort, most_effort)) / 2;
        develop(&simplifier, term);
        simplifier.most_effort = most_effort;
        background_minimise(&simplifier.background);
        simplifier.improved.count = 0;
        term = improve(&simplifier, term);
        if (is_spent(&simplifier))
            break;
    }
    background_free(&simplifier.background);
    VECTOR_FREE(work->budget, simplifier.improved);
    return term;
}

static size_t count_symbols(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += !is_continuation((uint8_t)text[i]);
    return count;
}

/* Adds a pattern to `results` only if it is shorter than the source. */
static void add_if_shorter(struct workspace *work, uint32_t term, struct results *results)
{
    const arex_language *language = work->language;
    struct budget ignored;
    budget_init(&ignored, 0);
    spell_result(work, term, results, &ignored);
    if (results->starts.count == 0 || work_failed(work))
        return;
    size_t length = results->text.count - 1;
    if (length >= language->source_length ||
        count_symbols(results->text.items, length) >
            count_symbols(language->source, language->source_length))
        results->starts.count = results->text.count = 0;
}

/* The caller's k stays outside, where it edits words that need not be over the alphabet. */
static void simplify(struct workspace *work, const void *argument, struct results *results)
{
    (void)argument;
    const arex_language *language = work->language;
    const struct node *root = &language->tree.nodes.items[language->tree.root];
    bool has_k = is_callers_limit(root);
    if (!(language->tree.flags & (AREX_LITERAL | AREX_WHOLE_WORDS | AREX_WHOLE_LINES))) {
        uint32_t term =
            term_of_node(&work->terms, has_k ? root->child : language->tree.root, false);
        term =
            simplify_over(work, shorter_term(work, tidy(work, term), term), language->all_classes);
        if (!has_k && language->letters.count < language->all_classes.count)
            term = simplify_over(work, term, language->letters);
        add_if_shorter(work, term, results);
    }
    if (results->starts.count == 0)
        results_add(results, work->budget, language->source, language->source_length);
}

arex_status arex_language_simplify(const arex_language *language, arex_strings **pattern,
                                   arex_error *error)
{
    return run_job(language, simplify, NULL, pattern, error);
}
