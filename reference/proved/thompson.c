#include "proved/thompson.h"
bool ref_tree_is_threaded(struct tree tree)
{
    return tree.count > 0;
}
struct nfa ref_thompson(struct tree tree, struct edge *edges)
{
    for (uint64_t x = 0; x < tree.count; x++) {
        struct node n = tree.nodes[x];
        struct edge none = {0, x, LABEL_SYMBOL, 1, 0, 0}, a = none, b = none;
        if (n.kind <= LABEL_MARK)
            a = (struct edge){n.before, x, n.kind, n.low, n.high, 0};
        if (n.kind == NODE_STAR)
            a = (struct edge){n.before, x, 0, 0, 0, 0};
        if (n.kind == NODE_SEQUENCE || n.kind == NODE_CHOICE)
            a = (struct edge){n.right, x, 0, 0, 0, 0};
        if (n.kind == NODE_STAR || n.kind == NODE_CHOICE)
            b = (struct edge){n.left, x, 0, 0, 0, 0};
        edges[2 * x] = a;
        edges[2 * x + 1] = b;
    }
    return (struct nfa){edges, 2 * (uint64_t)tree.count, tree.count, 0, tree.root};
}
