/* Children come before their parents, so a tree is tested node by node, with no recursion. */
#include "core/tree.h"

#ifdef __FRAMAC__
#include "proof/lemmas/arithmetic.acsl"
#endif

uint32_t ref_copies(uint32_t min, uint32_t max)
{
    return max != UNBOUNDED ? max : min > 0 ? min : 1;
}

uint64_t ref_repeat_size(uint32_t size, uint32_t min, uint32_t max)
{
    if (max == 0)
        return 1;
    uint64_t copies = ref_copies(min, max);
    //@ assert 0 <= Times(copies, size) <= (MAX_COUNT + 1) * UINT32_MAX;
    return copies * size + (copies - min) + (max == UNBOUNDED ? 3 : 0);
}

uint32_t ref_node_size(const struct node *nodes, uint32_t x)
{
    const struct node *node = &nodes[x];
    uint64_t size = 1;
    if (node->kind == NODE_REPEAT)
        size = ref_repeat_size(nodes[node->left].size, node->min, node->max);
    else if (node->kind >= NODE_SEQUENCE)
        size = (uint64_t)nodes[node->left].size + nodes[node->right].size;
    return size < TOO_LARGE ? (uint32_t)size : TOO_LARGE;
}

/*@ requires high <= MAX_COUNT && \valid_read(ranges + (0 .. high));
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> IsClass(ranges, low, high);
*/
static bool is_class(const struct range *ranges, uint32_t low, uint32_t high)
{
    if (low > high || ranges[low].low > ranges[low].high)
        return false;
    /*@ loop invariant low <= last <= high && IsClass(ranges, low, last);
        loop assigns last;
        loop variant high - last; */
    for (uint32_t last = low; last < high; last++) {
        struct range next = ranges[last + 1];
        if (next.low <= ranges[last].high || next.low > next.high)
            return false;
    }
    return true;
}

/*@ requires \valid_read(node);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> MayStandAt(node, x);
*/
static bool may_stand_at(const struct node *node, uint32_t x)
{
    if (node->kind == NODE_REPEAT)
        return node->left < x && node->min <= node->max && node->min <= MAX_COUNT &&
               (node->max <= MAX_COUNT || node->max == UNBOUNDED);
    if (node->kind == NODE_SEQUENCE || node->kind == NODE_CHOICE)
        return node->left < x && node->right < x;
    return node->kind <= LABEL_NOTHING;
}

/*@ requires ReadableTree(tree) && x < tree.node_count;
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> IsNode(tree, x);
*/
static bool is_node(struct tree tree, uint32_t x)
{
    const struct node *node = &tree.nodes[x];
    if (!may_stand_at(node, x) || node->low > MAX_COUNT || node->high > MAX_COUNT)
        return false;
    if (node->size == 0 || node->size != ref_node_size(tree.nodes, x))
        return false;
    if (node->kind != LABEL_SYMBOL && node->kind != LABEL_ASSERTION)
        return true;
    return node->high < tree.range_count && is_class(tree.ranges, node->low, node->high);
}

bool ref_is_tree(struct tree tree)
{
    /*@ loop invariant \forall integer y; 0 <= y < x ==> IsNode(tree, y);
        loop assigns x;
        loop variant tree.node_count - x; */
    for (uint32_t x = 0; x < tree.node_count; x++)
        if (!is_node(tree, x))
            return false;
    return tree.root < tree.node_count && tree.nodes[tree.root].size < TOO_LARGE;
}
