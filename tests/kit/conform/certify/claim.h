/* What `certify` and `suite` share on their command lines: a search, an alphabet and a budget. */
#ifndef CERTIFY_CLAIM_H
#define CERTIFY_CLAIM_H

#include "automata.h"
#include "conform/search_case.h"

#define DEFAULT_MOST_STATES 200000

/* A command's settings begin with this. */
struct claim_settings {
    struct search search;
    struct claim claim;
    struct search_case made; /* the memory of the claim's question */
};

extern const struct option_row budget_options[];

/* clang-format off */
#define DEFAULT_CLAIM_SETTINGS {.search.memory_limit = AREX_DEFAULT_MEMORY_LIMIT, .claim.most_states = DEFAULT_MOST_STATES}

#define CLAIM_GROUPS                                                                              \
    {alphabet_options, .offset = offsetof(struct claim_settings, claim.alphabet)},                \
    {.options = budget_options}, SEARCH_GROUPS(0), GREP_GROUPS
/* clang-format on */

/* Completes the claim. Dies unless the operands and options give just one pattern. */
void read_claim(struct claim_settings *settings, struct operands operands);
void claim_settings_free(struct claim_settings *settings);

#endif
