/*
 * Constructors that keep terms normal, after Le Charlier: unions are flat and sorted, and
 * concatenations lean to the right. That is what makes the derivatives of a term finitely many.
 */
#include "terms/terms.h"

uint32_t term_set(struct terms *terms, uint32_t set)
{
    return set == SET_NONE ? TERM_NOTHING : term_make(terms, KIND_SET, NULL, 0, &set, 1);
}

uint32_t term_pair(struct terms *terms, enum term_kind kind, uint32_t left, uint32_t right)
{
    if (left == TERM_NOTHING || right == TERM_NOTHING)
        return TERM_NOTHING;
    return term_make(terms, kind, (uint32_t[]){left, right}, 2, NULL, 0);
}

uint32_t term_concat(struct terms *terms, uint32_t head, uint32_t tail)
{
    if (head == TERM_EMPTY || tail == TERM_EMPTY)
        return head == TERM_EMPTY ? tail : head;
    size_t base = terms->stack.count;
    for (; term_kind(terms, head) == KIND_CONCAT; head = term_operand(terms, head, 1))
        VECTOR_PUSH(terms->budget, terms->stack, term_operand(terms, head, 0));
    tail = term_pair(terms, KIND_CONCAT, head, tail);
    while (terms->stack.count > base)
        tail = term_pair(terms, KIND_CONCAT, terms->stack.items[--terms->stack.count], tail);
    return tail;
}

uint32_t term_union(struct terms *terms, size_t base)
{
    word_vector *stack = &terms->stack;
    uint32_t single_symbols = SET_NONE;
    size_t kept = base;
    for (size_t i = base; i < stack->count; i++) {
        uint32_t member = stack->items[i];
        if (term_kind(terms, member) == KIND_UNION) {
            for (uint32_t j = 0; j < term_operand_count(terms, member); j++)
                VECTOR_PUSH(terms->budget, *stack, term_operand(terms, member, j));
        } else if (term_kind(terms, member) == KIND_SET) {
            single_symbols = set_union(terms, single_symbols, term_number(terms, member, 0));
        } else if (member != TERM_NOTHING) {
            stack->items[kept++] = member;
        }
    }
    if (single_symbols != SET_NONE)
        stack->items[kept++] = term_set(terms, single_symbols);
    stack->count = base;
    if (kept == base)
        return TERM_NOTHING;

    uint32_t *members = stack->items + base;
    size_t count = sort_unique_records(members, kept - base, 1);
    for (size_t i = 0; i < count; i++)
        if (members[i] == terms->everything)
            return terms->everything;
    return count == 1 ? members[0] : term_make(terms, KIND_UNION, members, count, NULL, 0);
}

uint32_t term_either(struct terms *terms, uint32_t one, uint32_t other)
{
    size_t base = terms->stack.count;
    VECTOR_PUSH(terms->budget, terms->stack, one);
    VECTOR_PUSH(terms->budget, terms->stack, other);
    return term_union(terms, base);
}

static bool is_star(const struct terms *terms, uint32_t term)
{
    return term_kind(terms, term) == KIND_REPEAT && term_number(terms, term, 0) == 0 &&
           term_number(terms, term, 1) == UNBOUNDED;
}

uint32_t term_repeat(struct terms *terms, uint32_t body, uint32_t min, uint32_t max)
{
    if (body == TERM_NOTHING)
        return min == 0 ? TERM_EMPTY : TERM_NOTHING;
    if (body == TERM_EMPTY || max == 0)
        return TERM_EMPTY;
    bool optional = term_has(terms, body, TERM_FREE_EMPTY);
    if ((max == 1 && (min == 1 || optional)) || is_star(terms, body))
        return body;
    return term_make(terms, KIND_REPEAT, &body, 1, (uint32_t[]){optional ? 0 : min, max}, 2);
}

/* A limit with nothing left stays a limit, so that one with more left subsumes it. */
uint32_t term_limit(struct terms *terms, uint32_t body, uint32_t limit, bool reversed,
                    const uint32_t left[COUNTER_COUNT])
{
    if (body == TERM_NOTHING)
        return TERM_NOTHING;
    uint32_t numbers[LIMIT_LEFT + COUNTER_COUNT] = {
        [LIMIT_INDEX] = limit, [LIMIT_REVERSED] = reversed};
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
        numbers[LIMIT_LEFT + counter] = left[counter];
    return term_make(terms, KIND_LIMIT, &body, 1, numbers, COUNT_OF(numbers));
}

/* A&A is not A: the costs add up. */
uint32_t term_and(struct terms *terms, uint32_t one, uint32_t other)
{
    if (one == terms->everything || other == terms->everything)
        return one == terms->everything ? other : one;
    return term_pair(terms, KIND_AND, one, other);
}

/* Nor is the complement of a complement the term itself: it has lost its costs. */
uint32_t term_not(struct terms *terms, uint32_t term)
{
    if (term == TERM_NOTHING || term == terms->everything)
        return term == TERM_NOTHING ? terms->everything : TERM_NOTHING;
    return term_make(terms, KIND_NOT, &term, 1, NULL, 0);
}

/* ---- A shuffle is a multiset, collected on the stack as pairs of a term and its copies ---- */

static void push_copies(struct terms *terms, uint32_t term, uint32_t copies)
{
    if (copies == 0 || term == TERM_EMPTY ||
        !VECTOR_RESERVE(terms->budget, terms->stack, terms->stack.count + 2))
        return;
    terms->stack.items[terms->stack.count++] = term;
    terms->stack.items[terms->stack.count++] = copies;
}

/* Leaves out one copy of operand `less`, unless that is NO_ID. */
static void push_members(struct terms *terms, uint32_t term, uint32_t less)
{
    if (term_kind(terms, term) != KIND_SHUFFLE) {
        push_copies(terms, term, 1);
        return;
    }
    for (uint32_t i = 0; i < term_operand_count(terms, term); i++)
        push_copies(terms, term_operand(terms, term, i), term_number(terms, term, i) - (i == less));
}

static uint32_t pop_shuffle(struct terms *terms, size_t base)
{
    size_t pair_count = (terms->stack.count - base) / 2;
    terms->stack.count = base;
    if (pair_count == 0)
        return TERM_EMPTY;
    if (!VECTOR_RESERVE(terms->budget, terms->stack, base + 3 * pair_count))
        return TERM_NOTHING;
    uint32_t *pairs = terms->stack.items + base;
    uint32_t *copies = pairs + 2 * pair_count;
    sort_records(pairs, pair_count, 2);
    size_t count = 0;
    for (size_t i = 0; i < pair_count; i++) {
        if (count == 0 || pairs[2 * i] != pairs[count - 1]) {
            pairs[count] = pairs[2 * i];
            copies[count++] = 0;
        }
        copies[count - 1] += pairs[2 * i + 1];
    }
    if (pairs[0] == TERM_NOTHING || (count == 1 && copies[0] == 1))
        return pairs[0];
    return term_make(terms, KIND_SHUFFLE, pairs, count, copies, count);
}

uint32_t term_shuffle(struct terms *terms, uint32_t one, uint32_t other)
{
    size_t base = terms->stack.count;
    push_members(terms, one, NO_ID);
    push_members(terms, other, NO_ID);
    return pop_shuffle(terms, base);
}

uint32_t term_shuffle_replacing(struct terms *terms, uint32_t shuffle, uint32_t index,
                                uint32_t replacement)
{
    size_t base = terms->stack.count;
    push_members(terms, shuffle, index);
    push_members(terms, replacement, NO_ID);
    return pop_shuffle(terms, base);
}
