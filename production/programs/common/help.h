/* What a program says of itself. `command` is the program, or one of its commands. */
#ifndef AREX_PROGRAMS_HELP_H
#define AREX_PROGRAMS_HELP_H

#include "common/command_line.h"

#include <stdio.h>
#include <string.h>

/* --help and --version, which every command has. */
extern const struct option_group help_group;

/* Carries out an option of that group. */
__attribute__((noreturn)) void exit_with_help(const struct command *program,
                                              const struct command *command,
                                              const struct given *given);

void print_usage(FILE *stream, const struct command *program, const struct command *command);

/* For walking along the names of an option, which have spaces between them. */
static inline size_t name_length(const char *names)
{
    return strcspn(names, " ");
}

static inline const char *next_name(const char *names)
{
    while (*names && *names++ != ' ')
        continue;
    return names;
}

/* Whether `names` has the one at the start of `name`. */
static inline bool has_name(const char *names, const char *name)
{
    for (size_t length = name_length(name); names && *names; names = next_name(names))
        if (name_length(names) == length && memcmp(names, name, length) == 0)
            return true;
    return false;
}

#endif
