/* arex-serve: either engine behind the line protocol. */
#include "support/program.h"
#include "support/serve.h"

static const struct command production = {"production", "[OPTION]...",
                                          .summary = "the fast engine, libarex"};
static const struct command reference = {
    "reference", "", .summary = "the plain engine, which defines the right answer"};

static const struct command program = {
    "arex-serve",
    "production [OPTION]...\nreference",
    "answer approximate regular expression queries in JSON Lines",
    .description = "Reads one JSON request from each line of standard input, and writes one line "
                   "in reply, in order. A request has an op, a pattern and a text, and may have "
                   "id, k, costs, tables, table and flags. A reply has a result, or an error and a "
                   "message. The request {\"op\":\"hello\"} lists the ops.",
    .examples =
        "$ echo '{\"op\":\"best\",\"pattern\":\"colou?r\",\"text\":\"the colur red\",\"k\":1}' |\n"
        "> arex-serve production\n"
        "{\"result\":[4,9,1]}",
    .exit_status = "After a bad request the server goes on. The exit status is 0 at the end of the "
                   "input, and 2 if it cannot read or write.",
    .version_note = " (protocol " TEXT_OF(PROTOCOL_VERSION) ")",
    .groups = (const struct option_group[]){ROUTE_GROUPS(0), {0}},
    .commands = (const struct command *const[]){&production, &reference, NULL}};

int main(int argc, char **argv)
{
    struct tuning tuning = {0};

    program_start(program.name, argc ? argv[0] : "");

    struct operands operands = read_command_line(&program, &tuning, argv);
    struct oracle_engine engine = {find_command(&program, operands) == &reference,
                                   route_of(tuning)};

    if (operands.count > 1)
        die_of_usage("name only one engine");
    if (engine.is_reference && (tuning.path || tuning.simd || tuning.smallest_cache))
        die("the reference has one way to go, and takes no options");

    struct protocol_server server = engine_server(&engine);
    return serve(&server);
}
