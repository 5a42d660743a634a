/* The search `all`, for any automaton. */
#ifndef REFERENCE_ALL_H
#define REFERENCE_ALL_H

#include "core/types.h"

#ifdef __FRAMAC__
#include "paths.acsl"
#include "well_formed.acsl"
#endif

/* What the steps of the search share. No ranked match is longer than `reach`. */
struct search {
    struct automaton automaton;
    struct text text;
    int64_t *column, *spare, *ranks;
    struct match *matches;
    uint32_t reach;
};

/* Lists the matches, and returns their number or OVERPRICED. It uses the columns and the ranks. */
/*@ requires AreClones(automaton.clones) && INFINITE <= automaton.ceiling <= HIGHEST_PRICE;
    requires ReadableText(text) && text.length <= MAX_COUNT;
    requires AreColumns(automaton.clones, text, space.column, space.spare, space.ranks);
    requires \valid(matches + (0 .. text.length));
    terminates \true;
    assigns space.column[0 .. automaton.clones.state_count - 1],
            space.spare[0 .. automaton.clones.state_count - 1], space.ranks[0 .. text.length],
            matches[0 .. text.length];
    ensures overpriced: \result < 0 ==> \result == OVERPRICED && HasDearSpan(automaton, text);
    ensures taken: \result >= 0 ==> TakesAll(automaton, text, matches, \result);
*/
int64_t ref_all(struct automaton automaton, struct text text, struct workspace space,
                struct match *matches);

#endif
