/*
 * A program describes its command line in tables. The same tables read it, print --help, and give
 * the man page, the manual's tables and the shells' completions (see tests/manuals).
 */
#ifndef AREX_PROGRAMS_COMMAND_LINE_H
#define AREX_PROGRAMS_COMMAND_LINE_H

#include "common/bytes.h"

#include <stdbool.h>
#include <stdint.h>

/* A macro's value as a string, so that a summary can show a default that is defined elsewhere. */
#define TEXT_OF(macro) AS_TEXT(macro)
#define AS_TEXT(tokens) #tokens

/* One use of an option. */
struct given {
    const struct option_row *option;
    const char *name;      /* in full, for messages */
    const char *value;     /* or NULL */
    const char *following; /* the rest of its argument: "1" for the -B of -B1 */
    size_t operands_before;
};

/* Stores what was given in `field`, or dies. values.h has the common ones. */
typedef void option_reader(void *field, const struct given *given);

/* A table of options ends with a row of zeros. */
struct option_row {
    const char
        *names; /* letters first: "-n --line-number". "-NUM" is digits, which are the value */
    const char *value;   /* what it takes, as "FILE", or "[WHEN]" if that is optional; or NULL */
    const char *summary; /* a phrase in plain text */
    option_reader *read; /* NULL does nothing */
    size_t field;        /* an offset in the group's structure */
    uint64_t number;     /* for the reader: what to store, or the most to allow */
    const char *(*choices)(int); /* the values that it takes, from 0 up, then NULL */
    const char *details;         /* sentences in Markdown, which --help leaves out */
};

/* The other programs know the grep's options too, so that they can say what becomes of them. */
enum group_use { GROUP_TAKEN, GROUP_IGNORED, GROUP_REFUSED };

/* A list of groups ends with a group of zeros. Of two options with one name, the first has it. */
struct option_group {
    const struct option_row *options;
    const char *title; /* NULL continues the group before */
    size_t offset;     /* of the structure that its options fill, in the command's settings */
    enum group_use use;
};

/* A program, or one of its commands. Only the first three fields are required. */
struct command {
    const char *name;
    const char *usage; /* what follows the name; a line for each form */
    const char *summary;
    const char *description;
    const char *examples;
    const char *exit_status;
    const char *version_note;
    const struct option_group *groups;
    const char *common_options;      /* the first names of all that --help shows, or NULL for all */
    const char *keeps_abbreviations; /* options that win an abbreviation that later ones share */
    bool options_come_first;
    const struct command *const *commands; /* ends with NULL */
    const void *action;                    /* the program's own way to carry out a command */
};

struct operands {
    char **items; /* within argv; ends with NULL */
    size_t count;
};

/*
 * Fills `settings`, and returns the operands. It exits after --help, --version or a mistake. The
 * first call is for the program; a later one may read the rest as one of its commands.
 */
struct operands read_command_line(const struct command *command, void *settings, char **argv);

/* The command that the first operand names, or death. */
const struct command *find_command(const struct command *program, struct operands operands);

/* Complains, shows how the command that is being read is used, and exits. */
__attribute__((format(printf, 1, 2), noreturn)) void die_of_usage(const char *format, ...);

#endif
