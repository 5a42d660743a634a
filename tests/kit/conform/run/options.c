/* Reads and checks the options of `run`. */
#include "options.h"

#include "conform/seeded.h"
#include "support/program.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_SHRINK_TIME 20.0
#define DEFAULT_SHOWN 10
#define MAX_SECONDS 86400
#define MAX_SHARDS 1000000
#define CASES_NOT_GIVEN UINT64_MAX

enum {
    PROFILE = 0x100,
    CORPUS,
    CASE,
    ONLY,
    SEED,
    CASES,
    SHARD,
    TIMEOUT,
    KEEP_GOING,
    SHRINK_TIME,
    KNOWN,
    WRITE_KNOWN,
    SHOW,
    JSON,
    JUNIT
};

static const struct option long_options[] = {
    {"profile", required_argument, NULL, PROFILE},
    {"corpus", required_argument, NULL, CORPUS},
    {"case", required_argument, NULL, CASE},
    {"only", required_argument, NULL, ONLY},
    {"seed", required_argument, NULL, SEED},
    {"cases", required_argument, NULL, CASES},
    {"shard", required_argument, NULL, SHARD},
    {"timeout", required_argument, NULL, TIMEOUT},
    {"keep-going", no_argument, NULL, KEEP_GOING},
    {"shrink-time", required_argument, NULL, SHRINK_TIME},
    {"known-failures", required_argument, NULL, KNOWN},
    {"write-known-failures", required_argument, NULL, WRITE_KNOWN},
    {"show", required_argument, NULL, SHOW},
    {"json", required_argument, NULL, JSON},
    {"junit", required_argument, NULL, JUNIT},
    {"help", no_argument, NULL, 'h'},
    {0}};

static void print_help(void)
{
    printf("Usage: arex-conform run [OPTION...] -- COMMAND [ARGUMENT...]\n"
           "Tests the port that COMMAND starts, on the profiles and ops that its hello claims.\n"
           "Exits with 0 if it passes, 1 if it fails, and 2 if it could not be tested.\n"
           "\n"
           "Which cases\n"
           "  --profile A,B                core, weighted, unicode, assertions, inner-limits,\n"
           "                               tables, operators, policies, errors; in place of\n"
           "                               those claimed\n"
           "  --corpus PATH                a file or folder of vectors, in place of arex's own\n"
           "  --seed N                     of the generated cases (%d)\n"
           "  --cases N                    generated for each profile (%d; 0 with --corpus)\n"
           "  --shard I/N                  run part I of N, counted from 1\n"
           "  --only ID                    run that one case\n"
           "  --case JSON                  run this one request or vector\n"
           "\n"
           "Failures\n"
           "  --timeout SECONDS            for a reply, and again for each 10 kB of request (%g)\n"
           "  --keep-going                 never give up on a port that keeps hanging or crashing\n"
           "  --shrink-time SECONDS        for making failures small, in all (%g)\n"
           "  --known-failures FILE        ids of cases that must fail, one on each line\n"
           "\n"
           "Reports (the FILE - is standard output; the text then goes to standard error)\n"
           "  --show N                     failures to spell out in the text (%d)\n"
           "  --json FILE\n"
           "  --junit FILE\n"
           "  --write-known-failures FILE\n",
           DEFAULT_SEED, DEFAULT_CASES, DEFAULT_TIMEOUT, DEFAULT_SHRINK_TIME, DEFAULT_SHOWN);
}

static double seconds_option(const char *option, const char *text, double least)
{
    char *end;
    double seconds = strtod(text, &end);

    if (end == text || *end || !(seconds >= least && seconds <= MAX_SECONDS))
        die("%s takes seconds from %g to %d, not \"%s\"", option, least, MAX_SECONDS, text);
    return seconds;
}

static void read_shard(const char *text, struct run_options *options)
{
    const char *slash = strchr(text, '/');

    if (slash) {
        char *index = formatted("%.*s", (int)(slash - text), text);

        options->shard = number_option("--shard", index, MAX_SHARDS);
        options->shard_count = number_option("--shard", slash + 1, MAX_SHARDS);
        free(index);
    }
    if (!slash || options->shard < 1 || options->shard > options->shard_count)
        die("--shard takes I/N with I from 1 to N, not \"%s\"", text);
}

static void add_corpus(const char *path, struct run_options *options)
{
    const char **end = options->corpora;

    while (*end)
        end++;
    *end = path;
}

static bool read_option(int code, const char *value, struct run_options *options)
{
    switch (code) {
    case PROFILE:
        options->profiles |= profiles_option(value);
        break;
    case CORPUS:
        add_corpus(value, options);
        break;
    case CASE:
        options->single_case = value;
        break;
    case ONLY:
        options->only_id = value;
        break;
    case SEED:
        options->seed = number_option("--seed", value, MAX_SEED);
        break;
    case CASES:
        options->cases = number_option("--cases", value, MAX_CASES);
        break;
    case SHARD:
        read_shard(value, options);
        break;
    case TIMEOUT:
        options->timeout = seconds_option("--timeout", value, 0.001);
        break;
    case KEEP_GOING:
        options->keep_going = true;
        break;
    case SHRINK_TIME:
        options->shrink_time = seconds_option("--shrink-time", value, 0);
        break;
    case KNOWN:
        options->known_failures = value;
        break;
    case WRITE_KNOWN:
        options->known_failures_report = value;
        break;
    case SHOW:
        options->shown = number_option("--show", value, SIZE_MAX);
        break;
    case JSON:
        options->json_report = value;
        break;
    case JUNIT:
        options->junit_report = value;
        break;
    default:
        return false;
    }
    return true;
}

bool read_run_options(int argc, char **argv, struct run_options *options)
{
    *options = (struct run_options){.corpora = must_have(calloc((size_t)argc, sizeof(char *))),
                                    .seed = DEFAULT_SEED,
                                    .cases = CASES_NOT_GIVEN,
                                    .shard = 1,
                                    .shard_count = 1,
                                    .timeout = DEFAULT_TIMEOUT,
                                    .shrink_time = DEFAULT_SHRINK_TIME,
                                    .shown = DEFAULT_SHOWN};

    /* The "+" stops at the command, whose own options are not ours. */
    for (int code; (code = getopt_long(argc, argv, "+:h", long_options, NULL)) != -1;) {
        if (code == 'h') {
            print_help();
            return false;
        }
        if (!read_option(code, optarg, options))
            die_of_bad_option(code, argv);
    }
    if (optind == argc)
        die("name the command that starts the port, as in: run -- arex-serve production");
    options->command = argv + optind;
    if (options->cases == CASES_NOT_GIVEN)
        options->cases = options->corpora[0] || options->single_case ? 0 : DEFAULT_CASES;
    return true;
}
