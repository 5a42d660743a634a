/* The yardstick's symbols, and its patterns as trees. Whatever it cannot do exactly, it refuses. */
#ifndef YARDSTICK_SYNTAX_H
#define YARDSTICK_SYNTAX_H

#include "common/search.h"

/* A symbol is a byte: ASCII, one of these three, or a code point that the pattern or a rule names. */
enum { OTHER_SYMBOL = 128, OTHER_WORD_SYMBOL, TEXT_EDGE, SYMBOLS = 256 };

/* What stands on one side of a place in the text. The two sides are the place's context. */
enum side { SIDE_OTHER, SIDE_WORD, SIDE_EDGE, SIDES };
#define CONTEXT(before, after) (1U << ((before)*SIDES + (after)))
enum { EVERY_CONTEXT = (1 << SIDES * SIDES) - 1 };

extern uint8_t side_of[SYMBOLS];

void start_symbols(bool ignores_case);

/* Gives a code point a symbol of its own. This must precede any call of `to_symbols`. */
uint8_t named_symbol(uint32_t code_point);

/* Returns the number of symbols, and writes TEXT_EDGE at symbols[-1] and after the last. */
size_t to_symbols(const char *text, size_t length, uint8_t *symbols);

struct set {
    uint64_t listed[SYMBOLS / 64];
    bool has_words, is_negated;
};

static inline void set_add(struct set *set, uint8_t symbol)
{
    set->listed[symbol / 64] |= (uint64_t)1 << symbol % 64;
}

static inline bool set_has(const struct set *set, uint8_t symbol)
{
    bool is_listed = set->listed[symbol / 64] >> symbol % 64 & 1;
    return (is_listed || (set->has_words && side_of[symbol] == SIDE_WORD)) != set->is_negated;
}

/* NEVER is the price of a forbidden edit, and the count of an unbounded repeat or kind. */
enum { MOST_COST = 0xFFFE, NEVER = 0xFFFF };

struct limit {
    uint32_t prices[PRICED_KINDS], most[PRICED_KINDS]; /* by arex_edit_kind */
    uint32_t total;                                    /* of the prices */
};

enum node_kind { NODE_SET, NODE_ASSERTION, NODE_SEQUENCE, NODE_CHOICE, NODE_REPEAT, NODE_LIMIT };

struct node {
    enum node_kind kind;
    struct node *child, *sibling;
    bool holds_limit;
    union {
        struct set set;
        unsigned contexts; /* in which an assertion holds */
        struct {
            uint32_t least, most;
        } repeat;
        struct limit limit;
    };
};

/* All the patterns of a search as one tree, with the assertions of -w or -x round it. */
struct node *parse_patterns(const struct search *search);

struct node *with_limit(struct node *operand, struct limit limit);

#endif
