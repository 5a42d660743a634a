/*
 * The automaton of a pattern that is more than base syntax, or of edits that are more than
 * insertions, deletions and substitutions. The proved core still builds all that it can. A limit or
 * a named operator leaves a hole in the core's NFA, where its own automaton is spliced in. A limit
 * is the core's clones if one bound on the cost says all there is to it, and else a transducer.
 */
#include "automata/compile.h"

#include "automata/nfa.h"
#include "automata/operators.h"
#include "automata/transducers.h"
#include "core/thompson.h"
#include "syntax/flatten.h"

/* ---- Limits ---- */

/* Does each edit that the limit allows add its price to the counter? Does each add nothing? */
static bool adds(const struct limit *limit, int counter, bool its_price)
{
    for (enum edit_kind kind = EDIT_INS; kind < EDIT_RULE; kind++) {
        uint32_t price = limit->prices[kind];
        if (ref_edit_fits(limit, kind, price) &&
            ref_edit_adds(limit, counter, kind, price) != (its_price ? price : 0))
            return false;
    }
    return true;
}

static int64_t price_in(const struct limit *limit, enum edit_kind kind)
{
    return ref_edit_fits(limit, kind, limit->prices[kind]) ? (int64_t)limit->prices[kind]
                                                           : INFINITE;
}

/* Says whether three prices and one bound on their sum are all there is to the limit. */
static bool as_edits(const struct limit *limit, struct edits *edits)
{
    *edits = (struct edits){price_in(limit, EDIT_INS), price_in(limit, EDIT_DEL),
                            price_in(limit, EDIT_SUB), INFINITE, INFINITE};
    for (int counter = 0; counter < COUNTERS; counter++) {
        uint32_t bound = limit->bounds[counter];
        if (bound == UNBOUNDED || adds(limit, counter, false))
            continue;
        if (!adds(limit, counter, true))
            return false;
        if (edits->k == INFINITE || bound < edits->k)
            edits->k = bound;
    }
    return !limit->rule_count && !limit->text_symbols && price_in(limit, EDIT_SWAP) == INFINITE;
}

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
    /* A transducer has a copy only for each count that can be reached, which may be far fewer. */
    struct edits edits;
    if (as_edits(&limit, &edits) && edits.k < MOST_CLONES)
        return ref_clones_of(compiler->arena, compiler->alphabet, operand, edits);
    return ref_transduce(compiler->arena, compiler->alphabet, operand,
                         ref_limit_transducer(compiler->arena, compiler->alphabet, &limit));
}

/* ---- Holes ---- */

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
    return ref_nfa_of_clones(compiler->arena, compiler->alphabet,
                             limited(compiler, operand, *node->limit));
}

static struct nfa nfa_of_tree(struct compiler *compiler, struct tree tree)
{
    tree.ranges = compiler->alphabet->singles.ranges;
    tree.range_count = (uint32_t)compiler->alphabet->singles.count;
    if (!ref_is_tree(tree))
        ref_fail(compiler->arena, AREX_REF_INTERNAL, AREX_REF_NULL, "the tree is malformed");
    uint32_t size = tree.nodes[tree.root].size;
    ref_spend(compiler->arena, size);
    return ref_thompson(tree, ref_allocate(compiler->arena, size, sizeof(struct edge)));
}

struct nfa ref_compile_node(struct compiler *compiler, const struct ast *node)
{
    struct arena *arena = compiler->arena;
    struct tree_with_holes written = ref_tree_of_classes(arena, node);
    struct nfa nfa = nfa_of_tree(compiler, written.tree);
    struct nfa *fillings = ref_allocate(arena, written.hole_count, sizeof *fillings);
    bool has_gaps = false;
    for (size_t i = 0, count = nfa.edge_count; i < count; i++) {
        struct edge edge = nfa.edges[i];
        has_gaps |= edge.label == LABEL_NOTHING;
        if (edge.label != LABEL_NOTHING || edge.low == 0)
            continue;
        struct nfa *filling = &fillings[edge.low - 1];
        if (!filling->state_count)
            *filling = compile_filling(compiler, written.holes[edge.low - 1]);
        ref_splice(arena, &nfa, *filling, edge.from, edge.to);
    }
    return has_gaps ? ref_trim(arena, nfa) : nfa;
}

struct automaton ref_compile(struct compiler *compiler, const struct syntax *syntax)
{
    struct nfa nfa = ref_compile_node(compiler, syntax->root);
    bool has_costs = false;
    for (size_t i = 0; i < nfa.edge_count; i++)
        has_costs |= nfa.edges[i].cost > 0;

    /* Where the caller's edits are the only cost, one clone and a test of the total will do. */
    struct limit caller = syntax->caller;
    int64_t ceiling = INFINITE;
    if (!has_costs && ref_can_edit(&caller) && caller.bounds[COUNT_COST] != UNBOUNDED) {
        ceiling = caller.bounds[COUNT_COST];
        caller.bounds[COUNT_COST] = UNBOUNDED;
    }
    return (struct automaton){limited(compiler, nfa, caller), ceiling};
}
