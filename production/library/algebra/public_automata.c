/* The public handle for an automaton: its table, and labels that are made on request. */
#include <stdlib.h>

#include "algebra/explorer.h"
#include "algebra/partials.h"
#include "algebra/spelling.h"

struct arex_automaton {
    struct budget budget;
    struct workspace work;
    struct automaton table;
    residual_vector residuals; /* of every state of an NFA, and of the first states of a DFA */
    uint32_t next_row;         /* of a DFA: the first that may lead to a state with no residual */
    branch_vector branches;    /* these three hold the edges of one state */
    range_list ranges;
    char_vector label;
};

/* Frontiers drop subsumed terms, and bits cannot: .*a.{0,30} has 32 states or 2^31. */
static bool gains_by_subsumption(const struct tree *tree)
{
    for (size_t i = 0; i < tree->nodes.count; i++) {
        const struct node *node = &tree->nodes.items[i];
        if (node->kind == NODE_LIMIT ||
            (node->kind == NODE_REPEAT && node->max != UNBOUNDED && node->max > node->min + 1))
            return true;
    }
    return false;
}

static bool build_searched(arex_automaton *automaton)
{
    const arex_language *language = automaton->work.language;
    return explore_dfa(&automaton->table, &automaton->budget, language, language->tree.root, false,
                       language->state_limit);
}

static bool build_derivatives(arex_automaton *automaton)
{
    struct workspace *work = &automaton->work;
    const arex_language *language = work->language;
    struct automaton nfa = {0};
    bool as_bits =
        !gains_by_subsumption(&language->tree) &&
        build_nfa(&nfa, work, root_term(work), most_states_as_bits(language->letters.count), NULL);
    bool fits = as_bits
                    ? build_subsets(&automaton->table, work->budget, &nfa, language->state_limit)
                    : !work_failed(work) && build_searched(automaton);
    automaton_free(&nfa, work->budget);
    return fits;
}

static bool build(arex_automaton *automaton, arex_construction construction)
{
    struct workspace *work = &automaton->work;
    if (construction == AREX_DERIVED_TERMS)
        return build_nfa(&automaton->table, work, root_term(work), work->language->state_limit,
                         &automaton->residuals);
    if (construction == AREX_AS_SEARCHED)
        return build_searched(automaton);
    bool fits = build_derivatives(automaton);
    if (fits && construction == AREX_MINIMAL)
        automaton_minimise(&automaton->table, work->budget);
    return fits;
}

arex_status arex_automaton_new(arex_automaton **automaton, const arex_language *language,
                               arex_construction construction, arex_error *error)
{
    if (automaton)
        *automaton = NULL;
    if (!automaton || !language || (unsigned)construction > AREX_AS_SEARCHED)
        return report_status(AREX_ERROR_ARGUMENT, error);
    arex_automaton *made = calloc(1, sizeof *made);
    if (!made)
        return report_status(AREX_ERROR_MEMORY, error);
    budget_init(&made->budget, language->settings.memory_limit);
    if (workspace_init(&made->work, &made->budget, language) && !build(made, construction))
        fail_at_state_limit(&made->budget, language);
    arex_status status = report_outcome(&made->budget, error);
    if (status == AREX_OK)
        *automaton = made;
    else
        arex_automaton_free(made);
    return status;
}

void arex_automaton_free(arex_automaton *automaton)
{
    if (automaton)
        budget_free_all(&automaton->budget);
    free(automaton);
}

uint32_t arex_automaton_state_count(const arex_automaton *automaton)
{
    return automaton ? automaton_size(&automaton->table) : 0;
}

int arex_automaton_accepts(const arex_automaton *automaton, uint32_t state)
{
    return state < arex_automaton_state_count(automaton) && automaton->table.accepts.items[state];
}

const arex_range *arex_automaton_class(const arex_automaton *automaton, uint32_t class_id,
                                       size_t *range_count)
{
    size_t count = 0;
    const arex_range *ranges = NULL;
    if (automaton && class_id < automaton->table.letters.count)
        ranges = class_ranges(automaton->work.language, automaton->table.letters.classes[class_id],
                              &count);
    if (range_count)
        *range_count = count;
    return ranges;
}

uint32_t arex_automaton_next(const arex_automaton *automaton, uint32_t state, uint32_t class_id,
                             uint32_t choice)
{
    if (state >= arex_automaton_state_count(automaton) ||
        class_id >= automaton->table.letters.count)
        return AREX_NO_STATE;
    struct cell cell = automaton_cell(&automaton->table, state, class_id);
    return choice < cell.end - cell.first ? automaton->table.targets.items[cell.first + choice]
                                          : AREX_NO_STATE;
}

arex_status arex_automaton_edges(arex_automaton *automaton, uint32_t state,
                                 arex_edge_handler handler, void *context, arex_error *error)
{
    if (state >= arex_automaton_state_count(automaton) || !handler)
        return report_status(AREX_ERROR_ARGUMENT, error);
    struct workspace *work = &automaton->work;
    list_branches(work, &automaton->table, state, &automaton->branches);
    for (size_t i = 0; i < automaton->branches.count; i++) {
        struct branch branch = automaton->branches.items[i];
        list_set_ranges(work, branch.set, &automaton->ranges);
        automaton->label.count = 0;
        spell_set(work, branch.set, &automaton->label);
        append_chars(work->budget, &automaton->label, "", 1);
        arex_edge edge = {branch.target, automaton->ranges.items, automaton->ranges.count,
                          automaton->label.items};
        if (work_failed(work) || handler(context, &edge) != 0)
            break;
    }
    return report_outcome(work->budget, error);
}

/* A state of a DFA is the derivative by its first word, which the order of the states gives. */
static void derive_residuals(arex_automaton *automaton, uint32_t state)
{
    struct workspace *work = &automaton->work;
    const struct automaton *dfa = &automaton->table;
    if (automaton->residuals.count == 0)
        VECTOR_PUSH(work->budget, automaton->residuals,
                    ((struct residual){root_term(work), SIDE_EDGE}));
    for (; automaton->residuals.count <= state && !work_failed(work); automaton->next_row++) {
        struct residual from = automaton->residuals.items[automaton->next_row];
        struct reading reading = start_reading(work, &from.term, 1, from.behind);
        for (uint32_t letter = 0; letter < dfa->letters.count; letter++) {
            uint32_t class_id = dfa->letters.classes[letter];
            if (arex_automaton_next(automaton, automaton->next_row, letter, 0) !=
                automaton->residuals.count)
                continue;
            struct residual to =
                residual_after(work, derivative_by_class(&reading, class_id), class_id);
            VECTOR_PUSH(work->budget, automaton->residuals, to);
        }
    }
}

arex_status arex_automaton_label(arex_automaton *automaton, uint32_t state, arex_strings **pattern,
                                 arex_error *error)
{
    if (!can_deliver(automaton, pattern) || state >= arex_automaton_state_count(automaton))
        return report_status(AREX_ERROR_ARGUMENT, error);
    struct workspace *work = &automaton->work;
    struct results results = {0};
    derive_residuals(automaton, state);
    uint32_t term =
        work_failed(work) ? TERM_NOTHING : standing_alone(work, automaton->residuals.items[state]);
    /* A label that is too large leaves the workspace sound, so the other labels can be had. */
    struct budget refusal;
    budget_init(&refusal, 0);
    spell_result(work, term, &results, &refusal);
    arex_status status = results_deliver(&results, work->budget, pattern, error);
    return status == AREX_NO_MATCH ? report_outcome(&refusal, error) : status;
}
