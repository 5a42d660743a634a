/*
 * Base syntax is written out as a tree for the proved construction. A limit or a named operator
 * leaves a hole in that tree, where its own automaton is spliced in afterwards.
 */
#include "automata/compile.h"

#include "automata/nfa.h"
#include "automata/operators.h"
#include "automata/transducers.h"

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
    uint32_t star = leaf(tree, NODE_STAR, before), iteration = lower(tree, body, star);
    tree->nodes[star].left = iteration;
    return at_least_once ? join(tree, NODE_SEQUENCE, star, iteration) : star;
}

static uint32_t lower_repeat(struct lowering *tree, const struct ast *ast, uint32_t before)
{
    uint32_t min = ast->repeat.min, max = ast->repeat.max, sequence = 0;
    uint32_t copies = max != UNBOUNDED ? max : min ? min : 1;
    for (uint32_t copy = 1; copy <= copies; copy++) {
        uint32_t previous = sequence ? sequence : before, iteration;
        if (max == UNBOUNDED && copy == copies) {
            iteration = lower_loop(tree, ast->child, min > 0, previous);
        } else {
            iteration = lower(tree, ast->child, previous);
            if (copy > min)
                iteration = join(tree, NODE_CHOICE, iteration, leaf(tree, LABEL_EMPTY, previous));
        }
        sequence = join(tree, NODE_SEQUENCE, sequence, iteration);
    }
    return sequence ? sequence : leaf(tree, LABEL_EMPTY, before);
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
            node = join(tree, NODE_SEQUENCE, node, lower(tree, child, node ? node : before));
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
        if (limit->prices[kind] < ref_edit_adds(limit, counter, kind, limit->prices[kind]))
            return false;
    return true; /* a limit with rules bounds only the price */
}

static struct clones limited(struct compiler *compiler, struct nfa operand, struct limit limit)
{
    for (int counter = 0; counter < COUNTERS; counter++) {
        uint32_t bound = limit.bounds[counter];
        if (bound <= compiler->largest_bound || !cost_covers(&limit, counter))
            continue;
        limit.bounds[counter] = UNBOUNDED;
        if (bound < compiler->exact_up_to)
            compiler->exact_up_to = bound;
    }
    return ref_clones_of(compiler->arena, operand,
                         ref_limit_transducer(compiler->arena, compiler->alphabet, &limit));
}

static struct nfa compile_operand(struct compiler *compiler, const struct ast *node)
{
    return ref_trim(compiler->arena, ref_compile_node(compiler, node));
}

static struct nfa compile_operator(struct compiler *compiler, const struct ast *node)
{
    struct arena *arena = compiler->arena;
    uint32_t largest_bound = compiler->largest_bound;
    if (ref_negates(node->named.kind))
        compiler->largest_bound = UNBOUNDED;
    struct nfa nfa = compile_operand(compiler, node->child);
    if (node->named.kind == OPERATOR_SHUFFLESTAR)
        nfa = ref_shufflestar(arena, compiler->alphabet, nfa, *compiler->text);
    else if (node->named.kind >= FIRST_UNARY_OPERATOR)
        nfa = ref_apply_operator(arena, compiler->alphabet, &node->named, nfa, (struct nfa){0});
    for (const struct ast *child = node->child->next; child; child = child->next)
        nfa = ref_apply_operator(arena, compiler->alphabet, &node->named, nfa,
                                 compile_operand(compiler, child));
    compiler->largest_bound = largest_bound;
    return nfa;
}

static struct nfa compile_filling(struct compiler *compiler, const struct ast *node)
{
    if (node->kind == AST_OPERATOR)
        return compile_operator(compiler, node);
    struct nfa operand = compile_operand(compiler, node->child);
    return ref_nfa_of_clones(compiler->arena, limited(compiler, operand, *node->limit));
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
    return tree.hole_count ? ref_trim(tree.arena, nfa) : nfa;
}

struct automaton ref_compile(struct compiler *compiler, const struct syntax *syntax)
{
    struct nfa nfa = ref_compile_node(compiler, syntax->root);
    bool has_costs = false;
    for (size_t i = 0; i < nfa.edge_count; i++)
        has_costs |= nfa.edges[i].cost > 0;

    /* Where the caller's edits are the only cost, one clone and a test of the total will do. */
    struct limit caller = syntax->caller;
    uint32_t ceiling = UNBOUNDED;
    if (!has_costs && ref_can_edit(&caller)) {
        ceiling = caller.bounds[COUNT_COST];
        caller.bounds[COUNT_COST] = UNBOUNDED;
    }
    return (struct automaton){limited(compiler, nfa, caller), ceiling};
}
