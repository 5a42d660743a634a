/* The command line. Options that arex has too mean the same here. */
#include "request.h"

#include "common/caret.h"
#include "common/cost_table.h"
#include "common/decoder.h"
#include "common/message.h"
#include "common/text_file.h"
#include "common/values.h"
#include "help.h"

#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define NAME_SYMBOLS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_" DIGITS
#define DEFAULT_MEMORY_LIMIT ((size_t)1 << 30)

enum long_only {
    OPERAND = 1, /* what getopt_long gives for one, in its place among the options */
    ALPHABET = UCHAR_MAX + 1,
    BYTES,
    COSTS,
    DOT,
    ENCODING,
    FORMAT,
    INFIX,
    JSON,
    MEMORY_LIMIT,
    MINIMAL,
    NAME,
    NEWLINE,
    NO_LABELS,
    STATE_LIMIT,
    TABLE
};

static const char short_options[] = "-D:E:FI:S:T:Vcf:hik";

static const struct option long_options[] = {
    {"alphabet", required_argument, NULL, ALPHABET},
    {"bytes", no_argument, NULL, BYTES},
    {"costs", required_argument, NULL, COSTS},
    {"count", no_argument, NULL, 'c'},
    {"delete-cost", required_argument, NULL, 'D'},
    {"dot", no_argument, NULL, DOT},
    {"encoding", required_argument, NULL, ENCODING},
    {"file", required_argument, NULL, 'f'},
    {"fixed-strings", no_argument, NULL, 'F'},
    {"format", required_argument, NULL, FORMAT},
    {"help", no_argument, NULL, 'h'},
    {"ignore-case", no_argument, NULL, 'i'},
    {"infix", no_argument, NULL, INFIX},
    {"insert-cost", required_argument, NULL, 'I'},
    {"json", no_argument, NULL, JSON},
    {"literal", no_argument, NULL, 'k'},
    {"max-errors", required_argument, NULL, 'E'},
    {"memory-limit", required_argument, NULL, MEMORY_LIMIT},
    {"minimal", no_argument, NULL, MINIMAL},
    {"name", required_argument, NULL, NAME},
    {"newline", no_argument, NULL, NEWLINE},
    {"no-labels", no_argument, NULL, NO_LABELS},
    {"state-limit", required_argument, NULL, STATE_LIMIT},
    {"substitute-cost", required_argument, NULL, 'S'},
    {"swap-cost", required_argument, NULL, 'T'},
    {"table", required_argument, NULL, TABLE},
    {"version", no_argument, NULL, 'V'},
    {NULL, 0, NULL, 0},
};

struct argument {
    int option;
    const char *text;
};

struct arguments {
    struct argument *items;
    size_t count, capacity;
};

/* Files wait for --encoding, and prices for --costs, wherever those stand. */
struct reading {
    struct request *request;
    arex_options *options;
    unsigned flags;
    const char *encoding;
    struct arguments operands, tables, prices;
};

static void require(arex_status status, const char *what)
{
    if (status != AREX_OK)
        die("%s: %s", what, arex_status_text(status));
}

static const char *format_name(int format)
{
    static const char *const names[] = {"equations", "json", "dot", "c", NULL};
    return names[format];
}

static const char *checked_name(const char *name)
{
    if (!*name || strchr(DIGITS, *name) || name[strspn(name, NAME_SYMBOLS)])
        die("--name takes a C identifier, not '%s'", name);
    return name;
}

static const char *checked_encoding(const char *name)
{
    if (!encoding_is_known(name))
        die("--encoding: unknown encoding '%s'; iconv -l lists the names", name);
    return name;
}

/* This switch is a table, and reads best with a case on each line. */
/* clang-format off */
static void take_option(struct reading *reading, int option, const char *value)
{
    struct request *request = reading->request;
    arex_options *options = reading->options;
    struct argument argument = {option, value};
    switch (option) {
    case OPERAND: case 'f': *LIST_PUSH(&reading->operands) = argument; break;
    case COSTS: case TABLE: *LIST_PUSH(&reading->tables) = argument; break;
    case 'I': case 'D': case 'S': case 'T': *LIST_PUSH(&reading->prices) = argument; break;
    case 'E': require(arex_options_set_k(options, parse_price("-E", value)), "-E"); break;
    case 'i': reading->flags |= AREX_ICASE; break;
    case 'k': case 'F': reading->flags |= AREX_LITERAL; break;
    case BYTES: reading->flags |= AREX_BYTES; request->bytes = true; break;
    case INFIX: reading->flags |= AREX_INFIX; break;
    case NEWLINE: reading->flags |= AREX_NEWLINE; break;
    case ENCODING: reading->encoding = checked_encoding(value); break;
    case ALPHABET:
        require(arex_options_set_alphabet(options, value, strlen(value)), "--alphabet");
        break;
    case MEMORY_LIMIT:
        arex_options_set_memory_limit(options, parse_size("--memory-limit", value));
        break;
    case STATE_LIMIT:
        arex_options_set_state_limit(options, (uint32_t)parse_number("--state-limit", value, INT32_MAX));
        break;
    case FORMAT: request->format = (enum format)parse_choice("--format", value, format_name); break;
    case JSON: request->format = FORMAT_JSON; break;
    case DOT: request->format = FORMAT_DOT; break;
    case NAME: request->function_name = checked_name(value); break;
    case MINIMAL: request->is_minimal = true; break;
    case NO_LABELS: request->has_labels = false; break;
    case 'c': request->only_counts = true; break;
    case 'h': exit_with_help();
    case 'V': exit_with_version();
    default: exit_with_usage();
    }
}
/* clang-format on */

/* The library's patterns call the table of k by the name k, so --costs is known by that too. */
static void load_table(struct reading *reading, struct argument argument)
{
    const char *equals = argument.option == TABLE ? strchr(argument.text, '=') : NULL;
    if (argument.option == TABLE &&
        (equals == argument.text ||
         equals != argument.text + strspn(argument.text, NAME_SYMBOLS "-.")))
        die("--table takes NAME=FILE, with a name of ASCII letters, digits, '_', '-' and '.', "
            "not '%s'",
            argument.text);
    char *name =
        allocated(equals ? strndup(argument.text, (size_t)(equals - argument.text)) : strdup("k"));
    arex_table *table = read_cost_table(equals ? equals + 1 : argument.text, reading->encoding);
    require(arex_options_add_table(reading->options, name, table), name);
    if (!equals)
        require(arex_options_set_table(reading->options, table), "--costs");
    arex_table_free(table);
    free(name);
}

static void set_edits(struct reading *reading)
{
    static const char kinds[] = "IDST";
    for (size_t i = 0; i < reading->tables.count; i++)
        load_table(reading, reading->tables.items[i]);
    for (size_t i = 0; i < reading->prices.count; i++) {
        struct argument price = reading->prices.items[i];
        char option[] = {'-', (char)price.option, '\0'};
        arex_edit_kind kind = (arex_edit_kind)(strchr(kinds, price.option) - kinds);
        require(arex_options_set_price(reading->options, kind, parse_price(option, price.text)),
                option);
    }
}

static const struct command *find_command(const struct command *commands,
                                          const struct arguments *operands)
{
    if (operands->count == 0 || operands->items[0].option != OPERAND)
        exit_with_usage();
    for (; commands->name; commands++)
        if (strcmp(commands->name, operands->items[0].text) == 0)
            return commands;
    complain("unknown command '%s'", operands->items[0].text);
    exit_with_usage();
}

static void check_fit(const struct request *request, size_t operand_count)
{
    const struct command *command = request->command;
    if (operand_count != command->operand_count)
        die("%s takes %s, but has %zu operand%s", command->name, command->operands, operand_count,
            operand_count == 1 ? "" : "s");
    if (request->is_minimal && strcmp(command->name, "dfa") != 0)
        die("--minimal is for dfa, not %s", command->name);
    if (request->only_counts && !command->prints_automaton)
        die("--count is for nfa and dfa, not %s", command->name);
    if (request->format > FORMAT_JSON && !command->prints_automaton)
        die("--format=%s is for nfa and dfa, not %s", format_name((int)request->format),
            command->name);
}

/* A file holds one operand, on one line, so that a stray line cannot join it unseen. */
static struct bytes read_operand(const struct reading *reading, struct argument argument)
{
    struct bytes text = {0};
    if (argument.option == OPERAND) {
        bytes_append(&text, argument.text, strlen(argument.text));
        return text;
    }
    text = read_text_file(argument.text, reading->encoding, reading->request->bytes);
    while (text.length > 0 &&
           (text.data[text.length - 1] == '\n' || text.data[text.length - 1] == '\r'))
        text.length--;
    if (text.length == 0)
        die("%s: the file is empty; give an empty operand as ''", argument.text);
    if (memchr(text.data, '\n', text.length) || memchr(text.data, '\r', text.length))
        die("%s: the file has more than one line; in a pattern, write \\n for a newline",
            argument.text);
    return text;
}

static void take_operands(struct reading *reading)
{
    struct request *request = reading->request;
    for (size_t i = 0; i < request->command->operand_count; i++) {
        struct argument argument = reading->operands.items[i + 1];
        struct bytes *operand = &request->operands[i];
        *operand = read_operand(reading, argument);
        arex_error error;
        if (i < request->command->pattern_count &&
            arex_language_new(&request->languages[i], operand->data, operand->length,
                              reading->options, &error) != AREX_OK) {
            complain_of_pattern(argument.option == OPERAND ? NULL : argument.text,
                                bytes_string(operand), operand->length, &error);
            exit(EXIT_TROUBLE);
        }
    }
}

void read_request(struct request *request, const struct command *commands, int argc, char **argv)
{
    *request = (struct request){.function_name = "matches", .has_labels = true};
    struct reading reading = {.request = request, .options = allocated(arex_options_new())};
    arex_options_set_memory_limit(reading.options, DEFAULT_MEMORY_LIMIT);
    argv[0] = (char *)program_name; /* for getopt_long's own messages */
    for (int option; (option = getopt_long(argc, argv, short_options, long_options, NULL)) != -1;)
        take_option(&reading, option, optarg);
    for (; optind < argc; optind++)
        take_option(&reading, OPERAND, argv[optind]);

    request->command = find_command(commands, &reading.operands);
    check_fit(request, reading.operands.count - 1);
    require(arex_options_set_flags(reading.options, reading.flags), "flags");
    set_edits(&reading);
    take_operands(&reading);
    arex_options_free(reading.options);
    free(reading.operands.items);
    free(reading.tables.items);
    free(reading.prices.items);
}

void request_free(struct request *request)
{
    for (size_t i = 0; i < MAX_OPERANDS; i++) {
        arex_language_free(request->languages[i]);
        bytes_free(&request->operands[i]);
    }
}
