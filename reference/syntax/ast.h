/* A pattern as it was written, and the parser that reads it. */
#ifndef REFERENCE_AST_H
#define REFERENCE_AST_H

#include "base/symbols.h"

#define FORBIDDEN UNBOUNDED /* as a price. As a bound, UNBOUNDED is none */

/* A set of symbols that the pattern tells apart from the rest. */
struct symbol_set {
    struct set symbols; /* folded */
    struct set classes; /* the same set, once an alphabet has numbered its classes */
    struct symbol_set *next;
};

struct string {
    uint32_t *symbols; /* folded */
    size_t length;
};

/* A rule of a cost table, or a mapping of `hom`. */
struct rule {
    struct string from, to;
    uint32_t price;
};

enum edit_kind { EDIT_INS, EDIT_DEL, EDIT_SUB, EDIT_SWAP, EDIT_RULE };

/* A limit has a counter for each of the first four kinds, one for all edits, and one for their cost. */
enum { COUNT_EDITS = EDIT_RULE, COUNT_COST, COUNTERS };

struct limit {
    uint32_t prices[EDIT_RULE];
    const struct rule *rules; /* none of them leaves its string as it is */
    size_t rule_count;
    uint32_t bounds[COUNTERS];
    bool outside_sum[EDIT_RULE + 1];       /* the kinds that COUNT_COST leaves out */
    const struct symbol_set *text_symbols; /* what may be inserted or substituted; NULL for any */
};

/* What one edit adds to a counter. */
uint32_t ref_edit_adds(const struct limit *limit, int counter, enum edit_kind kind, uint32_t price);

/* Adds an edit to the counts that are bounded, and says whether they stay within their bounds. */
bool ref_count_edit(const struct limit *limit, enum edit_kind kind, uint32_t price,
                    uint32_t counts[COUNTERS]);

/* Is the edit allowed, and within every bound on its own? */
bool ref_edit_fits(const struct limit *limit, enum edit_kind kind, uint32_t price);

/* Does any edit fit? */
bool ref_can_edit(const struct limit *limit);

/* clang-format off */
enum operator_kind {
    OPERATOR_AND, OPERATOR_MINUS, OPERATOR_XOR, OPERATOR_SHUFFLE, OPERATOR_LQUOT, OPERATOR_RQUOT,
    FIRST_UNARY_OPERATOR,
    OPERATOR_NOT = FIRST_UNARY_OPERATOR, OPERATOR_SHUFFLESTAR, OPERATOR_PREFIXES, OPERATOR_SUFFIXES,
    OPERATOR_REVERSE, OPERATOR_HOM, OPERATOR_INVHOM, OPERATOR_EVERY, OPERATOR_UP, OPERATOR_DOWN,
    OPERATOR_TILDE, OPERATOR_BAR
};
/* clang-format on */

struct named_operator {
    enum operator_kind kind;
    struct rule *mappings; /* of `hom` and `invhom` */
    size_t mapping_count;
    uint32_t first, stride; /* I and K of `every` */
};

/* May more words in an operand mean fewer in the result? */
bool ref_negates(enum operator_kind kind);

enum ast_kind {
    AST_SYMBOLS,
    AST_ASSERTION,
    AST_SEQUENCE, /* of any number of children */
    AST_CHOICE,
    AST_GROUP, /* one that captures */
    AST_REPEAT,
    AST_LIMIT,
    AST_OPERATOR
};

struct ast {
    enum ast_kind kind;
    size_t offset;            /* in the pattern */
    struct ast *child, *next; /* the first child, and the next child of the same parent */
    size_t size, height;      /* symbols with repeats written out; depth of repeats and limits */
    bool only_empty;          /* built of empty sequences and base syntax alone */
    union {
        const struct symbol_set *symbols;
        struct set contexts; /* where the assertion holds */
        size_t group;        /* numbered from 1 */
        struct {
            uint32_t min, max;
            bool lazy;
        } repeat;
        const struct limit *limit;
        struct named_operator named;
    };
};

struct syntax {
    unsigned flags;
    struct ast *root;
    struct limit caller; /* k and its prices */
    struct set universe;
    struct symbol_set *symbol_sets; /* a list of all that the pattern and its rules mention */
    size_t group_count;
    bool has_extensions; /* a limit or a named operator */
    bool needs_text;     /* it has a shufflestar */
};

/* Fails through the arena. */
struct syntax ref_parse(struct arena *arena, struct arex_ref_bytes source,
                        const struct arex_ref_options *options);

#endif
