/*
 * The moves of base syntax, which are Antimirov's partial derivatives, and the cache of all moves.
 *
 * A set has one move, to the empty word. A union has the moves of its members. AB has the moves of
 * A, with B put after each target, and if A can stop, an epsilon move to B. A repeat is its body
 * followed by a repeat with one round fewer.
 */
#include "terms/derive.h"

void emit(struct terms *terms, uint32_t label, uint32_t target, uint32_t cost)
{
    if (label != SET_NONE && target != TERM_NOTHING)
        VECTOR_PUSH(terms->budget, terms->pending, ((struct move){label, target, cost}));
}

void emit_word(struct terms *terms, struct word word, uint32_t target, uint32_t cost)
{
    uint32_t label = LABEL_EPSILON;
    for (uint32_t i = word.length; i-- > 0;) {
        label = set_of_class(terms, word_class(terms, word, i));
        if (i > 0)
            target = term_concat(terms, term_set(terms, label), target);
    }
    emit(terms, label, target, cost);
}

uint32_t emit_followed_by(struct terms *terms, uint32_t head, uint32_t tail)
{
    struct moves moves = term_moves(terms, head);
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(terms, i);
        emit(terms, move.label, term_concat(terms, move.target, tail), move.cost);
    }
    return moves.stop_cost;
}

/* Skipping the head is an epsilon move: copying the tail's moves would make a?a?a?... quadratic. */
static uint32_t derive_concat(struct terms *terms, uint32_t term)
{
    uint32_t tail = term_operand(terms, term, 1);
    uint32_t skip = emit_followed_by(terms, term_operand(terms, term, 0), tail);
    if (skip != NO_COST)
        emit(terms, LABEL_EPSILON, tail, skip);
    return NO_COST;
}

static uint32_t derive_union(struct terms *terms, uint32_t term)
{
    uint32_t least = NO_COST;
    for (uint32_t i = 0; i < term_operand_count(terms, term); i++) {
        uint32_t stop_cost = emit_followed_by(terms, term_operand(terms, term, i), TERM_EMPTY);
        least = MIN(least, stop_cost);
    }
    return least;
}

/* Rounds that stop at once cost the same wherever they fall, so they all go last. */
static uint32_t derive_repeat(struct terms *terms, uint32_t term)
{
    uint32_t body = term_operand(terms, term, 0);
    uint32_t min = term_number(terms, term, 0);
    uint32_t max = term_number(terms, term, 1);
    uint32_t rest = term_repeat(terms, body, min - (min > 0), max - (max != UNBOUNDED));
    uint32_t stop_cost = emit_followed_by(terms, body, rest);
    return min == 0 ? 0 : multiply_cost(stop_cost, min);
}

static uint32_t derive(struct terms *terms, uint32_t term)
{
    switch (term_kind(terms, term)) {
    case KIND_NOTHING:
        return NO_COST;
    case KIND_EMPTY:
        return 0;
    case KIND_SET:
        emit(terms, term_number(terms, term, 0), TERM_EMPTY, 0);
        return NO_COST;
    case KIND_ASSERTION:
        emit(terms, EPSILON_BIT | term_number(terms, term, 0), TERM_EMPTY, 0);
        return NO_COST;
    case KIND_CONCAT:
        return derive_concat(terms, term);
    case KIND_UNION:
        return derive_union(terms, term);
    case KIND_REPEAT:
        return derive_repeat(terms, term);
    case KIND_LIMIT:
        return derive_limit(terms, term);
    default:
        return derive_operator(terms, term);
    }
}

/* Keeps the sorted pending moves that read nothing, or those that read: first the free ones. */
static void keep_moves(struct terms *terms, size_t first, size_t end, bool epsilon)
{
    for (int priced = false; priced <= true; priced++) {
        for (size_t i = first; i < end; i++) {
            const struct move *move = &terms->pending.items[i];
            bool has_cheaper_twin =
                i > first && move->label == move[-1].label && move->target == move[-1].target;
            if ((move->label >= EPSILON_BIT) == epsilon && (move->cost > 0) == priced &&
                !has_cheaper_twin)
                terms->moves.items[terms->moves.count++] = *move;
        }
    }
}

struct moves term_compute_moves(struct terms *terms, uint32_t term)
{
    const struct moves none = {0, 0, 0, NO_COST};
    if (budget_failed(terms->budget))
        return none;
    size_t base = terms->pending.count;
    uint32_t stop_cost = derive(terms, term);
    size_t count = terms->pending.count - base;
    terms->pending.count = base;
    if (!VECTOR_RESERVE(terms->budget, terms->moves, terms->moves.count + count) ||
        budget_failed(terms->budget))
        return none;

    struct moves moves = {.first = (uint32_t)terms->moves.count, .stop_cost = stop_cost};
    if (count > 0)
        sort_records((uint32_t *)(terms->pending.items + base), count, 3);
    keep_moves(terms, base, base + count, false);
    moves.first_epsilon = (uint32_t)terms->moves.count;
    keep_moves(terms, base, base + count, true);
    moves.end = (uint32_t)terms->moves.count;
    terms->info.items[term].moves = moves;
    return moves;
}
