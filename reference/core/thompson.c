/*
 * Thompson's construction, with one state for each node and two edges into it. A node that needs
 * fewer has edges that no letter fits, so that the edges of node x are always 2x and 2x + 1.
 */
#include "core/thompson.h"

#ifdef __FRAMAC__
#include "proof/lemmas/thompson_complete.acsl"
#include "proof/lemmas/thompson_sound.acsl"
#endif

/*@ requires ReadableTree(tree);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> Follows(tree, child, before);
*/
static bool follows(struct tree tree, uint32_t child, uint32_t before)
{
    return 0 < child && child < tree.count && tree.nodes[child].before == before;
}

/*@ requires ReadableTree(tree) && x < tree.count;
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> ThreadedAt(tree, x);
*/
static bool is_threaded_at(struct tree tree, uint32_t x)
{
    const struct node *node = &tree.nodes[x];
    switch (node->kind) {
    case NODE_SEQUENCE:
        return follows(tree, node->left, node->before) && follows(tree, node->right, node->left);
    case NODE_CHOICE:
        return follows(tree, node->left, node->before) && follows(tree, node->right, node->before);
    case NODE_STAR:
        return follows(tree, node->left, x);
    default:
        return node->kind <= NODE_NOTHING;
    }
}

bool ref_tree_is_threaded(struct tree tree)
{
    /*@ loop invariant \forall integer y; 0 <= y < x ==> ThreadedAt(tree, y);
        loop assigns x;
        loop variant tree.count - x; */
    for (uint32_t x = 0; x < tree.count; x++)
        if (!is_threaded_at(tree, x))
            return false;
    return follows(tree, tree.root, 0) && tree.nodes[0].kind == NODE_NOTHING;
}

/*@ requires \valid_read(node);
    terminates \true;
    assigns \nothing;
    ensures IsFirstEdge(node, x, \result.from, \result.to, \result.label, \result.low,
        \result.high);
    ensures \result.cost == 0;
*/
static struct edge first_edge(const struct node *node, uint64_t x)
{
    switch (node->kind) {
    case NODE_NOTHING:
        return (struct edge){x, x, LABEL_SYMBOL, 1, 0, 0};
    case NODE_SEQUENCE:
    case NODE_CHOICE:
        return (struct edge){node->right, x, LABEL_EMPTY, 0, 0, 0};
    case NODE_STAR:
        return (struct edge){node->before, x, LABEL_EMPTY, 0, 0, 0};
    default:
        return (struct edge){node->before, x, node->kind, node->low, node->high, 0};
    }
}

/*@ requires \valid_read(node);
    terminates \true;
    assigns \nothing;
    ensures IsSecondEdge(node, x, \result.from, \result.to, \result.label, \result.low,
        \result.high);
    ensures \result.cost == 0;
*/
static struct edge second_edge(const struct node *node, uint64_t x)
{
    if (node->kind == NODE_CHOICE || node->kind == NODE_STAR)
        return (struct edge){node->left, x, LABEL_EMPTY, 0, 0, 0};
    return (struct edge){x, x, LABEL_SYMBOL, 1, 0, 0};
}

/*@ requires ReadableTree(tree) && \valid(edges + (0 .. 2 * tree.count - 1));
    terminates \true;
    assigns edges[0 .. 2 * tree.count - 1];
    ensures \forall integer j; 0 <= j < 2 * tree.count ==> IsEdge(tree, edges, j);
*/
static void wire(struct tree tree, struct edge *edges)
{
    /*@ loop invariant j <= 2 * tree.count;
        loop invariant wired: \forall integer i; 0 <= i < j ==> IsEdge(tree, edges, i);
        loop assigns j, edges[0 .. 2 * tree.count - 1];
        loop variant 2 * tree.count - j; */
    for (uint64_t j = 0; j < 2 * (uint64_t)tree.count; j++) {
        const struct node *node = &tree.nodes[j / 2];
        struct edge edge = j % 2 == 0 ? first_edge(node, j / 2) : second_edge(node, j / 2);
        edges[j] = edge;
        //@ assert kept: EdgesKept{LoopCurrent, Here}(edges, j);
        //@ assert added: IsEdge(tree, edges, j);
    }
}

struct nfa ref_thompson(struct tree tree, struct edge *edges)
{
    wire(tree, edges);
    struct nfa nfa = {edges, 2 * (uint64_t)tree.count, tree.count, 0, tree.root};
    //@ assert Wired(tree, nfa);
    return nfa;
}
