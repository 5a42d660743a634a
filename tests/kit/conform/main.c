/* arex-conform: holds production, and anyone's port, to the reference. */
#include "arex.h"
#include "commands.h"
#include "protocol/protocol.h"
#include "support/program.h"

#include <string.h>

static const struct command {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"run", run_command, "test a port against the corpus and generated cases"},
    {"cross", cross_command, "compare both engines on every line of a file"},
    {"certify", certify_command, "show that a DFA accepts a pattern's texts, of every length"},
    {"suite", suite_command, "write vectors that expose any wrong automaton for a pattern"},
    {"generate", generate_command, "write seeded random vectors"},
    {"answer", answer_command, "turn requests into vectors, with the reference's answers"},
    {0},
};

static int print_help(void)
{
    puts("Usage: arex-conform COMMAND [OPTION...]\n"
         "\n"
         "  arex-conform run -- python3 my_port.py\n"
         "  arex-conform cross -E 2 'colou?r' book.txt\n"
         "\n"
         "Commands, each with its own --help:");
    for (const struct command *command = commands; command->name; command++)
        printf("  %-10s%s\n", command->name, command->summary);
    puts("\nThe exit status is 0 for a pass, 1 for a failure, and 2 if the check could not run.");
    return STATUS_PASSED;
}

static int dispatch(int argc, char **argv)
{
    if (strcmp(argv[0], "--help") == 0 || strcmp(argv[0], "-h") == 0)
        return print_help();
    if (strcmp(argv[0], "--version") == 0 || strcmp(argv[0], "-V") == 0) {
        printf("arex-conform %s (spec %s, protocol %d)\n", AREX_VERSION, SPEC_VERSION,
               PROTOCOL_VERSION);
        return STATUS_PASSED;
    }
    for (const struct command *command = commands; command->name; command++)
        if (strcmp(argv[0], command->name) == 0)
            return command->run(argc, argv);
    die("unknown command \"%s\"; see --help", argv[0]);
}

int main(int argc, char **argv)
{
    program_start("arex-conform", argv[0]);
    if (argc < 2)
        die("name a command; see --help");
    return program_finish(dispatch(argc - 1, argv + 1));
}
