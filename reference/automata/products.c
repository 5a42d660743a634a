/*
 * A product runs two automata side by side, so its states are pairs of theirs. A complement is the
 * subset construction: its states are the sets of states that a word can reach, and it accepts where
 * the operand does not. Both number their states as they meet them, and give each its edges in turn.
 */
#include "automata/products.h"

#include "automata/numbering.h"
#include "base/symbols.h"

#include <stdlib.h>

enum { FIRST_NUMBERED = 2 }; /* after the start and the final state of ref_new_nfa */

struct construction {
    struct arena *arena;
    struct nfa result;
    struct numbering states;
    uint64_t current;
};

/* Adds an edge from the current state to the state that `target` describes. */
static void lead_to(struct construction *work, struct key target, struct edge edge)
{
    edge.from = work->current;
    edge.to = FIRST_NUMBERED + ref_number(work->arena, &work->states, target);
    work->result.state_count = FIRST_NUMBERED + work->states.count;
    ref_add_edge(work->arena, &work->result, edge);
}

static void accept(struct construction *work)
{
    ref_add_edge(work->arena, &work->result,
                 (struct edge){.from = work->current, .to = work->result.final});
}

/* Moves on to the next state that has no edges yet, if there is one. */
static bool take_next(struct construction *work, struct key *key)
{
    work->current = work->current < FIRST_NUMBERED ? FIRST_NUMBERED : work->current + 1;
    if (work->current == work->result.state_count)
        return false;
    *key = work->states.keys[work->current - FIRST_NUMBERED];
    return true;
}

/* ---- Pairs ---- */

#define FINISHED UINT32_MAX /* the first operand of a quotient, once its word is over */

struct out_edges {
    const struct edge *edges;
    size_t count;
};

static struct out_edges edges_from(struct nfa nfa, const size_t *index, uint32_t state)
{
    if (state == FINISHED || index[state] == index[state + 1])
        return (struct out_edges){0};
    return (struct out_edges){nfa.edges + index[state], index[state + 1] - index[state]};
}

static void lead_to_pair(struct construction *work, uint64_t a, uint64_t b, struct edge edge)
{
    const uint32_t pair[] = {(uint32_t)a, (uint32_t)b};
    lead_to(work, (struct key){pair, 2}, edge);
}

static void read_together(struct construction *work, struct out_edges a, struct out_edges b,
                          enum label label)
{
    ref_spend(work->arena, a.count * b.count);
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = 0; j < b.count; j++) {
            struct edge x = a.edges[i], y = b.edges[j];
            struct edge both = {.label = label,
                                .low = x.low > y.low ? x.low : y.low,
                                .high = x.high < y.high ? x.high : y.high,
                                .cost = x.cost + y.cost};
            if (x.label == LABEL_SYMBOL && y.label == LABEL_SYMBOL && both.low <= both.high)
                lead_to_pair(work, x.to, y.to, both);
        }
    }
}

struct nfa ref_product(struct arena *arena, enum product_kind kind, struct nfa a, struct nfa b)
{
    const size_t *a_index = ref_index_edges(arena, &a), *b_index = ref_index_edges(arena, &b);
    struct construction work = {.arena = arena, .result = ref_new_nfa()};
    lead_to_pair(&work, a.start, b.start, (struct edge){0});
    for (struct key pair; take_next(&work, &pair);) {
        uint32_t p = pair.items[0], q = pair.items[1];
        struct out_edges from_p = edges_from(a, a_index, p), from_q = edges_from(b, b_index, q);
        bool apart = kind == PRODUCT_SHUFFLE || p == FINISHED;
        for (size_t i = 0; i < from_p.count; i++)
            if (apart || from_p.edges[i].label != LABEL_SYMBOL)
                lead_to_pair(&work, from_p.edges[i].to, q, from_p.edges[i]);
        for (size_t i = 0; i < from_q.count; i++)
            if (apart || from_q.edges[i].label != LABEL_SYMBOL)
                lead_to_pair(&work, p, from_q.edges[i].to, from_q.edges[i]);
        if (!apart)
            read_together(&work, from_p, from_q, kind == PRODUCT_AND ? LABEL_SYMBOL : LABEL_EMPTY);
        if (kind == PRODUCT_QUOTIENT && p == a.final)
            lead_to_pair(&work, FINISHED, q, (struct edge){0});
        if (p == (kind == PRODUCT_QUOTIENT ? FINISHED : a.final) && q == b.final)
            accept(&work);
    }
    return ref_trim(arena, work.result);
}

/* ---- Subsets ---- */

/*
 * At each position the complement first learns the context, which fixes the assertions that
 * hold, and then reads a symbol. A key is one of these two phases, then a set of states.
 */
enum phase { AWAITING_CONTEXT, AWAITING_SYMBOL };

struct subsets {
    struct construction work;
    struct nfa nfa;
    const size_t *index;
    bool *is_member;
    uint32_t *key; /* of the set that is being gathered */
    size_t length;
};

static void gather(struct subsets *subsets, uint64_t state)
{
    if (!subsets->is_member[state]) {
        subsets->is_member[state] = true;
        subsets->key[subsets->length++] = (uint32_t)state;
    }
}

/* Gathers the targets of the edges from `state` that are empty, or else read this letter. */
static void follow(struct subsets *subsets, uint32_t state, enum label label, uint32_t letter)
{
    struct out_edges out = edges_from(subsets->nfa, subsets->index, state);
    ref_spend(subsets->work.arena, out.count + 1);
    for (size_t i = 0; i < out.count; i++) {
        struct edge edge = out.edges[i];
        if (edge.label == label &&
            (label == LABEL_EMPTY || (edge.low <= letter && letter <= edge.high)))
            gather(subsets, edge.to);
    }
}

/* Adds an edge to the gathered set, or widens the last edge if it leads there, and starts anew. */
static void lead_to_set(struct subsets *subsets, enum phase phase, enum label label,
                        uint32_t letter)
{
    subsets->key[0] = phase;
    qsort(subsets->key + 1, subsets->length - 1, sizeof *subsets->key, ref_ascending);
    lead_to(&subsets->work, (struct key){subsets->key, subsets->length},
            (struct edge){.label = label, .low = letter, .high = letter});
    struct nfa *result = &subsets->work.result;
    struct edge *added = &result->edges[result->edge_count - 1];
    if (letter > 0 && added[-1].to == added->to) {
        added[-1].high = letter;
        result->edge_count--;
    }
    while (subsets->length > 1)
        subsets->is_member[subsets->key[--subsets->length]] = false;
}

static void learn_context(struct subsets *subsets, struct key set, bool has_assertions)
{
    for (uint32_t context = 0; context < (has_assertions ? CONTEXT_COUNT : 1); context++) {
        for (size_t i = 1; i < set.length; i++)
            gather(subsets, set.items[i]);
        for (size_t i = 1; i < subsets->length; i++) {
            follow(subsets, subsets->key[i], LABEL_EMPTY, 0);
            follow(subsets, subsets->key[i], LABEL_ASSERTION, context);
        }
        lead_to_set(subsets, AWAITING_SYMBOL, has_assertions ? LABEL_ASSERTION : LABEL_EMPTY,
                    context);
    }
}

static void read_symbol(struct subsets *subsets, struct key set, uint32_t class_count)
{
    bool operand_accepts = false;
    for (size_t i = 1; i < set.length; i++)
        operand_accepts |= set.items[i] == subsets->nfa.final;
    if (!operand_accepts)
        accept(&subsets->work);
    for (uint32_t symbol = 0; symbol < class_count; symbol++) {
        for (size_t i = 1; i < set.length; i++)
            follow(subsets, set.items[i], LABEL_SYMBOL, symbol);
        lead_to_set(subsets, AWAITING_CONTEXT, LABEL_SYMBOL, symbol);
    }
}

struct nfa ref_complement(struct arena *arena, struct nfa nfa, uint32_t class_count)
{
    bool has_assertions = false;
    for (size_t i = 0; i < nfa.edge_count; i++)
        has_assertions |= nfa.edges[i].label == LABEL_ASSERTION;
    struct subsets subsets = {.work = {.arena = arena, .result = ref_new_nfa()},
                              .nfa = nfa,
                              .index = ref_index_edges(arena, &nfa),
                              .is_member = ref_allocate(arena, nfa.state_count, sizeof(bool)),
                              .key = ref_allocate(arena, nfa.state_count + 1, sizeof(uint32_t)),
                              .length = 1};
    gather(&subsets, nfa.start);
    lead_to_set(&subsets, AWAITING_CONTEXT, LABEL_EMPTY, 0);
    for (struct key set; take_next(&subsets.work, &set);) {
        if (set.items[0] == AWAITING_CONTEXT)
            learn_context(&subsets, set, has_assertions);
        else
            read_symbol(&subsets, set, class_count);
    }
    return ref_trim(arena, subsets.work.result);
}
