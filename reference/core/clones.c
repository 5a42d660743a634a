/*
 * Clone c is where a path is when its edits have cost c. Each clone has all the edges of the NFA.
 * An edit is an arc into the clone that its price leads to, if there is one:
 *
 *   a substitution follows an edge of a symbol, but reads any symbol;
 *   a deletion follows such an edge, and reads nothing;
 *   an insertion stays in its state of the NFA, and reads any symbol.
 *
 * A swap follows two edges, with perhaps empty ones between them. So if swaps are allowed, each
 * state of a clone comes in three phases. To match "ab" to the text "ba", a path in phase 0
 *
 *   pays, skips the "b", and is in phase 1;
 *   follows the edge of a, reads the "a", and is in phase 2, where it may follow empty edges;
 *   follows the edge of b if it sees a "b" two symbols behind, and is in phase 0 again.
 *
 * If k sets no bound there is nothing to count, so there is one clone, and edits lead back into it.
 */
#include "core/clones.h"

#ifdef __FRAMAC__
#include "proof/lemmas/clones_complete.acsl"
#include "proof/lemmas/clones_sound.acsl"
#endif

uint64_t ref_width(uint64_t states, int64_t swap)
{
    return swap == INFINITE ? states : PHASES * states;
}

/* State q of the NFA is q in phase 0, and nfa.state_count more in each later phase. */
/*@ requires Clonable(nfa, edits) && IsState(nfa, edits, clone, q);
    terminates \true;
    assigns \nothing;
    ensures \result == Number(nfa, edits, clone, q) && 0 < \result < States(nfa, edits);
*/
static int32_t number(struct nfa nfa, struct edits edits, int64_t clone, uint64_t q)
{
    //@ assert 0 < Number(nfa, edits, clone, q) < States(nfa, edits) <= MAX_COUNT + 1;
    uint64_t width = ref_width(nfa.state_count, edits.swap);
    //@ assert Times(clone, width) == clone * width;
    return (int32_t)(1 + (uint64_t)clone * width + q);
}

/* This and those after it take the count of arcs so far, and return the new count. */
/*@ requires 0 <= count < MAX_COUNT && \valid(arcs + count);
    terminates \true;
    assigns arcs[count];
    ensures \result == count + 1;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || Is(arc, ARC);
*/
static int32_t add_arc(struct arc *arcs, int32_t count, struct arc arc)
{
    arcs[count] = arc;
    //@ assert kept: ArcsKept{Pre, Here}(arcs, count);
    //@ assert added: \forall integer ARC; IsAt(arcs, count, ARC) <==> Is(arc, ARC);
    return count + 1;
}

/* Adds an arc along the edge, if the price is not too much for this clone. */
/*@ requires Clonable(nfa, edits) && HasRoom(arcs, count, 1);
    requires IsState(nfa, edits, clone, edge.from) && IsState(nfa, edits, clone, edge.to);
    requires edge.label <= LABEL_BEHIND && edge.low <= MAX_COUNT && edge.high <= MAX_COUNT;
    requires edge.cost <= TOO_COSTLY && price <= HIGHEST_PRICE;
    terminates \true;
    assigns arcs[count];
    ensures count <= \result <= count + 1;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==> \old(Has(arcs, count, ARC)) ||
      Along(nfa, edits, clone, edge.from, edge.to, edge.label, edge.low, edge.high, edge.cost,
          price, ARC);
*/
static int32_t add_priced(struct nfa nfa, struct edits edits, int64_t clone, struct edge edge,
                          int64_t price, struct arc *arcs, int32_t count)
{
    int64_t next = edits.k == INFINITE ? clone : clone + price;
    if (price < 0 || (edits.k != INFINITE && next > edits.k))
        return count;
    //@ assert Same(next, Next(edits, clone, price));
    int32_t from = number(nfa, edits, clone, edge.from);
    int32_t to = number(nfa, edits, next, edge.to);
    int32_t cost = (int32_t)edge.cost + (int32_t)price;
    struct arc arc = {from, to, (int32_t)edge.label, (int32_t)edge.low, (int32_t)edge.high, cost};
    return add_arc(arcs, count, arc);
}

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone) && HasRoom(arcs, count, 3);
    requires e < nfa.edge_count;
    terminates \true;
    assigns arcs[count .. count + 2];
    ensures count <= \result <= count + 3;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfEdge(nfa, edits, clone, e, ARC);
*/
static int32_t add_edge(struct nfa nfa, struct edits edits, int64_t clone, uint64_t e,
                        struct arc *arcs, int32_t count)
{
    //@ assert IsEdge(nfa, e);
    const struct edge *edge = &nfa.edges[e];
    struct edge kept = {edge->from, edge->to, edge->label, edge->low, edge->high, edge->cost};
    struct edge substituted = {edge->from, edge->to, LABEL_ANY, 0, 0, edge->cost};
    struct edge deleted = {edge->from, edge->to, LABEL_EMPTY, 0, 0, edge->cost};
    count = add_priced(nfa, edits, clone, kept, 0, arcs, count);
    if (edge->label != LABEL_SYMBOL)
        return count;
    count = add_priced(nfa, edits, clone, substituted, edits.sub, arcs, count);
    return add_priced(nfa, edits, clone, deleted, edits.del, arcs, count);
}

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone);
    requires HasRoom(arcs, count, 3 * nfa.edge_count);
    terminates \true;
    assigns arcs[count .. count + 3 * nfa.edge_count - 1];
    ensures count <= \result <= count + 3 * nfa.edge_count;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfEdges(nfa, edits, clone, nfa.edge_count, ARC);
*/
static int32_t add_edges(struct nfa nfa, struct edits edits, int64_t clone, struct arc *arcs,
                         int32_t count)
{
    /*@ loop invariant e <= nfa.edge_count && \at(count, Pre) <= count <= \at(count, Pre) + 3 * e;
        loop invariant added: \forall integer ARC; Has(arcs, count, ARC) <==>
          \at(Has(arcs, count, ARC), Pre) || OfEdges(nfa, edits, clone, e, ARC);
        loop assigns e, count, arcs[\at(count, Pre) .. \at(count, Pre) + 3 * nfa.edge_count - 1];
        loop variant nfa.edge_count - e; */
    for (uint64_t e = 0; e < nfa.edge_count; e++)
        count = add_edge(nfa, edits, clone, e, arcs, count);
    return count;
}

/* From each state, an arc that reads any symbol and leads `shift` states on. */
/*@ requires Clonable(nfa, edits) && IsClone(edits, clone) && HasRoom(arcs, count, nfa.state_count);
    requires nfa.state_count + shift <= Wide(nfa, edits) && price <= HIGHEST_PRICE;
    terminates \true;
    assigns arcs[count .. count + nfa.state_count - 1];
    ensures count <= \result <= count + nfa.state_count;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) ||
        OfStates(nfa, edits, clone, nfa.state_count, shift, price, ARC);
*/
static int32_t add_skips(struct nfa nfa, struct edits edits, int64_t clone, uint64_t shift,
                         int64_t price, struct arc *arcs, int32_t count)
{
    /*@ loop invariant q <= nfa.state_count && \at(count, Pre) <= count <= \at(count, Pre) + q;
        loop invariant added: \forall integer ARC; Has(arcs, count, ARC) <==>
          \at(Has(arcs, count, ARC), Pre) || OfStates(nfa, edits, clone, q, shift, price, ARC);
        loop assigns q, count, arcs[\at(count, Pre) .. \at(count, Pre) + nfa.state_count - 1];
        loop variant nfa.state_count - q; */
    for (uint64_t q = 0; q < nfa.state_count; q++) {
        struct edge skip = {q, q + shift, LABEL_ANY, 0, 0, 0};
        /*@ assert \forall integer ARC; OfState(nfa, edits, clone, q, shift, price, ARC) <==>
              Along(nfa, edits, clone, q, skip.to, LABEL_ANY, 0, 0, 0, price, ARC); */
        count = add_priced(nfa, edits, clone, skip, price, arcs, count);
    }
    return count;
}

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone) && HasRoom(arcs, count, 2);
    requires e < nfa.edge_count && edits.swap != INFINITE;
    terminates \true;
    assigns arcs[count .. count + 1];
    ensures count <= \result <= count + 2;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfSwap(nfa, edits, clone, e, ARC);
*/
static int32_t add_swap(struct nfa nfa, struct edits edits, int64_t clone, uint64_t e,
                        struct arc *arcs, int32_t count)
{
    //@ assert IsEdge(nfa, e) && IsState(nfa, edits, clone, PHASES * nfa.state_count - 1);
    const struct edge *edge = &nfa.edges[e];
    uint64_t p = edge->from, q = edge->to, n = nfa.state_count;
    struct edge first = {p + n, q + 2 * n, LABEL_SYMBOL, edge->low, edge->high, edge->cost};
    struct edge between = {p + 2 * n, q + 2 * n, LABEL_EMPTY, 0, 0, edge->cost};
    struct edge second = {p + 2 * n, q, LABEL_BEHIND, edge->low, edge->high, edge->cost};
    if (edge->label == LABEL_EMPTY)
        return add_priced(nfa, edits, clone, between, 0, arcs, count);
    if (edge->label != LABEL_SYMBOL)
        return count;
    count = add_priced(nfa, edits, clone, first, 0, arcs, count);
    return add_priced(nfa, edits, clone, second, 0, arcs, count);
}

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone);
    requires HasRoom(arcs, count, SwapArcs(nfa, edits));
    terminates \true;
    assigns arcs[count .. count + SwapArcs(nfa, edits) - 1];
    ensures count <= \result <= count + SwapArcs(nfa, edits);
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfSwaps(nfa, edits, clone, ARC);
*/
static int32_t add_swaps(struct nfa nfa, struct edits edits, int64_t clone, struct arc *arcs,
                         int32_t count)
{
    if (edits.swap == INFINITE)
        return count;
    count = add_skips(nfa, edits, clone, nfa.state_count, edits.swap, arcs, count);
    /*@ loop invariant e <= nfa.edge_count;
        loop invariant \at(count, LoopEntry) <= count <= \at(count, LoopEntry) + 2 * e;
        loop invariant added: \forall integer ARC; Has(arcs, count, ARC) <==>
          \at(Has(arcs, count, ARC), LoopEntry) || OfSwapEdges(nfa, edits, clone, e, ARC);
        loop assigns e, count, arcs[\at(count, Pre) .. \at(count, Pre) + SwapArcs(nfa, edits) - 1];
        loop variant nfa.edge_count - e; */
    for (uint64_t e = 0; e < nfa.edge_count; e++)
        count = add_swap(nfa, edits, clone, e, arcs, count);
    return count;
}

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone);
    requires HasRoom(arcs, count, PerClone(nfa, edits));
    terminates \true;
    assigns arcs[count .. count + PerClone(nfa, edits) - 1];
    ensures count <= \result <= count + PerClone(nfa, edits);
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfClone(nfa, edits, clone, ARC);
*/
static int32_t add_clone(struct nfa nfa, struct edits edits, int64_t clone, struct arc *arcs,
                         int32_t count)
{
    count = add_swaps(nfa, edits, clone, arcs, count);
    count = add_edges(nfa, edits, clone, arcs, count);
    count = add_skips(nfa, edits, clone, 0, edits.ins, arcs, count);
    int32_t final = number(nfa, edits, clone, nfa.final);
    return add_arc(arcs, count, (struct arc){final, 0, LABEL_EMPTY, 0, 0, 0});
}

struct clones ref_clone(struct nfa nfa, struct edits edits, struct arc *arcs)
{
    int64_t clone_count = edits.k == INFINITE ? 1 : edits.k + 1;
    int32_t count = 0;
    //@ assert Clonable(nfa, edits);
    /*@ loop invariant 0 <= clone <= clone_count &&
      0 <= count <= Times(clone, PerClone(nfa, edits));
        loop invariant added: \forall integer ARC;
          Has(arcs, count, ARC) <==> OfClones(nfa, edits, clone, ARC);
        loop assigns clone, count, arcs[0 .. MostArcs(nfa, edits) - 1];
        loop variant clone_count - clone; */
    for (int64_t clone = 0; clone < clone_count; clone++) {
        //@ assert room: RowFits(clone, clone_count, PerClone(nfa, edits));
        count = add_clone(nfa, edits, clone, arcs, count);
    }
    //@ assert last: RowFits(clone_count - 1, clone_count, Wide(nfa, edits));
    int32_t start = number(nfa, edits, 0, nfa.start);
    int32_t last = number(nfa, edits, clone_count - 1, ref_width(nfa.state_count, edits.swap) - 1);
    struct clones clones = {arcs, nfa.ranges, count, last + 1, start, 0};
    //@ assert cloned: Cloned(nfa, edits, clones);
    return clones;
}
