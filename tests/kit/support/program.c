/* The kit's programs run ports over pipes and build much JSON, so they set up for both at once. */
#include "program.h"

#include "protocol/profile.h"

#include <jansson.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char *invocation;

static void *allocate_for_jansson(size_t size)
{
    return must_have(malloc(size));
}

void program_start(const char *name, const char *invoked_as)
{
    program_name = name;
    invocation = invoked_as;
    json_set_alloc_funcs(allocate_for_jansson, free);
    /* A closed pipe is then a failed write like any other. */
    signal(SIGPIPE, SIG_IGN);
}

const char *program_invocation(void)
{
    return invocation;
}

const struct option_row cache_options[] = {{"--smallest-cache", NULL,
                                            "keep as few DFA states as possible", set_true,
                                            .field = offsetof(struct tuning, smallest_cache)},
                                           {0}};

struct oracle_route route_of(struct tuning tuning)
{
    return (struct oracle_route){(int)tuning.path, (int)tuning.simd, tuning.smallest_cache};
}

bool take_line(struct case_bytes *rest, struct case_bytes *line)
{
    if (rest->length == 0)
        return false;

    const char *newline = memchr(rest->data, '\n', rest->length);
    size_t length = newline ? (size_t)(newline - rest->data) : rest->length;
    size_t taken = length + (newline != NULL);

    *line = (struct case_bytes){rest->data, length - (newline && length && newline[-1] == '\r')};
    *rest = (struct case_bytes){rest->data + taken, rest->length - taken};
    return true;
}

double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void read_profiles(void *field, const struct given *given)
{
    char *copy = formatted("%s", given->value), *rest = copy;
    struct given one = *given;

    while ((one.value = strsep(&rest, ",")))
        *(unsigned *)field |= PROFILE_BIT(parse_choice(&one));
    free(copy);
}

const char *name_of_profile(int profile)
{
    return profile_names[profile];
}
