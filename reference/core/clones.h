/* Mužátko's clones: an NFA copied once for each amount that the edits may have cost so far. */
#ifndef REFERENCE_CLONES_H
#define REFERENCE_CLONES_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "nfa.acsl"
#include "paths.acsl"
#include "well_formed.acsl"
#endif

/* The states of one clone, for an NFA with so many. */
/*@ requires states <= MAX_COUNT + 1;
    terminates \true;
    assigns \nothing;
    ensures \result == Width(states, swap);
*/
uint64_t ref_width(uint64_t states, int64_t swap);

/*
 * State q of clone c is number 1 + c * ref_width() + q, and state 0 is the final one.
 * The cheapest path over a span costs as much as a word of the NFA plus its distance from the span.
 */
/*@ requires IsNfa(nfa) && AreEdits(edits) && MostArcs(nfa, edits) <= MAX_COUNT;
    requires \valid(arcs + (0 .. MostArcs(nfa, edits) - 1));
    terminates \true;
    assigns arcs[0 .. MostArcs(nfa, edits) - 1];
    ensures \result.arcs == arcs && AreClones(\result);
    ensures \result.state_count ==
      1 + Times(CloneCount(edits.k), Width(nfa.state_count, edits.swap));
    ensures sound: PathsAreWords(\result, nfa, edits);
    ensures complete: WordsArePaths(\result, nfa, edits);
*/
struct clones ref_clone(struct nfa nfa, struct edits edits, struct arc *arcs);

#endif
