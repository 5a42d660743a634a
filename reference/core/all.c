/*
 * The best match in a gap of the text is taken, since nothing that overlaps it comes before it.
 * That leaves a gap on each side, which is searched in the same way.
 *
 * The matcher ranks the best match at each end, once for the whole text. Those ranks stay right for
 * the gap on the left. On the right, the matcher runs again up to the last end whose match overlaps
 * the one that was taken. No ranked match is longer than `reach`, so no scan need look further.
 */
#include "core/all.h"

#include "core/matcher.h"

#ifdef __FRAMAC__
#include "proof/lemmas/all.acsl"
#endif

/* For LAST_RANK this is 0, which is no later than the true start. */
/*@ requires 0 <= rank;
    terminates \true;
    assigns \nothing;
    ensures StartsBy(rank, \result);
*/
static uint32_t start_of(int64_t rank)
{
    return (uint32_t)(rank % RANKS_PER_COST);
}

/* The length of the longest match that is ranked. */
/*@ requires \valid_read(ranks + (0 .. text.length)) && text.length <= MAX_COUNT;
    requires \forall integer end;
      0 < end <= text.length ==> RanksInGap(clones, text, 0, end, ranks[end]);
    terminates \true;
    assigns \nothing;
    ensures \result <= text.length;
    ensures \forall integer end; 0 < end <= text.length ==> IsShort(end, ranks[end], \result);
*/
static uint32_t reach_of(struct text text, const int64_t *ranks) /*@ ghost (struct clones clones) */
{
    uint32_t reach = 0;
    /*@ loop invariant reach < end <= text.length + 1;
        loop invariant \forall integer e; 0 < e < end ==> IsShort(e, ranks[e], reach);
        loop assigns end, reach;
        loop variant text.length - end + 1; */
    for (uint32_t end = 1; end <= text.length; end++) {
        uint32_t start = start_of(ranks[end]);
        if (start < end - reach)
            reach = end - start;
    }
    return reach;
}

/* The end of the best match in a gap where none costs less than `least`. */
/*@ requires IsSearch(search) && first < last && RankedGap(search, first, last);
    requires least < TOO_COSTLY && NoneCheaper(search, first, last, least);
    terminates \true;
    assigns \nothing;
    ensures first < \result <= last;
    ensures best: IsBestRank(search, first, last, \result, search.ranks[\result]);
*/
static uint32_t best_end_in(struct search search, uint32_t first, uint32_t last, uint32_t least)
{
    uint32_t best = first + 1;
    /*@ loop invariant first < best < end <= last + 1;
        loop invariant best: \forall integer e; first < e < end ==>
          Before(search.ranks[best], best, search.ranks[e], e);
        loop assigns end, best;
        loop variant last - end + 1; */
    for (uint32_t end = best + 1; end <= last; end++) {
        if (end - best > search.reach && search.ranks[best] < (least + 1) * RANKS_PER_COST) {
            /*@ assert later: \forall integer e; end <= e <= last ==>
                  Before(search.ranks[best], best, search.ranks[e], e); */
            break;
        }
        if (search.ranks[end] <= search.ranks[best])
            best = end;
    }
    return best;
}

/* The last end whose rank may be wrong once the gap begins at `cut`; or `cut` if there is none. */
/*@ requires IsSearch(search) && first <= cut <= last && RankedGap(search, first, last);
    terminates \true;
    assigns \nothing;
    ensures cut <= \result <= last && \result <= cut + search.reach;
    ensures fresh: RankedFrom(search, cut, \result, last);
*/
static uint32_t last_stale(struct search search, uint32_t cut, uint32_t last)
/*@ ghost (uint32_t first) */
{
    uint32_t end = last - cut > search.reach ? cut + search.reach : last;
    /*@ loop invariant cut <= end <= last && end <= cut + search.reach;
        loop invariant fresh: RankedFrom(search, cut, end, last);
        loop assigns end;
        loop variant end; */
    while (end > cut && start_of(search.ranks[end]) >= cut)
        end--;
    return end;
}

/*@ requires IsSearch(search) && first <= cut <= last && RankedGap(search, first, last);
    terminates \true;
    assigns COLUMNS, search.ranks[cut + 1 .. last];
    ensures ranked: RankedGap(search, cut, last);
*/
static void narrow(struct search search, uint32_t cut, uint32_t last) /*@ ghost (uint32_t first) */
{
    struct starts stale = {cut, last_stale(search, cut, last) /*@ ghost (first) */};
    ref_match_gap(search.automaton.clones, search.text, stale, search.column, search.spare,
                  search.ranks);
    //@ assert kept: RanksKept{Pre, Here}(search, stale.last, last);
}

/*@ requires IsSearch(search) && 0 <= count <= match.start;
    requires listed: ListedTo(search, count, match.start);
    requires match.cost < TOO_COSTLY;
    requires cheapest:
      IsCheapestSpan(search.automaton, search.text, match.start, match.end, match.cost);
    terminates \true;
    assigns search.matches[count];
    ensures listed: ListedTo(search, count + 1, match.end);
    ensures still: StillDropped{Pre, Post}(search.matches, count, count + 1);
    ensures drops: Drops(search.matches, count + 1, match.start, match.end, match.cost);
*/
static void append(struct search search, int64_t count, struct match match)
{
    search.matches[count] = match;
    //@ assert kept: MatchesKept{Pre, Here}(search.matches, count);
    /*@ assert added: search.matches[count].start == match.start &&
          search.matches[count].end == match.end && search.matches[count].cost == match.cost; */
}

/* Adds the matches of a gap to the `count` that lie before it, and returns the new count. */
/*@ requires IsSearch(search) && 0 <= count <= first <= last;
    requires ranked: RankedGap(search, first, last);
    requires listed: ListedTo(search, count, first);
    terminates \true;
    decreases last;
    assigns COLUMNS, search.ranks[first + 1 .. last], search.matches[0 .. search.text.length];
    ensures overpriced: \result < 0 ==>
      \result == OVERPRICED && HasDearSpan(search.automaton, search.text);
    ensures listed: \result >= 0 ==> \result <= last && ListedTo(search, \result, last);
    ensures still: \result >= 0 ==> StillDropped{Pre, Post}(search.matches, count, \result);
    ensures settled: \result >= 0 ==> Decided(search, \result, first, last, last);
*/
static int64_t take(struct search search, uint32_t first, uint32_t last, int64_t count)
{
    uint32_t least = 0;
    /*@ loop invariant \at(first, Pre) <= first <= last && 0 <= count <= first;
        loop invariant ranked: RankedGap(search, first, last);
        loop invariant least: least < TOO_COSTLY && NoneCheaper(search, first, last, least);
        loop invariant listed: ListedTo(search, count, first);
        loop invariant still: StillDropped{Pre, Here}(search.matches, \at(count, Pre), count);
        loop invariant settled: Decided(search, count, \at(first, Pre), first, last);
        loop assigns first, count, least, COLUMNS, search.ranks[\at(first, Pre) + 1 .. last],
                     search.matches[0 .. search.text.length];
        loop variant last - first; */
    while (first < last) {
        uint32_t end = best_end_in(search, first, last, least);
        int64_t rank = search.ranks[end], ceiling = search.automaton.ceiling;
        if (rank == NO_PATH || (ceiling != INFINITE && rank >= (ceiling + 1) * RANKS_PER_COST))
            break;
        if (rank == LAST_RANK)
            return OVERPRICED;
        uint32_t start = start_of(rank);
        least = (uint32_t)(rank / RANKS_PER_COST);
        //@ assert best: IsBestIn(search, first, last, start, end, least);
        //@ ghost Found:;
        narrow(search, end, last) /*@ ghost (first) */;
        //@ assert left: RanksKept{Found, Here}(search, first, start);
        //@ ghost Narrowed:;
        count = take(search, first, start, count);
        if (count < 0)
            return count;
        //@ assert right: RanksKept{Narrowed, Here}(search, end, last);
        append(search, count, (struct match){start, end, least});
        count++;
        first = end;
    }
    return count;
}

int64_t ref_all(struct automaton automaton, struct text text, struct workspace space,
                struct match *matches)
{
    struct starts whole = {0, text.length};
    ref_match_gap(automaton.clones, text, whole, space.column, space.spare, space.ranks);
    uint32_t reach = reach_of(text, space.ranks) /*@ ghost (automaton.clones) */;
    struct search search = {automaton,   text,    space.column, space.spare,
                            space.ranks, matches, reach};
    return take(search, 0, text.length, 0);
}
