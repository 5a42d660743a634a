#include "filters/plainer.h"

#include <string.h>

/* A copy of the pattern's tree that shares all but its nodes and limits. */
struct plainer_pattern {
    struct tree tree;
    struct limit limit;
    struct machine machine;
    bool has_changed, is_looser;
};

/* ---- Limits as unit edits ---- */

/* The most unit edits that a table's rules and prices can stand for, within its bound. */
static uint64_t edits_by_rules(const struct tree *tree, const struct limit *limit)
{
    uint64_t most = 0;
    for (uint32_t i = 0; i < limit->rule_count + PRICED_KINDS; i++) {
        const struct rule *rule =
            i < PRICED_KINDS ? NULL : limit_rule(tree, limit, i - PRICED_KINDS);
        uint32_t price = i < PRICED_KINDS ? limit->prices[i] : rule->price;
        uint64_t units = i < PRICED_KINDS ? default_edit_lengths[i].to / 2 + 1
                                          : MAX(rule->from.length, rule->to.length);
        if (price == 0 || limit->bounds[COUNT_PRICE] == UNBOUNDED)
            return UNBOUNDED;
        if (price <= limit->bounds[COUNT_PRICE])
            most = MAX(most, units * limit->bounds[COUNT_PRICE] / price);
    }
    return most;
}

/* How many unit edits can stand for the limit's; `exact` if that loses nothing worth having. */
static uint64_t unit_edits(const struct tree *tree, const struct limit *limit, bool *exact)
{
    uint64_t by_kind = 0;
    uint32_t least_charge = UNBOUNDED;
    uint32_t fewest_of_a_kind = UNBOUNDED;
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        uint32_t most = limit_most_edits(limit, kind, 0);
        if (most == 0)
            continue;
        by_kind += most;
        least_charge = MIN(least_charge, limit->charges[kind]);
        fewest_of_a_kind = MIN(fewest_of_a_kind, most);
    }
    uint64_t edits = MIN(by_kind, limit->bounds[COUNT_EDITS]);
    if (least_charge > 0 && limit->bounds[COUNT_PRICE] != UNBOUNDED)
        edits = MIN(edits, limit->bounds[COUNT_PRICE] / least_charge);
    uint32_t swaps = limit_most_edits(limit, AREX_SWAP, 0); /* each is two substitutions */
    *exact = swaps == 0 && fewest_of_a_kind == edits && limit->rule_count == 0;
    return limit->rule_count > 0 ? edits_by_rules(tree, limit) : edits + swaps;
}

static bool counts_unit_edits(const struct tree *tree, const struct limit *limit, uint64_t edits)
{
    bool counts = limit->text_set == tree->any_set && limit->rule_count == 0 &&
                  limit->prices[AREX_SWAP] == AREX_FORBIDDEN;
    for (arex_edit_kind kind = 0; kind < AREX_SWAP; kind++)
        counts &= limit->prices[kind] == 1 && limit->bounds[kind] == UNBOUNDED &&
                  limit_most_edits(limit, kind, 0) == edits;
    return counts;
}

/* ---- The tree ---- */

static bool is_operator(const struct node *node, enum operator_name name)
{
    return node->kind == NODE_OPERATOR && node->value == name;
}

/* How many plainer patterns it takes to have each operand of each AND in one. */
static uint32_t count_variants(const struct node *nodes, uint32_t id)
{
    bool is_and = is_operator(&nodes[id], OPERATOR_AND);
    uint32_t count = !is_and;
    for (uint32_t child = nodes[id].child;
         child != NO_ID && (is_and || nodes[id].kind != NODE_OPERATOR);
         child = nodes[child].sibling) {
        uint32_t variants = count_variants(nodes, child);
        count = is_and ? count + variants : MAX(count, variants);
    }
    return count;
}

/* Leaves an operator only the operand that `variant` falls in, and returns the variant within that. */
static uint32_t keep_one_operand(struct node *nodes, struct node *node, uint32_t variant)
{
    while (is_operator(node, OPERATOR_AND) && nodes[node->child].sibling != NO_ID &&
           variant >= count_variants(nodes, node->child)) {
        variant -= count_variants(nodes, node->child);
        node->child = nodes[node->child].sibling;
    }
    nodes[node->child].sibling = NO_ID;
    node->kind = NODE_GROUP;
    return variant;
}

/* Makes a node plain. Returns the unit edits that were taken out of it, or UNBOUNDED. */
static uint64_t make_plain(struct plainer_pattern *plain, uint32_t id, uint32_t variant,
                           bool is_top)
{
    struct node *nodes = plain->tree.nodes.items;
    struct node *node = &nodes[id];
    uint64_t own_edits = 0;
    if (is_operator(node, OPERATOR_AND) || is_operator(node, OPERATOR_MINUS)) {
        variant = keep_one_operand(nodes, node, variant);
        plain->has_changed = plain->is_looser = true;
    } else if (node->kind == NODE_OPERATOR) {
        return node->holds & ~HOLDS_GROUP ? UNBOUNDED : 0;
    } else if (node->kind == NODE_ASSERTION) {
        node->kind = NODE_SEQUENCE;
        plain->has_changed = true;
    } else if (node->kind == NODE_LIMIT) {
        const struct limit *limit = &plain->tree.limits.items[node->value];
        bool exact;
        own_edits = unit_edits(&plain->tree, limit, &exact);
        plain->is_looser |= !exact || !is_top;
        plain->has_changed |= !is_top || !counts_unit_edits(&plain->tree, limit, own_edits);
        node->kind = NODE_GROUP;
        is_top = false;
    }
    uint64_t edits = 0;
    for (uint32_t child = node->child; child != NO_ID; child = nodes[child].sibling) {
        uint64_t more = make_plain(plain, child, variant, is_top && node->kind == NODE_GROUP);
        edits = MIN(node->kind == NODE_CHOICE ? MAX(edits, more) : edits + more, UNBOUNDED);
    }
    node->holds = 0;
    return MIN(node->kind == NODE_REPEAT ? edits * node->max : own_edits + edits, UNBOUNDED);
}

static void add_limit(struct plainer_pattern *plain, uint32_t edits)
{
    struct tree *tree = &plain->tree;
    plain->limit = (struct limit){{1, 1, 1, AREX_FORBIDDEN}, .text_set = tree->any_set};
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
        plain->limit.bounds[counter] = counter == COUNT_EDITS ? edits : UNBOUNDED;
    tree->limits.items = &plain->limit;
    tree->limits.count = 1;
    tree->nodes.items[tree->nodes.count] = (struct node){NODE_LIMIT,
                                                         tree->root,
                                                         NO_ID,
                                                         .holds = HOLDS_LIMIT,
                                                         .size = tree->nodes.items[tree->root].size,
                                                         .longest = UNBOUNDED};
    tree->root = (uint32_t)tree->nodes.count++;
}

/* NULL if there is no such pattern. */
static struct machine *new_machine(struct plainer *plainer, struct machine *machine,
                                   uint32_t variant)
{
    struct budget *budget = machine->budget;
    const struct tree *tree = machine->terms.tree;
    size_t node_bytes = tree->nodes.count * sizeof(struct node);
    struct plainer_pattern *plain =
        budget_has_spare(budget, node_bytes)
            ? budget_alloc(budget, 1, sizeof *plain + node_bytes + sizeof(struct node))
            : NULL;
    if (!plain)
        return NULL;
    plain->tree = *tree;
    plain->tree.nodes.items = memcpy(plain + 1, tree->nodes.items, node_bytes);
    uint64_t edits = make_plain(plain, tree->root, variant, true);
    plainer->is_looser |= plain->is_looser;
    if (edits > AREX_MAX_PRICE || !plain->has_changed) {
        budget_free(budget, plain);
        return edits > AREX_MAX_PRICE ? NULL : machine;
    }
    if (edits > 0)
        add_limit(plain, (uint32_t)edits);
    machine_init(&plain->machine, budget, &plain->tree, machine->alphabet, machine->settings);
    return budget_failed(budget) ? NULL : &plain->machine;
}

void plainer_build(struct plainer *plainer, struct machine *machine)
{
    const struct tree *tree = machine->terms.tree;
    uint32_t variants = count_variants(tree->nodes.items, tree->root);
    for (uint32_t variant = 0; variant < MIN(variants, MOST_PLAINER_PATTERNS); variant++) {
        plainer->machines[plainer->count] = new_machine(plainer, machine, variant);
        plainer->count += plainer->machines[plainer->count] != NULL;
    }
}

/* ---- The filter ---- */

/* Adds what lies round each match of the plainer pattern in a run. False if it gave up. */
static bool search_run(const struct plainer *plainer, uint32_t index, struct candidates *candidates,
                       arex_span run, struct pace *pace)
{
    enum { BYTES_BETWEEN_LOOKS = 1024, CYCLES_PER_HIT = 100 };
    const struct text *text = candidates->text;
    struct machine *machine = plainer->machines[index];
    bool is_first = index == 0;
    bool is_last = index + 1 == plainer->count;
    struct budget *budget = machine->budget;
    size_t start = token_start(machine->alphabet, text, run.start);
    arex_span added = {start, start};
    struct walk walk;
    walk_start(&walk, machine, text, WALK_UNPRICED, start, COST_CEILING);
    walk.bytes_ahead = candidates->end - run.start;
    while (keeps_pace(pace,
                      is_first ? walk.position - MIN(walk.position, candidates->start)
                               : candidates->end - candidates->start,
                      is_last ? candidates->count : 0)) {
        if (walk_next(&walk, MIN(run.end, walk.position + BYTES_BETWEEN_LOOKS))) {
            candidates_add_round(candidates, &added, MIN(walk.position, run.end), run.end);
            budget_spend(budget, CYCLES_PER_HIT);
            if (added.end >= run.end)
                return true;
            if (candidates->longest_bytes == SIZE_MAX) /* so the whole line has been added */
                walk_start(&walk, machine, text, WALK_UNPRICED, added.end + 1, COST_CEILING);
        } else if (walk.position >= run.end) {
            return true;
        }
    }
    return false;
}

bool plainer_filter(const struct plainer *plainer, struct candidates *candidates, struct pace *pace)
{
    size_t overhang = candidates->overhang;
    size_t end = candidates_reach(candidates);
    if (end == SIZE_MAX)
        return false;
    candidates_add(candidates, candidates->start, end);
    for (uint32_t i = 0; i < plainer->count; i++) {
        struct candidates left = *candidates;
        candidates->overhang = overhang;
        candidates_begin(candidates, left.start, left.end);
        for (arex_span run = {0, left.start};
             run.end < left.end && candidates_next_run(&left, run.end, &run);)
            if (!search_run(plainer, i, candidates,
                            (arex_span){run.start, run.end < left.end ? run.end : end}, pace))
                return false;
    }
    return true;
}
