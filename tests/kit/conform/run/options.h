/* The command line of `arex-conform run`. */
#ifndef RUN_OPTIONS_H
#define RUN_OPTIONS_H

#include "common/values.h"

#define DEFAULT_TIMEOUT 5

/* Strings are borrowed from argv, and are NULL when not given. */
struct run_options {
    char *const *command;
    unsigned profiles;        /* 0: those that the port claims */
    struct arguments corpora; /* its items are to be freed */
    const char *single_case, *only_id;
    uint64_t seed, cases;
    uint64_t shard, shard_count; /* the first shard is 1 */
    double time;                 /* of a campaign, or 0 */
    const char *finds;
    double timeout, shrink_time;
    uint64_t shown;
    bool keep_going;
    const char *known_failures, *known_failures_report, *json_report, *junit_report, *html_report;
};

static inline bool is_campaign(const struct run_options *options)
{
    return options->time > 0;
}

/* Exits after --help or a mistake. */
void read_run_options(char **argv, struct run_options *options);

/* The command itself. Returns the exit status. */
int run_port(char **argv);

#endif
