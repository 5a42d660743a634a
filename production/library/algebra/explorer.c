/* A whole DFA is built by asking the lazy one for every transition of every state that it finds. */
#include "algebra/explorer.h"

#include "automata/dfa.h"

bool explorer_init(struct explorer *explorer, struct budget *budget, const arex_language *language,
                   uint32_t node, bool reversed)
{
    *explorer = (struct explorer){.tree = language->tree};
    explorer->tree.root = node;
    struct machine *machine = &explorer->machine;
    machine_init(machine, budget, &explorer->tree, &language->alphabet, &language->settings);
    if (budget_failed(budget))
        return false;
    unsigned mode = WALK_ANCHORED | WALK_UNPRICED | (reversed ? WALK_REVERSED : 0U);
    explorer->dfa = dfa_for_mode(machine, machine_mode(machine, mode));
    if (!explorer->dfa)
        return false;
    explorer->dfa->is_pinned = true;
    dfa_derive_start(explorer->dfa, SIDE_EDGE);
    return !budget_failed(budget);
}

static uint32_t row_of(const struct dfa *dfa, uint32_t state)
{
    return dfa->rows.items[state] & ~ROW_SPECIAL;
}

uint32_t explorer_next(struct explorer *explorer, uint32_t state, uint32_t class_id)
{
    struct dfa *dfa = explorer->dfa;
    struct budget *budget = explorer->machine.budget;
    if (state == AREX_NO_STATE || !dfa_has_room_for_row(dfa))
        return AREX_NO_STATE;
    uint32_t next = dfa->table.items[row_of(dfa, state) + ROW_HEADER + class_id];
    if (next == ROW_UNKNOWN)
        next = dfa_derive(dfa, row_of(dfa, state), class_id);
    if (budget_failed(budget))
        return AREX_NO_STATE;
    const uint32_t *header = dfa->table.items + (next & ~ROW_SPECIAL);
    return header[ROW_LEAST_COST] == NO_COST ? AREX_NO_STATE : header[ROW_STATE];
}

bool explorer_accepts(const struct explorer *explorer, uint32_t state)
{
    const struct dfa *dfa = explorer->dfa;
    return state != AREX_NO_STATE &&
           dfa->table.items[row_of(dfa, state) + ROW_ACCEPT + SIDE_EDGE] != NO_COST;
}

/* Empty derivatives have a row, since they are states of the explorer, but nothing leads to it. */
static bool fill_rows(struct automaton *dfa, struct explorer *explorer, uint32_t most_states)
{
    struct budget *budget = explorer->machine.budget;
    uint32_t last = 0;
    uint32_t count = 1;
    for (uint32_t state = 0; state <= last; state++) {
        if (count > most_states || budget_failed(budget))
            return false;
        VECTOR_PUSH(budget, dfa->accepts, explorer_accepts(explorer, state));
        for (uint32_t letter = 0; letter < dfa->letters.count; letter++) {
            uint32_t target = explorer_next(explorer, state, dfa->letters.classes[letter]);
            VECTOR_PUSH(budget, dfa->targets, target);
            if (target != AREX_NO_STATE && target > last) {
                last = target;
                count++;
            }
        }
    }
    return !budget_failed(budget);
}

bool explore_dfa(struct automaton *dfa, struct budget *budget, const arex_language *language,
                 uint32_t node, bool reversed, uint32_t most_states)
{
    struct explorer explorer;
    *dfa = empty_dfa(language->letters, budget);
    void *scope = budget_open_scope(budget);
    bool fits = explorer_init(&explorer, budget, language, node, reversed) &&
                fill_rows(dfa, &explorer, most_states);
    budget_close_scope(budget, scope);
    if (fits)
        automaton_trim(dfa, budget, NULL);
    return fits && !budget_failed(budget);
}
