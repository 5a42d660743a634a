/*
 * From the tree to terms. Reversal is pushed down to the leaves, and the named operators that can
 * be written with others are rewritten here; operator_moves.c derives the rest.
 */
#include "terms/terms.h"

/* Deeper than this, word lists have parted anyway, and the recursion stays shallow. */
enum { MAX_FACTORED_DEPTH = 32 };

static void push_children(struct terms *terms, const struct node *node, bool reversed)
{
    for (uint32_t id = node->child; id != NO_ID; id = terms->tree->nodes.items[id].sibling) {
        uint32_t term = term_of_node(terms, id, reversed);
        VECTOR_PUSH(terms->budget, terms->stack, term);
    }
}

static uint32_t pop_sequence(struct terms *terms, size_t base, bool reversed)
{
    uint32_t term = TERM_EMPTY;
    for (size_t i = 0, count = terms->stack.count - base; i < count; i++)
        term = term_concat(terms, terms->stack.items[base + (reversed ? i : count - 1 - i)], term);
    terms->stack.count = base;
    return term;
}

/* The union of the stack from `base` up, with the branches that start alike joined. */
static uint32_t pop_factored_union(struct terms *terms, size_t base, unsigned depth)
{
    word_vector *stack = &terms->stack;
    size_t count = stack->count - base;
    if (count < 2 || depth == MAX_FACTORED_DEPTH ||
        !VECTOR_RESERVE(terms->budget, *stack, base + 2 * count))
        return term_union(terms, base);
    for (size_t i = count; i-- > 0;) {
        uint32_t term = stack->items[base + i];
        bool splits = term_kind(terms, term) == KIND_CONCAT;
        stack->items[base + 2 * i] = splits ? term_operand(terms, term, 0) : term;
        stack->items[base + 2 * i + 1] = splits ? term_operand(terms, term, 1) : TERM_EMPTY;
    }
    sort_records(stack->items + base, count, 2);
    size_t pairs_end = stack->count = base + 2 * count;
    size_t joined = base;
    for (size_t pair = base; pair < pairs_end;) {
        uint32_t head = stack->items[pair];
        for (; pair < pairs_end && stack->items[pair] == head; pair += 2) {
            uint32_t tail = stack->items[pair + 1];
            VECTOR_PUSH(terms->budget, *stack, tail);
        }
        uint32_t term = term_concat(terms, head, pop_factored_union(terms, pairs_end, depth + 1));
        stack->items[joined++] = term;
    }
    stack->count = joined;
    return term_union(terms, base);
}

static uint32_t reversed_contexts(uint32_t contexts)
{
    uint32_t reversed = 0;
    for (enum side one = 0; one < SIDE_COUNT; one++)
        for (enum side other = 0; other < SIDE_COUNT; other++)
            reversed |= contexts & context_bit(one, other) ? context_bit(other, one) : 0;
    return reversed;
}

/* Balanced, since a&b&c&... may be long and deriving it recurses. */
static uint32_t intersect_stack(struct terms *terms, size_t first, size_t count)
{
    if (count == 1)
        return terms->stack.items[first];
    uint32_t left = intersect_stack(terms, first, count / 2);
    return term_and(terms, left, intersect_stack(terms, first + count / 2, count - count / 2));
}

static uint32_t make_unary(struct terms *terms, enum term_kind kind, uint32_t operand,
                           const uint32_t *numbers, size_t count)
{
    return operand == TERM_NOTHING ? operand : term_make(terms, kind, &operand, 1, numbers, count);
}

/* Read backwards, where the kept symbols fall depends on the length of the word modulo K. */
static uint32_t translate_every(struct terms *terms, const struct node *node, uint32_t operand,
                                bool reversed)
{
    uint32_t period = node->period;
    if (!reversed)
        return make_unary(terms, KIND_EVERY, operand, (uint32_t[]){period, node->first_kept - 1},
                          2);
    uint32_t any = term_set(terms, terms->any_set);
    uint32_t periods = term_repeat(terms, term_repeat(terms, any, period, period), 0, UNBOUNDED);
    size_t base = terms->stack.count;
    for (uint32_t rest = 0; rest < period; rest++) {
        uint32_t lengths = term_concat(terms, term_repeat(terms, any, rest, rest), periods);
        uint32_t term =
            make_unary(terms, KIND_EVERY, term_and(terms, operand, lengths),
                       (uint32_t[]){period, (rest + period - node->first_kept) % period}, 2);
        VECTOR_PUSH(terms->budget, terms->stack, term);
    }
    return term_union(terms, base);
}

/* What is left of words of `whole` without a word of `part` at their start, or else their end. */
static uint32_t strip(struct terms *terms, uint32_t whole, uint32_t part, bool at_start)
{
    return at_start ? term_pair(terms, KIND_LQUOT, part, whole)
                    : term_pair(terms, KIND_RQUOT, whole, part);
}

static uint32_t subtract(struct terms *terms, uint32_t one, uint32_t other)
{
    return term_and(terms, one, term_not(terms, other));
}

/* The operands are on the stack from `base` up. */
static uint32_t translate_operator(struct terms *terms, uint32_t id, size_t base, bool reversed)
{
    const struct node *node = &terms->tree->nodes.items[id];
    uint32_t a = terms->stack.items[base];
    uint32_t b = terms->stack.items[terms->stack.count - 1];
    switch ((enum operator_name)node->value) {
    case OPERATOR_AND:
        return intersect_stack(terms, base, terms->stack.count - base);
    case OPERATOR_NOT:
        return term_not(terms, a);
    case OPERATOR_MINUS:
        return subtract(terms, a, b);
    case OPERATOR_XOR: {
        uint32_t only_a = subtract(terms, a, b);
        return term_either(terms, only_a, subtract(terms, b, a));
    }
    case OPERATOR_SHUFFLE:
        return term_shuffle(terms, a, b);
    case OPERATOR_SHUFFLESTAR:
        return term_make(terms, KIND_SHUFFLESTAR, &a, 1, NULL, 0);
    case OPERATOR_LQUOT:
        return strip(terms, b, a, !reversed);
    case OPERATOR_RQUOT:
        return strip(terms, a, b, reversed);
    case OPERATOR_PREFIXES:
        return strip(terms, a, terms->everything, reversed);
    case OPERATOR_SUFFIXES:
        return strip(terms, a, terms->everything, !reversed);
    case OPERATOR_REVERSE: /* the operand was translated the other way */
        return a;
    case OPERATOR_HOM:
        return make_unary(terms, KIND_HOM, a, (uint32_t[]){id, reversed}, 2);
    case OPERATOR_INVHOM:
        return make_unary(terms, KIND_INVHOM, a, (uint32_t[]){id, reversed}, 2);
    case OPERATOR_EVERY:
        return translate_every(terms, node, a, reversed);
    case OPERATOR_UP:
        return term_shuffle(terms, a, terms->everything);
    case OPERATOR_DOWN:
        return make_unary(terms, KIND_DOWN, a, NULL, 0);
    case OPERATOR_TILDE:
        return term_either(terms, a, TERM_EMPTY);
    case OPERATOR_BAR:
        return term_and(terms, a,
                        term_concat(terms, term_set(terms, terms->any_set), terms->everything));
    }
    return TERM_NOTHING;
}

uint32_t term_of_node(struct terms *terms, uint32_t id, bool reversed)
{
    const struct node *node = &terms->tree->nodes.items[id];
    size_t base = terms->stack.count;
    bool turns = node->kind == NODE_OPERATOR && node->value == OPERATOR_REVERSE;
    push_children(terms, node, reversed != turns);

    uint32_t term = TERM_NOTHING;
    uint32_t contexts = 0;
    if (!budget_failed(terms->budget)) {
        switch (node->kind) {
        case NODE_SET:
            term = term_set(terms, set_from_tree(terms, node->value));
            break;
        case NODE_ASSERTION:
            contexts = reversed ? reversed_contexts(node->value) : node->value;
            term = term_make(terms, KIND_ASSERTION, NULL, 0, &contexts, 1);
            break;
        case NODE_SEQUENCE:
        case NODE_GROUP:
            term = pop_sequence(terms, base, reversed);
            break;
        case NODE_CHOICE:
            term =
                terms->factor_unions ? pop_factored_union(terms, base, 0) : term_union(terms, base);
            break;
        case NODE_REPEAT:
            term = term_repeat(terms, terms->stack.items[base], node->min, node->max);
            break;
        case NODE_LIMIT:
            term = term_limit(terms, terms->stack.items[base], node->value, reversed,
                              terms->tree->limits.items[node->value].bounds);
            break;
        case NODE_OPERATOR:
            term = translate_operator(terms, id, base, reversed);
            break;
        }
    }
    terms->stack.count = base;
    return term;
}
