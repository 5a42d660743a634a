/* The matcher: the cheapest path through the clones to each position of a text. */
#ifndef REFERENCE_MATCHER_H
#define REFERENCE_MATCHER_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "paths.acsl"
#include "well_formed.acsl"
#endif

/* Does arc a read this symbol? */
/*@ requires AreClones(clones) && 0 <= a < clones.arc_count;
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> Crosses(clones, a, symbol);
*/
bool ref_crosses(struct clones clones, int32_t a, uint32_t symbol);

/* Can it be taken in this context without reading one? */
/*@ requires AreClones(clones) && 0 <= a < clones.arc_count;
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> Stays(clones, a, context);
*/
bool ref_stays(struct clones clones, int32_t a, uint32_t context);

/*
 * Sets ranks[end], for every end, to the least rank of a match that ends there, or to NO_PATH.
 * Only matches from `starts` count. The two columns are scratch space.
 */
/*@ requires AreClones(clones) && ReadableText(text) && text.length <= MAX_COUNT;
    requires AreColumns(clones, text, column, spare, ranks);
    terminates \true;
    assigns column[0 .. clones.state_count - 1], spare[0 .. clones.state_count - 1],
            ranks[0 .. text.length];
    ensures natural: \forall integer end; 0 <= end <= text.length ==> 0 <= ranks[end];
    ensures attained: \forall integer end; 0 <= end <= text.length ==>
      Attained(clones, text, starts, end, clones.final, ranks[end]);
    ensures unbeaten: \forall integer end; 0 <= end <= text.length ==>
      Unbeaten(clones, text, starts, end, clones.final, ranks[end]);
*/
void ref_match(struct clones clones, struct text text, struct starts starts, int64_t *column,
               int64_t *spare, int64_t *ranks);

/* The same for the non-empty matches that lie in a gap of the text. Other ranks are left alone. */
/*@ requires AreClones(clones) && ReadableText(text);
    requires gap.first <= gap.last <= text.length <= MAX_COUNT;
    requires AreColumns(clones, text, column, spare, ranks);
    terminates \true;
    assigns column[0 .. clones.state_count - 1], spare[0 .. clones.state_count - 1],
            ranks[gap.first + 1 .. gap.last];
    ensures ranked: \forall integer end; gap.first < end <= gap.last ==>
      RanksInGap(clones, text, gap.first, end, ranks[end]);
*/
void ref_match_gap(struct clones clones, struct text text, struct starts gap, int64_t *column,
                   int64_t *spare, int64_t *ranks);

#endif
