/* The workspace of a public call, and edges gathered into sets of classes. */
#include "algebra/workspace.h"

bool workspace_init(struct workspace *work, struct budget *budget, const arex_language *language)
{
    *work = (struct workspace){.budget = budget, .language = language};
    terms_init(&work->terms, budget, &language->tree, &language->alphabet);
    work->frontier = (struct frontier){.terms = &work->terms, .bound = UNBOUNDED};
    return !budget_failed(budget);
}

arex_status run_job(const arex_language *language, job_body *body, const void *argument,
                    arex_strings **strings, arex_error *error)
{
    if (!can_deliver(language, strings))
        return report_status(AREX_ERROR_ARGUMENT, error);
    struct budget budget;
    struct workspace work;
    struct results results = {0};
    budget_init(&budget, language->settings.memory_limit);
    if (workspace_init(&work, &budget, language))
        body(&work, argument, &results);
    arex_status status = results_deliver(&results, &budget, strings, error);
    budget_free_all(&budget);
    return status;
}

uint32_t *slot_of_term(struct workspace *work, word_vector *slots, uint32_t term)
{
    return work_failed(work) ? NULL : id_map_place(work->budget, slots, term);
}

void join_branches(struct workspace *work, branch_vector *branches)
{
    struct terms *terms = &work->terms;
    struct branch *items = branches->items;
    sort_records((uint32_t *)items, branches->count, 2);
    size_t joined = 0;
    for (size_t i = 0; i < branches->count;) {
        uint32_t target = items[i].target;
        set_begin(terms);
        for (; i < branches->count && items[i].target == target; i++)
            set_add_class(terms, items[i].class_id);
        items[joined++] = (struct branch){target, .set = set_finish(terms)};
    }
    branches->count = work_failed(work) ? 0 : joined;
}

void list_branches(struct workspace *work, const struct automaton *automaton, uint32_t state,
                   branch_vector *branches)
{
    branches->count = 0;
    for (uint32_t letter = 0; letter < automaton->letters.count; letter++) {
        struct cell cell = automaton_cell(automaton, state, letter);
        for (size_t i = cell.first; i < cell.end; i++) {
            struct branch branch = {automaton->targets.items[i],
                                    .class_id = automaton->letters.classes[letter]};
            VECTOR_PUSH(work->budget, *branches, branch);
        }
    }
    join_branches(work, branches);
}
