/* The search that a command line describes, as a case that either engine can be asked. */
#ifndef CONFORM_SEARCH_CASE_H
#define CONFORM_SEARCH_CASE_H

#include "common/patterns.h"
#include "protocol/codec.h"

/* Whether the case will be asked only about whole texts, or for matches inside them too. */
enum extent { WHOLE_TEXTS, INSIDE_TEXTS };

struct search_case {
    struct oracle_case question; /* it borrows from the search, and from what follows */
    arex_pattern *as_in_arex;    /* under -w or -x, compiled with that flag; otherwise NULL */
    struct bytes source;
    LIST_OF(struct case_table) tables;
    LIST_OF(void *) rule_lists; /* to be freed */
};

/* Reads the search's files. Dies if one is faulty. */
struct search_case case_of_search(struct search *search, enum extent extent);
void search_case_free(struct search_case *made);

/* Says why an engine refused a case, with a caret under the place in the pattern. */
void complain_of_refusal(const struct oracle_case *question, const struct oracle_answer *refusal);

#endif
