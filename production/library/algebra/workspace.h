/* What one public call derives and writes. After a failure in the budget it is of no more use. */
#ifndef AREX_ALGEBRA_WORKSPACE_H
#define AREX_ALGEBRA_WORKSPACE_H

#include "algebra/automaton.h"
#include "automata/frontier.h"

/* ---- results.c ---- */

/* All zero is empty. */
struct results {
    char_vector text;      /* each string, and a NUL */
    VECTOR(size_t) starts; /* of each string in `text` */
};

void append_chars(struct budget *budget, char_vector *text, const char *chars, size_t length);
void append_string(struct budget *budget, char_vector *text, const char *string);
void append_number(struct budget *budget, char_vector *text, const char *before, uint32_t number,
                   const char *after);
void results_add(struct results *results, struct budget *budget, const char *chars, size_t length);

/*
 * Ends a public call: frees `results`, and gives the caller a copy unless the budget has failed.
 * With no string the status is AREX_NO_MATCH.
 */
arex_status results_deliver(struct results *results, struct budget *budget, arex_strings **strings,
                            arex_error *error);

/* Begins a public call: clears `*strings`, and says whether neither argument is NULL. */
bool can_deliver(const void *subject, arex_strings **strings);

/* ---- workspace.c ---- */

/* A set of classes that leads to some target. */
struct branch {
    uint32_t target;
    union {
        uint32_t class_id; /* before join_branches */
        uint32_t set;
    };
};

typedef VECTOR(struct branch) branch_vector;

struct workspace {
    struct budget *budget;
    const arex_language *language;
    struct terms terms;

    struct frontier frontier; /* these three are for partials.h */
    entry_vector closure;
    size_t effort; /* how many partial derivatives have been looked at */

    bool is_plain;        /* these four are for spelling.h: patterns must need no flag but bytes */
    word_vector lengths;  /* of each term, as it is spelled */
    char_vector set_text; /* the spelling of one set after another */
    VECTOR(arex_span) set_spans;

    word_vector tidied; /* for tidy.h: what each term has become, or NO_ID */
};

/* False after a failure.  */
bool workspace_init(struct workspace *work, struct budget *budget, const arex_language *language);

/* The body of a public call, which leaves its answer in `results` and need free nothing. */
typedef void job_body(struct workspace *work, const void *argument, struct results *results);

/* Makes a public call that has a workspace of its own and gives strings. */
arex_status run_job(const arex_language *language, job_body *body, const void *argument,
                    arex_strings **strings, arex_error *error);

static inline bool work_failed(const struct workspace *work)
{
    return budget_failed(work->budget);
}

static inline uint32_t root_term(struct workspace *work)
{
    return term_of_node(&work->terms, work->language->tree.root, false);
}

/* A place for each term, made on first use with NO_ID in it. NULL after a failure. */
uint32_t *slot_of_term(struct workspace *work, word_vector *slots, uint32_t term);

/* Joins the branches that have the same target, and their classes into a set. */
void join_branches(struct workspace *work, branch_vector *branches);

/* Replaces `branches` with the edges from a state, in the order of their targets. */
void list_branches(struct workspace *work, const struct automaton *automaton, uint32_t state,
                   branch_vector *branches);

#endif
