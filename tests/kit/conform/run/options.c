/* Reads and checks the options of `run`. */
#include "options.h"

#include "conform/commands.h"
#include "conform/seeded.h"
#include "support/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

#define DEFAULT_SHRINK_TIME 20
#define DEFAULT_SHOWN 10
#define MIN_TIMEOUT 0.001
#define MAX_SECONDS 86400
#define MAX_SHARDS 1000000
#define MAX_CAMPAIGN_DAYS 365
#define DEFAULT_FINDS "arex-finds"
#define NOT_GIVEN UINT64_MAX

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

static void read_duration(void *field, const struct given *given)
{
    static const char units[] = "smhd";
    static const double seconds_in[] = {1, 60, 3600, 86400};
    char *end;
    double number = strtod(given->value, &end);
    const char *unit = *end ? strchr(units, *end) : units;
    double seconds = unit && strlen(end) <= 1 ? number * seconds_in[unit - units] : 0;

    if (!(seconds > 0 && seconds <= MAX_CAMPAIGN_DAYS * 86400.0))
        die("%s takes a time such as 30s, 10m or 2h, of at most %d days, not '%s'", given->name,
            MAX_CAMPAIGN_DAYS, given->value);
    *(double *)field = seconds;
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

static const struct option_row campaign_options[] = {
    {"--time", "TIME", "ask generated cases from fresh seeds for so long, as in 30s, 10m or 2h",
     read_duration, AT(time)},
    {"--save", "FOLDER", "where a campaign saves its finds, as vectors (" DEFAULT_FINDS ")",
     read_string, AT(finds)},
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
    {"--html", "FILE", "write a report as one self-contained page", read_string, AT(html_report)},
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
                                            {campaign_options, .title = "Campaigns"},
                                            {failure_options, .title = "Failures"},
                                            {report_options, .title = "Reports"},
                                            {0}},
    .keeps_abbreviations = "--timeout --help",
    .options_come_first = true, /* those after the command are its own */
    .action = &(const struct job){run_port}};

static void settle_campaign(struct run_options *options)
{
    uint32_t fresh_seed;

    if (options->corpora.count > 0 || options->single_case || options->only_id ||
        options->known_failures || options->known_failures_report || options->shard_count > 1 ||
        options->cases == 0)
        die_of_usage("--time asks only new cases, so it cannot go with --corpus, --case, --only, "
                     "--shard, --cases 0 or a list of known failures");
    if (getentropy(&fresh_seed, sizeof fresh_seed) != 0)
        die("cannot draw a seed: %s", strerror(errno));
    options->seed = options->seed == NOT_GIVEN ? fresh_seed : options->seed;
    options->finds = options->finds ? options->finds : DEFAULT_FINDS;
}

void read_run_options(char **argv, struct run_options *options)
{
    *options = (struct run_options){.seed = NOT_GIVEN,
                                    .cases = NOT_GIVEN,
                                    .shard = 1,
                                    .shard_count = 1,
                                    .timeout = DEFAULT_TIMEOUT,
                                    .shrink_time = DEFAULT_SHRINK_TIME,
                                    .shown = DEFAULT_SHOWN};
    options->command = read_command_line(&run_command, options, argv).items;
    if (!options->command[0])
        die_of_usage("name the command that starts the port, as in: run -- arex-serve production");
    if (is_campaign(options))
        settle_campaign(options);
    else if (options->finds)
        die_of_usage("--save is for a campaign, which --time starts");
    if (options->seed == NOT_GIVEN)
        options->seed = DEFAULT_SEED;
    if (options->cases == NOT_GIVEN)
        options->cases = options->corpora.count > 0 || options->single_case ? 0 : DEFAULT_CASES;
}
