/* Every question about a language, and each of its automata. */
#include "steps.h"

#include <string.h>

typedef arex_status (*question)(const arex_language *language, arex_strings **strings,
                                arex_error *error);

/* Hashes and frees what a call has just given. */
static arex_status take_strings(struct tour *tour, arex_status status, arex_strings **strings,
                                const arex_error *error)
{
    if (status != AREX_OK)
        return *strings ? AREX_ERROR_ARGUMENT : explained(status, error);
    const char *text;
    size_t length;
    for (size_t i = 0; (text = arex_strings_at(*strings, i, &length)); i++)
        note_bytes(tour, text, length);
    arex_strings_free(*strings);
    *strings = NULL;
    return AREX_OK;
}

static int take_edge(void *context, const arex_edge *edge)
{
    note(context, edge->target);
    note_bytes(context, edge->label, strlen(edge->label));
    return 0;
}

/* An automaton that has failed gives no more edges or labels, so this is all one step. */
static arex_status visit_automaton(struct tour *tour, const arex_language *language,
                                   arex_construction construction)
{
    arex_automaton *automaton = NULL;
    arex_strings *label = NULL;
    arex_error error;
    arex_status status = arex_automaton_new(&automaton, language, construction, &error);
    if (status != AREX_OK)
        return automaton ? AREX_ERROR_ARGUMENT : explained(status, &error);
    size_t range_count;
    for (uint32_t id = 0; arex_automaton_class(automaton, id, &range_count); id++)
        note(tour, arex_automaton_next(automaton, 0, id, 0));
    note(tour, arex_automaton_state_count(automaton));
    note(tour, (uint64_t)arex_automaton_accepts(automaton, 0));
    status = arex_automaton_edges(automaton, 0, take_edge, tour, &error);
    if (status == AREX_OK)
        status = arex_automaton_label(automaton, 0, &label, &error);
    arex_automaton_free(automaton);
    return take_strings(tour, status, &label, &error);
}

void visit_language(struct tour *tour, const arex_language *language)
{
    static const question questions[] = {arex_language_example, arex_language_simplify,
                                         arex_language_expand};
    const char *word = tour->scenario->text;
    arex_strings *strings = NULL;
    arex_error error;
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++)
        ATTEMPT(tour,
                take_strings(tour, questions[i](language, &strings, &error), &strings, &error));
    ATTEMPT(tour,
            take_strings(tour, arex_language_derive(language, word, strlen(word), &strings, &error),
                         &strings, &error));
    ATTEMPT(tour, take_strings(tour,
                               arex_language_difference(language, language,
                                                        AREX_ONLY_FIRST | AREX_ONLY_SECOND,
                                                        &strings, NULL, &error),
                               &strings, &error));
    for (int construction = 0; construction <= AREX_AS_SEARCHED; construction++)
        ATTEMPT(tour, visit_automaton(tour, language, (arex_construction)construction));
}
