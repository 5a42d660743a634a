/*
 * Setting up a machine, and choosing what each walk runs on.
 *
 * Most patterns have one limit, the caller's k, round everything else. The edits used so far are
 * then just the cost so far, so the terms need not count them, and there are k+1 times fewer terms.
 *
 * A walk starts on the lazy DFA. If the DFA keeps meeting new states, deriving them takes longer
 * than bit-parallel columns would, and the walk changes to columns where the pattern allows.
 */
#include "automata/machine.h"

#include "automata/columns.h"
#include "automata/dfa.h"

/* Whether every edit that the limit allows takes exactly its price from this counter. */
static bool counts_the_cost(const struct limit *limit, size_t counter)
{
    for (size_t kind = 0; kind < PRICED_KINDS; kind++) {
        uint32_t drawn = counter == COUNT_PRICE ? limit->charges[kind]
                                                : counter == COUNT_EDITS || counter == kind;
        if (limit->prices[kind] != AREX_FORBIDDEN && drawn != limit->prices[kind])
            return false;
    }
    return true;
}

static uint32_t bound_on_cost(const struct limit *limit)
{
    uint32_t bound = UNBOUNDED;
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++) {
        if (limit->bounds[counter] == UNBOUNDED)
            continue;
        if (!counts_the_cost(limit, counter))
            return UNBOUNDED;
        bound = MIN(bound, limit->bounds[counter]);
    }
    return bound;
}

void machine_init(struct machine *machine, struct budget *budget, const struct tree *tree,
                  const struct alphabet *alphabet, const struct settings *settings)
{
    machine->budget = budget;
    machine->settings = settings;
    machine->alphabet = alphabet;
    terms_init(&machine->terms, budget, tree, alphabet);
    machine->terms.factor_unions = true;
    machine->frontier.terms = &machine->terms;
    machine->roots[0] = machine->roots[1] = NO_ID;

    const struct node *root = &tree->nodes.items[tree->root];
    machine->has_assertion = (root->holds & HOLDS_ASSERTION) != 0;
    machine->longest = root->longest;
    machine->body = tree->root;
    while (tree->nodes.items[machine->body].kind == NODE_GROUP)
        machine->body = tree->nodes.items[machine->body].child;
    const struct node *top = &tree->nodes.items[machine->body];
    if (top->kind == NODE_LIMIT) {
        machine->outer = &tree->limits.items[top->value];
        machine->body = top->child;
    }
    if (tree->nodes.items[machine->body].holds & HOLDS_LIMIT)
        machine->bound = UNBOUNDED;
    else
        machine->bound = machine->outer ? bound_on_cost(machine->outer) : 0;
}

uint32_t machine_root(struct machine *machine, bool reversed)
{
    if (machine->roots[reversed] != NO_ID)
        return machine->roots[reversed];
    struct terms *terms = &machine->terms;
    uint32_t root = term_of_node(terms, machine->body, reversed);
    if (machine->outer) {
        uint32_t left[COUNTER_COUNT];
        for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
            left[counter] =
                machine->bound == UNBOUNDED ? machine->outer->bounds[counter] : UNBOUNDED;
        uint32_t limit = (uint32_t)(machine->outer - terms->tree->limits.items);
        root = term_limit(terms, root, limit, reversed, left);
    }
    return machine->roots[reversed] = root;
}

bool machine_compact(struct machine *machine, entry_vector *live)
{
    /* Waiting for a multiple of what was last kept makes the copying a small part of the work. */
    enum { TERMS_BETWEEN_LOOKS = 16, GROWTH = 8 };
    struct terms *terms = &machine->terms;
    if (term_count(terms) < machine->crowded_at)
        return false;
    machine->crowded_at = term_count(terms) + TERMS_BETWEEN_LOOKS;
    size_t room = budget_cache_size(machine->budget, machine->settings->cache_size);
    if (terms_bytes(terms) < room + GROWTH * machine->kept_bytes)
        return false;

    uint32_t *roots = budget_alloc(machine->budget, live->count + 2, sizeof *roots);
    if (!roots)
        return false;
    for (size_t i = 0; i < 2; i++)
        roots[i] = machine->roots[i] == NO_ID ? TERM_NOTHING : machine->roots[i];
    for (size_t i = 0; i < live->count; i++)
        roots[2 + i] = live->items[i].term;
    terms_compact(terms, roots, live->count + 2);
    for (size_t i = 0; i < 2; i++)
        machine->roots[i] = machine->roots[i] == NO_ID ? NO_ID : roots[i];
    for (size_t i = 0; i < live->count; i++)
        live->items[i].term = roots[2 + i];
    budget_free(machine->budget, roots);

    machine->crowded_at = 0;
    machine->kept_bytes = terms_bytes(terms);
    for (size_t mode = 0; mode < WALK_MODE_COUNT; mode++)
        if (machine->dfas[mode])
            dfa_flush(machine->dfas[mode]);
    if (budget_failed(machine->budget)) { /* the old ids name nothing now */
        live->count = 0;
        machine->roots[0] = machine->roots[1] = NO_ID;
    }
    return true;
}

size_t machine_longest_bytes(const struct machine *machine)
{
    if (machine->longest >= UNBOUNDED / MAX_SYMBOL_BYTES)
        return SIZE_MAX;
    return (size_t)machine->longest * (machine->alphabet->bytes ? 1 : MAX_SYMBOL_BYTES);
}

/* ---- Walks, on the DFA until its states cost more than columns would ---- */

void walk_start(struct walk *walk, struct machine *machine, const struct text *text, unsigned mode,
                size_t origin)
{
    walk_init(walk, machine, text, mode, origin);
    if (budget_failed(machine->budget))
        return;
    const struct dfa *dfa = machine->dfas[walk->mode];
    arex_path path = machine->settings->path;
    bool is_costly = dfa && dfa->is_costly;
    if ((path == AREX_PATH_COLUMNS || (path == AREX_PATH_AUTO && is_costly)) &&
        columns_apply(machine, mode & WALK_REVERSED)) {
        columns_start(walk);
    } else {
        walk->may_change = path == AREX_PATH_AUTO && !is_costly;
        dfa_start(walk);
    }
}

/* Columns cannot take over a DFA's state, so they read the text again up to where the DFA is. */
static void change_to_columns(struct walk *walk)
{
    size_t position = walk->position;
    bool reported = walk->reported;
    walk->dfa = NULL;
    walk->position = walk->origin;
    columns_start(walk);
    while (columns_next(walk, position) && walk->position != position)
        continue;
    walk->reported = reported;
}

bool walk_next(struct walk *walk, size_t stop)
{
    while (!budget_failed(walk->machine->budget)) {
        if (!walk->dfa)
            return columns_next(walk, stop);
        enum dfa_outcome outcome = dfa_next(walk, stop);
        if (outcome != DFA_COSTLY)
            return outcome == DFA_MATCH && !budget_failed(walk->machine->budget);
        walk->may_change = false;
        if (columns_apply(walk->machine, walk->mode & WALK_REVERSED))
            change_to_columns(walk);
    }
    return false;
}

size_t walk_farthest(struct walk *walk, size_t stop, uint32_t cost)
{
    size_t farthest = walk->origin;
    walk->bound = cost;
    while (walk_next(walk, stop))
        if (walk->cost <= cost)
            farthest = walk->position;
    return farthest;
}
