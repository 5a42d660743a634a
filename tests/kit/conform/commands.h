/* The commands of arex-conform. */
#ifndef CONFORM_COMMANDS_H
#define CONFORM_COMMANDS_H

#include "common/command_line.h"

/* The `action` of a command. It takes the command's name as argv[0], and returns the exit status. */
struct job {
    int (*run)(char **argv);
};

extern const struct command run_command, cross_command, certify_command, suite_command,
    explain_command, generate_command, answer_command, report_command;

#endif
