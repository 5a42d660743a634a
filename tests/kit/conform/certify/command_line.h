/* The command line that `certify` and `suite` share: a search, an alphabet and a budget. */
#ifndef CERTIFY_COMMAND_LINE_H
#define CERTIFY_COMMAND_LINE_H

#include "automata.h"
#include "conform/search_options.h"

#include <getopt.h>

enum { OPTION_ALPHABET = OPTION_AFTER_SEARCH, OPTION_MOST_STATES, OPTION_AFTER_CLAIM };

/* clang-format off */
#define CLAIM_OPTIONS                                            \
    SEARCH_OPTIONS,                                              \
    {"alphabet", required_argument, NULL, OPTION_ALPHABET},      \
    {"max-states", required_argument, NULL, OPTION_MOST_STATES}, \
    {"help", no_argument, NULL, 'h'}
/* clang-format on */

struct claim_command {
    const struct option *options;
    void (*print_help)(void); /* all but the shared options */
    void *settings;

    /* Sees every option first, and returns whether it was the command's own. */
    bool (*read_option)(void *settings, int code, const char *value);

    /* The first operand, if there is one, is also the claim's pattern. */
    int (*run)(const void *settings, const struct claim *claim, int count, char *const *operands);
};

/* Returns the exit status. Dies on a bad option. */
int run_claim_command(struct claim_command command, int argc, char **argv);

#endif
