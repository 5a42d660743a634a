/* Copies production's DFAs out through the public header, with a column for each class. */
#include "automata.h"

#include "support/program.h"

#include <stdlib.h>
#include <string.h>

/* ---- The DFA of whole texts ---- */

static int by_first_symbol(const void *one, const void *other)
{
    uint32_t a = ((const struct reference_stretch *)one)->symbols.first;
    uint32_t b = ((const struct reference_stretch *)other)->symbols.first;

    return (a > b) - (a < b);
}

static void copy_class(const arex_automaton *source, uint32_t class_id, struct reference_dfa *dfa)
{
    size_t count;
    const arex_range *ranges = arex_automaton_class(source, class_id, &count);

    for (size_t i = 0; i < count; i++)
        dfa->stretches[dfa->stretch_count++] =
            (struct reference_stretch){{ranges[i].first, ranges[i].last}, class_id};
    dfa->columns[class_id] = zeroed(dfa->state_count, sizeof(uint32_t));
    for (uint32_t state = 0; state < dfa->state_count; state++)
        dfa->columns[class_id][state] = arex_automaton_next(source, state, class_id, 0);
}

static struct automaton copy_of(const arex_automaton *source)
{
    struct automaton copy = {.dfa.state_count = arex_automaton_state_count(source)};
    struct reference_dfa *dfa = &copy.dfa;
    size_t stretches = 0;

    for (size_t count; arex_automaton_class(source, copy.column_count, &count); copy.column_count++)
        stretches += count;
    dfa->stretches = zeroed(stretches, sizeof *dfa->stretches);
    dfa->columns = zeroed(copy.column_count, sizeof *dfa->columns);
    dfa->end_costs = zeroed(dfa->state_count, sizeof *dfa->end_costs);
    for (uint32_t class_id = 0; class_id < copy.column_count; class_id++)
        copy_class(source, class_id, dfa);
    qsort(dfa->stretches, dfa->stretch_count, sizeof *dfa->stretches, by_first_symbol);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        dfa->end_costs[state] =
            arex_automaton_accepts(source, state) ? REFERENCE_SOME_MATCH : REFERENCE_NO_MATCH;
    return copy;
}

static arex_language *language_of(const struct claim *claim, struct oracle_answer *refusal)
{
    struct case_bytes pattern = claim->question.pattern;
    arex_options *options = production_options(&claim->question, refusal);
    arex_language *language = NULL;
    arex_error error;

    if (!options)
        return NULL;

    arex_status status = arex_options_set_state_limit(options, claim->most_states);
    if (status == AREX_OK && claim->alphabet)
        status = arex_options_set_alphabet(options, claim->alphabet, strlen(claim->alphabet));
    if (status != AREX_OK)
        die("cannot set the alphabet or the state budget: %s", arex_status_text(status));
    if (arex_language_new(&language, pattern.data, pattern.length, options, &error) != AREX_OK)
        production_report(&error, refusal);
    arex_options_free(options);
    return language;
}

bool automaton_of_production(const struct claim *claim, arex_construction construction,
                             struct automaton *automaton, struct oracle_answer *refusal)
{
    arex_language *language = language_of(claim, refusal);
    arex_automaton *source = NULL;
    arex_error error;

    if (!language)
        return false;

    bool built = arex_automaton_new(&source, language, construction, &error) == AREX_OK;
    if (built)
        *automaton = copy_of(source);
    else
        production_report(&error, refusal);
    arex_automaton_free(source);
    arex_language_free(language);
    return built;
}

/* ---- The DFA of a search ---- */

_Static_assert(AREX_NO_COST == REFERENCE_NO_MATCH, "costs are copied as they are");

struct automaton automaton_of_search(const arex_inspection *inspection)
{
    LIST_OF(struct reference_stretch) stretches = {0};
    uint32_t class_count = 0, class_id;

    for (arex_range range; (class_id = arex_inspection_range(inspection, stretches.count,
                                                             &range)) != AREX_NO_CLASS;) {
        *LIST_PUSH(&stretches) = (struct reference_stretch){{range.first, range.last}, class_id};
        if (class_id >= class_count)
            class_count = class_id + 1;
    }

    struct automaton copy =
        automaton_inside_texts(arex_inspection_state_count(inspection), class_count);
    struct reference_dfa *dfa = &copy.dfa;

    dfa->is_search = true;
    dfa->stretches = stretches.items;
    dfa->stretch_count = stretches.count;
    dfa->start = arex_inspection_start(inspection, AREX_TEXT_EDGE);
    for (class_id = 0; class_id < class_count; class_id++)
        dfa->inner_starts[class_id] = arex_inspection_start(inspection, class_id);
    for (uint32_t state = 0; state < dfa->state_count; state++) {
        dfa->end_costs[state] = arex_inspection_cost(inspection, state, AREX_TEXT_EDGE);
        for (class_id = 0; class_id < class_count; class_id++) {
            dfa->columns[class_id][state] = arex_inspection_next(inspection, state, class_id);
            dfa->inner_costs[class_id][state] = arex_inspection_cost(inspection, state, class_id);
        }
    }
    return copy;
}
