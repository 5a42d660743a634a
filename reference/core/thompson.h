/* From a tree to an NFA with the same words. */
#ifndef REFERENCE_THOMPSON_H
#define REFERENCE_THOMPSON_H

#include "core/tree.h"

#ifdef __FRAMAC__
#include "nfa.acsl"
#endif

/* A leaf of LABEL_NOTHING leaves edges with its `low`, where a caller can splice in other words. */
/*@ requires ReadableTree(tree) && IsTree(tree);
    requires \valid(edges + (0 .. SizeOf(tree) - 1));
    terminates \true;
    assigns edges[0 .. SizeOf(tree) - 1];
    ensures \result.edges == edges && \result.edge_count == SizeOf(tree);
    ensures \result.state_count == \result.edge_count + 1 && IsNfa(\result);
    ensures sound: \forall word w, integer cost;
      Accepts(\result, w, cost) ==> InLanguage(tree, w) && 0 <= cost;
    ensures complete: \forall word w; InLanguage(tree, w) ==> Accepts(\result, w, 0);
*/
struct nfa ref_thompson(struct tree tree, struct edge *edges);

#endif
