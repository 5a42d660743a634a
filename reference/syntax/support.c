/* The combinations that specs/standard/meaning.md refuses, judged by syntax alone. */
#include "syntax/parser.h"

/* What stands round a node. Each reason is NULL while the construct is still allowed. */
struct surroundings {
    bool edited;
    const char *no_assertion, *no_shufflestar;
};

bool ref_can_edit(const struct limit *limit)
{
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_RULE; kind++)
        if (ref_edit_fits(limit, kind, limit->prices[kind]))
            return true;
    for (size_t i = 0; i < limit->rule_count; i++)
        if (ref_edit_fits(limit, EDIT_RULE, limit->rules[i].price))
            return true;
    return false;
}

static struct surroundings inside_limit(struct surroundings round, const struct limit *limit)
{
    if (ref_can_edit(limit)) {
        round.edited = true;
        round.no_shufflestar = "a limit that can edit";
    }
    return round;
}

static struct surroundings inside_operator(struct surroundings round,
                                           const struct named_operator *definition)
{
    if (!(definition->traits & OPERATOR_BOOLEAN))
        round.no_assertion = definition->name;
    else if (round.edited)
        round.no_assertion = "a Boolean operator that is edited";
    if (!(definition->traits & OPERATOR_KEEPS_SYMBOLS))
        round.no_shufflestar = definition->name;
    return round;
}

static void check(struct parser *parser, const struct ast *node, struct surroundings round)
{
    if (node->kind == AST_ASSERTION && round.no_assertion)
        REFUSE(parser, UNSUPPORTED, node->offset, "an assertion cannot stand inside %s",
               round.no_assertion);
    if (node->kind == AST_LIMIT)
        round = inside_limit(round, node->limit);
    if (node->kind == AST_OPERATOR) {
        const struct named_operator *definition = node->named.definition;
        if (definition->traits & OPERATOR_NEEDS_TEXT) {
            if (round.no_shufflestar)
                REFUSE(parser, UNSUPPORTED, node->offset, "%s cannot stand inside %s",
                       definition->name, round.no_shufflestar);
            parser->syntax.needs_text = true;
        }
        round = inside_operator(round, definition);
    }
    for (const struct ast *child = node->child; child; child = child->next)
        check(parser, child, round);
}

void ref_check_support(struct parser *parser)
{
    struct surroundings nothing = {0};
    check(parser, parser->syntax.root, inside_limit(nothing, &parser->syntax.caller));
}
