/*
 * One question for an engine, and its answer: the line protocol as C structures.
 * The fuzzers, the unit tests and the conformance kit all ask the engines through this.
 *
 * When the kit itself runs out of memory the program ends, so that this never passes for an answer.
 */
#ifndef ORACLE_CASE_H
#define ORACLE_CASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CASE_NULL (-1) /* as k, no bound; as a price, forbidden; as an offset, none */

enum case_op {
    CASE_MATCH,
    CASE_ENDS,
    CASE_BEST,
    CASE_ALL,
    CASE_CONTAINS,
    CASE_COST,
    CASE_SPANS,
    CASE_GROUPS,
    CASE_ALIGN,
    CASE_KINDS
};

enum { CASE_OP_COUNT = CASE_KINDS + 1 };

enum case_policy { CASE_POSIX, CASE_PRE_ORDER, CASE_POST_ORDER };

enum case_flag {
    CASE_ICASE = 1 << 0,
    CASE_BYTES = 1 << 1,
    CASE_LITERAL = 1 << 2,
    CASE_INFIX = 1 << 3,
    CASE_NEWLINE = 1 << 4
};

enum { CASE_FLAG_COUNT = 5 };

struct case_bytes {
    const char *data;
    size_t length;
};

/* In a heap block of exactly that size, where ASan sees a read one byte outside. Free it. */
char *exact_copy(struct case_bytes bytes);

struct case_rule {
    struct case_bytes from, to;
    int64_t price;
};

struct case_table {
    const char *name;
    int64_t ins, del, sub, swap;
    const struct case_rule *rules;
    size_t rule_count;
};

/* A case borrows all that it points to. */
struct oracle_case {
    enum case_op op;
    struct case_bytes pattern, text;
    unsigned flags;
    int64_t k;
    struct case_table costs; /* of k: the protocol's `costs`, or the table that `table` names */
    const struct case_table *tables;
    size_t table_count;
    enum case_policy policy; /* of `groups` */
};

enum answer_status {
    ANSWER_OK,

    /* A right answer may be one of these refusals. */
    ANSWER_SYNTAX,
    ANSWER_LIMIT,
    ANSWER_UNSUPPORTED,
    ANSWER_REQUEST,

    /* These two are never right. A case goes unjudged only if the reference gives the second. */
    ANSWER_INTERNAL,   /* the engine found a fault in itself */
    ANSWER_OVER_BUDGET /* it cannot afford the memory or the work; the protocol says `limit` */
};

enum edit_kind { EDIT_INS, EDIT_DEL, EDIT_SUB, EDIT_SWAP, EDIT_RULE, EDIT_KIND_COUNT };

/* A set of kinds has the bit 1 << kind for each kind, and this one for "with no edit". */
#define KINDS_EXACT (1 << EDIT_KIND_COUNT)

/*
 * What an op does not set is 0. `contains` has one row for true. `match` and `cost` set the cost,
 * and `ends` the end and the cost. `groups` sets the start and the end, to CASE_NULL for a group
 * that is unset. `kinds` sets the end and the set of kinds. `align` has the row of `best`, and a
 * script.
 */
struct answer_row {
    int64_t start, end, cost, kinds;
};

/* specs/standard/submatches.md explains the fields of a script. */
struct answer_edit {
    enum edit_kind kind;
    struct case_bytes from, to;
    int64_t start, end, cost;
    int64_t limit_offset; /* in the pattern; CASE_NULL for an edit of k */
    int64_t depth, at;
};

struct answer_script {
    struct case_bytes word;
    int64_t operator_cost;
    int64_t counts[EDIT_KIND_COUNT];
    struct answer_edit *edits;
    size_t edit_count, edit_capacity;
};

struct oracle_answer {
    enum answer_status status;
    char message[256];
    int64_t offset;          /* of an error in the pattern */
    struct answer_row *rows; /* none is the protocol's null, or its empty list */
    size_t row_count, row_capacity;
    struct answer_script *script; /* or NULL */
};

/* What a request gets when it says no more: k is 0, and edits but swaps cost 1. */
#define UNIT_PRICES ((struct case_table){.ins = 1, .del = 1, .sub = 1, .swap = CASE_NULL})
struct oracle_case case_defaults(void);

/* An answer must be zeroed before its first use, and freed after its last. */
void answer_free(struct oracle_answer *answer);

/* For those who answer: start afresh, then add rows or fail. A failure drops the rows. */
void answer_clear(struct oracle_answer *answer);
void answer_add(struct oracle_answer *answer, struct answer_row row);
void answer_fail(struct oracle_answer *answer, enum answer_status status, int64_t offset,
                 const char *format, ...) __attribute__((format(printf, 4, 5)));

/* For `align`: start the script, then add its edits. Both copy strings. */
void answer_start_script(struct oracle_answer *answer, struct case_bytes word,
                         int64_t operator_cost);
void answer_add_edit(struct oracle_answer *answer, struct answer_edit edit);

/* How many rows, from the first on, are the same in both. */
size_t equal_row_count(const struct oracle_answer *one, const struct oracle_answer *other);

/* Equal rows, or refusals of one kind. Scripts are not compared: see judge.h. */
bool answers_agree(const struct oracle_answer *one, const struct oracle_answer *other);

#endif
