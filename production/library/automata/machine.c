/*
 * Setting up a machine, and keeping its terms within their memory.
 *
 * Most patterns have one limit, the caller's k, round everything else. The edits used so far are
 * then just the cost so far, so the terms need not count them, and there are k+1 times fewer terms.
 */
#include "automata/machine.h"

#include "automata/dfa.h"

/* Whether every edit that the limit allows takes exactly its price from this counter. */
static bool counts_the_cost(const struct limit *limit, size_t counter)
{
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++)
        if (limit->prices[kind] != AREX_FORBIDDEN &&
            limit_draw(limit, kind, counter) != limit->prices[kind])
            return false;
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
    machine->layers = machine->bound == UNBOUNDED ? layers_of(tree) : (struct layers){.count = 1};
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
