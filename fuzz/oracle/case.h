/*
 * One question for an engine, and its answer: the line protocol as C structures.
 * The fuzzers, the unit tests and the conformance kit all ask the engines through this.
 */
#ifndef ORACLE_CASE_H
#define ORACLE_CASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CASE_NULL (-1) /* as k, no bound; as a price, forbidden; as an offset, none */

enum case_op { CASE_MATCH, CASE_ENDS, CASE_BEST, CASE_ALL };

enum case_flag {
    CASE_ICASE = 1 << 0,
    CASE_BYTES = 1 << 1,
    CASE_LITERAL = 1 << 2,
    CASE_INFIX = 1 << 3,
    CASE_NEWLINE = 1 << 4
};

struct case_bytes {
    const char *data;
    size_t length;
};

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
};

enum answer_status { ANSWER_OK, ANSWER_SYNTAX, ANSWER_LIMIT, ANSWER_UNSUPPORTED, ANSWER_REQUEST };

/* `match` sets only the cost, and `ends` only the end and the cost; the rest is 0. */
struct answer_row {
    int64_t start, end, cost;
};

struct oracle_answer {
    enum answer_status status;
    char message[256];
    int64_t offset;          /* of an error in the pattern */
    struct answer_row *rows; /* none is the protocol's null, or its empty list */
    size_t row_count, row_capacity;
};

/* Which way production must go. All zero leaves it to the planner. */
struct oracle_route {
    int path, simd; /* an arex_path and an arex_simd */
    bool smallest_cache;
};

/* Each overwrites `answer`, which must be zeroed before its first use and freed after its last. */
void ask_reference(const struct oracle_case *question, struct oracle_answer *answer);
void ask_production(const struct oracle_case *question, struct oracle_route route,
                    struct oracle_answer *answer);
void answer_free(struct oracle_answer *answer);

/* For those who answer: start afresh, then add rows or fail. A failure drops the rows. */
void answer_clear(struct oracle_answer *answer);
bool answer_add(struct oracle_answer *answer, struct answer_row row); /* false: out of memory */
void answer_fail(struct oracle_answer *answer, enum answer_status status, int64_t offset,
                 const char *format, ...) __attribute__((format(printf, 4, 5)));

/* Equal rows, or errors of one kind. */
bool answers_agree(const struct oracle_answer *one, const struct oracle_answer *other);

#endif
