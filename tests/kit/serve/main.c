/* arex-serve: either engine, or any grep, behind the line protocol. */
#include "grep.h"
#include "support/program.h"
#include "support/serve.h"

#include <signal.h>

struct settings {
    struct tuning tuning;
    struct grep grep;
};

static const struct command production = {"production", "[OPTION]...",
                                          .summary = "the fast engine, libarex"};
static const struct command reference = {
    "reference", "", .summary = "the plain engine, which defines the right answer"};
static const struct command grep = {
    "grep", "[OPTION]... -- COMMAND [ARGUMENT]...",
    .summary = "a command that works like grep, run for each request with the text as its input. "
               "Its arguments may hold {pattern}, {k}, {flags}, {ins}, {del}, {sub} and {file}"};

static const struct command program = {
    "arex-serve",
    "production [OPTION]...\nreference\ngrep [OPTION]... -- COMMAND [ARGUMENT]...",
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
    .groups = (const struct option_group[]){ROUTE_GROUPS(offsetof(struct settings, tuning)),
                                            {grep_options, "Grep",
                                             .offset = offsetof(struct settings, grep)},
                                            {0}},
    .keeps_abbreviations = "--path",
    .commands = (const struct command *const[]){&production, &reference, &grep, NULL}};

static bool has_grep_options(const struct grep *given)
{
    for (size_t i = 0; i < CASE_FLAG_COUNT; i++)
        if (given->flag_words[i])
            return true;
    return given->answer || given->profiles || given->name || given->omits_zero;
}

int main(int argc, char **argv)
{
    struct settings settings = {0};

    program_start(program.name, argc ? argv[0] : "");

    struct operands operands = read_command_line(&program, &settings, argv);
    const struct command *chosen = find_command(&program, operands);
    struct oracle_engine engine = {chosen == &reference, route_of(settings.tuning)};

    if (chosen != &production &&
        (engine.route.path || engine.route.simd || engine.route.smallest_cache))
        die("%s has one way to go, and takes no options of production", chosen->name);
    if (chosen == &grep) {
        signal(SIGCHLD, SIG_DFL); /* were it ignored, there would be no exit status to wait for */
        settings.grep.words = operands.items + 1;
        return serve_grep(&settings.grep);
    }
    if (operands.count > 1)
        die_of_usage("name only one engine");
    if (has_grep_options(&settings.grep))
        die_of_usage("%s takes no options of grep", chosen->name);

    struct protocol_server server = engine_server(&engine);
    return serve(&server);
}
