/*
 * Inverting, renumbering and trimming automata. To trim, search backwards from the accepting
 * states: a state that is not reached is dead.
 */
#include "algebra/automaton.h"

struct automaton empty_dfa(struct letters letters, struct budget *budget)
{
    struct automaton dfa = {.letters = letters};
    if (VECTOR_RESERVE(budget, dfa.accepts, 1))
        (void)VECTOR_RESERVE(budget, dfa.targets, 1);
    return dfa;
}

void automaton_free(struct automaton *automaton, struct budget *budget)
{
    VECTOR_FREE(budget, automaton->accepts);
    VECTOR_FREE(budget, automaton->targets);
    VECTOR_FREE(budget, automaton->cell_ends);
}

/* The two passes of a counting sort: the first has no `sources`, and only counts. */
static inline void visit_edges(const struct automaton *automaton, uint32_t *firsts,
                               uint32_t *sources)
{
    size_t width = automaton->letters.count;
    for (uint32_t state = automaton_size(automaton); state-- > 0;) {
        for (uint32_t letter = 0; letter < width; letter++) {
            struct cell cell = automaton_cell(automaton, state, letter);
            for (size_t i = cell.first; i < cell.end; i++) {
                uint32_t *first = &firsts[automaton->targets.items[i] * width + letter];
                if (sources)
                    sources[--*first] = state;
                else
                    ++*first;
            }
        }
    }
}

bool inverse_build(struct inverse *inverse, struct budget *budget,
                   const struct automaton *automaton)
{
    size_t cells = (size_t)automaton_size(automaton) * automaton->letters.count;
    *inverse = (struct inverse){0};
    if (automaton->targets.count >= UINT32_MAX)
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the automaton needs a table of more than 16 GiB");
    if (budget_failed(budget))
        return false;
    inverse->firsts = budget_alloc(budget, cells + 1, sizeof(uint32_t));
    inverse->sources = budget_alloc(budget, automaton->targets.count, sizeof(uint32_t));
    if (budget_failed(budget))
        return false;
    visit_edges(automaton, inverse->firsts, NULL);
    for (size_t cell = 0; cell < cells; cell++)
        inverse->firsts[cell + 1] += inverse->firsts[cell];
    visit_edges(automaton, inverse->firsts, inverse->sources);
    return true;
}

void inverse_free(struct inverse *inverse, struct budget *budget)
{
    budget_free(budget, inverse->firsts);
    budget_free(budget, inverse->sources);
}

static void copy_nfa_row(struct automaton *to, struct budget *budget, const struct automaton *from,
                         uint32_t state, const uint32_t *new_ids)
{
    for (uint32_t letter = 0; letter < from->letters.count; letter++) {
        struct cell cell = automaton_cell(from, state, letter);
        for (size_t i = cell.first; i < cell.end; i++)
            if (new_ids[from->targets.items[i]] != AREX_NO_STATE)
                VECTOR_PUSH(budget, to->targets, new_ids[from->targets.items[i]]);
        VECTOR_PUSH(budget, to->cell_ends, (uint32_t)to->targets.count);
    }
}

/* In place, since a DFA may be large. */
static void move_dfa_row(struct automaton *dfa, uint32_t state, const uint32_t *new_ids)
{
    size_t width = dfa->letters.count;
    for (size_t letter = 0; letter < width; letter++) {
        uint32_t target = dfa->targets.items[state * width + letter];
        dfa->targets.items[new_ids[state] * width + letter] =
            target == AREX_NO_STATE ? target : new_ids[target];
    }
}

void automaton_renumber(struct automaton *automaton, struct budget *budget, const uint32_t *new_ids)
{
    bool is_nfa = automaton->cell_ends.items != NULL;
    struct automaton copy = {.letters = automaton->letters};
    uint32_t count = 0;
    for (uint32_t state = 0; state < automaton_size(automaton); state++) {
        if (new_ids[state] != count)
            continue;
        automaton->accepts.items[count++] = automaton->accepts.items[state];
        if (is_nfa)
            copy_nfa_row(&copy, budget, automaton, state, new_ids);
        else
            move_dfa_row(automaton, state, new_ids);
    }
    automaton->accepts.count = count;
    automaton->targets.count = (size_t)count * automaton->letters.count;
    if (!is_nfa)
        return;
    VECTOR_FREE(budget, automaton->targets);
    VECTOR_FREE(budget, automaton->cell_ends);
    automaton->targets = copy.targets;
    automaton->cell_ends = copy.cell_ends;
}

/* Sets is_live[s] for each state that accepts some text. */
static void find_live(const struct automaton *automaton, struct budget *budget, uint32_t *is_live)
{
    size_t width = automaton->letters.count;
    uint32_t *queue = budget_alloc(budget, automaton_size(automaton), sizeof *queue);
    struct inverse inverse;
    if (inverse_build(&inverse, budget, automaton)) {
        size_t count = 0;
        for (uint32_t state = 0; state < automaton_size(automaton); state++) {
            is_live[state] = automaton->accepts.items[state];
            if (is_live[state])
                queue[count++] = state;
        }
        for (size_t next = 0; next < count; next++) {
            const uint32_t *firsts = inverse.firsts + queue[next] * width;
            for (uint32_t i = firsts[0]; i < firsts[width]; i++) {
                if (!is_live[inverse.sources[i]])
                    queue[count++] = inverse.sources[i];
                is_live[inverse.sources[i]] = true;
            }
        }
    }
    inverse_free(&inverse, budget);
    budget_free(budget, queue);
}

void automaton_trim(struct automaton *automaton, struct budget *budget, word_vector *kept)
{
    uint32_t *new_ids = budget_alloc(budget, automaton_size(automaton), sizeof *new_ids);
    if (!new_ids)
        return;
    find_live(automaton, budget, new_ids);
    uint32_t count = 0;
    for (uint32_t state = 0; state < automaton_size(automaton); state++) {
        if (kept && new_ids[state])
            VECTOR_PUSH(budget, *kept, state);
        new_ids[state] = new_ids[state] ? count++ : AREX_NO_STATE;
    }
    if (!budget_failed(budget) && count < automaton_size(automaton))
        automaton_renumber(automaton, budget, new_ids);
    budget_free(budget, new_ids);
}
