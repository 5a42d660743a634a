/* arex-conform: holds production, and anyone's port, to the reference. */
#include "commands.h"
#include "protocol/protocol.h"
#include "support/program.h"

static const struct command program = {
    "arex-conform",
    "COMMAND [OPTION]... [OPERAND]...",
    "hold an approximate regular expression matcher to the reference",
    .description = "Compares a matcher, which may be arex's own, with the reference engine. Each "
                   "command has its own --help.",
    .examples = "arex-conform run -- python3 my_port.py\n"
                "arex-conform cross -2 'colou?r' book.txt\n"
                "arex-conform certify -2 'colou?r'",
    .exit_status =
        "The exit status is 0 for a pass, 1 for a failure, and 2 if the check could not run.",
    .version_note = " (spec " SPEC_VERSION ", protocol " TEXT_OF(PROTOCOL_VERSION) ")",
    .options_come_first = true,
    .commands = (const struct command *const[]){&run_command, &report_command, &cross_command,
                                                &explain_command, &certify_command, &suite_command,
                                                &generate_command, &answer_command, NULL}};

int main(int argc, char **argv)
{
    program_start(program.name, argc ? argv[0] : "");

    struct operands operands = read_command_line(&program, NULL, argv);
    const struct job *job = find_command(&program, operands)->action;
    int status = job->run(operands.items);

    finish_output();
    return status;
}
