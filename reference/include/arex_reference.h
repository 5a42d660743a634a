/*
 * The reference matcher of arex: it says what the right answer is, so that you can test another
 * matcher against it. It is small and slow, and shares no code with libarex.
 *
 * Compile a pattern once, then search any number of texts:
 *
 *     arex_ref_compile -> arex_ref_search -> arex_ref_free
 *
 * The manual's standard/ pages define the answers, and internals/proof.md says how much is proved.
 * Offsets count bytes, and an end is exclusive. No pointer may be NULL unless that is stated. The
 * library never prints, exits or aborts, and keeps no global state.
 *
 * Programs keep working with later releases: enumerations only grow, the options only gain fields
 * at their end, and no other structure changes.
 */
#ifndef AREX_REFERENCE_H
#define AREX_REFERENCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define AREX_REF_API __attribute__((visibility("default")))
#else
#define AREX_REF_API
#endif

#define AREX_REF_NULL (-1) /* as k, no bound; as a price, forbidden; as an offset, none */

/* Any bytes, with no NUL needed after them. */
struct arex_ref_bytes {
    const char *data;
    size_t length;
};

/* ---- Options ---- */

enum arex_ref_flag {
    AREX_REF_ICASE = 1 << 0,   /* ignore case */
    AREX_REF_BYTES = 1 << 1,   /* a symbol is a byte, and not a code point of UTF-8 */
    AREX_REF_LITERAL = 1 << 2, /* the pattern is a plain string */
    AREX_REF_INFIX = 1 << 3,   /* & and ~ are operators */
    AREX_REF_NEWLINE = 1 << 4  /* a text has lines */
};

/* Lets `from` in the pattern appear as `to` in the text, in place of the default for that pair. */
struct arex_ref_rule {
    struct arex_ref_bytes from, to;
    int64_t price;
};

struct arex_ref_table {
    const char *name; /* may be NULL in `costs` */
    int64_t ins, del, sub, swap;
    const struct arex_ref_rule *rules; /* may be NULL if there are none */
    size_t rule_count;
};

/* Start from AREX_REF_OPTIONS_INIT, and set the fields that you need. */
struct arex_ref_options {
    size_t size;                         /* tells the library which fields your program has */
    unsigned flags;                      /* any of enum arex_ref_flag */
    int64_t k;                           /* the most that edits to the whole pattern may cost */
    struct arex_ref_table costs;         /* of those edits */
    const struct arex_ref_table *tables; /* for limits such as {@name<=2}; may be NULL if none */
    size_t table_count;
};

/* No flags, k = 0, insertion, deletion and substitution at price 1, swaps forbidden. */
#define AREX_REF_OPTIONS_INIT                                                                      \
    {                                                                                              \
        sizeof(struct arex_ref_options), 0, 0, {NULL, 1, 1, 1, AREX_REF_NULL, NULL, 0}, NULL, 0    \
    }

/* ---- Errors ---- */

enum arex_ref_status {
    AREX_REF_OK,

    /* The errors of the standard, which every matcher must give alike. */
    AREX_REF_SYNTAX,      /* a malformed pattern */
    AREX_REF_LIMIT,       /* past a stated size */
    AREX_REF_UNSUPPORTED, /* a construct that arex refuses, such as a back-reference */
    AREX_REF_REQUEST,     /* a bad argument or option */

    /* These two say nothing of what the right answer is. */
    AREX_REF_OVER_BUDGET, /* the answer takes more memory or work than the reference can afford */
    AREX_REF_INTERNAL     /* a check inside the reference failed: it has a bug */
};

/* A call fills this only when it fails. */
struct arex_ref_error {
    enum arex_ref_status status;
    int64_t offset; /* of the cause in the pattern, or AREX_REF_NULL */
    char message[256];
};

/* ---- Patterns ---- */

/* A search may build automata inside the pattern, so only one thread may use it at a time. */
struct arex_ref_pattern;

/* Keeps no pointer to its arguments. Returns NULL on failure. */
AREX_REF_API struct arex_ref_pattern *arex_ref_compile(struct arex_ref_bytes source,
                                                       const struct arex_ref_options *options,
                                                       struct arex_ref_error *error);

/* Accepts NULL. */
AREX_REF_API void arex_ref_free(struct arex_ref_pattern *pattern);

/* ---- Searches ----
 *
 * Each call from here on returns false on failure, after which the pattern can still be used. To
 * find no match is no failure. A result belongs to the pattern, and lasts until its next such call.
 */

enum arex_ref_op {
    AREX_REF_MATCH, /* the whole text */
    AREX_REF_ENDS,  /* at each end, the leftmost of the cheapest matches: `ends` and `spans` */
    AREX_REF_BEST,  /* the cheapest, then leftmost, then longest: `best`, `cost` and `contains` */
    AREX_REF_ALL    /* non-empty matches that do not overlap, chosen in the order of `best` */
};

struct arex_ref_match {
    int64_t start, end, cost;
};

/* Ascending by their ends. */
struct arex_ref_matches {
    struct arex_ref_match *items;
    size_t count;
};

AREX_REF_API bool arex_ref_search(struct arex_ref_pattern *pattern, enum arex_ref_op op,
                                  struct arex_ref_bytes text, struct arex_ref_matches *matches,
                                  struct arex_ref_error *error);

/* ---- Inside a match: a literal reading of standard/submatches.md, tested but not proved ---- */

enum arex_ref_policy { AREX_REF_POSIX, AREX_REF_PRE_ORDER, AREX_REF_POST_ORDER };

/* Both ends are AREX_REF_NULL for a group that is unset. */
struct arex_ref_span {
    int64_t start, end;
};

/* The groups of the best match, group 0 first; none if nothing matches. */
AREX_REF_API bool arex_ref_groups(struct arex_ref_pattern *pattern, enum arex_ref_policy policy,
                                  struct arex_ref_bytes text, struct arex_ref_span **groups,
                                  size_t *count, struct arex_ref_error *error);

enum arex_ref_edit_kind { AREX_REF_INS, AREX_REF_DEL, AREX_REF_SUB, AREX_REF_SWAP, AREX_REF_RULE };

struct arex_ref_edit {
    enum arex_ref_edit_kind kind;
    struct arex_ref_bytes from, to; /* what the pattern has, and what stands in its place */
    int64_t start, end;             /* the span of the text where it ends up */
    int64_t cost;
    int64_t depth;        /* how many limits round its own can edit `to` again */
    int64_t at;           /* of `to` in the match, once the edits of less depth are undone */
    int64_t limit_offset; /* of its limit's { in the pattern, or AREX_REF_NULL for k */
};

struct arex_ref_script {
    bool found; /* if not, nothing matches, and the rest is zero */
    struct arex_ref_match match;
    struct arex_ref_bytes word; /* of the pattern, which the edits turn into the match */
    int64_t operator_cost;      /* what arose inside named operators, whose edits are not listed */
    struct arex_ref_edit *edits;
    size_t edit_count;
};

/* One cheapest alignment of the best match. Any other of the same cost is as right. */
AREX_REF_API bool arex_ref_align(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                                 struct arex_ref_script *script, struct arex_ref_error *error);

/* A set of kinds holds 1 << kind for each kind of edit, and this bit for "with no edit". */
#define AREX_REF_EXACT (1U << 5)

struct arex_ref_end {
    int64_t offset;
    unsigned kinds; /* of edit, in any alignment that ends here */
};

/* Each end of a match, ascending. */
AREX_REF_API bool arex_ref_kinds(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                                 struct arex_ref_end **ends, size_t *count,
                                 struct arex_ref_error *error);

#ifdef __cplusplus
}
#endif

#endif
