/* The options that describe a search on a command line, spelled as `arex` spells them. */
#ifndef CONFORM_SEARCH_OPTIONS_H
#define CONFORM_SEARCH_OPTIONS_H

#include "protocol/codec.h"
#include "support/route.h"

enum { OPTION_FLAG = OPTION_AFTER_ROUTE, OPTION_COSTS, OPTION_AFTER_SEARCH };

#define SEARCH_LETTERS "E:I:D:S:T:ik0123456789"

/* clang-format off */
#define SEARCH_OPTIONS                                 \
    {"max-errors", required_argument, NULL, 'E'},      \
    {"insert-cost", required_argument, NULL, 'I'},     \
    {"delete-cost", required_argument, NULL, 'D'},     \
    {"substitute-cost", required_argument, NULL, 'S'}, \
    {"swap-cost", required_argument, NULL, 'T'},       \
    {"ignore-case", no_argument, NULL, 'i'},           \
    {"literal", no_argument, NULL, 'k'},               \
    {"flag", required_argument, NULL, OPTION_FLAG},    \
    {"costs", required_argument, NULL, OPTION_COSTS}
/* clang-format on */

/* The options are gathered in a request of the line protocol, whose decoder then checks them. */
json_t *search_request_new(void);

/* False if `code` is not one of these options. Dies on a bad value. */
bool read_search_option(int code, const char *value, json_t *request);

/* Takes over `request`, and borrows `pattern`. Dies if the options are wrong. */
void decode_search(json_t *request, const char *pattern, struct decoded_case *search);

void print_search_help(void);

/* Says why an engine refused `pattern`, with a caret under the place. */
void complain_of_pattern(const char *pattern, const struct oracle_answer *refusal);

#endif
