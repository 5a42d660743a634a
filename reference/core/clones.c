/*
 * Clone c is where a path is when its edits have cost c. Each clone has all the edges of the NFA.
 * An edit is an arc into the clone that its price leads to, if there is one:
 *
 *   a substitution follows an edge of a symbol, but reads any symbol;
 *   a deletion follows such an edge, and reads nothing;
 *   an insertion stays in its state of the NFA, and reads any symbol.
 *
 * If k sets no bound there is nothing to count, so there is one clone, and edits lead back into it.
 */
#include "core/clones.h"

#ifdef __FRAMAC__
#include "proof/lemmas/clones_complete.acsl"
#include "proof/lemmas/clones_sound.acsl"
#endif

/*@ requires Clonable(nfa, edits) && IsState(nfa, edits, clone, q);
    terminates \true;
    assigns \nothing;
    ensures \result == Number(nfa, clone, q) && 0 < \result < States(nfa, edits);
*/
static int32_t number(struct nfa nfa, int64_t clone, uint64_t q) /*@ ghost (struct edits edits) */
{
    //@ assert 0 < Number(nfa, clone, q) < States(nfa, edits) <= MAX_COUNT + 1;
    //@ assert Times(clone, nfa.state_count) == clone * nfa.state_count;
    return (int32_t)(1 + (uint64_t)clone * nfa.state_count + q);
}

/* This and the next four take the count of arcs so far, and return the new count. */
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
    requires edge.label <= LABEL_ANY && edge.low <= MAX_COUNT && edge.high <= MAX_COUNT;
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
    int32_t from = number(nfa, clone, edge.from) /*@ ghost (edits) */;
    int32_t to = number(nfa, next, edge.to) /*@ ghost (edits) */;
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

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone) && HasRoom(arcs, count, nfa.state_count);
    terminates \true;
    assigns arcs[count .. count + nfa.state_count - 1];
    ensures count <= \result <= count + nfa.state_count;
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfStates(nfa, edits, clone, nfa.state_count, ARC);
*/
static int32_t add_insertions(struct nfa nfa, struct edits edits, int64_t clone, struct arc *arcs,
                              int32_t count)
{
    /*@ loop invariant q <= nfa.state_count && \at(count, Pre) <= count <= \at(count, Pre) + q;
        loop invariant added: \forall integer ARC; Has(arcs, count, ARC) <==>
          \at(Has(arcs, count, ARC), Pre) || OfStates(nfa, edits, clone, q, ARC);
        loop assigns q, count, arcs[\at(count, Pre) .. \at(count, Pre) + nfa.state_count - 1];
        loop variant nfa.state_count - q; */
    for (uint64_t q = 0; q < nfa.state_count; q++) {
        struct edge inserted = {q, q, LABEL_ANY, 0, 0, 0};
        count = add_priced(nfa, edits, clone, inserted, edits.ins, arcs, count);
    }
    return count;
}

/*@ requires Clonable(nfa, edits) && IsClone(edits, clone) && HasRoom(arcs, count, PerClone(nfa));
    terminates \true;
    assigns arcs[count .. count + PerClone(nfa) - 1];
    ensures count <= \result <= count + PerClone(nfa);
    ensures \forall integer ARC; Has(arcs, \result, ARC) <==>
      \old(Has(arcs, count, ARC)) || OfClone(nfa, edits, clone, ARC);
*/
static int32_t add_clone(struct nfa nfa, struct edits edits, int64_t clone, struct arc *arcs,
                         int32_t count)
{
    count = add_edges(nfa, edits, clone, arcs, count);
    count = add_insertions(nfa, edits, clone, arcs, count);
    int32_t final = number(nfa, clone, nfa.final) /*@ ghost (edits) */;
    return add_arc(arcs, count, (struct arc){final, 0, LABEL_EMPTY, 0, 0, 0});
}

struct clones ref_clone(struct nfa nfa, struct edits edits, struct arc *arcs)
{
    int64_t clone_count = edits.k == INFINITE ? 1 : edits.k + 1;
    int32_t count = 0;
    //@ assert Clonable(nfa, edits);
    /*@ loop invariant 0 <= clone <= clone_count && 0 <= count <= Times(clone, PerClone(nfa));
        loop invariant added: \forall integer ARC;
          Has(arcs, count, ARC) <==> OfClones(nfa, edits, clone, ARC);
        loop assigns clone, count, arcs[0 .. MostArcs(nfa, edits.k) - 1];
        loop variant clone_count - clone; */
    for (int64_t clone = 0; clone < clone_count; clone++) {
        //@ assert room: RowFits(clone, clone_count, PerClone(nfa));
        count = add_clone(nfa, edits, clone, arcs, count);
    }
    //@ assert last: RowFits(clone_count - 1, clone_count, nfa.state_count);
    int32_t start = number(nfa, 0, nfa.start) /*@ ghost (edits) */;
    int32_t last = number(nfa, clone_count - 1, nfa.state_count - 1) /*@ ghost (edits) */;
    struct clones clones = {arcs, nfa.ranges, count, last + 1, start, 0};
    //@ assert cloned: Cloned(nfa, edits, clones);
    return clones;
}
