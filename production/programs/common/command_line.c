/*
 * The rules are getopt_long's: letters cluster, long names may be shortened, options may follow
 * operands, and "--" ends them. getopt_long itself cannot add the two that arex needs. Digits that
 * touch are one number, so -12 is twelve. And an abbreviation that once worked keeps its meaning
 * when a later option begins with the same letters.
 */
#include "common/command_line.h"

#include "common/help.h"
#include "common/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { MAX_NAME_BYTES = 32 };

static const struct command *current_program, *current_command;

struct reading {
    void *settings;
    char **next; /* argument */
    struct operands operands;
};

/* An option that a spelling may mean. */
struct candidate {
    const struct option_group *group;
    const struct option_row *option;
    char name[MAX_NAME_BYTES];
    int rank;          /* the highest wins; 0 is no candidate */
    const char *rival; /* a name of another option with the same rank, or NULL */
};

void die_of_usage(const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    complain("%s", message);
    print_usage(stderr, current_program, current_command);
    fputs("Add --help to see the options.\n", stderr);
    exit(EXIT_TROUBLE);
}

/* ---- Finding an option ---- */

/* How well a name fits a spelling is a sum of these. */
enum {
    FITS = 1,
    KEEPS_ABBREVIATIONS = 1,
    IS_TAKEN = 2,
    IS_EXACT = 4,
    BEST_RANK = FITS + IS_TAKEN + IS_EXACT
};

static void search_group(const struct option_group *group, const char *spelling, size_t length,
                         struct candidate *best)
{
    bool is_long = spelling[1] == '-';
    for (const struct option_row *option = group->options; option->names && best->rank < BEST_RANK;
         option++) {
        for (const char *name = option->names; *name && (is_long || name[1] != '-');
             name = next_name(name)) {
            if (name[1] != spelling[1] || strncmp(name, spelling, length) != 0)
                continue;
            size_t full = name_length(name);
            if (full < length || (full > length && !is_long))
                continue;
            int rank = FITS + (group->use == GROUP_TAKEN ? IS_TAKEN : 0);
            if (full == length)
                rank += IS_EXACT;
            else if (has_name(current_command->keeps_abbreviations, name))
                rank += KEEPS_ABBREVIATIONS;
            if (rank > best->rank) {
                *best = (struct candidate){group, option, .rank = rank};
                memcpy(best->name, name, full);
            } else if (rank == best->rank && full > length && option != best->option) {
                best->rival = name;
            }
        }
    }
}

static struct candidate find_option(const char *spelling, size_t length)
{
    struct candidate best = {0};
    for (const struct option_group *group = current_command->groups; group && group->options;
         group++)
        search_group(group, spelling, length, &best);
    search_group(&help_group, spelling, length, &best);
    if (best.rival)
        die_of_usage("%.*s is ambiguous: it may be %s or %.*s", (int)length, spelling, best.name,
                     (int)name_length(best.rival), best.rival);
    return best;
}

/* ---- Reading ---- */

static bool needs_value(const struct option_row *option)
{
    return option->value && option->value[0] != '[';
}

static void apply(struct reading *reading, const struct candidate *found, const char *value,
                  const char *following)
{
    const struct option_row *option = found->option;
    if (found->group->use == GROUP_REFUSED)
        die("%s is for arex alone, where it means: %s", found->name, option->summary);
    if (!value && needs_value(option) && !(value = *reading->next++))
        die_of_usage("%s requires an argument", found->name);

    struct given given = {option, found->name, value, following, reading->operands.count};
    if (found->group == &help_group)
        exit_with_help(current_program, current_command, &given);
    if (found->group->use == GROUP_IGNORED)
        complain("warning: %s has no effect here", found->name);
    else if (option->read)
        option->read((char *)reading->settings + found->group->offset + option->field, &given);
}

static void read_long_option(struct reading *reading, const char *argument)
{
    size_t length = strcspn(argument, "=");
    struct candidate found = find_option(argument, length);
    if (!found.option)
        die_of_usage("unknown option %.*s", (int)length, argument);
    if (argument[length] && !found.option->value)
        die_of_usage("%s takes no argument", found.name);
    apply(reading, &found, argument[length] ? argument + length + 1 : NULL, "");
}

static void read_letters(struct reading *reading, const char *argument)
{
    for (const char *rest = argument + 1; *rest;) {
        size_t digits = strspn(rest, DIGITS);
        const char letter[] = {'-', *rest, '\0'};
        const char *spelling = digits ? "-NUM" : letter;
        struct candidate found = {0};
        if (*rest != '-')
            found = find_option(spelling, strlen(spelling));
        if (!found.option)
            die_of_usage("unknown option %s", *rest > ' ' && *rest <= '~' ? letter : argument);
        if (digits) {
            char *number = must_have(strndup(rest, digits));
            apply(reading, &found, number, rest += digits);
            free(number);
        } else if (needs_value(found.option)) {
            apply(reading, &found, rest[1] ? rest + 1 : NULL, "");
            return;
        } else {
            apply(reading, &found, NULL, ++rest);
        }
    }
}

struct operands read_command_line(const struct command *command, void *settings, char **argv)
{
    if (!current_program)
        current_program = command;
    current_command = command;
    program_name = current_program->name;

    char **first = argv + (*argv != NULL);
    struct reading reading = {settings, first, {first, 0}};
    bool takes_options = true;
    for (char *argument; (argument = *reading.next++);) {
        if (!takes_options || argument[0] != '-' || !argument[1]) {
            reading.operands.items[reading.operands.count++] = argument;
            takes_options &=
                !command->options_come_first && (command->commands || !getenv("POSIXLY_CORRECT"));
        } else if (argument[1] != '-') {
            read_letters(&reading, argument);
        } else if (argument[2]) {
            read_long_option(&reading, argument);
        } else {
            takes_options = false;
        }
    }
    reading.operands.items[reading.operands.count] = NULL;
    return reading.operands;
}

const struct command *find_command(const struct command *program, struct operands operands)
{
    struct bytes names = {0};
    for (const struct command *const *command = program->commands; *command; command++)
        if (operands.count > 0 && strcmp((*command)->name, operands.items[0]) == 0)
            return *command;
    for (const struct command *const *command = program->commands; *command; command++)
        bytes_printf(&names, "%s%s",
                     names.length == 0 ? ""
                     : command[1]      ? ", "
                                       : " or ",
                     (*command)->name);
    if (operands.count == 0)
        die_of_usage("name a command: %s", bytes_string(&names));
    die_of_usage("unknown command '%s'; use %s", operands.items[0], bytes_string(&names));
}
