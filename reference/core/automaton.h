/* From a tree, k and the prices to an automaton whose cheapest paths are the matches. */
#ifndef REFERENCE_AUTOMATON_H
#define REFERENCE_AUTOMATON_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "paths.acsl"
#include "well_formed.acsl"
#endif

/* The most states that ref_automaton gives a tree of this size, less the final one. */
/*@ requires size <= TOO_LARGE;
    terminates \true;
    assigns \nothing;
    ensures \result == Room(size, edits);
*/
uint32_t ref_room(uint32_t size, struct edits edits);

/* With `one_clone`, or if k + 1 would be too many, it makes one clone and k is the ceiling. */
/*@ requires ReadableTree(tree) && IsTree(tree) && AreEdits(edits);
    requires \valid(edges + (0 .. SizeOf(tree) - 1));
    requires \valid(arcs + (0 .. ARCS_PER_STATE * Room(SizeOf(tree), edits) - 1));
    terminates \true;
    assigns edges[0 .. SizeOf(tree) - 1];
    assigns arcs[0 .. ARCS_PER_STATE * Room(SizeOf(tree), edits) - 1];
    ensures AreClones(\result.clones);
    ensures \result.clones.state_count <= Room(SizeOf(tree), edits) + 1;
    ensures cloned: one_clone == 0 && FewClones(Width(SizeOf(tree) + 1, edits.swap), edits.k) ==>
      \result.ceiling == INFINITE;
    ensures \result.ceiling == INFINITE || \result.ceiling == edits.k;
    ensures recognises: Recognises(\result, tree, edits);
*/
struct automaton ref_automaton(struct tree tree, struct edits edits, bool one_clone,
                               struct edge *edges, struct arc *arcs);

#endif
