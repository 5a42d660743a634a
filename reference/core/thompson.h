/* From a tree of labels, sequences, choices and stars to an NFA with the same words. */
#ifndef REFERENCE_THOMPSON_H
#define REFERENCE_THOMPSON_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "nfa.acsl"
#include "well_formed.acsl"
#endif

/* Tests what ref_thompson requires: that every node's `before` is right. */
/*@ requires ReadableTree(tree);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> Threaded(tree);
*/
bool ref_tree_is_threaded(struct tree tree);

/* State x of the NFA is where a word has just finished node x. */
/*@ requires ReadableTree(tree) && Threaded(tree) && \valid(edges + (0 .. 2 * tree.count - 1));
    requires \separated(edges + (0 .. 2 * tree.count - 1), tree.nodes + (0 .. tree.count - 1));
    terminates \true;
    assigns edges[0 .. 2 * tree.count - 1];
    ensures \result.edges == edges && \result.edge_count == 2 * tree.count;
    ensures \result.state_count == tree.count;
    ensures sound: \forall word w, integer cost;
      Accepts(\result, w, cost) ==> InLanguage(tree, w) && cost == 0;
    ensures complete: \forall word w; InLanguage(tree, w) ==> Accepts(\result, w, 0);
*/
struct nfa ref_thompson(struct tree tree, struct edge *edges);

#endif
