/*
 * A command's tables are first turned into JSON. --help=json prints that as it is, for the script
 * that writes the man pages and completions, and --help lays it out in two columns.
 */
#include "common/help.h"

#include "common/message.h"
#include "common/values.h"

#include <jansson.h>
#include <stdlib.h>

enum { HELP_ALL, HELP_JSON };
enum { SECOND_COLUMN = 28, LINE_COLUMNS = 80 };

static const char *format_name(int format)
{
    return (const char *[]){"all", "json", NULL}[format];
}

static const struct option_row help_options[] = {
    {"-V --version", NULL, "print the version", .read = NULL},
    {"-h --help", "[FORMAT]", "print a summary, or every option as text or as data",
     .choices = format_name},
    {0}};

const struct option_group help_group = {help_options, .title = "Help"};

/* ---- As JSON ---- */

/* `seen` is the set of names that earlier options have taken. */
static json_t *describe_option(const struct option_row *option, json_t *seen)
{
    json_t *names = json_array();
    for (const char *name = option->names; *name; name = next_name(name)) {
        json_t *string = json_stringn(name, name_length(name));
        if (!json_object_get(seen, json_string_value(string)))
            json_array_append(names, string);
        json_object_set_new(seen, json_string_value(string), string);
    }
    json_t *choices = json_array();
    for (int i = 0; option->choices && option->choices(i); i++)
        json_array_append_new(choices, json_string(option->choices(i)));
    return json_pack("{so ss? so ss ss?}", "names", names, "value", option->value, "choices",
                     choices, "summary", option->summary, "details", option->details);
}

static void describe_group(const struct option_group *group, json_t *groups, json_t *seen)
{
    if (group->title)
        json_array_append_new(groups, json_pack("{ss s[]}", "title", group->title, "options"));
    json_t *options =
        json_object_get(json_array_get(groups, json_array_size(groups) - 1), "options");
    for (const struct option_row *option = group->options; option->names; option++)
        json_array_append_new(options, describe_option(option, seen));
}

static json_t *describe(const struct command *command)
{
    json_t *groups = json_array();
    json_t *seen = json_object();
    for (const struct option_group *group = command->groups; group && group->options; group++)
        if (group->use == GROUP_TAKEN)
            describe_group(group, groups, seen);
    describe_group(&help_group, groups, seen);
    json_decref(seen);

    json_t *commands = json_array();
    for (const struct command *const *inner = command->commands; inner && *inner; inner++)
        json_array_append_new(commands, describe(*inner));
    return must_have(json_pack("{ss ss ss ss? ss? ss? so so}", "name", command->name, "usage",
                               command->usage, "summary", command->summary, "description",
                               command->description, "examples", command->examples, "exit_status",
                               command->exit_status, "groups", groups, "commands", commands));
}

/* ---- As text ---- */

/* Prints words from column `indent` on, where the line already stands. */
static void print_wrapped(const char *text, int indent)
{
    for (int column = indent; *text; text = next_name(text)) {
        int length = (int)name_length(text);
        if (column > indent && column + 1 + length > LINE_COLUMNS)
            column = printf("\n%*s", indent, "") - 1;
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
    }
    putchar('\n');
}

static void move_to_second_column(int column)
{
    if (column + 2 > SECOND_COLUMN)
        printf("\n%*s", SECOND_COLUMN, "");
    else
        printf("%*s", SECOND_COLUMN - column, "");
}

/* To be freed. */
static char *with_commas(const json_t *strings)
{
    struct bytes list = {0};
    for (size_t i = 0; i < json_array_size(strings); i++)
        bytes_printf(&list, "%s%s", i > 0 ? ", " : "",
                     json_string_value(json_array_get(strings, i)));
    return bytes_string(&list);
}

static const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static void print_option(const json_t *option)
{
    const char *value = text_at(option, "value");
    char *names = with_commas(json_object_get(option, "names"));
    char *choices = with_commas(json_object_get(option, "choices"));
    int column = printf("  %s", names);
    if (value)
        column += *value == '[' ? printf("[=%s", value + 1) : printf(" %s", value);
    move_to_second_column(column);
    if (*choices) {
        print_wrapped(choices, SECOND_COLUMN);
        move_to_second_column(0);
    }
    print_wrapped(text_at(option, "summary"), SECOND_COLUMN);
    free(names);
    free(choices);
}

/* Prints the options that `wanted` names, or all if it is NULL. */
static void print_group(const json_t *group, const char *wanted)
{
    const json_t *options = json_object_get(group, "options");
    bool has_title = false;
    for (size_t i = 0; i < json_array_size(options); i++) {
        const json_t *option = json_array_get(options, i);
        const char *name = json_string_value(json_array_get(json_object_get(option, "names"), 0));
        if (wanted && !has_name(wanted, name))
            continue;
        if (!has_title)
            printf("%s:\n", text_at(group, "title"));
        has_title = true;
        print_option(option);
    }
}

static void print_lines(FILE *stream, const char *first_prefix, const char *prefix,
                        const char *text)
{
    for (const char *line = text; *line;) {
        int length = (int)strcspn(line, "\n");
        fprintf(stream, "%s%.*s\n", line == text ? first_prefix : prefix, length, line);
        line += length + (line[length] != '\0');
    }
}

void print_usage(FILE *stream, const struct command *program, const struct command *command)
{
    char *name = command == program ? formatted("%s", program->name)
                                    : formatted("%s %s", program->name, command->name);
    char *first = formatted("Usage: %s ", name);
    char *other = formatted("       %s ", name);
    print_lines(stream, first, other, command->usage);
    free(name);
    free(first);
    free(other);
}

static void print_help(const struct command *program, const struct command *command,
                       const json_t *groups, const char *wanted)
{
    if (command->examples) {
        print_lines(stdout, "Examples:\n  ", "  ", command->examples);
        putchar('\n');
    }
    print_usage(stdout, program, command);
    print_wrapped(command->description, 0);
    printf("\n%s", command->commands ? "Commands:\n" : "");
    for (const struct command *const *inner = command->commands; inner && *inner; inner++) {
        /* One with options of its own has a help of its own, which shows its operands. */
        move_to_second_column(
            printf("  %s %s", (*inner)->name, (*inner)->description ? "" : (*inner)->usage));
        print_wrapped((*inner)->summary, SECOND_COLUMN);
    }
    for (size_t i = 0; i < json_array_size(groups); i++)
        print_group(json_array_get(groups, i), wanted);
    putchar('\n');
    print_wrapped(program->exit_status, 0);
    printf("%s`man %s` has more.\n", wanted ? "--help=all lists every option, and " : "",
           program->name);
}

void exit_with_help(const struct command *program, const struct command *command,
                    const struct given *given)
{
    json_t *description = describe(command);
    if (given->option == &help_options[0]) {
        printf("%s %s%s\n", program->name, arex_version(),
               program->version_note ? program->version_note : "");
    } else if (given->value && parse_choice(given) == HELP_JSON) {
        json_dumpf(description, stdout, JSON_INDENT(1));
        putchar('\n');
    } else {
        print_help(program, command, json_object_get(description, "groups"),
                   given->value ? NULL : command->common_options);
    }
    json_decref(description);
    finish_output();
    exit(EXIT_SUCCESS);
}
