/*
 * A state of the clones is an amount spent, a state of the editor and a state of the operand.
 * An arc is an edge and a move that agree on a letter, an empty edge alone, or a move alone.
 * An edit's arc leads into a later clone, and carries the edit's price. State 0 is the final one.
 */
#include "core/clones.h"

enum { NO_ARC = -1, FULL = -1 }; /* as a label; as a count of arcs */

#ifdef __FRAMAC__
#include "proof/lemmas/clone_ranges.acsl"
#include "proof/lemmas/clones_complete.acsl"
#include "proof/lemmas/clones_sound.acsl"
#endif

/* ---- The precondition ---- */

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> EdgeInRange(edge, states);
*/
static bool edge_in_range(struct edge edge, uint64_t states)
{
    return edge.from < states && edge.to < states && edge.label <= LABEL_MARK &&
           edge.low <= MAX_COUNT && edge.high <= MAX_COUNT && edge.cost <= TOO_COSTLY;
}

/*@ requires ReadableNfa(nfa);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> NfaInRange(nfa);
*/
static bool nfa_in_range(struct nfa nfa)
{
    /*@ loop invariant \forall integer i; 0 <= i < j ==> EdgeInRange(nfa.edges[i], nfa.state_count);
        loop assigns j;
        loop variant nfa.edge_count - j; */
    for (uint64_t j = 0; j < nfa.edge_count; j++)
        if (!edge_in_range(nfa.edges[j], nfa.state_count))
            return false;
    return nfa.edge_count <= MAX_COUNT && nfa.state_count <= MAX_COUNT &&
           nfa.start < nfa.state_count && nfa.final < nfa.state_count;
}

/*@ terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> MoveInRange(move, states);
*/
static bool move_in_range(struct move move, uint32_t states)
{
    uint32_t highest = move.kind == MOVE_FINISH ? 0 : HIGHEST_PRICE;
    return move.from < states && move.to < states && move.kind <= MOVE_FINISH &&
           move.low <= MAX_COUNT && move.high <= MAX_COUNT && move.out_low <= MAX_COUNT &&
           move.out_high <= MAX_COUNT && move.price <= highest && move.spend <= highest;
}

/*@ requires ReadableEditor(editor);
    terminates \true;
    assigns \nothing;
    ensures \result != 0 <==> EditorInRange(editor);
*/
static bool editor_in_range(struct editor editor)
{
    /*@ loop invariant \forall integer i; 0 <= i < e ==>
          MoveInRange(editor.moves[i], editor.state_count);
        loop assigns e;
        loop variant editor.move_count - e; */
    for (uint32_t e = 0; e < editor.move_count; e++)
        if (!move_in_range(editor.moves[e], editor.state_count))
            return false;
    return editor.move_count <= MAX_COUNT && 0 < editor.state_count &&
           editor.state_count <= MAX_COUNT && editor.budget <= MAX_COUNT;
}

/* The one multiplication here, kept apart because provers are poor at it. */
/*@ requires a <= MAX_COUNT + 1 && b <= MAX_COUNT;
    terminates \true;
    assigns \nothing;
    ensures \result == Times(a, b) && \result <= (MAX_COUNT + 1) * MAX_COUNT;
*/
static uint64_t times(uint64_t a, uint64_t b)
{
    //@ assert 0 <= Times(a, b) <= (MAX_COUNT + 1) * MAX_COUNT;
    return a * b;
}

/* The number of states of the clones, or some number above MAX_COUNT if that is. */
/*@ requires editor.budget <= MAX_COUNT && editor.state_count <= MAX_COUNT;
    requires 0 < nfa.state_count <= MAX_COUNT;
    terminates \true;
    assigns \nothing;
    ensures \result == CloneStates(nfa, editor) || MAX_COUNT < \result <= CloneStates(nfa, editor);
*/
static uint64_t count_states(struct nfa nfa, struct editor editor)
{
    uint64_t copies = times(editor.budget + 1, editor.state_count);
    return copies > MAX_COUNT ? copies : 1 + times(copies, nfa.state_count);
}

bool ref_can_clone(struct nfa nfa, struct editor editor)
{
    return nfa_in_range(nfa) && editor_in_range(editor) && count_states(nfa, editor) <= MAX_COUNT;
}

/* ---- One arc ---- */

/*@ requires Clonable(nfa, editor) && IsState(nfa, editor, spent, p, q);
    terminates \true;
    assigns \nothing;
    ensures \result == Number(nfa, editor, spent, p, q);
*/
static int32_t number(struct nfa nfa, struct editor editor, uint32_t spent, uint32_t p, uint64_t q)
{
    //@ assert 0 < Number(nfa, editor, spent, p, q) < CloneStates(nfa, editor);
    /*@ assert 0 <= Place(editor.state_count, spent, p) <
                    Times(editor.budget + 1, editor.state_count); */
    uint64_t copy = times(spent, editor.state_count) + p;
    //@ assert copy == Place(editor.state_count, spent, p);
    uint64_t state = 1 + times(copy, nfa.state_count) + q;
    //@ assert state == Number(nfa, editor, spent, p, q);
    return (int32_t)state;
}

/* The move takes a letter of the edge: a kept symbol or mark, a substitution or a deletion. */
/*@ requires Clonable(nfa, editor) && spent <= editor.budget;
    requires EdgeInRange(edge, nfa.state_count) && MoveInRange(move, editor.state_count);
    terminates \true;
    assigns \nothing;
    ensures \forall integer ARC; Is(\result, ARC) <==>
    Together(nfa, editor, spent, edge, move, ARC);
*/
static struct arc together(struct nfa nfa, struct editor editor, uint32_t spent, struct edge edge,
                           struct move move)
{
    int32_t low = (int32_t)(edge.low > move.low ? edge.low : move.low);
    int32_t high = (int32_t)(edge.high < move.high ? edge.high : move.high);
    bool agree = move.kind == MOVE_PASS ? edge.label == LABEL_MARK
                                        : edge.label == LABEL_SYMBOL && move.kind <= MOVE_DROP;
    if (!agree || low > high || spent + move.spend > editor.budget)
        return (struct arc){.label = NO_ARC};
    bool replaces = move.kind == MOVE_REPLACE;
    return (struct arc){.from = number(nfa, editor, spent, move.from, edge.from),
                        .to = number(nfa, editor, spent + move.spend, move.to, edge.to),
                        .label = move.kind == MOVE_DROP ? LABEL_EMPTY : (int32_t)edge.label,
                        .low = replaces ? (int32_t)move.out_low : low,
                        .high = replaces ? (int32_t)move.out_high : high,
                        .cost = (int32_t)(edge.cost + move.price)};
}

/* The operand follows an empty edge, while the editor stays in state p. */
/*@ requires Clonable(nfa, editor) && spent <= editor.budget;
    requires EdgeInRange(edge, nfa.state_count) && p < editor.state_count;
    terminates \true;
    assigns \nothing;
    ensures \forall integer ARC; Is(\result, ARC) <==> EdgeAlone(nfa, editor, spent, edge, p, ARC);
*/
static struct arc edge_alone(struct nfa nfa, struct editor editor, uint32_t spent, struct edge edge,
                             uint32_t p)
{
    if (edge.label != LABEL_EMPTY)
        return (struct arc){.label = NO_ARC};
    return (struct arc){.from = number(nfa, editor, spent, p, edge.from),
                        .to = number(nfa, editor, spent, p, edge.to),
                        .label = LABEL_EMPTY,
                        .cost = (int32_t)edge.cost};
}

/* The editor makes an insertion, or finishes, while the operand stays in state q. */
/*@ requires Clonable(nfa, editor) && spent <= editor.budget;
    requires q < nfa.state_count && MoveInRange(move, editor.state_count);
    terminates \true;
    assigns \nothing;
    ensures \forall integer ARC; Is(\result, ARC) <==> MoveAlone(nfa, editor, spent, q, move, ARC);
*/
static struct arc move_alone(struct nfa nfa, struct editor editor, uint32_t spent, uint64_t q,
                             struct move move)
{
    if (move.kind == MOVE_FINISH && q == nfa.final)
        return (struct arc){.from = number(nfa, editor, spent, move.from, q), .to = 0};
    if (move.kind != MOVE_ADD || spent + move.spend > editor.budget)
        return (struct arc){.label = NO_ARC};
    return (struct arc){.from = number(nfa, editor, spent, move.from, q),
                        .to = number(nfa, editor, spent + move.spend, move.to, q),
                        .label = LABEL_SYMBOL,
                        .low = (int32_t)move.out_low,
                        .high = (int32_t)move.out_high,
                        .cost = (int32_t)move.price};
}

/* A row is an edge of the operand, or after those a state. A column is a move, or then a state. */
/*@ requires Ready(nfa, editor) && IsCell(nfa, editor, spent, row, column);
    terminates \true;
    assigns \nothing;
    ensures \forall integer ARC; Is(\result, ARC) <==> Yields(nfa, editor, spent, row, column, ARC);
*/
static struct arc arc_at(struct nfa nfa, struct editor editor, uint32_t spent, uint64_t row,
                         uint32_t column)
{
    if (row < nfa.edge_count && column < editor.move_count)
        return together(nfa, editor, spent, nfa.edges[row], editor.moves[column]);
    if (row < nfa.edge_count)
        return edge_alone(nfa, editor, spent, nfa.edges[row], column - editor.move_count);
    if (column < editor.move_count)
        return move_alone(nfa, editor, spent, row - nfa.edge_count, editor.moves[column]);
    return (struct arc){.label = NO_ARC};
}

/* ---- All the arcs. Each function takes the count so far, and returns the next or FULL. ---- */

/*@ requires 0 <= count <= capacity && \valid(arcs + (0 .. capacity - 1));
    terminates \true;
    assigns arcs[0 .. capacity - 1];
    ensures FULL <= \result <= capacity;
    ensures \result != FULL ==> \forall integer ARC;
      Has(arcs, \result, ARC) <==> \old(Has(arcs, count, ARC)) || Is(arc, ARC);
*/
static int32_t add_arc(struct arc *arcs, int32_t capacity, int32_t count, struct arc arc)
{
    if (arc.label == NO_ARC)
        return count;
    if (count == capacity)
        return FULL;
    arcs[count] = arc;
    //@ assert kept: ArcsKept{Pre, Here}(arcs, count);
    //@ assert added: \forall integer ARC; IsAt(arcs, count, ARC) <==> Is(arc, ARC);
    return count + 1;
}

/*@ requires Ready(nfa, editor) && IsCell(nfa, editor, spent, row, 0);
    requires 0 <= count <= capacity && \valid(arcs + (0 .. capacity - 1));
    requires Built(nfa, editor, arcs, count, spent, row, 0);
    terminates \true;
    assigns arcs[0 .. capacity - 1];
    ensures FULL <= \result <= capacity;
    ensures \result != FULL ==> Built(nfa, editor, arcs, \result, spent, row + 1, 0);
*/
static int32_t add_row(struct nfa nfa, struct editor editor, uint32_t spent, uint64_t row,
                       struct arc *arcs, int32_t capacity, int32_t count)
{
    uint32_t columns = editor.move_count + editor.state_count;
    /*@ loop invariant column <= columns && FULL <= count <= capacity;
        loop invariant built: count != FULL ==> Built(nfa, editor, arcs, count, spent, row, column);
        loop assigns column, count, arcs[0 .. capacity - 1];
        loop variant columns - column; */
    for (uint32_t column = 0; column < columns && count != FULL; column++)
        count = add_arc(arcs, capacity, count, arc_at(nfa, editor, spent, row, column));
    return count;
}

/*@ requires Ready(nfa, editor) && spent <= editor.budget;
    requires 0 <= count <= capacity && \valid(arcs + (0 .. capacity - 1));
    requires Built(nfa, editor, arcs, count, spent, 0, 0);
    terminates \true;
    assigns arcs[0 .. capacity - 1];
    ensures FULL <= \result <= capacity;
    ensures \result != FULL ==> Built(nfa, editor, arcs, \result, spent + 1, 0, 0);
*/
static int32_t add_clone(struct nfa nfa, struct editor editor, uint32_t spent, struct arc *arcs,
                         int32_t capacity, int32_t count)
{
    uint64_t rows = nfa.edge_count + nfa.state_count;
    /*@ loop invariant row <= rows && FULL <= count <= capacity;
        loop invariant built: count != FULL ==> Built(nfa, editor, arcs, count, spent, row, 0);
        loop assigns row, count, arcs[0 .. capacity - 1];
        loop variant rows - row; */
    for (uint64_t row = 0; row < rows && count != FULL; row++)
        count = add_row(nfa, editor, spent, row, arcs, capacity, count);
    return count;
}

struct clones ref_clone(struct nfa nfa, struct editor editor, struct arc *arcs, int32_t capacity)
{
    int32_t count = 0;
    /*@ loop invariant spent <= editor.budget + 1 && FULL <= count <= capacity;
        loop invariant built: count != FULL ==> Built(nfa, editor, arcs, count, spent, 0, 0);
        loop assigns spent, count, arcs[0 .. capacity - 1];
        loop variant editor.budget + 1 - spent; */
    for (uint32_t spent = 0; spent <= editor.budget && count != FULL; spent++)
        count = add_clone(nfa, editor, spent, arcs, capacity, count);

    struct clones clones = {.arcs = arcs,
                            .arc_count = count,
                            .state_count = (int32_t)count_states(nfa, editor),
                            .start = number(nfa, editor, 0, 0, nfa.start),
                            .final = 0};
    //@ assert count != FULL ==> AreClones(nfa, editor, clones);
    return clones;
}
