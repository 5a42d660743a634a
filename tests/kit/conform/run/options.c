/* Reads and checks the options of `run`. */
#include "options.h"

#include "conform/commands.h"
#include "conform/seeded.h"
#include "support/program.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_SHRINK_TIME 20
#define DEFAULT_SHOWN 10
#define MIN_TIMEOUT 0.001
#define MAX_SECONDS 86400
#define MAX_SHARDS 1000000
#define CASES_NOT_GIVEN UINT64_MAX

static double parse_seconds(const struct given *given, double least)
{
    char *end;
    double seconds = strtod(given->value, &end);

    if (end == given->value || *end || !(seconds >= least && seconds <= MAX_SECONDS))
        die("%s takes seconds from %g to %d, not '%s'", given->name, least, MAX_SECONDS,
            given->value);
    return seconds;
}

static void read_timeout(void *field, const struct given *given)
{
    *(double *)field = parse_seconds(given, MIN_TIMEOUT);
}

static void read_seconds(void *field, const struct given *given)
{
    *(double *)field = parse_seconds(given, 0);
}

static void read_shard(void *whole, const struct given *given)
{
    struct run_options *options = whole;
    const char *slash = strchr(given->value, '/');

    if (slash) {
        char *index = formatted("%.*s", (int)(slash - given->value), given->value);

        options->shard = parse_number("--shard", index, MAX_SHARDS);
        options->shard_count = parse_number("--shard", slash + 1, MAX_SHARDS);
        free(index);
    }
    if (!slash || options->shard < 1 || options->shard > options->shard_count)
        die("--shard takes I/N with I from 1 to N, not '%s'", given->value);
}

#define AT(member) .field = offsetof(struct run_options, member)

static const struct option_row case_options[] = {
    {"--profile", "A,B", "test these profiles, in place of those that the port claims",
     read_profiles, AT(profiles), .choices = name_of_profile},
    {"--corpus", "PATH", "use this file or folder of vectors, in place of arex's own", add_argument,
     AT(corpora)},
    {"--seed", "NUM", "the seed of the generated cases (" TEXT_OF(DEFAULT_SEED) ")", read_number,
     AT(seed), MAX_SEED},
    {"--cases", "NUM",
     "how many to generate for each profile (" TEXT_OF(DEFAULT_CASES) "; 0 with --corpus)",
     read_number, AT(cases), MAX_CASES},
    {"--shard", "I/N", "run part I of N, counted from 1", .read = read_shard},
    {"--only", "ID", "run that one case", read_string, AT(only_id)},
    {"--case", "JSON", "run this one request or vector", read_string, AT(single_case)},
    {0}};

static const struct option_row failure_options[] = {
    {"--timeout", "SECONDS",
     "the time for a reply, and again for each 10 kB of request (" TEXT_OF(DEFAULT_TIMEOUT) ")",
     read_timeout, AT(timeout)},
    {"--keep-going", NULL, "never give up on a port that keeps hanging or crashing", set_true,
     AT(keep_going)},
    {"--shrink-time", "SECONDS",
     "the time for making failures small, in all (" TEXT_OF(DEFAULT_SHRINK_TIME) ")", read_seconds,
     AT(shrink_time)},
    {"--known-failures", "FILE", "cases that must fail, each with how it fails", read_string,
     AT(known_failures)},
    {0}};

static const struct option_row report_options[] = {
    {"--show", "NUM", "how many failures to spell out in the text (" TEXT_OF(DEFAULT_SHOWN) ")",
     read_number, AT(shown), SIZE_MAX},
    {"--json", "FILE", "write a report in JSON; for the FILE -, the text goes to standard error",
     read_string, AT(json_report)},
    {"--junit", "FILE", "write a report in JUnit's XML", read_string, AT(junit_report)},
    {"--write-known-failures", "FILE", "write the list for --known-failures", read_string,
     AT(known_failures_report)},
    {0}};

const struct command run_command = {
    "run",
    "[OPTION]... -- COMMAND [ARGUMENT]...",
    "test a port against the corpus and generated cases",
    .description = "Tests the port that COMMAND starts, on the profiles and ops that its hello "
                   "claims. The port speaks the protocol of arex-serve.",
    .groups = (const struct option_group[]){{case_options, .title = "Cases"},
                                            {failure_options, .title = "Failures"},
                                            {report_options, .title = "Reports"},
                                            {0}},
    .options_come_first = true, /* those after the command are its own */
    .action = &(const struct job){run_port}};

void read_run_options(char **argv, struct run_options *options)
{
    *options = (struct run_options){.seed = DEFAULT_SEED,
                                    .cases = CASES_NOT_GIVEN,
                                    .shard = 1,
                                    .shard_count = 1,
                                    .timeout = DEFAULT_TIMEOUT,
                                    .shrink_time = DEFAULT_SHRINK_TIME,
                                    .shown = DEFAULT_SHOWN};
    options->command = read_command_line(&run_command, options, argv).items;
    if (!options->command[0])
        die_of_usage("name the command that starts the port, as in: run -- arex-serve production");
    if (options->cases == CASES_NOT_GIVEN)
        options->cases = options->corpora.count > 0 || options->single_case ? 0 : DEFAULT_CASES;
}
