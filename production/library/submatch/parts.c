/*
 * What each part of the pattern prefers when parses are compared, and which groups it holds.
 * Children precede their parents in the tree, so one sweep goes up it and one comes down.
 */
#include "submatch/parts.h"

static void take_in_groups(struct part *part, uint32_t first, uint32_t end)
{
    if (first == end)
        return;
    part->first_group = part->end_group == 0 ? first : MIN(part->first_group, first);
    part->end_group = MAX(part->end_group, end);
}

/* `part` tells of what is inside the node, and not yet of the node itself. */
static enum preference preference_of(const struct node *node, const struct part *part,
                                     arex_policy policy)
{
    if (is_leaf(node))
        return node->kind == NODE_OPERATOR ? PREFERS_LONGEST : PREFERS_SHORTEST;
    if (is_callers_limit(node) || (policy == AREX_POLICY_POST_ORDER && part->end_group > 0))
        return PREFERS_NOTHING;
    if (node->kind == NODE_REPEAT)
        return node->lazy ? PREFERS_SHORTEST : PREFERS_LONGEST;
    return part->holds_lazy ? PREFERS_NOTHING : PREFERS_LONGEST;
}

static void learn_from_children(struct part *parts, const struct tree *tree, uint32_t id,
                                arex_policy policy)
{
    const struct node *nodes = tree->nodes.items;
    struct part *part = &parts[id];
    for (uint32_t child = is_leaf(&nodes[id]) ? NO_ID : nodes[id].child; child != NO_ID;
         child = nodes[child].sibling) {
        part->holds_lazy |= parts[child].holds_lazy;
        take_in_groups(part, parts[child].first_group, parts[child].end_group);
    }
    part->preference = preference_of(&nodes[id], part, policy);
    part->holds_lazy |= nodes[id].lazy;
    if (nodes[id].kind == NODE_GROUP)
        take_in_groups(part, nodes[id].value, nodes[id].value + 1);
}

static bool reaches_across_cuts(const struct tree *tree, const struct limit *limit)
{
    for (uint32_t i = 0; i < limit->rule_count; i++)
        if (limit_rule(tree, limit, i)->from.length > 1)
            return true;
    return limit_most_edits(limit, AREX_SWAP, 0) > 0;
}

/* To compare one end twice decides nothing, so the inner of two parts with one span need not. */
static void teach_children(struct part *parts, const struct tree *tree, uint32_t id)
{
    const struct node *nodes = tree->nodes.items;
    const struct node *node = &nodes[id];
    struct part *part = &parts[id];
    if (part->end_is_settled)
        part->preference = PREFERS_NOTHING;
    part->end_is_settled |= part->preference != PREFERS_NOTHING;

    bool is_limit = node->kind == NODE_LIMIT;
    bool shares_span = is_limit || node->kind == NODE_GROUP || node->kind == NODE_CHOICE;
    bool straddles = is_limit && reaches_across_cuts(tree, &tree->limits.items[node->value]);
    for (uint32_t child = node->child; child != NO_ID; child = nodes[child].sibling) {
        parts[child].end_is_settled = shares_span && part->end_is_settled;
        parts[child].depth = part->depth + is_limit;
        parts[child].straddled = part->straddled || straddles;
    }
}

static void apply_policy_to_whole(struct part *parts, const struct tree *tree, arex_policy policy)
{
    const struct node *root = &tree->nodes.items[tree->root];
    uint32_t id = is_callers_limit(root) ? root->child : tree->root;
    const struct node *whole = &tree->nodes.items[id];
    if (policy == AREX_POLICY_POSIX)
        parts[tree->root].end_is_settled = true;
    else if (!is_leaf(whole) && (whole->kind == NODE_SEQUENCE || whole->kind == NODE_CHOICE))
        parts[id].preference = PREFERS_NOTHING;
}

struct part *parts_build(struct budget *budget, const struct tree *tree, arex_policy policy)
{
    uint32_t count = (uint32_t)tree->nodes.count;
    struct part *parts = budget_alloc(budget, count + 1, sizeof *parts);
    if (!parts)
        return NULL;
    for (uint32_t id = 0; id < count; id++)
        learn_from_children(parts, tree, id, policy);
    apply_policy_to_whole(parts, tree, policy);
    for (uint32_t id = count; id-- > 0;)
        teach_children(parts, tree, id);
    parts[count].preference = PREFERS_SHORTEST;
    return parts;
}

bool can_overdraw(const struct limit *limit, size_t counter, uint32_t left, uint32_t cost)
{
    if (counter == COUNT_PRICE || left == UNBOUNDED)
        return left < cost;
    uint32_t cheapest = counter == COUNT_EDITS && limit->rule_count > 0 ? 0 : AREX_FORBIDDEN;
    for (size_t kind = 0; kind < PRICED_KINDS; kind++)
        if (counter == kind || counter == COUNT_EDITS)
            cheapest = MIN(cheapest, limit->prices[kind]);
    return ((uint64_t)left + 1) * cheapest <= cost;
}
