/* The command line of `arex-conform run`. */
#ifndef RUN_OPTIONS_H
#define RUN_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#define DEFAULT_TIMEOUT 5.0

/* Strings are borrowed from argv, and are NULL when not given. */
struct run_options {
    char *const *command;
    unsigned profiles;    /* 0: those that the port claims */
    const char **corpora; /* ends with NULL; to be freed */
    const char *single_case, *only_id;
    uint64_t seed, cases;
    uint64_t shard, shard_count; /* the first shard is 1 */
    double timeout, shrink_time;
    uint64_t shown;
    bool keep_going;
    const char *known_failures, *known_failures_report, *json_report, *junit_report;
};

/* False if it printed the help instead. Dies on a bad option. */
bool read_run_options(int argc, char **argv, struct run_options *options);

#endif
