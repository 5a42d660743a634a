/* What a node's children imply: its size, its longest word, and whether arex supports it. */
#include <stdio.h>

#include "syntax/parser.h"

static uint32_t saturate(uint64_t length)
{
    return (uint32_t)MIN(length, UNBOUNDED);
}

/* The most symbols that a limit's edits can add to a word. */
static uint64_t most_growth(const struct tree *tree, const struct limit *limit)
{
    uint64_t edits = limit_most_edits(limit, AREX_INSERTION, 0);
    uint64_t growth = 1;
    for (uint32_t i = 0; i < limit->rule_count; i++) {
        const struct rule *rule = limit_rule(tree, limit, i);
        if (rule->to.length <= rule->from.length)
            continue;
        edits = MAX(edits, limit_most_edits(limit, AREX_RULE, rule->price));
        growth = MAX(growth, rule->to.length - rule->from.length);
    }
    return edits * growth;
}

static uint64_t longest_image(const struct tree *tree, const struct node *node)
{
    uint64_t longest = 1;
    for (uint32_t i = node->first_image; i < node->end_image; i++)
        longest = MAX(longest, tree->images.items[i].length);
    return longest;
}

/* The longest words of a node's children. */
struct lengths {
    uint64_t least, most, sum;
};

static uint64_t longest_of_operator(const struct tree *tree, const struct node *node,
                                    struct lengths children)
{
    switch ((enum operator_name)node->value) {
    case OPERATOR_NOT:
    case OPERATOR_SHUFFLESTAR:
    case OPERATOR_INVHOM:
    case OPERATOR_UP:
        return UNBOUNDED;
    case OPERATOR_AND:
        return children.least;
    case OPERATOR_MINUS:
    case OPERATOR_RQUOT:
        return tree->nodes.items[node->child].longest;
    case OPERATOR_HOM:
        return children.most * longest_image(tree, node);
    default:
        return children.sum;
    }
}

static uint64_t longest_word(const struct tree *tree, const struct node *node,
                             struct lengths children)
{
    switch (node->kind) {
    case NODE_SET:
        return 1;
    case NODE_CHOICE:
        return children.most;
    case NODE_REPEAT:
        return children.most * node->max;
    case NODE_LIMIT:
        return children.most + most_growth(tree, &tree->limits.items[node->value]);
    case NODE_OPERATOR:
        return longest_of_operator(tree, node, children);
    default:
        return children.sum;
    }
}

static void hold_back(struct parser *parser, const struct node *node, const char *what,
                      const char *where)
{
    arex_error *error = &parser->unsupported;
    if (error->status != AREX_OK)
        return;
    error->status = AREX_ERROR_UNSUPPORTED;
    error->offset = node->offset;
    snprintf(error->message, sizeof error->message, "%s is not supported inside %s", what, where);
}

/* On entry node->holds tells of the children alone. */
static void check_support(struct parser *parser, struct node *node)
{
    if (node->kind == NODE_LIMIT) {
        const char *where = "a limit, or with k above 0; put limits inside it instead";
        if (node->holds & HOLDS_BOOLEAN_ASSERTION)
            hold_back(parser, node, "a Boolean operator that holds an assertion", where);
        if (node->holds & HOLDS_SHUFFLESTAR)
            hold_back(parser, node, "shufflestar", where);
        node->holds |= HOLDS_LIMIT;
    } else if (node->kind == NODE_OPERATOR) {
        const struct operator_syntax *syntax = operator_syntax(node->value);
        if ((node->holds & HOLDS_ASSERTION) && !syntax->is_boolean)
            hold_back(parser, node, "an assertion", syntax->name);
        if ((node->holds & HOLDS_SHUFFLESTAR) && !syntax->takes_shufflestar)
            hold_back(parser, node, "shufflestar", syntax->name);
        node->holds |= node->holds & HOLDS_ASSERTION ? HOLDS_BOOLEAN_ASSERTION : 0;
        node->holds |= node->value == OPERATOR_SHUFFLESTAR ? HOLDS_SHUFFLESTAR : 0;
    }
    node->holds |= node->kind == NODE_ASSERTION ? HOLDS_ASSERTION : 0;
    node->holds |= node->kind == NODE_GROUP ? HOLDS_GROUP : 0;
}

uint32_t add_node(struct parser *parser, struct node node)
{
    struct tree *tree = parser->tree;
    if (budget_failed(parser->budget))
        return NO_ID;
    uint64_t size = node.kind == NODE_SET || node.kind == NODE_ASSERTION;
    struct lengths lengths = {UNBOUNDED, 0, 0};
    for (uint32_t id = node.child; id != NO_ID; id = tree->nodes.items[id].sibling) {
        const struct node *child = &tree->nodes.items[id];
        size += child->size;
        node.holds |= child->holds;
        node.postfix_depth = MAX(node.postfix_depth, child->postfix_depth);
        lengths.least = MIN(lengths.least, child->longest);
        lengths.most = MAX(lengths.most, child->longest);
        lengths.sum += child->longest;
    }
    if (node.kind == NODE_REPEAT)
        size *= MAX(1, node.max == UNBOUNDED ? node.min : node.max);
    node.size = saturate(size);
    node.longest = saturate(longest_word(tree, &node, lengths));
    node.sibling = NO_ID;
    check_support(parser, &node);
    VECTOR_PUSH(parser->budget, tree->nodes, node);
    return budget_failed(parser->budget) ? NO_ID : (uint32_t)tree->nodes.count - 1;
}
