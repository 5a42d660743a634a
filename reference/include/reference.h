/*
 * The reference matcher: compile a pattern once, then search any number of texts.
 * specs/standard/syntax.md and specs/standard/meaning.md say what it answers; specs/internals/proof.md, how much is proved.
 */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REFERENCE_NULL (-1) /* as k, no bound; as a price, forbidden; as an offset, none */

enum reference_flag {
    REFERENCE_ICASE = 1 << 0,
    REFERENCE_BYTES = 1 << 1,
    REFERENCE_LITERAL = 1 << 2,
    REFERENCE_INFIX = 1 << 3,
    REFERENCE_NEWLINE = 1 << 4
};

struct reference_bytes {
    const char *data;
    size_t length;
};

struct reference_rule {
    struct reference_bytes from, to;
    int64_t price;
};

struct reference_table {
    const char *name;
    int64_t ins, del, sub, swap;
    const struct reference_rule *rules;
    size_t rule_count;
};

struct reference_options {
    unsigned flags;
    int64_t k;
    struct reference_table costs;         /* of the edits that k bounds */
    const struct reference_table *tables; /* for limits such as {@name<=2} */
    size_t table_count;
};

enum reference_status {
    REFERENCE_OK,

    /* The errors of specs/standard/protocol.md, which every engine must give alike. */
    REFERENCE_SYNTAX,
    REFERENCE_LIMIT,
    REFERENCE_UNSUPPORTED,
    REFERENCE_REQUEST,

    /* These two say nothing of what the right answer is. */
    REFERENCE_OVER_BUDGET, /* the answer takes more memory or work than the reference can afford */
    REFERENCE_INTERNAL     /* a check inside the reference failed: it has a bug */
};

struct reference_error {
    enum reference_status status;
    int64_t offset; /* of the cause in the pattern, or REFERENCE_NULL */
    char message[256];
};

enum reference_op { REFERENCE_MATCH, REFERENCE_ENDS, REFERENCE_BEST, REFERENCE_ALL };

/* Offsets count bytes. For REFERENCE_ENDS, `start` is that of the leftmost cheapest match. */
struct reference_match {
    int64_t start, end, cost;
};

struct reference_matches {
    struct reference_match *items;
    size_t count;
};

/* A search may build automata inside the pattern, so only one thread may use it at a time. */
struct reference_pattern;

/* Keeps no pointer to its arguments. Returns NULL, and fills `error`, on failure. */
struct reference_pattern *reference_compile(struct reference_bytes source,
                                            const struct reference_options *options,
                                            struct reference_error *error);

/* The matches belong to the pattern and last until its next search. Returns false on failure. */
bool reference_search(struct reference_pattern *pattern, enum reference_op op,
                      struct reference_bytes text, struct reference_matches *matches,
                      struct reference_error *error);

void reference_free(struct reference_pattern *pattern);

#endif
