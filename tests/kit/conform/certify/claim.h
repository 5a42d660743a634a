/* What `certify` and `suite` share on their command lines: a search, an alphabet and a budget. */
#ifndef CERTIFY_CLAIM_H
#define CERTIFY_CLAIM_H

#include "conform/search_case.h"

#define DEFAULT_MOST_STATES 200000

/* What is asked, and how much it may take. A command's settings begin with this. */
struct claim {
    struct search search;
    struct search_case made; /* the memory of the question */
    struct oracle_case question;
    const char *alphabet; /* or NULL */
    uint32_t most_states;
};

extern const struct option_row budget_options[];

/* clang-format off */
#define DEFAULT_CLAIM {.search.memory_limit = AREX_DEFAULT_MEMORY_LIMIT, .most_states = DEFAULT_MOST_STATES}
#define CLAIM_GROUPS {alphabet_options, .offset = offsetof(struct claim, alphabet)}, \
    {.options = budget_options}, SEARCH_GROUPS(0), GREP_GROUPS
/* clang-format on */

/* Completes the claim. Dies unless the operands and options give just one pattern. */
void read_claim(struct claim *claim, struct operands operands, enum extent extent);
void claim_free(struct claim *claim);

#endif
