/* arex-serve: either engine behind the line protocol. */
#include "engines/engines.h"
#include "support/program.h"
#include "support/route.h"
#include "support/serve.h"

#include <string.h>

static int print_help(void)
{
    puts("Usage: arex-serve production [OPTION...]\n"
         "       arex-serve reference\n"
         "Answers one JSON request on each line of standard input, with one line of output.\n"
         "\n"
         "  $ echo '{\"op\":\"best\",\"pattern\":\"colou?r\",\"text\":\"the colur red\",\"k\":1}' "
         "|\n"
         "  > arex-serve production\n"
         "  {\"result\":[4,9,1]}\n"
         "\n"
         "The request {\"op\":\"hello\"} lists the ops. specs/standard/protocol.md has the rest.");
    print_route_help();
    return program_finish(STATUS_PASSED);
}

int main(int argc, char **argv)
{
    static const struct option options[] = {
        ROUTE_OPTIONS, {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}, {0}};
    struct oracle_engine engine = {0};
    bool routed = false;

    program_start("arex-serve", argv[0]);
    for (int code; (code = getopt_long(argc, argv, ":hV", options, NULL)) != -1; routed = true) {
        if (code == 'h')
            return print_help();
        if (code == 'V') {
            printf("arex-serve %s (protocol %d)\n", AREX_VERSION, PROTOCOL_VERSION);
            return program_finish(STATUS_PASSED);
        }
        if (!read_route_option(code, optarg, &engine.route))
            die_of_bad_option(code, argv);
    }
    if (optind != argc - 1)
        die("name one engine: production or reference; see --help");
    engine.is_reference = strcmp(argv[optind], "reference") == 0;
    if (!engine.is_reference && strcmp(argv[optind], "production") != 0)
        die("unknown engine \"%s\"; use production or reference", argv[optind]);
    if (engine.is_reference && routed)
        die("the reference has one way to go, and takes no options");

    struct protocol_server server = engine_server(&engine);
    return serve(&server);
}
