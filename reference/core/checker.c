/*
 * For each pair and each letter, the checker works out the next set of states for itself, and
 * compares it with the pair that the relation names. It trusts no number in the relation.
 */
#include "core/checker.h"

#include "core/matcher.h"

#ifdef __FRAMAC__
#include "proof/lemmas/checker.acsl"
#endif

/*@ requires 0 <= state < clones.state_count && \valid(reached + state);
    requires Justified(clones, entered, context, reached) && Always(clones, entered, context, state);
    terminates \true;
    assigns reached[state];
    ensures justified: Justified(clones, entered, context, reached);
*/
static void reach(uint16_t *reached, int32_t state)
/*@ ghost (struct clones clones, const uint8_t *entered, uint32_t context) */
{
    reached[state] = 1;
}

/* Follows each arc that reads no symbol once, and says whether that reached a new state. */
/*@ requires AreClones(clones) && \valid(reached + (0 .. clones.state_count - 1));
    requires Justified(clones, entered, context, reached);
    terminates \true;
    assigns reached[0 .. clones.state_count - 1];
    ensures justified: Justified(clones, entered, context, reached);
    ensures stable: \result == 0 ==> Stable(clones, context, reached, clones.arc_count);
*/
static bool spread(struct clones clones, uint32_t context, uint16_t *reached)
/*@ ghost (const uint8_t *entered) */
{
    bool grew = false;
    /*@ loop invariant 0 <= a <= clones.arc_count;
        loop invariant justified: Justified(clones, entered, context, reached);
        loop invariant stable: grew == 0 ==> Stable(clones, context, reached, a);
        loop assigns a, grew, reached[0 .. clones.state_count - 1];
        loop variant clones.arc_count - a; */
    for (int32_t a = 0; a < clones.arc_count; a++) {
        //@ assert IsArc(clones, a);
        const struct arc *arc = &clones.arcs[a];
        if (!reached[arc->from] || reached[arc->to])
            continue;
        if (ref_stays(clones, a, context)) {
            //@ assert Stays(clones, a, context);
            reach(reached, arc->to) /*@ ghost (clones, entered, context) */;
            grew = true;
        }
    }
    return grew;
}

/*@ requires AreClones(clones) && \valid_read(entered + (0 .. clones.state_count - 1));
    requires \valid(reached + (0 .. clones.state_count - 1));
    terminates \true;
    assigns reached[0 .. clones.state_count - 1];
    ensures exact: \result != 0 ==> Exact(clones, entered, context, reached);
*/
bool ref_close(struct clones clones, const uint8_t *entered, uint32_t context, uint16_t *reached)
{
    /*@ loop invariant 0 <= q <= clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==> reached[r] == entered[r];
        loop assigns q, reached[0 .. clones.state_count - 1];
        loop variant clones.state_count - q; */
    for (int32_t q = 0; q < clones.state_count; q++)
        reached[q] = entered[q];

    /* Each round but the last adds a state, so the count of rounds never runs out. */
    /*@ loop invariant 0 <= rounds && Justified(clones, entered, context, reached);
        loop assigns rounds, reached[0 .. clones.state_count - 1];
        loop variant rounds; */
    for (int32_t rounds = clones.state_count; rounds > 0; rounds--)
        if (!spread(clones, context, reached) /*@ ghost (entered) */)
            return true;
    return false;
}

/*@ requires AreClones(clones) && \valid_read(reached + (0 .. clones.state_count - 1));
    requires \valid(next + (0 .. clones.state_count - 1));
    terminates \true;
    assigns next[0 .. clones.state_count - 1];
    ensures image: \forall integer q; 0 <= q < clones.state_count ==>
      (next[q] != 0 <==> Image(clones, reached, symbol, q, clones.arc_count));
*/
void ref_read(struct clones clones, const uint16_t *reached, uint32_t symbol, int16_t *next)
{
    /*@ loop invariant 0 <= q <= clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==> next[r] == 0;
        loop assigns q, next[0 .. clones.state_count - 1];
        loop variant clones.state_count - q; */
    for (int32_t q = 0; q < clones.state_count; q++)
        next[q] = 0;

    /*@ loop invariant 0 <= a <= clones.arc_count;
        loop invariant only: \forall integer q; 0 <= q < clones.state_count && next[q] != 0 ==>
          Image(clones, reached, symbol, q, clones.arc_count);
        loop invariant all: \forall integer b; 0 <= b < a && Crosses(clones, b, symbol) &&
          reached[clones.arcs[b].from] != 0 ==> next[clones.arcs[b].to] != 0;
        loop assigns a, next[0 .. clones.state_count - 1];
        loop variant clones.arc_count - a; */
    for (int32_t a = 0; a < clones.arc_count; a++) {
        //@ assert IsArc(clones, a);
        const struct arc *arc = &clones.arcs[a];
        if (reached[arc->from] && ref_crosses(clones, a, symbol)) {
            //@ assert Crosses(clones, a, symbol);
            //@ assert Image(clones, reached, symbol, arc->to, clones.arc_count);
            next[arc->to] = 1;
        }
    }
}

/* Is `claimed` the set that the symbol leads to? */
/*@ requires AreClones(clones) && Exact(clones, entered, context, reached);
    requires \valid_read(reached + (0 .. clones.state_count - 1));
    requires \valid_read(claimed + (0 .. clones.state_count - 1));
    requires \valid(next + (0 .. clones.state_count - 1));
    terminates \true;
    assigns next[0 .. clones.state_count - 1];
    ensures precedes: \result != 0 ==> Precedes(clones, entered, context, symbol, claimed);
*/
static bool check_set(struct clones clones, const uint16_t *reached, uint32_t symbol,
                      const uint8_t *claimed, int16_t *next)
/*@ ghost (const uint8_t *entered, uint32_t context) */
{
    ref_read(clones, reached, symbol, next);
    /*@ loop invariant 0 <= q <= clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==> claimed[r] == next[r];
        loop assigns q;
        loop variant clones.state_count - q; */
    for (int32_t q = 0; q < clones.state_count; q++)
        if (claimed[q] != next[q])
            return false;
    //@ assert IsImage(clones, reached, symbol, claimed);
    return true;
}

/* Checks what follows pair p on a letter, if the letter is of this side. */
/*@ requires Checkable(dfa, clones, relation, reached, next) && PairInRange(dfa, relation, p);
    requires letter < dfa.letter_count && side < SIDES;
    requires Exact(clones, relation.pairs[p].entered, SIDES * relation.pairs[p].side + side, reached);
    terminates \true;
    assigns next[0 .. clones.state_count - 1];
    ensures in_range: \result != 0 ==> dfa.letters[letter].side < SIDES;
    ensures right: \result != 0 && dfa.letters[letter].side == side ==>
      RightAfter(dfa, clones, relation, p, letter);
*/
static bool check_letter(struct dfa dfa, struct clones clones, struct relation relation, uint32_t p,
                         uint32_t letter, uint32_t side, const uint16_t *reached, int16_t *next)
{
    uint32_t symbol = dfa.letters[letter].symbol;
    if (dfa.letters[letter].side != side)
        return dfa.letters[letter].side < SIDES;
    const struct pair *pair = &relation.pairs[p];
    uint32_t state = dfa.states[pair->state].next[letter], then = pair->next[letter];
    if (then >= relation.count || relation.pairs[then].state != state ||
        relation.pairs[then].side != side)
        return false;
    return check_set(clones, reached, symbol, relation.pairs[then].entered, next)
        /*@ ghost (pair->entered, SIDES * pair->side + side) */;
}

/* Checks pair p for the letters of one side, and for the end of the text if that is the side. */
/*@ requires Checkable(dfa, clones, relation, reached, next) && PairInRange(dfa, relation, p);
    requires side < SIDES;
    terminates \true;
    assigns reached[0 .. clones.state_count - 1], next[0 .. clones.state_count - 1];
    ensures end: \result != 0 && side == EDGE_OF_TEXT ==> RightAtEnd(dfa, clones, relation, p);
    ensures letters: \result != 0 ==> \forall integer letter; 0 <= letter < dfa.letter_count ==>
      dfa.letters[letter].side < SIDES &&
      (dfa.letters[letter].side == side ==> RightAfter(dfa, clones, relation, p, letter));
*/
static bool check_side(struct dfa dfa, struct clones clones, struct relation relation, uint32_t p,
                       uint32_t side, uint16_t *reached, int16_t *next)
{
    const struct pair *pair = &relation.pairs[p];
    bool accepts = dfa.states[pair->state].accepts;
    if (!ref_close(clones, pair->entered, SIDES * pair->side + side, reached))
        return false;
    if (side == EDGE_OF_TEXT && accepts != (reached[clones.final] != 0))
        return false;
    //@ assert side == EDGE_OF_TEXT ==> RightAtEnd(dfa, clones, relation, p);

    /*@ loop invariant 0 <= letter <= dfa.letter_count;
        loop invariant \forall integer done; 0 <= done < letter ==> dfa.letters[done].side < SIDES &&
          (dfa.letters[done].side == side ==> RightAfter(dfa, clones, relation, p, done));
        loop assigns letter, next[0 .. clones.state_count - 1];
        loop variant dfa.letter_count - letter; */
    for (uint32_t letter = 0; letter < dfa.letter_count; letter++)
        if (!check_letter(dfa, clones, relation, p, letter, side, reached, next))
            return false;
    return true;
}

/*@ requires Checkable(dfa, clones, relation, reached, next) && p < relation.count;
    terminates \true;
    assigns reached[0 .. clones.state_count - 1], next[0 .. clones.state_count - 1];
    ensures right: \result != 0 ==> RightPair(dfa, clones, relation, p);
*/
static bool check_pair(struct dfa dfa, struct clones clones, struct relation relation, uint32_t p,
                       uint16_t *reached, int16_t *next)
{
    if (relation.pairs[p].state >= dfa.state_count || relation.pairs[p].side >= SIDES)
        return false;
    /*@ loop invariant 0 <= side <= SIDES;
        loop invariant side > 0 ==> RightAtEnd(dfa, clones, relation, p);
        loop invariant \forall integer letter; 0 <= letter < dfa.letter_count ==>
          (side > 0 ==> dfa.letters[letter].side < SIDES) &&
          (dfa.letters[letter].side < side ==> RightAfter(dfa, clones, relation, p, letter));
        loop assigns side, reached[0 .. clones.state_count - 1], next[0 .. clones.state_count - 1];
        loop variant SIDES - side; */
    for (uint32_t side = 0; side < SIDES; side++)
        if (!check_side(dfa, clones, relation, p, side, reached, next))
            return false;
    return true;
}

/*@ requires AreClones(clones) && ReadableRelation(relation, dfa, clones);
    terminates \true;
    assigns \nothing;
    ensures right: \result != 0 ==> RightAtStart(dfa, clones, relation);
*/
static bool check_start(struct dfa dfa, struct clones clones, struct relation relation)
{
    const struct pair *first = &relation.pairs[0];
    if (relation.count == 0 || first->state != dfa.start || first->side != EDGE_OF_TEXT)
        return false;
    /*@ loop invariant 0 <= q <= clones.state_count;
        loop invariant \forall integer r; 0 <= r < q ==>
          (first->entered[r] != 0 <==> r == clones.start);
        loop assigns q;
        loop variant clones.state_count - q; */
    for (int32_t q = 0; q < clones.state_count; q++)
        if (q == clones.start ? !first->entered[q] : first->entered[q])
            return false;
    return true;
}

bool ref_check_relation(struct dfa dfa, struct clones clones, struct relation relation,
                        uint16_t *reached, int16_t *next)
{
    if (!check_start(dfa, clones, relation))
        return false;
    /*@ loop invariant 0 <= p <= relation.count;
        loop invariant \forall integer done; 0 <= done < p ==> RightPair(dfa, clones, relation, done);
        loop assigns p, reached[0 .. clones.state_count - 1], next[0 .. clones.state_count - 1];
        loop variant relation.count - p; */
    for (uint32_t p = 0; p < relation.count; p++)
        if (!check_pair(dfa, clones, relation, p, reached, next))
            return false;
    //@ assert RightRelation(dfa, clones, relation);
    return true;
}
