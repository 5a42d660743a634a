/* The parsed pattern, with the caller's k as a limit at its root. */
#ifndef AREX_SYNTAX_TREE_H
#define AREX_SYNTAX_TREE_H

#include "base/interner.h"
#include "base/options.h"
#include "unicode/unicode.h"

#define UNBOUNDED UINT32_MAX

/* What stands on one side of a position in a text. */
enum side { SIDE_EDGE, SIDE_NEWLINE, SIDE_WORD, SIDE_OTHER, SIDE_COUNT };

/* An assertion is known by the set of contexts in which it holds, with a bit for each. */
static inline uint32_t context_bit(enum side before, enum side after)
{
    return 1U << (before * SIDE_COUNT + after);
}

enum { EVERY_CONTEXT = 0xFFFF };

enum node_kind {
    NODE_SET,       /* one symbol of the set `value` */
    NODE_ASSERTION, /* the assertion `value` */
    NODE_SEQUENCE,  /* any number of children; none is the empty word */
    NODE_CHOICE,    /* two or more children */
    NODE_REPEAT,    /* `min` to `max` times */
    NODE_GROUP,     /* captures as group `value` */
    NODE_LIMIT,     /* tree->limits[value]; one that cannot edit gets no node */
    NODE_OPERATOR   /* the named operator `value` */
};

enum operator_name {
    OPERATOR_AND, /* the infix spelling may have more than two operands */
    OPERATOR_NOT,
    OPERATOR_MINUS,
    OPERATOR_XOR,
    OPERATOR_SHUFFLE,
    OPERATOR_SHUFFLESTAR,
    OPERATOR_LQUOT,
    OPERATOR_RQUOT,
    OPERATOR_PREFIXES,
    OPERATOR_SUFFIXES,
    OPERATOR_REVERSE,
    OPERATOR_HOM,
    OPERATOR_INVHOM,
    OPERATOR_EVERY,
    OPERATOR_UP,
    OPERATOR_DOWN,
    OPERATOR_TILDE,
    OPERATOR_BAR
};

/* What a node is or holds. */
enum {
    HOLDS_ASSERTION = 1 << 0,
    HOLDS_LIMIT = 1 << 1,
    HOLDS_SHUFFLESTAR = 1 << 2,
    HOLDS_BOOLEAN_ASSERTION = 1 << 3,
    HOLDS_GROUP = 1 << 4
};

/* Children come before their parent in tree->nodes. */
struct node {
    enum node_kind kind;
    uint32_t child, sibling; /* the first child, and the next one of this node's parent; or NO_ID */
    uint32_t value;
    union {
        struct {
            uint32_t min, max;
        }; /* of a repeat; `max` may be UNBOUNDED */
        struct {
            uint32_t first_image, end_image;
        }; /* of hom and invhom, in tree->images */
        struct {
            uint32_t first_kept, period;
        }; /* I and K of every */
    };
    bool lazy;
    uint8_t holds;
    uint16_t postfix_depth; /* the most repeats and limits round one atom */
    uint32_t size;          /* atoms, with repeats written out */
    uint32_t longest;       /* no word has more symbols; may be UNBOUNDED */
    uint32_t offset;        /* in the pattern */
};

/* Under icase, rules and images hold the least symbol of each case folding. */
struct rule_string {
    uint32_t length;
    uint32_t symbols[AREX_MAX_RULE_SYMBOLS];
};

struct rule {
    struct rule_string to, from;
    uint32_t price; /* AREX_FORBIDDEN only overrides the default */
};

/* What a limit counts. The first four are the kinds of edit. */
enum counter { COUNT_EDITS = PRICED_KINDS, COUNT_PRICE, COUNTER_COUNT };

struct limit {
    uint32_t prices[PRICED_KINDS];   /* AREX_FORBIDDEN where the kind is not allowed */
    uint32_t charges[PRICED_KINDS];  /* to COUNT_PRICE: the price, or 0 outside the equation */
    uint32_t bounds[COUNTER_COUNT];  /* each may be UNBOUNDED */
    uint32_t text_set;               /* of inserted and substituted symbols */
    uint32_t first_rule, rule_count; /* distinct pairs, sorted by `to`; a rule charges its price */
};

struct image {
    uint32_t source;
    uint32_t first_symbol, length; /* in tree->image_symbols */
};

struct tree {
    unsigned flags;
    uint32_t root;
    uint32_t group_count;     /* with group 0, which has no node */
    bool opens_with_icase;    /* `flags` has AREX_ICASE because the pattern says (?i) */
    bool tests_words;         /* some assertion looks at word symbols */
    uint32_t line_end;        /* the symbol of SIDE_NEWLINE, or NO_ID */
    unsigned word_assertions; /* see arex_word_assertions */
    uint32_t any_set;
    uint32_t word_set; /* only where tests_words */
    VECTOR(struct node) nodes;
    struct interner sets; /* first and last symbol of each range, ascending */
    VECTOR(struct limit) limits;
    VECTOR(struct rule) rules;
    VECTOR(struct image) images;
    word_vector image_symbols;
    struct interner names;
    word_vector group_names; /* in `names`, or NO_ID; it ends with the last group that has one */
};

/*
 * `tree` starts zeroed. A failure is left in `budget`. A tree that will
 * only be matched against `whole_texts` has no assertion that the syntax cannot spell.
 */
void tree_parse(struct tree *tree, struct budget *budget, const uint8_t *source, size_t length,
                const struct arex_options *options, bool whole_texts);

/* NULL if the group has no name, or does not exist. */
const char *tree_group_name(const struct tree *tree, size_t group);

static inline const struct rule *limit_rule(const struct tree *tree, const struct limit *limit,
                                            uint32_t index)
{
    return &tree->rules.items[limit->first_rule + index];
}

/* A limit in the pattern follows an atom, so only the caller's k can stand at offset 0. */
static inline bool is_callers_limit(const struct node *node)
{
    return node->kind == NODE_LIMIT && node->offset == 0;
}

/*
 * Takes one edit from the amounts that are left. Returns its price, or AREX_FORBIDDEN if it does
 * not fit. `price` is the rule's for AREX_RULE, and is ignored for the other kinds.
 */
uint32_t limit_spend(const struct limit *limit, uint32_t left[COUNTER_COUNT], arex_edit_kind kind,
                     uint32_t price);

/* What one edit of a kind, not a rule, takes from a counter. */
static inline uint32_t limit_draw(const struct limit *limit, arex_edit_kind kind, size_t counter)
{
    return counter == COUNT_PRICE ? limit->charges[kind]
                                  : counter == COUNT_EDITS || counter == kind;
}

/* The most edits of one kind that fit the limit, or UNBOUNDED. `price` is as for limit_spend. */
uint32_t limit_most_edits(const struct limit *limit, arex_edit_kind kind, uint32_t price);

/* Whether at least one edit fits the limit. */
bool limit_can_edit(const struct tree *tree, const struct limit *limit);

enum overlap { OUTSIDE, INSIDE, PARTLY };

/* Where a range lies with respect to a set, whose ranges ascend and do not touch. */
enum overlap range_overlap(struct range range, const struct range *set, uint32_t count);

#endif
