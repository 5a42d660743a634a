/* The matcher: the cheapest path through the clones to each position of a text. */
#ifndef REFERENCE_MATCHER_H
#define REFERENCE_MATCHER_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "paths.acsl"
#include "well_formed.acsl"
#endif

/*
 * Sets ranks[end], for every end, to the least rank of a match that ends there, or to NO_PATH.
 * If `anchored`, only matches that start at 0 count. The two columns are scratch space.
 */
/*@ requires ReadableClones(clones) && ClonesInRange(clones) && ReadableText(text);
    requires \valid(column + (0 .. clones.state_count - 1));
    requires \valid(spare + (0 .. clones.state_count - 1));
    requires \valid(ranks + (0 .. text.length));
    requires \separated(column + (0 .. clones.state_count - 1),
                        spare + (0 .. clones.state_count - 1), ranks + (0 .. text.length));
    requires \separated(\union(column + (0 .. clones.state_count - 1),
                               spare + (0 .. clones.state_count - 1), ranks + (0 .. text.length)),
                        \union(text.symbols + (0 .. text.length - 1),
                               text.contexts + (0 .. text.length)),
                        clones.arcs + (0 .. clones.arc_count - 1));
    terminates \true;
    assigns column[0 .. clones.state_count - 1], spare[0 .. clones.state_count - 1],
            ranks[0 .. text.length];
    ensures attained: \forall integer end; 0 <= end <= text.length ==>
      Attained(clones, text, anchored, end, clones.final, ranks[end]);
    ensures unbeaten: \forall integer end; 0 <= end <= text.length ==>
      Unbeaten(clones, text, anchored, end, clones.final, ranks[end]);
*/
void ref_match(struct clones clones, struct text text, bool anchored, int64_t *column,
               int64_t *spare, int64_t *ranks);

/* The end of the best match: the cheapest, then the leftmost, then the longest. */
/*@ requires length <= MAX_COUNT && \valid_read(ranks + (0 .. length));
    terminates \true;
    assigns \nothing;
    ensures \result <= length;
    ensures least: \forall integer end; 0 <= end <= length ==> ranks[\result] <= ranks[end];
    ensures last: \forall integer end; \result < end <= length ==> ranks[\result] < ranks[end];
*/
uint32_t ref_best_end(const int64_t *ranks, uint32_t length);

#endif
