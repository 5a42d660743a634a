/*
 * A pattern in base syntax alone. Only its limits and named operators are solved, each from its own
 * automaton, so what stands round them stays as short as it was. An assertion ties a part to its
 * neighbours, so a pattern that has one is solved whole.
 */
#include "algebra/explorer.h"
#include "algebra/partials.h"
#include "algebra/rewriting.h"
#include "algebra/spelling.h"

enum {
    FEW_STATES = 5000,
    /* Tidying shortens an answer, though seldom by more than this. */
    LONGEST_EQUATIONS = 4 * AREX_MAX_PATTERN_BYTES
};

/*
 * Limits mostly come out shortest from their NFA, and Boolean operators from their minimal DFA.
 * Where that is exponential, as for (*not:.*a.{9}), the one that reads backwards often is not.
 */
enum source { FROM_NFA, FROM_DFA, FROM_REVERSED_DFA, SOURCE_COUNT };

static bool build_source(struct automaton *automaton, struct workspace *work, uint32_t node,
                         enum source source, uint32_t most_states)
{
    if (source == FROM_NFA)
        return build_nfa(automaton, work, term_of_node(&work->terms, node, false), most_states,
                         NULL);
    bool fits = explore_dfa(automaton, work->budget, work->language, node,
                            source == FROM_REVERSED_DFA, most_states);
    if (fits)
        automaton_minimise(automaton, work->budget);
    return fits && !work_failed(work);
}

/* Leaves the shortest solution, if any, in `best`. Says whether some automaton was small enough. */
static bool try_sources(struct workspace *work, uint32_t node, uint32_t most_states, uint32_t *best)
{
    bool any_fits = false;
    for (enum source source = 0; source < SOURCE_COUNT && !work_failed(work); source++) {
        struct automaton automaton;
        if (build_source(&automaton, work, node, source, most_states)) {
            uint64_t longest =
                *best == NO_ID ? UINT64_MAX : 8 * (uint64_t)spelled_length(work, *best);
            uint32_t term = solve_equations(work, &automaton, source == FROM_REVERSED_DFA,
                                            MIN(longest, LONGEST_EQUATIONS));
            if (term != NO_ID)
                *best = *best == NO_ID ? term : shorter_term(work, *best, term);
            any_fits = true;
        }
        automaton_free(&automaton, work->budget);
    }
    return any_fits;
}

/* The allowance grows, so that no automaton is built much larger than the smallest. */
static uint32_t solve_node(struct workspace *work, uint32_t node)
{
    uint32_t state_limit = work->language->state_limit;
    uint32_t best = NO_ID;
    for (uint64_t most = FEW_STATES;
         !try_sources(work, node, (uint32_t)MIN(most, state_limit), &best) && !work_failed(work);
         most *= 8)
        if (most >= state_limit)
            fail_at_state_limit(work->budget, work->language);
    if (best != NO_ID)
        return best;
    refuse_as_too_long(work->budget);
    return TERM_NOTHING;
}

static uint32_t expand_node(struct workspace *work, uint32_t id)
{
    struct terms *terms = &work->terms;
    const struct node *nodes = work->language->tree.nodes.items;
    const struct node *node = &nodes[id];
    if (node->kind == NODE_LIMIT || node->kind == NODE_OPERATOR || (node->holds & HOLDS_ASSERTION))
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
