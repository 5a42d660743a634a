/*
 * A column holds, for each state, the least rank of a path that reaches it at one position.
 * The next column comes from the arcs that read a symbol, and is then swept with the other arcs
 * until nothing changes. Costs are never negative, so cycles and free arcs need no special care.
 */
#include "core/matcher.h"

#ifdef __FRAMAC__
#include "proof/lemmas/matcher.acsl"
#endif

/*@ requires 0 <= rank <= LAST_RANK && 0 <= cost <= TOO_COSTLY + HIGHEST_PRICE;
    terminates \true;
    assigns \nothing;
    ensures \result == Dearer(rank, cost) && IsRank(\result);
*/
static int64_t dearer(int64_t rank, int32_t cost)
{
    int64_t sum = rank + cost * RANKS_PER_COST;
    return sum < LAST_RANK ? sum : LAST_RANK;
}

/* A binary search. */
/*@ requires IsLabel(ranges, LABEL_SYMBOL, low, high);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> InClass(ranges, low, high, member);
*/
static bool in_class(const struct range *ranges, int32_t low, int32_t high, uint32_t member)
{
    /*@ loop invariant \at(low, Pre) <= low <= high <= \at(high, Pre);
        loop invariant \forall integer r; \at(low, Pre) <= r <= \at(high, Pre) &&
          ranges[r].low <= member <= ranges[r].high ==> low <= r <= high;
        loop assigns low, high;
        loop variant high - low; */
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        //@ assert low <= middle < high;
        if (member <= ranges[middle].high)
            high = middle;
        else
            low = middle + 1;
    }
    return ranges[low].low <= member && member <= ranges[low].high;
}

bool ref_crosses(struct clones clones, int32_t a, uint32_t symbol)
{
    //@ assert IsArc(clones, a);
    const struct arc *arc = &clones.arcs[a];
    if (arc->label == LABEL_SYMBOL)
        return in_class(clones.ranges, arc->low, arc->high, symbol);
    return arc->label == LABEL_ANY;
}

bool ref_stays(struct clones clones, int32_t a, uint32_t context)
{
    //@ assert IsArc(clones, a);
    const struct arc *arc = &clones.arcs[a];
    if (arc->label == LABEL_ASSERTION)
        return in_class(clones.ranges, arc->low, arc->high, context);
    return arc->label == LABEL_EMPTY;
}

/*@ requires Matchable(clones, text, at) && 0 <= a < clones.arc_count;
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> Stays(clones, a, text.contexts[at]) || Recalls(clones, a, text, at);
*/
static bool holds_at(struct clones clones, int32_t a, struct text text, uint32_t at)
{
    //@ assert IsArc(clones, a);
    const struct arc *arc = &clones.arcs[a];
    if (arc->label == LABEL_BEHIND)
        return at > 1 && in_class(clones.ranges, arc->low, arc->high, text.symbols[at - 2]);
    return ref_stays(clones, a, text.contexts[at]);
}

/* Lowers the rank of a state to `rank`, and says whether that changed it. */
/*@ requires ValidColumn(clones, column) && 0 <= state < clones.state_count;
    requires Sound(clones, text, starts, at, column);
    requires IsRank(rank) && Attained(clones, text, starts, at, state, rank);
    terminates \true;
    assigns column[state];
    ensures sound: Sound(clones, text, starts, at, column);
    ensures lowered: Lowered{Pre, Post}(column, clones.state_count) && column[state] <= rank;
    ensures \result != 0 ==> column[state] < \old(column[state]);
    ensures \result == 0 ==> column[state] == \old(column[state]);
*/
static bool offer(int64_t *column, int32_t state, int64_t rank)
/*@ ghost (struct clones clones, struct text text, struct starts starts, uint32_t at) */
{
    if (rank >= column[state])
        return false;
    column[state] = rank;
    return true;
}

/*@ requires ValidColumn(clones, column);
    terminates \true;
    assigns column[0 .. clones.state_count - 1];
    ensures \forall integer q; 0 <= q < clones.state_count ==> column[q] == NO_PATH;
*/
static void clear(struct clones clones, int64_t *column)
{
    /*@ loop invariant 0 <= state;
        loop invariant \forall integer q; 0 <= q < state ==> column[q] == NO_PATH;
        loop assigns state, column[0 .. clones.state_count - 1];
        loop variant clones.state_count - state; */
    for (int32_t state = 0; state < clones.state_count; state++)
        column[state] = NO_PATH;
}

/* Follows the arcs that read the symbol before position `at`. */
/*@ requires Matchable(clones, text, at) && 0 < at && TwoColumns(clones, previous, column);
    requires Sound(clones, text, starts, at - 1, previous);
    requires Least(clones, text, starts, at - 1, previous);
    requires Sound(clones, text, starts, at, column);
    terminates \true;
    assigns column[0 .. clones.state_count - 1];
    ensures sound: Sound(clones, text, starts, at, column);
    ensures lowered: Lowered{Pre, Post}(column, clones.state_count);
    ensures done: Advanced(clones, text, starts, at, column, clones.arc_count);
*/
static void advance(struct clones clones, struct text text, uint32_t at, const int64_t *previous,
                    int64_t *column) /*@ ghost (struct starts starts) */
{
    uint32_t symbol = text.symbols[at - 1];
    /*@ loop invariant 0 <= a <= clones.arc_count;
        loop invariant kept: Kept{Pre, Here}(previous, clones.state_count);
        loop invariant sound: Sound(clones, text, starts, at, column);
        loop invariant lowered: Lowered{Pre, Here}(column, clones.state_count);
        loop invariant done: Advanced(clones, text, starts, at, column, a);
        loop assigns a, column[0 .. clones.state_count - 1];
        loop variant clones.arc_count - a; */
    for (int32_t a = 0; a < clones.arc_count; a++) {
        const struct arc *arc = &clones.arcs[a];
        //@ assert IsArc(clones, a);
        int64_t before = previous[arc->from];
        //@ assert IsRank(before) && Attained(clones, text, starts, at - 1, arc->from, before);
        //@ assert Unbeaten(clones, text, starts, at - 1, arc->from, before);
        if (before == NO_PATH || !ref_crosses(clones, a, symbol))
            continue;
        //@ assert Step(clones, text, at - 1, arc->from, at, arc->to, arc->cost);
        offer(column, arc->to, dearer(before, arc->cost)) /*@ ghost (clones, text, starts, at) */;
    }
}

/* Follows each arc that reads no symbol once, and says whether that changed the column. */
/*@ requires Matchable(clones, text, at) && ValidColumn(clones, column);
    requires Sound(clones, text, starts, at, column);
    terminates \true;
    assigns column[0 .. clones.state_count - 1];
    ensures sound: Sound(clones, text, starts, at, column);
    ensures lowered: Lowered{Pre, Post}(column, clones.state_count);
    ensures progress: \result != 0 ==>
      0 <= Sum(column, clones.state_count) < \old(Sum(column, clones.state_count));
    ensures done: \result == 0 ==> Settled(clones, text, at, column, clones.arc_count);
*/
static bool sweep(struct clones clones, struct text text, uint32_t at, int64_t *column)
/*@ ghost (struct starts starts) */
{
    bool changed = false;
    /*@ loop invariant 0 <= a <= clones.arc_count;
        loop invariant sound: Sound(clones, text, starts, at, column);
        loop invariant lowered: Lowered{Pre, Here}(column, clones.state_count);
        loop invariant progress: changed != 0 ==> Dropped{Pre, Here}(column, clones.state_count);
        loop invariant done: changed == 0 ==> Settled(clones, text, at, column, a);
        loop assigns a, changed, column[0 .. clones.state_count - 1];
        loop variant clones.arc_count - a; */
    for (int32_t a = 0; a < clones.arc_count; a++) {
        const struct arc *arc = &clones.arcs[a];
        //@ assert IsArc(clones, a);
        int64_t before = column[arc->from];
        //@ assert IsRank(before) && Attained(clones, text, starts, at, arc->from, before);
        if (before == NO_PATH || !holds_at(clones, a, text, at))
            continue;
        //@ assert Step(clones, text, at, arc->from, at, arc->to, arc->cost);
        if (offer(column, arc->to, dearer(before, arc->cost))
            /*@ ghost (clones, text, starts, at) */)
            changed = true;
    }
    return changed;
}

/*@ requires Matchable(clones, text, at) && ValidColumn(clones, column);
    requires Sound(clones, text, starts, at, column);
    requires Seeded(clones, text, starts, at, column);
    terminates \true;
    assigns column[0 .. clones.state_count - 1];
    ensures sound: Sound(clones, text, starts, at, column);
    ensures least: Least(clones, text, starts, at, column);
*/
static void settle(struct clones clones, struct text text, uint32_t at, int64_t *column)
/*@ ghost (struct starts starts) */
{
    /* The sum of the column falls. A variant must not read memory, so two words count it down. */
    //@ ghost int64_t high = clones.state_count, low = 0;
    /*@ loop invariant sound: Sound(clones, text, starts, at, column);
        loop invariant lowered: Lowered{Pre, Here}(column, clones.state_count);
        loop invariant 0 <= high && 0 <= low;
        loop invariant fuel: Sum(column, clones.state_count) <= high * NO_PATH + low;
        loop assigns high, low, column[0 .. clones.state_count - 1];
        loop variant high * NO_PATH + low; */
    while (sweep(clones, text, at, column) /*@ ghost (starts) */) {
        //@ ghost if (low == 0) { high--; low = NO_PATH; }
        //@ ghost low--;
    }
    //@ assert Lowered{Pre, Here}(column, clones.state_count);
    //@ assert at > 0 ==> Advanced(clones, text, starts, at, column, clones.arc_count);
    //@ assert Seeded(clones, text, starts, at, column);
    //@ assert Closed(clones, text, starts, at, column);
}

/*@ requires Matchable(clones, text, at) && TwoColumns(clones, previous, column);
    requires at > 0 ==> Sound(clones, text, starts, at - 1, previous);
    requires at > 0 ==> Least(clones, text, starts, at - 1, previous);
    terminates \true;
    assigns column[0 .. clones.state_count - 1];
    ensures sound: Sound(clones, text, starts, at, column);
    ensures least: Least(clones, text, starts, at, column);
*/
static void fill(struct clones clones, struct text text, struct starts starts, uint32_t at,
                 const int64_t *previous, int64_t *column)
{
    clear(clones, column);
    if (starts.first <= at && at <= starts.last)
        offer(column, clones.start, at) /*@ ghost (clones, text, starts, at) */;
    //@ assert Kept{Pre, Here}(previous, clones.state_count);
    if (at > 0)
        advance(clones, text, at, previous, column) /*@ ghost (starts) */;
    settle(clones, text, at, column) /*@ ghost (starts) */;
}

/* Writes the rank at one end. It is a function so that the proof can say what it leaves alone. */
/*@ requires Matchable(clones, text, at) && TwoColumns(clones, previous, column);
    requires \valid(ranks + (0 .. text.length));
    requires \separated(column + (0 .. clones.state_count - 1), ranks + (0 .. text.length));
    requires at > 0 ==> Sound(clones, text, starts, at - 1, previous);
    requires at > 0 ==> Least(clones, text, starts, at - 1, previous);
    terminates \true;
    assigns column[0 .. clones.state_count - 1], ranks[at];
    ensures sound: Sound(clones, text, starts, at, column);
    ensures least: Least(clones, text, starts, at, column);
    ensures kept: Kept{Pre, Post}(ranks, at) && 0 <= ranks[at];
    ensures attained: Attained(clones, text, starts, at, clones.final, ranks[at]);
    ensures unbeaten: Unbeaten(clones, text, starts, at, clones.final, ranks[at]);
*/
static void rank_end(struct clones clones, struct text text, struct starts starts, uint32_t at,
                     const int64_t *previous, int64_t *column, int64_t *ranks)
{
    fill(clones, text, starts, at, previous, column);
    //@ ghost Filled:;
    ranks[at] = column[clones.final];
    //@ assert Kept{Filled, Here}(column, clones.state_count);
}

void ref_match(struct clones clones, struct text text, struct starts starts, int64_t *column,
               int64_t *spare, int64_t *ranks)
{
    int64_t *last = spare, *next = column;
    /*@ loop invariant 0 <= at <= text.length + 1;
        loop invariant (last == column && next == spare) || (last == spare && next == column);
        loop invariant sound: at > 0 ==> Sound(clones, text, starts, at - 1, last);
        loop invariant least: at > 0 ==> Least(clones, text, starts, at - 1, last);
        loop invariant natural: \forall integer end; 0 <= end < at ==> 0 <= ranks[end];
        loop invariant attained: \forall integer end; 0 <= end < at ==>
          Attained(clones, text, starts, end, clones.final, ranks[end]);
        loop invariant unbeaten: \forall integer end; 0 <= end < at ==>
          Unbeaten(clones, text, starts, end, clones.final, ranks[end]);
        loop assigns at, last, next, column[0 .. clones.state_count - 1],
                     spare[0 .. clones.state_count - 1], ranks[0 .. text.length];
        loop variant text.length - at + 1; */
    for (uint32_t at = 0; at <= text.length; at++) {
        int64_t *filled = next;
        rank_end(clones, text, starts, at, last, filled, ranks);
        next = last;
        last = filled;
    }
}

/* Fills the column twice: for the rank without a path that starts here, and then with it. */
/*@ requires Matchable(clones, text, at) && AreColumns(clones, text, column, previous, ranks);
    requires gap.first < at <= gap.last && Exact(clones, text, gap, at - 1, previous);
    terminates \true;
    assigns column[0 .. clones.state_count - 1], ranks[at];
    ensures exact: Exact(clones, text, gap, at, column);
    ensures kept: Kept{Pre, Post}(ranks, at);
    ensures ranked: RanksInGap(clones, text, gap.first, at, ranks[at]);
*/
static void rank_in_gap(struct clones clones, struct text text, struct starts gap, uint32_t at,
                        int64_t *previous, int64_t *column, int64_t *ranks)
{
    struct starts earlier = {gap.first, at - 1};
    //@ assert Alike(gap, earlier, at - 1);
    rank_end(clones, text, earlier, at, previous, column, ranks);
    //@ assert ranked: RanksInGap(clones, text, gap.first, at, ranks[at]);
    //@ assert previous: Kept{Pre, Here}(previous, clones.state_count);
    //@ ghost Ranked:;
    fill(clones, text, gap, at, previous, column);
    //@ assert ranks: Kept{Ranked, Here}(ranks, at + 1);
}

void ref_match_gap(struct clones clones, struct text text, struct starts gap, int64_t *column,
                   int64_t *spare, int64_t *ranks)
{
    int64_t *last = spare, *next = column;
    clear(clones, next); /* no path comes from before the gap */
    fill(clones, text, gap, gap.first, next, last);
    /*@ loop invariant gap.first < at <= gap.last + 1;
        loop invariant (last == column && next == spare) || (last == spare && next == column);
        loop invariant exact: Exact(clones, text, gap, at - 1, last);
        loop invariant ranked: RankedBefore(clones, text, gap.first, ranks, at);
        loop assigns at, last, next, column[0 .. clones.state_count - 1],
                     spare[0 .. clones.state_count - 1], ranks[gap.first + 1 .. gap.last];
        loop variant gap.last - at + 1; */
    for (uint32_t at = gap.first + 1; at <= gap.last; at++) {
        int64_t *filled = next;
        rank_in_gap(clones, text, gap, at, last, filled, ranks);
        //@ assert still: RankedBefore(clones, text, gap.first, ranks, at);
        next = last;
        last = filled;
    }
}
