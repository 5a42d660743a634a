/* Mužátko's clones: an NFA put through an editor, copied once for each amount of budget spent. */
#ifndef REFERENCE_CLONES_H
#define REFERENCE_CLONES_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "edits.acsl"
#include "paths.acsl"
#include "well_formed.acsl"
#endif

/* Tests what ref_clone requires: that every number is in range, the number of states included. */
/*@ requires ReadableNfa(nfa) && ReadableEditor(editor);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> Clonable(nfa, editor);
*/
bool ref_can_clone(struct nfa nfa, struct editor editor);

/* The result's arc_count is negative if `capacity` was too small. */
/*@ requires ReadableNfa(nfa) && ReadableEditor(editor) && Clonable(nfa, editor);
    requires 0 <= capacity && \valid(arcs + (0 .. capacity - 1));
    requires \separated(arcs + (0 .. capacity - 1), nfa.edges + (0 .. nfa.edge_count - 1),
                        editor.moves + (0 .. editor.move_count - 1));
    terminates \true;
    assigns arcs[0 .. capacity - 1];
    ensures \result.arcs == arcs && \result.arc_count <= capacity;
    ensures \result.state_count == CloneStates(nfa, editor);
    ensures in_range: \result.arc_count >= 0 ==> ClonesInRange(\result);
    ensures same_costs: \result.arc_count >= 0 ==>
      \forall struct text text, integer start, end, cost;
        Runs(\result, text, start, end, \result.final, cost) <==>
        Limited(nfa, editor, text, start, end, cost);
*/
struct clones ref_clone(struct nfa nfa, struct editor editor, struct arc *arcs, int32_t capacity);

#endif
