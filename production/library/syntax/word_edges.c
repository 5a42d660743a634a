/*
 * Which assertions AREX_WHOLE_WORDS puts round a pattern.
 *
 * `\<cat\>` finds the word "cat", and with edits it still finds only words. But `\<C\+\+\>` finds
 * nothing, since no word ends in a plus. So an end of the pattern gets `\<` or `\>` only if it
 * always has a word symbol there. That is judged from the tree, in the way that a parser generator
 * computes FIRST sets, and without the edits of limits.
 */
#include "syntax/parser.h"

/* What the words of a node may be or have. */
enum { EMPTY = 1, OTHER_FIRST = 2, OTHER_LAST = 4, OTHER_ANYWHERE = 8 };
enum { OTHER_EVERYWHERE = OTHER_FIRST | OTHER_LAST | OTHER_ANYWHERE };

static bool has_only_word_symbols(const struct tree *tree, uint32_t set)
{
    const struct range *ranges = (const struct range *)interned_words(&tree->sets, set);
    const struct range *words = (const struct range *)interned_words(&tree->sets, tree->word_set);
    uint32_t word_count = interned_length(&tree->sets, tree->word_set) / 2;
    for (uint32_t i = 0; i < interned_length(&tree->sets, set) / 2; i++)
        if (range_overlap(ranges[i], words, word_count) != INSIDE)
            return false;
    return true;
}

static unsigned concatenate(unsigned head, unsigned tail)
{
    unsigned firsts = head & EMPTY ? head | tail : head;
    unsigned lasts = tail & EMPTY ? head | tail : tail;
    return (head & tail & EMPTY) | (firsts & OTHER_FIRST) | (lasts & OTHER_LAST) |
           ((head | tail) & OTHER_ANYWHERE);
}

/* `first`, `some` and `all` tell of the first operand, of any, and of every one. */
static unsigned edges_of_operator(enum operator_name name, unsigned first, unsigned some,
                                  unsigned all)
{
    switch (name) {
    case OPERATOR_AND:
        return all;
    case OPERATOR_MINUS:
    case OPERATOR_BAR:
        return first;
    case OPERATOR_NOT:
    case OPERATOR_UP:
    case OPERATOR_HOM:
    case OPERATOR_INVHOM:
        return EMPTY | OTHER_EVERYWHERE;
    default: /* these only move or drop their operands' symbols */
        return EMPTY | (some & OTHER_ANYWHERE ? OTHER_EVERYWHERE : 0);
    }
}

static unsigned edges_of(const struct tree *tree, uint32_t id)
{
    const struct node *node = &tree->nodes.items[id];
    unsigned in_sequence = EMPTY;
    unsigned first = 0;
    unsigned some = 0;
    unsigned all = EMPTY | OTHER_EVERYWHERE;
    for (uint32_t child = node->child; child != NO_ID; child = tree->nodes.items[child].sibling) {
        unsigned edges = edges_of(tree, child);
        in_sequence = concatenate(in_sequence, edges);
        first = child == node->child ? edges : first;
        some |= edges;
        all &= edges;
    }
    switch (node->kind) {
    case NODE_SET:
        return has_only_word_symbols(tree, node->value) ? 0 : OTHER_EVERYWHERE;
    case NODE_CHOICE:
        return some;
    case NODE_REPEAT:
        return node->max == 0 ? EMPTY : first | (node->min == 0 ? EMPTY : 0);
    case NODE_OPERATOR:
        return edges_of_operator(node->value, first, some, all);
    default:
        return in_sequence;
    }
}

unsigned word_assertions_for(const struct tree *tree, uint32_t node)
{
    unsigned edges = edges_of(tree, node);
    return (edges & OTHER_FIRST ? 0U : AREX_WORD_START) | (edges & OTHER_LAST ? 0U : AREX_WORD_END);
}
