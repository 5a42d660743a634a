/*
 * Base syntax is written out as a tree for the proved construction. A limit or a named operator
 * leaves a hole in that tree, where its own automaton is spliced in afterwards.
 */
#include "automata/compile.h"

#include "automata/editors.h"
#include "automata/nfa.h"
#include "automata/operators.h"

struct hole {
    const struct ast *filling;
    uint32_t node;
};

struct lowering {
    struct arena *arena;
    struct node *nodes;
    uint32_t count;
    struct hole *holes;
    size_t hole_count;
};

/* ---- Trees. Each function returns the node it made, which comes after the node `before`. ---- */

static uint32_t lower(struct lowering *tree, const struct ast *ast, uint32_t before);

static uint32_t add_node(struct lowering *tree, struct node node)
{
    ref_spend(tree->arena, 1);
    REF_APPEND(tree->arena, tree->nodes, tree->count, node);
    return tree->count - 1;
}

static uint32_t leaf(struct lowering *tree, uint32_t kind, uint32_t before)
{
    return add_node(tree, (struct node){.kind = kind, .before = before});
}

/* A `left` of 0 is a list that has no member yet. */
static uint32_t join(struct lowering *tree, uint32_t kind, uint32_t left, uint32_t right)
{
    if (!left)
        return right;
    return add_node(
        tree, (struct node){
                  .kind = kind, .left = left, .right = right, .before = tree->nodes[left].before});
}

static uint32_t followed_by(struct lowering *tree, uint32_t head, const struct ast *ast,
                            uint32_t before)
{
    return join(tree, NODE_SEQUENCE, head, lower(tree, ast, head ? head : before));
}

static uint32_t lower_set(struct lowering *tree, enum label label, struct set set, uint32_t before)
{
    uint32_t choice = 0;
    for (size_t i = 0; i < set.count; i++) {
        struct node range = {
            .kind = label, .low = set.ranges[i].low, .high = set.ranges[i].high, .before = before};
        choice = join(tree, NODE_CHOICE, choice, add_node(tree, range));
    }
    return choice ? choice : leaf(tree, NODE_NOTHING, before);
}

/* A+ is A*A, where both are the same copy of A, so that nested loops do not double the tree. */
static uint32_t lower_loop(struct lowering *tree, const struct ast *body, bool at_least_once,
                           uint32_t before)
{
    uint32_t star = leaf(tree, NODE_STAR, before), round = lower(tree, body, star);
    tree->nodes[star].left = round;
    return at_least_once ? join(tree, NODE_SEQUENCE, star, round) : star;
}

static uint32_t lower_repeat(struct lowering *tree, const struct ast *ast, uint32_t before)
{
    uint32_t min = ast->repeat.min, max = ast->repeat.max, rounds = 0;
    uint32_t copies = max != UNBOUNDED ? max : min ? min : 1;
    for (uint32_t copy = 1; copy <= copies; copy++) {
        uint32_t previous = rounds ? rounds : before, round;
        if (max == UNBOUNDED && copy == copies) {
            round = lower_loop(tree, ast->child, min > 0, previous);
        } else {
            round = lower(tree, ast->child, previous);
            if (copy > min)
                round = join(tree, NODE_CHOICE, round, leaf(tree, LABEL_EMPTY, previous));
        }
        rounds = join(tree, NODE_SEQUENCE, rounds, round);
    }
    return rounds ? rounds : leaf(tree, LABEL_EMPTY, before);
}

static uint32_t lower(struct lowering *tree, const struct ast *ast, uint32_t before)
{
    uint32_t node = 0;
    if (ast->only_empty)
        return leaf(tree, LABEL_EMPTY, before);
    switch (ast->kind) {
    case AST_SYMBOLS:
        return lower_set(tree, LABEL_SYMBOL, ast->symbols->classes, before);
    case AST_ASSERTION:
        return lower_set(tree, LABEL_MARK, ast->contexts, before);
    case AST_GROUP:
    case AST_SEQUENCE:
        for (const struct ast *child = ast->child; child; child = child->next)
            node = followed_by(tree, node, child, before);
        return node;
    case AST_CHOICE:
        for (const struct ast *child = ast->child; child; child = child->next)
            node = join(tree, NODE_CHOICE, node, lower(tree, child, before));
        return node;
    case AST_REPEAT:
        return lower_repeat(tree, ast, before);
    default:
        node = leaf(tree, NODE_NOTHING, before);
        REF_APPEND(tree->arena, tree->holes, tree->hole_count, (struct hole){ast, node});
        return node;
    }
}

/* ---- Limits and named operators ---- */

/* Does every edit cost at least what it adds to the counter? */
static bool cost_covers(const struct limit *limit, int counter)
{
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_RULE; kind++)
        if (limit->prices[kind] < ref_edit_uses(limit, counter, kind, limit->prices[kind]))
            return false;
    return true; /* a limit with rules bounds only the price */
}

static struct clones limited(struct compiler *compiler, struct nfa operand,
                             const struct limit *limit, bool without_bounds)
{
    uint32_t bounds[COUNTERS];
    for (int counter = 0; counter < COUNTERS; counter++) {
        uint32_t bound = without_bounds ? UNBOUNDED : limit->bounds[counter];
        bool left_out = bound > compiler->largest_bound && cost_covers(limit, counter);
        if (left_out && bound < compiler->exact_up_to)
            compiler->exact_up_to = bound;
        bounds[counter] = left_out ? UNBOUNDED : bound;
    }
    return ref_clones_of(compiler->arena, operand,
                         ref_limit_editor(compiler->arena, compiler->alphabet, limit, bounds));
}

static struct nfa compile_operand(struct compiler *compiler, const struct ast *node)
{
    return ref_tidy(compiler->arena, ref_compile_node(compiler, node));
}

static struct nfa compile_operator(struct compiler *compiler, const struct ast *node)
{
    const struct named_operator *definition = node->named.definition;
    uint32_t largest_bound = compiler->largest_bound;
    if (definition->traits & OPERATOR_NEGATES)
        compiler->largest_bound = UNBOUNDED;
    struct operands operands = {.arena = compiler->arena,
                                .alphabet = compiler->alphabet,
                                .node = node,
                                .text = compiler->text,
                                .a = compile_operand(compiler, node->child)};
    if (definition->arity == 1)
        operands.a = definition->build(&operands);
    for (const struct ast *child = node->child->next; child; child = child->next) {
        operands.b = compile_operand(compiler, child);
        operands.a = definition->build(&operands);
    }
    compiler->largest_bound = largest_bound;
    /* cppcheck-suppress returnDanglingLifetime ; the edges belong to the arena */
    return operands.a;
}

static struct nfa compile_filling(struct compiler *compiler, const struct ast *node)
{
    if (node->kind == AST_OPERATOR)
        return compile_operator(compiler, node);
    struct nfa operand = compile_operand(compiler, node->child);
    return ref_nfa_of_clones(compiler->arena, limited(compiler, operand, node->limit, false));
}

struct nfa ref_compile_node(struct compiler *compiler, const struct ast *node)
{
    struct lowering tree = {.arena = compiler->arena};
    uint32_t root = lower(&tree, node, leaf(&tree, NODE_NOTHING, 0));
    struct nfa nfa = ref_nfa_of_tree(tree.arena, (struct tree){tree.nodes, tree.count, root});
    struct nfa filling = {0};
    for (size_t i = 0; i < tree.hole_count; i++) {
        struct hole hole = tree.holes[i];
        if (i == 0 || hole.filling != tree.holes[i - 1].filling)
            filling = compile_filling(compiler, hole.filling);
        ref_splice(tree.arena, &nfa, filling, tree.nodes[hole.node].before, hole.node);
    }
    ref_release(tree.arena, tree.nodes);
    return tree.hole_count ? ref_tidy(tree.arena, nfa) : nfa;
}

struct automaton ref_compile(struct compiler *compiler, const struct syntax *syntax)
{
    struct nfa nfa = ref_compile_node(compiler, syntax->root);
    bool has_costs = false;
    for (size_t i = 0; i < nfa.edge_count; i++)
        has_costs |= nfa.edges[i].cost > 0;

    /* Where the caller's edits are the only cost, one clone and a test of the total will do. */
    return (struct automaton){limited(compiler, nfa, &syntax->caller, !has_costs),
                              has_costs ? UNBOUNDED : syntax->caller.bounds[COUNT_PRICE]};
}
