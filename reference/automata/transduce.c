/*
 * An NFA put through a transducer. A state of the result is a state of each. An arc is an edge and
 * a move that agree on a letter, an empty edge alone, or a move alone that takes nothing.
 */
#include "automata/transducers.h"

enum { STEPS_PER_ARC = 10, PAIRS_PER_STEP = 4, FINAL = 0 };

struct product {
    struct arena *arena;
    struct nfa nfa;
    struct clones result;
};

static int32_t state_of(const struct product *product, uint32_t p, uint64_t q)
{
    return (int32_t)(FINAL + 1 + p * product->nfa.state_count + q);
}

static void add_arc(struct product *product, struct arc arc)
{
    size_t count = (size_t)product->result.arc_count++;
    ref_spend(product->arena, STEPS_PER_ARC);
    REF_APPEND(product->arena, product->result.arcs, count, arc);
}

/* Adds the arc, if any, of a move along an edge. A move that takes nothing is along an empty loop. */
static void add_pair(struct product *product, struct edge edge, struct move move)
{
    uint32_t low = edge.low > move.low ? (uint32_t)edge.low : move.low;
    uint32_t high = edge.high < move.high ? (uint32_t)edge.high : move.high;
    bool gives = move.kind == MOVE_REPLACE || move.kind == MOVE_ADD;
    if (low > high)
        return;
    enum label label = move.kind == MOVE_DROP   ? LABEL_EMPTY
                       : move.kind == MOVE_PASS ? LABEL_ASSERTION
                                                : LABEL_SYMBOL;
    add_arc(product, (struct arc){.from = state_of(product, move.from, edge.from),
                                  .to = state_of(product, move.to, edge.to),
                                  .label = (int32_t)label,
                                  .low = (int32_t)(gives ? move.out_low : low),
                                  .high = (int32_t)(gives ? move.out_high : high),
                                  .cost = (int32_t)(edge.cost + move.price)});
}

static void add_edge(struct product *product, struct edge edge, struct transducer transducer)
{
    for (uint32_t p = 0; edge.label == LABEL_EMPTY && p < transducer.state_count; p++)
        add_arc(product,
                (struct arc){state_of(product, p, edge.from), state_of(product, p, edge.to),
                             .label = LABEL_EMPTY, .cost = (int32_t)edge.cost});
    for (uint32_t i = 0; i < transducer.move_count; i++) {
        struct move move = transducer.moves[i];
        if (move.kind == MOVE_PASS ? edge.label == LABEL_ASSERTION
                                   : edge.label == LABEL_SYMBOL && move.kind <= MOVE_DROP)
            add_pair(product, edge, move);
    }
}

struct clones ref_transduce(struct arena *arena, const struct alphabet *alphabet, struct nfa nfa,
                            struct transducer transducer)
{
    /* This also keeps the numbers of the states far below MAX_COUNT. */
    ref_spend(arena, (nfa.edge_count + nfa.state_count) *
                         (transducer.move_count + transducer.state_count) / PAIRS_PER_STEP);
    struct product product = {arena, nfa, {.ranges = alphabet->singles.ranges, .final = FINAL}};
    product.result.start = state_of(&product, 0, nfa.start);
    product.result.state_count = state_of(&product, transducer.state_count, 0);
    for (size_t i = 0; i < nfa.edge_count; i++)
        add_edge(&product, nfa.edges[i], transducer);
    for (uint32_t i = 0; i < transducer.move_count; i++) {
        struct move move = transducer.moves[i];
        for (uint64_t q = 0; move.kind == MOVE_ADD && q < nfa.state_count; q++)
            add_pair(&product, (struct edge){.from = q, .to = q, .high = move.high}, move);
        if (move.kind == MOVE_FINISH)
            add_arc(&product, (struct arc){state_of(&product, move.from, nfa.final), FINAL,
                                           .label = LABEL_EMPTY});
    }
    return product.result;
}
