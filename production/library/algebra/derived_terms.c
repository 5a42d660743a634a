/* Antimirov's automaton: an NFA whose states are the partial derivatives of a term. */
#include "algebra/partials.h"

static uint32_t state_of(struct derived_terms *derived, struct residual residual)
{
    return intern(derived->work->budget, &derived->found,
                  (uint32_t[]){residual.term, residual.behind}, 2);
}

static struct residual residual_of(const struct derived_terms *derived, uint32_t state)
{
    const uint32_t *words = interned_words(&derived->found, state);
    return (struct residual){words[0], words[1]};
}

void derived_terms_init(struct derived_terms *derived, struct workspace *work, uint32_t root)
{
    *derived = (struct derived_terms){.work = work, .nfa.letters = work->language->letters};
    state_of(derived, (struct residual){root, SIDE_EDGE});
}

bool derived_terms_add_row(struct derived_terms *derived)
{
    struct workspace *work = derived->work;
    struct automaton *nfa = &derived->nfa;
    if (work_failed(work) || automaton_size(nfa) == interner_count(&derived->found))
        return false;
    struct residual from = residual_of(derived, automaton_size(nfa));
    struct reading reading = start_reading(work, &from.term, 1, from.behind);
    VECTOR_PUSH(work->budget, nfa->accepts, reading.accepts);
    for (uint32_t letter = 0; letter < nfa->letters.count; letter++) {
        uint32_t class_id = nfa->letters.classes[letter];
        size_t first = nfa->targets.count;
        read_class(&reading, class_id, &nfa->targets);
        for (size_t i = first; i < nfa->targets.count; i++)
            nfa->targets.items[i] =
                state_of(derived, residual_after(work, nfa->targets.items[i], class_id));
        VECTOR_PUSH(work->budget, nfa->cell_ends, (uint32_t)nfa->targets.count);
    }
    return !work_failed(work);
}

bool build_nfa(struct automaton *nfa, struct workspace *work, uint32_t root, uint32_t most_states,
               residual_vector *residuals)
{
    struct derived_terms derived;
    derived_terms_init(&derived, work, root);
    while (interner_count(&derived.found) <= most_states && derived_terms_add_row(&derived))
        continue;
    bool fits = interner_count(&derived.found) <= most_states && !work_failed(work);
    word_vector kept = {0};
    if (fits)
        automaton_trim(&derived.nfa, work->budget, residuals ? &kept : NULL);
    for (size_t i = 0; residuals && i < kept.count; i++)
        VECTOR_PUSH(work->budget, *residuals, residual_of(&derived, kept.items[i]));
    VECTOR_FREE(work->budget, kept);
    *nfa = derived.nfa;
    interner_free(work->budget, &derived.found);
    return fits && !work_failed(work);
}
