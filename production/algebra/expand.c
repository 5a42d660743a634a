/*
 * A pattern in base syntax alone. Only its limits and named operators are solved, each from its own
 * automaton, so what stands round them stays as short as it was. An assertion ties a part to its
 * neighbours, so a pattern that has one is solved whole.
 */
#include "algebra/arden.h"
#include "algebra/derived_terms.h"
#include "algebra/explorer.h"
#include "algebra/minimise.h"
#include "algebra/parts.h"
#include "algebra/spelling.h"
#include "algebra/tidy.h"

enum {
    FEW_STATES = 5000,
    /* Tidying shortens an answer, though seldom by more than this. */
    LONGEST_EQUATIONS = 4 * AREX_MAX_PATTERN_BYTES
};

struct solution {
    uint32_t term; /* the shortest so far, or NO_ID */
    bool nfa_fits, dfa_fits;
};

static void try_automaton(struct workspace *work, const struct automaton *automaton,
                          struct solution *solution)
{
    uint64_t longest = LONGEST_EQUATIONS;
    if (solution->term != NO_ID)
        longest = MIN(longest, 8 * (uint64_t)spelled_length(work, solution->term));
    uint32_t term = work_failed(work) ? NO_ID : solve_equations(work, automaton, longest);
    if (term != NO_ID)
        solution->term = solution->term == NO_ID ? term : shorter_term(work, solution->term, term);
}

/* Limits mostly come out shorter from their NFA, and Boolean operators from their minimal DFA. */
static void try_both(struct workspace *work, uint32_t node, uint32_t most_states,
                     struct solution *solution)
{
    struct automaton automaton;
    if (!solution->nfa_fits) {
        uint32_t root = term_of_node(&work->terms, node, false);
        solution->nfa_fits = build_nfa(&automaton, work, root, most_states, NULL);
        if (solution->nfa_fits)
            try_automaton(work, &automaton, solution);
        automaton_free(&automaton, work->budget);
    }
    if (!solution->dfa_fits && !work_failed(work)) {
        solution->dfa_fits =
            explore_dfa(&automaton, work->budget, work->language, node, most_states);
        if (solution->dfa_fits) {
            automaton_minimise(&automaton, work->budget);
            try_automaton(work, &automaton, solution);
        }
        automaton_free(&automaton, work->budget);
    }
}

static uint32_t solve_node(struct workspace *work, uint32_t node)
{
    uint32_t state_limit = work->language->state_limit;
    struct solution solution = {NO_ID, false, false};
    try_both(work, node, MIN(FEW_STATES, state_limit), &solution);
    for (uint32_t most = FEW_STATES; solution.term == NO_ID && most < state_limit &&
                                     !solution.nfa_fits && !solution.dfa_fits;) {
        most = (uint32_t)MIN(8 * (uint64_t)most, state_limit);
        try_both(work, node, most, &solution);
    }
    if (solution.term != NO_ID)
        return solution.term;
    if (!solution.nfa_fits && !solution.dfa_fits)
        fail_at_state_limit(work->budget, work->language);
    refuse_as_too_long(work->budget);
    return TERM_NOTHING;
}

static uint32_t expand_node(struct workspace *work, uint32_t id)
{
    struct terms *terms = &work->terms;
    const struct node *nodes = work->language->tree.nodes.items;
    const struct node *node = &nodes[id];
    if (node->kind == NODE_LIMIT || node->kind == NODE_OPERATOR || (node->holds & HOLDS_GUARD))
        return solve_node(work, id);
    if (node->kind == NODE_SET) {
        uint32_t universe = set_from_tree(terms, work->language->universe);
        return term_set(terms,
                        set_intersection(terms, set_from_tree(terms, node->value), universe));
    }
    word_vector parts = {0};
    for (uint32_t child = node->child; child != NO_ID && !work_failed(work);
         child = nodes[child].sibling) {
        uint32_t part = expand_node(work, child);
        VECTOR_PUSH(work->budget, parts, part);
    }
    uint32_t term = node->kind == NODE_CHOICE ? union_of(work, &parts)
                                              : concat_of(work, &parts, 0, parts.count);
    VECTOR_FREE(work->budget, parts);
    return node->kind == NODE_REPEAT ? term_repeat(terms, term, node->min, node->max) : term;
}

static void expand(struct workspace *work, const void *argument, struct results *results)
{
    (void)argument;
    work->is_plain = true;
    uint32_t term = expand_node(work, work->language->tree.root);
    spell_result(work, shorter_term(work, term, tidy(work, term)), results, work->budget);
}

arex_status arex_language_expand(const arex_language *language, arex_strings **pattern,
                                 arex_error *error)
{
    return run_job(language, expand, NULL, pattern, error);
}
