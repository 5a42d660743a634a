/*
 * The moves of the named operators, after Thiemann.
 *
 * Some operators have no derivative in his sense, because the operand goes on where the text does
 * not: the quotients, an erasing hom, every and down. Here that is an epsilon move, and the
 * operand's finitely many derivatives keep such moves from going on for ever.
 */
#include "terms/derive.h"

/* ---- Products: and, lquot ---- */

static uint32_t pair_like(struct terms *terms, enum term_kind kind, uint32_t left, uint32_t right)
{
    return kind == KIND_AND ? term_and(terms, left, right) : term_pair(terms, kind, left, right);
}

/* Both operands read the same symbols. A left quotient does so before the text begins. */
static uint32_t derive_product(struct terms *terms, uint32_t term)
{
    enum term_kind kind = term_kind(terms, term);
    uint32_t left = term_operand(terms, term, 0);
    uint32_t right = term_operand(terms, term, 1);
    struct moves lefts = term_moves(terms, left);
    struct moves rights = term_moves(terms, right);
    for (uint32_t i = lefts.first_epsilon; i < lefts.end; i++) {
        struct move move = move_at(terms, i);
        emit(terms, move.label, pair_like(terms, kind, move.target, right), move.cost);
    }
    for (uint32_t i = rights.first_epsilon; i < rights.end; i++) {
        struct move move = move_at(terms, i);
        emit(terms, move.label, pair_like(terms, kind, left, move.target), move.cost);
    }
    for (uint32_t i = lefts.first; i < lefts.first_epsilon && !budget_failed(terms->budget); i++) {
        for (uint32_t j = rights.first; j < rights.first_epsilon; j++) {
            struct move one = move_at(terms, i);
            struct move other = move_at(terms, j);
            uint32_t both = set_intersection(terms, one.label, other.label);
            if (both != SET_NONE)
                emit(terms, kind == KIND_AND ? both : LABEL_EPSILON,
                     pair_like(terms, kind, one.target, other.target),
                     add_costs(one.cost, other.cost));
        }
    }
    if (kind == KIND_AND)
        return add_costs(lefts.stop_cost, rights.stop_cost);
    if (lefts.stop_cost != NO_COST)
        emit(terms, LABEL_EPSILON, right, lefts.stop_cost);
    return NO_COST;
}

static uint32_t derive_right_quotient(struct terms *terms, uint32_t term)
{
    uint32_t whole = term_operand(terms, term, 0);
    struct moves moves = term_moves(terms, whole);
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(terms, i);
        emit(terms, move.label, term_around(terms, term, move.target), move.cost);
    }
    return term_cheapest_word(terms, term_and(terms, whole, term_operand(terms, term, 1)));
}

/* ---- Complement ---- */

/* Splits the sets on the stack from `base` up, so that each lies inside `set` or outside it. */
static void split_sets(struct terms *terms, size_t base, uint32_t set)
{
    for (size_t i = base, end = terms->stack.count; i < end; i++) {
        uint32_t whole = terms->stack.items[i];
        uint32_t inside = set_intersection(terms, whole, set);
        if (inside == SET_NONE || inside == whole)
            continue;
        uint32_t outside = set_difference(terms, whole, set);
        terms->stack.items[i] = inside;
        VECTOR_PUSH(terms->budget, terms->stack, outside);
    }
}

/* The complement of `operand` in one context, unfolded by one symbol as Brzozowski's rule does. */
static uint32_t unfold_complement(struct terms *terms, uint32_t operand, uint32_t context)
{
    struct reach reach = epsilon_closure(terms, operand, context);
    size_t base = terms->stack.count;
    VECTOR_PUSH(terms->budget, terms->stack, terms->any_set);
    for (struct reach_iterator each = {0}; reach_next_move(terms, &reach, &each);)
        split_sets(terms, base, each.move.label);

    for (size_t i = base, end = terms->stack.count; i < end; i++) {
        uint32_t set = terms->stack.items[i];
        for (struct reach_iterator each = {0}; reach_next_move(terms, &reach, &each);)
            if (set_intersection(terms, set, each.move.label) != SET_NONE)
                VECTOR_PUSH(terms->budget, terms->stack, each.move.target);
        uint32_t rest = term_not(terms, term_union(terms, end));
        uint32_t branch = term_concat(terms, term_set(terms, set), rest);
        terms->stack.items[i] = branch;
    }
    if (reach_stop_cost(terms, &reach) == NO_COST)
        VECTOR_PUSH(terms->budget, terms->stack, TERM_EMPTY);
    reach_free(terms, &reach);
    return term_union(terms, base);
}

static uint32_t derive_complement(struct terms *terms, uint32_t term)
{
    uint32_t operand = term_operand(terms, term, 0);
    if (!term_has(terms, operand, TERM_HAS_ASSERTION))
        return emit_followed_by(terms, unfold_complement(terms, operand, 0), TERM_EMPTY);
    /* No edit applies from outside, so the next symbol is read where the assertion was tested. */
    for (uint32_t context = 1; context <= EVERY_CONTEXT; context *= 2)
        emit(terms, EPSILON_BIT | context, unfold_complement(terms, operand, context), 0);
    return NO_COST;
}

/* ---- Shuffles: an operand moves only to read, or shufflestar would start copies without end ---- */

static uint32_t derive_shuffle(struct terms *terms, uint32_t term)
{
    uint32_t stop_cost = 0;
    for (uint32_t i = 0; i < term_operand_count(terms, term); i++) {
        struct reach reach = epsilon_closure(terms, term_operand(terms, term, i), 0);
        for (struct reach_iterator each = {0}; reach_next_move(terms, &reach, &each);)
            emit(terms, each.move.label, term_shuffle_replacing(terms, term, i, each.move.target),
                 each.move.cost);
        stop_cost = add_costs(
            stop_cost, multiply_cost(reach_stop_cost(terms, &reach), term_number(terms, term, i)));
        reach_free(terms, &reach);
    }
    return stop_cost;
}

static uint32_t derive_shufflestar(struct terms *terms, uint32_t term)
{
    struct reach reach = epsilon_closure(terms, term_operand(terms, term, 0), 0);
    for (struct reach_iterator each = {0}; reach_next_move(terms, &reach, &each);)
        emit(terms, each.move.label, term_shuffle(terms, each.move.target, term), each.move.cost);
    reach_free(terms, &reach);
    return 0;
}

/* ---- Homomorphisms ---- */

static void emit_preimage(struct terms *terms, uint32_t term, uint32_t source, struct word image)
{
    struct reach after = reach_by_word(terms, term_operand(terms, term, 0), image);
    for (uint32_t i = 0; i < reach_count(&after); i++)
        emit(terms, set_of_class(terms, source), term_around(terms, term, reach_term(&after, i)),
             after.costs.items[i]);
    reach_free(terms, &after);
}

static uint32_t derive_homomorphism(struct terms *terms, uint32_t term)
{
    const struct tree *tree = terms->tree;
    const struct node *node = &tree->nodes.items[term_number(terms, term, 0)];
    struct moves moves = term_moves(terms, term_operand(terms, term, 0));
    uint32_t unlisted = terms->any_set;
    for (uint32_t i = node->first_image; i < node->end_image; i++) {
        const struct image *image = &tree->images.items[i];
        struct word word = {image->length ? tree->image_symbols.items + image->first_symbol : NULL,
                            image->length, term_number(terms, term, 1)};
        uint32_t source = alphabet_class(terms->alphabet, image->source);
        unlisted = set_without_symbol(terms, unlisted, image->source);
        if (term_kind(terms, term) == KIND_INVHOM) {
            emit_preimage(terms, term, source, word);
            continue;
        }
        for (uint32_t j = moves.first; j < moves.first_epsilon; j++) {
            struct move move = move_at(terms, j);
            if (set_has(terms, move.label, source))
                emit_word(terms, word, term_around(terms, term, move.target), move.cost);
        }
    }
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(terms, i);
        emit(terms,
             i < moves.first_epsilon ? set_intersection(terms, move.label, unlisted) : move.label,
             term_around(terms, term, move.target), move.cost);
    }
    return moves.stop_cost;
}

/* ---- Operators that drop symbols ---- */

static uint32_t derive_every(struct terms *terms, uint32_t term)
{
    uint32_t period = term_number(terms, term, 0);
    uint32_t drop = term_number(terms, term, 1);
    struct moves moves = term_moves(terms, term_operand(terms, term, 0));
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(terms, i);
        uint32_t numbers[] = {period,
                              i < moves.first_epsilon ? (drop + period - 1) % period : drop};
        emit(terms, drop == 0 ? move.label : LABEL_EPSILON,
             term_make(terms, KIND_EVERY, &move.target, 1, numbers, 2), move.cost);
    }
    return moves.stop_cost;
}

static uint32_t derive_down(struct terms *terms, uint32_t term)
{
    struct moves moves = term_moves(terms, term_operand(terms, term, 0));
    for (uint32_t i = moves.first; i < moves.end; i++) {
        struct move move = move_at(terms, i);
        uint32_t rest = term_around(terms, term, move.target);
        emit(terms, move.label, rest, move.cost);
        emit(terms, LABEL_EPSILON, rest, move.cost);
    }
    return moves.stop_cost;
}

uint32_t derive_operator(struct terms *terms, uint32_t term)
{
    switch (term_kind(terms, term)) {
    case KIND_AND:
    case KIND_LQUOT:
        return derive_product(terms, term);
    case KIND_RQUOT:
        return derive_right_quotient(terms, term);
    case KIND_NOT:
        return derive_complement(terms, term);
    case KIND_SHUFFLE:
        return derive_shuffle(terms, term);
    case KIND_SHUFFLESTAR:
        return derive_shufflestar(terms, term);
    case KIND_HOM:
    case KIND_INVHOM:
        return derive_homomorphism(terms, term);
    case KIND_EVERY:
        return derive_every(terms, term);
    case KIND_DOWN:
        return derive_down(terms, term);
    default:
        return NO_COST;
    }
}
