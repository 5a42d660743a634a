/* What one public call derives and writes. After a failure in the budget it can only be freed. */
#ifndef AREX_ALGEBRA_WORKSPACE_H
#define AREX_ALGEBRA_WORKSPACE_H

#include "algebra/automaton.h"
#include "algebra/results.h"
#include "automata/frontier.h"

/* A set of classes that leads to some target. */
struct branch {
    uint32_t target, set;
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

/* False after a failure. Free the workspace either way. */
bool workspace_init(struct workspace *work, struct budget *budget, const arex_language *language);
void workspace_free(struct workspace *work);

/* The body of a public call, which leaves its answer in `results`. */
typedef void job_body(struct workspace *work, const void *argument, struct results *results);

/* Makes a public call that has a workspace of its own and gives strings. */
arex_status run_job(const arex_language *language, job_body *body, const void *argument,
                    arex_strings **strings, arex_error *error);

static inline bool work_failed(const struct workspace *work)
{
    return budget_failed(work->budget);
}

/* A place for each term, made on first use with NO_ID in it. NULL after a failure. */
uint32_t *slot_of_term(struct workspace *work, word_vector *slots, uint32_t term);

/* On entry each branch has one class in place of a set. Joins those with the same target. */
void join_branches(struct workspace *work, branch_vector *branches);

/* Replaces `branches` with the edges from a state, in the order of their targets. */
void list_branches(struct workspace *work, const struct automaton *automaton, uint32_t state,
                   branch_vector *branches);

#endif
