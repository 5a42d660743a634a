/* A pattern as it was written, and the parser that reads it. */
#ifndef REFERENCE_AST_H
#define REFERENCE_AST_H

#include "base/symbols.h"

#define UNBOUNDED UINT32_MAX /* as a bound, or as the most rounds of a repeat */
#define FORBIDDEN UINT32_MAX /* as a price */

/* A set of symbols that the pattern tells apart from the rest. */
struct mention {
    struct set symbols; /* folded */
    struct set classes; /* the same set, once an alphabet has numbered its classes */
    struct mention *next;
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

/* The first four are both kinds of edit and the counters of those kinds. */
enum edit_kind { EDIT_INS, EDIT_DEL, EDIT_SUB, EDIT_SWAP, EDIT_RULE };
enum { COUNT_EDITS = EDIT_RULE, COUNT_PRICE, COUNTERS };

struct limit {
    uint32_t prices[EDIT_RULE];
    const struct rule *rules; /* none of them leaves its string as it is */
    size_t rule_count;
    uint32_t bounds[COUNTERS];
    bool outside_sum[EDIT_RULE + 1]; /* the kinds that COUNT_PRICE leaves out */
    const struct mention *written;   /* what insertions and substitutions may write, or NULL */
};

/* What one edit adds to a counter. */
uint32_t ref_edit_uses(const struct limit *limit, int counter, enum edit_kind kind, uint32_t price);

/* Is the edit allowed, and within every bound on its own? */
bool ref_edit_fits(const struct limit *limit, enum edit_kind kind, uint32_t price);

/* Does any edit fit? */
bool ref_can_edit(const struct limit *limit);

enum operator_trait {
    OPERATOR_BOOLEAN = 1 << 0,
    OPERATOR_NEGATES = 1 << 1,       /* more words in an operand may mean fewer in the result */
    OPERATOR_KEEPS_SYMBOLS = 1 << 2, /* its operands' words are subsequences of its own */
    OPERATOR_NEEDS_TEXT = 1 << 3,    /* it has no finite automaton */
    OPERATOR_TAKES_MAPPINGS = 1 << 4,
    OPERATOR_TAKES_STRIDE = 1 << 5
};

struct nfa;
struct operands;

struct named_operator {
    const char *name;
    size_t arity;
    unsigned traits;
    struct nfa (*build)(const struct operands *operands);
};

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
        const struct mention *symbols;
        struct set contexts; /* where the assertion holds */
        size_t group;        /* numbered from 1 */
        struct {
            uint32_t min, max;
            bool lazy;
        } repeat;
        const struct limit *limit;
        struct {
            const struct named_operator *definition;
            struct rule *mappings;
            size_t mapping_count;
            uint32_t first, stride; /* I and K of `every` */
        } named;
    };
};

struct syntax {
    unsigned flags;
    struct ast *root;
    struct limit caller; /* k and its prices */
    struct set universe;
    struct mention *mentions;
    size_t group_count;
    bool needs_text;
};

/* `operators` ends with a null name. Fails through the arena. */
struct syntax ref_parse(struct arena *arena, struct reference_bytes source,
                        const struct reference_options *options,
                        const struct named_operator *operators);

#endif
