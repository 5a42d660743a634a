/* Reads the shared options into a claim, and leaves the rest to the command. */
#include "command_line.h"

#include "support/program.h"

enum { DEFAULT_MOST_STATES = 200000, LARGEST_BUDGET = 100000000 };

static bool read_claim_option(int code, const char *value, struct claim *claim, json_t *request)
{
    if (code == OPTION_ALPHABET)
        claim->alphabet = value;
    else if (code == OPTION_MOST_STATES)
        claim->most_states = (uint32_t)number_option("--max-states", value, LARGEST_BUDGET);
    else
        return read_search_option(code, value, request);
    if (claim->most_states == 0)
        die("--max-states must be at least 1");
    return true;
}

static int print_help(struct claim_command command)
{
    command.print_help();
    print_search_help();
    printf("  --alphabet SYMBOLS    only texts made of these symbols (all, newline included)\n"
           "  --max-states N        the budget, for states of the DFA and for pairs (%d)\n",
           DEFAULT_MOST_STATES);
    return STATUS_PASSED;
}

int run_claim_command(struct claim_command command, int argc, char **argv)
{
    struct claim claim = {.most_states = DEFAULT_MOST_STATES};
    json_t *request = search_request_new();
    struct decoded_case search = {0};

    for (int code;
         (code = getopt_long(argc, argv, ":h" SEARCH_LETTERS, command.options, NULL)) != -1;) {
        if (code == 'h') {
            json_decref(request);
            return print_help(command);
        }
        if (!command.read_option(command.settings, code, optarg) &&
            !read_claim_option(code, optarg, &claim, request))
            die_of_bad_option(code, argv);
    }
    decode_search(request, optind < argc ? argv[optind] : "", &search);
    claim.question = search.question;

    int status = command.run(command.settings, &claim, argc - optind, argv + optind);
    decoded_case_free(&search);
    return status;
}
