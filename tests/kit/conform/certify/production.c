/* Copies production's DFA out through the public header, with a column for each of its classes. */
#include "automata.h"

#include "support/program.h"

#include <stdlib.h>
#include <string.h>

static int by_first_symbol(const void *one, const void *other)
{
    uint32_t a = ((const struct reference_piece *)one)->symbols.first;
    uint32_t b = ((const struct reference_piece *)other)->symbols.first;

    return (a > b) - (a < b);
}

static void copy_class(const arex_automaton *source, uint32_t class_id, struct reference_dfa *dfa)
{
    size_t count;
    const arex_range *ranges = arex_automaton_class(source, class_id, &count);

    for (size_t i = 0; i < count; i++)
        dfa->pieces[dfa->piece_count++] =
            (struct reference_piece){{ranges[i].first, ranges[i].last}, class_id};
    dfa->columns[class_id] = zeroed(dfa->state_count, sizeof(uint32_t));
    for (uint32_t state = 0; state < dfa->state_count; state++)
        dfa->columns[class_id][state] = arex_automaton_next(source, state, class_id, 0);
}

static struct automaton copy_of(const arex_automaton *source)
{
    struct automaton copy = {.dfa.state_count = arex_automaton_state_count(source)};
    struct reference_dfa *dfa = &copy.dfa;
    size_t pieces = 0;

    for (size_t count; arex_automaton_class(source, copy.column_count, &count); copy.column_count++)
        pieces += count;
    dfa->pieces = zeroed(pieces, sizeof *dfa->pieces);
    dfa->columns = zeroed(copy.column_count, sizeof *dfa->columns);
    dfa->accepts = zeroed(dfa->state_count, sizeof *dfa->accepts);
    for (uint32_t class_id = 0; class_id < copy.column_count; class_id++)
        copy_class(source, class_id, dfa);
    qsort(dfa->pieces, dfa->piece_count, sizeof *dfa->pieces, by_first_symbol);
    for (uint32_t state = 0; state < dfa->state_count; state++)
        dfa->accepts[state] = arex_automaton_accepts(source, state);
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
