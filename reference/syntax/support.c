/*
 * The combinations that specs/standard/meaning.md calls unsupported. One walk down the tree carries
 * along what stands round each node, and so finds an assertion or a shufflestar that is out of place.
 */
#include "syntax/parser.h"

struct surroundings {
    bool edited;
    const char *no_assertion, *no_shufflestar; /* what rules each out, or NULL if nothing does */
};

static struct surroundings inside_limit(struct surroundings round, const struct limit *limit)
{
    if (ref_can_edit(limit)) {
        round.edited = true;
        round.no_shufflestar = "a limit that can edit";
    }
    return round;
}

static struct surroundings inside_operator(struct surroundings round, enum operator_kind kind)
{
    bool is_boolean = kind == OPERATOR_AND || ref_negates(kind);
    if (!is_boolean)
        round.no_assertion = ref_operator_names[kind];
    else if (round.edited)
        round.no_assertion = "a Boolean operator that is edited";
    if (!is_boolean && kind != OPERATOR_SHUFFLE && kind != OPERATOR_TILDE && kind != OPERATOR_BAR)
        round.no_shufflestar = ref_operator_names[kind];
    return round;
}

static void check(struct parser *parser, const struct ast *node, struct surroundings round)
{
    if (node->kind == AST_ASSERTION && round.no_assertion)
        REFUSE(parser, UNSUPPORTED, node->offset, "an assertion cannot stand inside %s",
               round.no_assertion);
    if (node->kind == AST_OPERATOR && node->named.kind == OPERATOR_SHUFFLESTAR) {
        if (round.no_shufflestar)
            REFUSE(parser, UNSUPPORTED, node->offset, "shufflestar cannot stand inside %s",
                   round.no_shufflestar);
        parser->syntax.needs_text = true;
    }
    if (node->kind == AST_LIMIT)
        round = inside_limit(round, node->limit);
    if (node->kind == AST_OPERATOR)
        round = inside_operator(round, node->named.kind);
    for (const struct ast *child = node->child; child; child = child->next)
        check(parser, child, round);
}

void ref_check_support(struct parser *parser)
{
    struct surroundings nothing = {0};
    check(parser, parser->syntax.root, inside_limit(nothing, &parser->syntax.caller));
}
