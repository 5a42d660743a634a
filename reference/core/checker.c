/*
 * A relation lists where the DFA and the clones can be after the same text. For each pair and each
 * letter, the checker works out the cost of a match and the next column for itself, and compares
 * them with the DFA's cost and the pair that the relation names. It trusts no number in either.
 */
#include "core/checker.h"

#include "core/matcher.h"

#ifdef __FRAMAC__
#include "proof/lemmas/checker.acsl"
#endif

/* ---- Columns ---- */

/*@ requires AreClones(claim.clones) && \valid(next + (0 .. claim.clones.state_count - 1));
    terminates \true;
    assigns next[0 .. claim.clones.state_count - 1];
    ensures \forall integer q; 0 <= q < claim.clones.state_count ==>
      next[q] == Fresh(claim, may_start, q);
*/
void ref_begin(struct claim claim, bool may_start, uint64_t *next)
{
    /*@ loop invariant 0 <= q <= claim.clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==> next[r] == Fresh(claim, may_start, r);
        loop assigns q, next[0 .. claim.clones.state_count - 1];
        loop variant claim.clones.state_count - q; */
    for (int32_t q = 0; q < claim.clones.state_count; q++)
        next[q] = may_start && q == claim.clones.start ? 0 : claim.too_dear;
}

/* Follows each arc that reads no symbol once, and says whether the column may be unsettled. */
/*@ requires AreClones(claim.clones) && \valid(closed + (0 .. claim.clones.state_count - 1));
    requires Justified(claim, column, context, closed);
    terminates \true;
    assigns closed[0 .. claim.clones.state_count - 1];
    ensures justified: Justified(claim, column, context, closed);
    ensures stable: \result == 0 ==> Stable(claim.clones, context, closed, claim.clones.arc_count);
*/
static bool spread(struct claim claim, uint32_t context, int64_t *closed)
/*@ ghost (const uint32_t *column) */
{
    bool lowered = false;
    /*@ loop invariant 0 <= a <= claim.clones.arc_count;
        loop invariant justified: Justified(claim, column, context, closed);
        loop invariant stable: lowered == 0 ==> Stable(claim.clones, context, closed, a);
        loop assigns a, lowered, closed[0 .. claim.clones.state_count - 1];
        loop variant claim.clones.arc_count - a; */
    for (int32_t a = 0; a < claim.clones.arc_count; a++) {
        //@ assert IsArc(claim.clones, a);
        const struct arc *arc = &claim.clones.arcs[a];
        if (arc->label == LABEL_BEHIND) /* a column cannot tell whether it may be taken */
            return true;
        //@ assert Holds(claim, column, context, arc->from, closed[arc->from]);
        int64_t cost = closed[arc->from] + arc->cost;
        if (cost < closed[arc->to] && ref_stays(claim.clones, a, context)) {
            //@ assert Holds(claim, column, context, arc->to, closed[arc->to]);
            //@ assert Holds(claim, column, context, arc->to, cost);
            closed[arc->to] = cost;
            lowered = true;
        }
    }
    return lowered;
}

/*@ requires AreClones(claim.clones) && Readable(column, claim.clones.state_count);
    requires \valid(closed + (0 .. claim.clones.state_count - 1));
    terminates \true;
    assigns closed[0 .. claim.clones.state_count - 1];
    ensures closes: \result != 0 ==> Closes(claim, column, context, closed);
*/
bool ref_close(struct claim claim, const uint32_t *column, uint32_t context, int64_t *closed)
{
    /*@ loop invariant 0 <= q <= claim.clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==> Holds(claim, column, context, r, closed[r]);
        loop assigns q, closed[0 .. claim.clones.state_count - 1];
        loop variant claim.clones.state_count - q; */
    for (int32_t q = 0; q < claim.clones.state_count; q++)
        closed[q] = column[q];

    /* A cheapest path visits no state twice, so the count of rounds never runs out. */
    /*@ loop invariant 0 <= rounds && Justified(claim, column, context, closed);
        loop assigns rounds, closed[0 .. claim.clones.state_count - 1];
        loop variant rounds; */
    for (int32_t rounds = claim.clones.state_count; rounds > 0; rounds--)
        if (!spread(claim, context, closed) /*@ ghost (column) */)
            return true;
    return false;
}

/*@ requires \valid_read(closed + claim.clones.final) && 0 <= closed[claim.clones.final];
    terminates \true;
    assigns \nothing;
    ensures \result == FinalCost(claim, closed);
*/
uint32_t ref_final_cost(struct claim claim, const int64_t *closed)
{
    int64_t cost = closed[claim.clones.final];
    return cost < claim.too_dear ? (uint32_t)cost : NO_MATCH;
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> said == UNCLAIMED || Agrees(said, cost);
*/
bool ref_agrees(uint32_t said, uint32_t cost)
{
    return said == cost || said == UNCLAIMED || (said == SOME_MATCH && cost != NO_MATCH);
}

/*@ requires AreClones(claim.clones) && IsColumn(claim, closed);
    requires \valid_read(closed + (0 .. claim.clones.state_count - 1));
    requires \valid(next + (0 .. claim.clones.state_count - 1));
    terminates \true;
    assigns next[0 .. claim.clones.state_count - 1];
    ensures image: IsImage(claim, closed, symbol, next, claim.clones.arc_count);
*/
void ref_read(struct claim claim, const int64_t *closed, uint32_t symbol, uint64_t *next)
{
    ref_begin(claim, claim.anchored == 0, next);
    /*@ loop invariant 0 <= a <= claim.clones.arc_count;
        loop invariant offered: AllOffered(claim, closed, symbol, next);
        loop invariant lowest: NoneLower(claim.clones, closed, symbol, next, a);
        loop assigns a, next[0 .. claim.clones.state_count - 1];
        loop variant claim.clones.arc_count - a; */
    for (int32_t a = 0; a < claim.clones.arc_count; a++) {
        //@ assert IsArc(claim.clones, a);
        const struct arc *arc = &claim.clones.arcs[a];
        uint64_t cost = (uint64_t)(closed[arc->from] + arc->cost);
        if (cost < next[arc->to] && ref_crosses(claim.clones, a, symbol)) {
            //@ assert Offered(claim, closed, symbol, arc->to, next[arc->to]);
            //@ assert Offered(claim, closed, symbol, arc->to, cost);
            next[arc->to] = cost;
        }
    }
}

/* ---- The relation ---- */

/* Is there a pair p, and has it this state, this side and the column `next`? */
/*@ requires AreClones(claim.clones) && ReadableRelation(relation, claim);
    requires \valid_read(next + (0 .. claim.clones.state_count - 1));
    terminates \true;
    assigns \nothing;
    ensures \result != 0 ==>
      IsPair(relation, p, state, side) && IsCopy(claim, relation.pairs[p].column, next);
*/
static bool is_pair(struct claim claim, struct relation relation, uint32_t p, uint32_t state,
                    uint32_t side, const uint64_t *next)
{
    if (p >= relation.count || relation.pairs[p].state != state || relation.pairs[p].side != side)
        return false;
    const uint32_t *column = relation.pairs[p].column;
    /*@ loop invariant 0 <= q <= claim.clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==> column[r] == next[r];
        loop assigns q;
        loop variant claim.clones.state_count - q; */
    for (int32_t q = 0; q < claim.clones.state_count; q++)
        if (column[q] != next[q])
            return false;
    return true;
}

/*@ requires Checkable(claim, relation, work) && letter < claim.dfa.letter_count;
    terminates \true;
    assigns work.next[0 .. claim.clones.state_count - 1];
    ensures right: \result != 0 ==> RightStart(claim, relation, letter);
*/
static bool check_start(struct claim claim, struct relation relation, uint32_t letter,
                        struct check_space work)
{
    uint32_t state = claim.dfa.starts[letter], side = claim.dfa.letters[letter].side;
    if (side >= SIDES)
        return false;
    if (state == UNCLAIMED)
        return true;
    ref_begin(claim, true, work.next);
    return is_pair(claim, relation, relation.starts[letter], state, side, work.next);
}

/* Checks the cost that the DFA gives before a letter, and the pair that the letter leads to. */
/*@ requires Checkable(claim, relation, work) && IsInRange(claim, relation, p);
    requires letter < claim.dfa.letter_count;
    requires Closes(claim, relation.pairs[p].column, ContextOf(claim, relation, p, letter), work.closed);
    terminates \true;
    assigns work.next[0 .. claim.clones.state_count - 1];
    ensures cost: \result != 0 ==> RightCost(claim, relation, p, letter);
    ensures next: \result != 0 ==> RightNext(claim, relation, p, letter);
*/
static bool check_letter(struct claim claim, struct relation relation, uint32_t p, uint32_t letter,
                         struct check_space work)
{
    const struct dfa_state *state = &claim.dfa.states[relation.pairs[p].state];
    uint32_t target = state->next[letter];
    if (!ref_agrees(state->costs[letter], ref_final_cost(claim, work.closed)))
        return false;
    if (target == UNCLAIMED)
        return true;
    ref_read(claim, work.closed, claim.dfa.letters[letter].symbol, work.next);
    return is_pair(claim, relation, relation.pairs[p].next[letter], target,
                   claim.dfa.letters[letter].side, work.next);
}

/* The letters of one side share a closed column. */
/*@ requires Checkable(claim, relation, work) && IsInRange(claim, relation, p) && side < SIDES;
    terminates \true;
    assigns work.closed[0 .. claim.clones.state_count - 1],
            work.next[0 .. claim.clones.state_count - 1];
    ensures right: \result != 0 ==> \forall integer letter; 0 <= letter < claim.dfa.letter_count &&
      claim.dfa.letters[letter].side == side ==> RightLetter(claim, relation, p, letter);
*/
static bool check_side(struct claim claim, struct relation relation, uint32_t p, uint32_t side,
                       struct check_space work)
{
    const struct pair *pair = &relation.pairs[p];
    if (!ref_close(claim, pair->column, SIDES * pair->side + side, work.closed))
        return false;
    /*@ loop invariant 0 <= letter <= claim.dfa.letter_count;
        loop invariant \forall integer done; 0 <= done < letter &&
          claim.dfa.letters[done].side == side ==> RightLetter(claim, relation, p, done);
        loop assigns letter, work.next[0 .. claim.clones.state_count - 1];
        loop variant claim.dfa.letter_count - letter; */
    for (uint32_t letter = 0; letter < claim.dfa.letter_count; letter++)
        if (claim.dfa.letters[letter].side == side &&
            !check_letter(claim, relation, p, letter, work))
            return false;
    return true;
}

/*@ requires Checkable(claim, relation, work) && p < relation.count;
    terminates \true;
    assigns work.closed[0 .. claim.clones.state_count - 1],
            work.next[0 .. claim.clones.state_count - 1];
    ensures right: \result != 0 ==> RightPair(claim, relation, p, SIDES);
*/
static bool check_pair(struct claim claim, struct relation relation, uint32_t p,
                       struct check_space work)
{
    if (relation.pairs[p].state >= claim.dfa.state_count || relation.pairs[p].side >= SIDES)
        return false;
    /*@ loop invariant 0 <= side <= SIDES && RightPair(claim, relation, p, side);
        loop assigns side, work.closed[0 .. claim.clones.state_count - 1],
                     work.next[0 .. claim.clones.state_count - 1];
        loop variant SIDES - side; */
    for (uint32_t side = 0; side < SIDES; side++)
        if (!check_side(claim, relation, p, side, work))
            return false;
    return true;
}

bool ref_check_relation(struct claim claim, struct relation relation, struct check_space work)
{
    /*@ loop invariant 0 <= letter <= claim.dfa.letter_count;
        loop invariant \forall integer done; 0 <= done < letter ==> RightStart(claim, relation, done);
        loop assigns letter, work.next[0 .. claim.clones.state_count - 1];
        loop variant claim.dfa.letter_count - letter; */
    for (uint32_t letter = 0; letter < claim.dfa.letter_count; letter++)
        if (!check_start(claim, relation, letter, work))
            return false;

    /*@ loop invariant 0 <= p <= relation.count;
        loop invariant \forall integer done; 0 <= done < p ==> RightPair(claim, relation, done, SIDES);
        loop assigns p, work.closed[0 .. claim.clones.state_count - 1],
                     work.next[0 .. claim.clones.state_count - 1];
        loop variant relation.count - p; */
    for (uint32_t p = 0; p < relation.count; p++)
        if (!check_pair(claim, relation, p, work))
            return false;
    //@ assert RightRelation(claim, relation);
    return true;
}
