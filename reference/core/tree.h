/* The sizes of a tree's nodes, and the test that the rest of the core relies on. */
#ifndef REFERENCE_TREE_H
#define REFERENCE_TREE_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "well_formed.acsl"
#endif

/* The copies of A that A{min,max} is written out with. */
/*@ terminates \true;
    assigns \nothing;
    ensures \result == Copies(min, max);
*/
uint32_t ref_copies(uint32_t min, uint32_t max);

/* The edges of A{min,max}, if A has `size` of them. */
/*@ requires AreRounds(min, max);
    terminates \true;
    assigns \nothing;
    ensures \result == RepeatSize(size, min, max);
*/
uint64_t ref_repeat_size(uint32_t size, uint32_t min, uint32_t max);

/* What the `size` of node x must be. */
/*@ requires \valid_read(nodes + (0 .. x)) && MayStandAt(nodes + x, x);
    terminates \true;
    assigns \nothing;
    ensures \result == NodeSize(nodes, x);
*/
uint32_t ref_node_size(const struct node *nodes, uint32_t x);

/*@ requires ReadableTree(tree);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> IsTree(tree);
*/
bool ref_is_tree(struct tree tree);

#endif
