/* One attempt at a certificate, and the options that `certify` and `suite` share. */
#ifndef CERTIFY_ATTEMPT_H
#define CERTIFY_ATTEMPT_H

#include "automata.h"
#include "conform/search_options.h"

enum { DEFAULT_MOST_STATES = 200000 };
enum { OPTION_ALPHABET = OPTION_AFTER_SEARCH, OPTION_MOST_STATES, OPTION_AFTER_CLAIM };

/* clang-format off */
#define CLAIM_OPTIONS                                            \
    SEARCH_OPTIONS,                                              \
    {"alphabet", required_argument, NULL, OPTION_ALPHABET},      \
    {"max-states", required_argument, NULL, OPTION_MOST_STATES}, \
    {"help", no_argument, NULL, 'h'}
/* clang-format on */

/* False if `code` is not one of these options. Dies on a bad value. */
bool read_claim_option(int code, const char *value, struct claim *claim, json_t *request);
void print_claim_help(void);

enum outcome { CERTIFIED, DIFFERENT, PAST_BUDGET, NO_AUTOMATON, REFUSED, OUTCOME_COUNT };

struct attempt {
    enum outcome outcome;
    struct reference_verdict verdict; /* if CERTIFIED or DIFFERENT */
    struct oracle_answer refusal;     /* otherwise */
    struct prepared_reference *reference;
    bool has_file_alphabet;
};

/* Tries the DFA in the file at `path`; or, if that is NULL, one that production constructs. */
struct attempt attempt_claim(const struct claim *claim, const char *path,
                             arex_construction construction);
void attempt_free(struct attempt *attempt);

/* Says on which text the two differ. `owner` is whose DFA it is. */
void print_shortest_difference(FILE *stream, const struct claim *claim,
                               const struct reference_verdict *verdict, const char *owner);

/* Says why there is no verdict. */
void complain_of_attempt(const struct claim *claim, const struct attempt *attempt);

#endif
