/*
 * Thompson's construction, from the top down. To wire a piece of the pattern from one state to
 * another, wire both halves of a choice between the same two states, and the halves of a sequence
 * to and from a new state. A piece fills a run of the array of edges, and its new states take their
 * numbers from inside that run, so no two pieces share one.
 *
 * Counted repeats are written out on the way, by halving: A{3,8} is A{3,4} A{0,4}.
 */
#include "core/thompson.h"

#include "core/pieces.h"

#ifdef __FRAMAC__
#include "proof/lemmas/thompson_complete.acsl"
#include "proof/lemmas/thompson_sound.acsl"
#endif

/*@ requires ReadableTree(tree) && IsPiece(tree, piece);
    terminates \true;
    assigns \nothing;
    ensures \result == Size(tree, piece);
*/
static uint64_t size_of(struct tree tree, struct piece piece)
{
    return ref_repeat_size(tree.nodes[piece.node].size, piece.min, piece.max);
}

/*@ requires ReadableTree(tree) && x < tree.node_count;
    terminates \true;
    assigns \nothing;
    ensures IsShapeOfNode(tree, x, \result);
*/
static struct shape shape_of_node(struct tree tree, uint32_t x)
{
    const struct node *node = &tree.nodes[x];
    struct piece left = {node->left, 1, 1}, right = {node->right, 1, 1};
    if (node->kind == NODE_REPEAT)
        left = (struct piece){node->left, node->min, node->max};
    return (struct shape){node->kind, node->low, node->high, left, right};
}

/*@ requires ReadableTree(tree) && IsPiece(tree, piece);
    terminates \true;
    assigns \nothing;
    ensures IsShape(tree, piece, \result);
*/
static struct shape shape_of(struct tree tree, struct piece piece)
{
    uint32_t x = piece.node, half = ref_copies(piece.min, piece.max) / 2;
    if (piece.max == 0)
        return (struct shape){.kind = LABEL_EMPTY};
    if (half > 0) {
        uint32_t needed = piece.min < half ? piece.min : half;
        uint32_t most = piece.max == UNBOUNDED ? UNBOUNDED : piece.max - half;
        return (struct shape){.kind = NODE_SEQUENCE,
                              .left = {x, needed, half},
                              .right = {x, piece.min - needed, most}};
    }
    if (piece.min == 0)
        return (struct shape){.kind = NODE_CHOICE, .left = {x, 0, 0}, .right = {x, 1, piece.max}};
    if (piece.max == UNBOUNDED)
        return (struct shape){.kind = LOOP, .left = {x, 1, 1}};
    return shape_of_node(tree, x);
}

/*@ requires \valid(edges + e);
    terminates \true;
    assigns edges[e];
    ensures IsEdgeAt(edges, e, edge.from, edge.to, edge.label, edge.low, edge.high, edge.cost);
    ensures kept: EdgesKept{Pre, Post}(edges, e);
*/
static void put(struct edge *edges, uint64_t e, struct edge edge)
{
    edges[e] = edge;
}

/*@ requires Wirable(tree, edges, piece, at);
    terminates \true;
    decreases 2 * (piece.node + at.end - at.first) + 1;
    assigns edges[at.first .. at.end - 1];
    ensures kept: EdgesKept{Pre, Post}(edges, at.first);
    ensures wired: IsWired(tree, edges, piece, at);
*/
static void wire(struct tree tree, struct edge *edges, struct piece piece, struct place at);

/*@ requires Wirable(tree, edges, piece, at) && Unfolds(tree, piece, shape);
    requires shape.kind == NODE_SEQUENCE || shape.kind == NODE_CHOICE;
    terminates \true;
    decreases 2 * (piece.node + at.end - at.first);
    assigns edges[at.first .. at.end - 1];
    ensures kept: EdgesKept{Pre, Post}(edges, at.first);
    ensures wired: IsWired(tree, edges, piece, at);
*/
static void wire_halves(struct tree tree, struct edge *edges, struct shape shape, struct place at)
/*@ ghost (struct piece piece) */
{
    uint64_t middle = at.first + size_of(tree, shape.left);
    struct place left = {at.first, middle, at.from, at.to};
    struct place right = {middle, at.end, at.from, at.to};
    if (shape.kind == NODE_SEQUENCE)
        left.to = right.from = middle;
    //@ assert halves: AreHalves(shape, at, left, right);
    wire(tree, edges, shape.left, left);
    wire(tree, edges, shape.right, right);
    //@ assert still: IsWired(tree, edges, shape.left, left);
}

/* The body lies between two new states, so that going round again leads into nothing else. */
/*@ requires Wirable(tree, edges, piece, at) && Unfolds(tree, piece, shape) && shape.kind == LOOP;
    terminates \true;
    decreases 2 * (piece.node + at.end - at.first);
    assigns edges[at.first .. at.end - 1];
    ensures kept: EdgesKept{Pre, Post}(edges, at.first);
    ensures wired: IsWired(tree, edges, piece, at);
*/
static void wire_loop(struct tree tree, struct edge *edges, struct shape shape, struct place at)
/*@ ghost (struct piece piece) */
{
    struct place body = {at.first + 1, at.end - 2, at.first + 1, at.end - 2};
    put(edges, at.first, (struct edge){at.from, body.from, LABEL_EMPTY, 0, 0, 0});
    wire(tree, edges, shape.left, body);
    //@ ghost Body:;
    put(edges, body.end, (struct edge){body.to, body.from, LABEL_EMPTY, 0, 0, 0});
    put(edges, body.end + 1, (struct edge){body.to, at.to, LABEL_EMPTY, 0, 0, 0});
    //@ assert kept: EdgesKept{Body, Here}(edges, body.end);
    //@ assert still: IsWired(tree, edges, shape.left, body);
    //@ assert round: GoesRound(edges, at, body);
}

static void wire(struct tree tree, struct edge *edges, struct piece piece, struct place at)
{
    struct shape shape = shape_of(tree, piece);
    //@ assert IsNode(tree, piece.node) && Unfolds(tree, piece, shape);
    if (shape.kind == NODE_SEQUENCE || shape.kind == NODE_CHOICE)
        wire_halves(tree, edges, shape, at) /*@ ghost (piece) */;
    else if (shape.kind == LOOP)
        wire_loop(tree, edges, shape, at) /*@ ghost (piece) */;
    else if (shape.kind == NODE_REPEAT)
        wire(tree, edges, shape.left, at);
    else
        put(edges, at.first, (struct edge){at.from, at.to, shape.kind, shape.low, shape.high, 0});
}

struct nfa ref_thompson(struct tree tree, struct edge *edges)
{
    uint64_t size = tree.nodes[tree.root].size;
    struct piece whole = {tree.root, 1, 1};
    struct place everywhere = {0, size, 0, size};
    //@ assert IsNode(tree, tree.root) && Size(tree, whole) == size;
    wire(tree, edges, whole, everywhere);
    struct nfa nfa = {edges, tree.ranges, size, size + 1, 0, size};
    //@ assert IsThompson(tree, nfa, whole, everywhere);
    return nfa;
}
