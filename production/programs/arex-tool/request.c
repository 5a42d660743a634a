/*
 * The command line. An -e or an -f stands in the place of an operand, so that two patterns can come
 * from two files. Where a command takes one pattern, several are its branches, as in arex.
 */
#include "request.h"

#include "common/caret.h"
#include "common/message.h"
#include "common/patterns.h"
#include "formats.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_MEMORY_LIMIT ((size_t)1 << 30)

static const char *format_name(int format)
{
    return (const char *[]){"equations", "json", "dot", "c", NULL}[format];
}

#define AT(member) .field = offsetof(struct request, member)

static const struct option_row format_options[] = {
    {"--format", "FORMAT", "how to write an automaton (equations)", read_choice, AT(format),
     .choices = format_name,
     .details = "`dot` is for Graphviz, and `c` is a matcher that needs no library."},
    {"--dot", NULL, "the same as --format=dot", set_enum, AT(format), FORMAT_DOT},
    {"--json", NULL, "the same as --format=json, for every command", set_enum, AT(format),
     FORMAT_JSON},
    {"--minimal", NULL, "make the automaton of dfa minimal", set_true, AT(is_minimal)},
    {"-c --count", NULL, "print only the number of states", set_true, AT(only_counts),
     .details = "States that accept no text are always left out."},
    {"--no-labels", NULL, "leave out the pattern of each state", set_false, AT(has_labels)},
    {"--name", "NAME", "name the function of a C matcher (matches)", read_string, AT(function_name),
     .details = "A name that C or its library already uses is refused."},
    {0}};

static const struct option_row state_options[] = {
    {"--state-limit", "NUM", "refuse to build more states (" TEXT_OF(AREX_DEFAULT_STATE_LIMIT) ")",
     read_number, AT(state_limit), INT32_MAX},
    {0}};

static const struct option_group groups[] = {
    SEARCH_GROUPS(offsetof(struct request, search)),
    {alphabet_options, "Language", .offset = offsetof(struct request, alphabet)},
    {format_options, .title = "Output"},
    {state_options, .title = "Resources"},
    {memory_options, .offset = offsetof(struct request, search)},
    GREP_GROUPS,
    {0}};

static const struct command program = {
    "arex-tool",
    "COMMAND [OPTION]... PATTERN [PATTERN | WORD]",
    "derivatives, automata and equivalence of approximate regular expressions",
    .description = "Treats a pattern as a language: the set of whole texts that it matches, "
                   "whatever they cost. An -e or an -f stands in the place of an operand.",
    .examples = "arex-tool equiv '(a|b)*' '(a*b*)*'       # do they match the same texts?\n"
                "arex-tool expand -1 colour               # a plain ERE, for any engine\n"
                "arex-tool dfa --minimal --dot 'ab*|ba*'  # an automaton for Graphviz",
    .exit_status = "equiv, subset and empty exit with 0 for yes, or print a shortest "
                   "counterexample and exit with 1. An error is 2.",
    .groups = groups,
    .common_options = "-E --costs -f -i -k --alphabet --format --dot --json --minimal -c "
                      "--no-labels --state-limit --memory-limit",
    .keeps_abbreviations = "--literal --no-labels",
    .commands = commands};

static void check_options(const struct request *request, const char *command)
{
    if (request->is_minimal && strcmp(command, "dfa") != 0)
        die("--minimal is for dfa, not %s", command);
    if (request->only_counts && !request->job->prints_automaton)
        die("--count is for nfa and dfa, not %s", command);
    if (request->format > FORMAT_JSON && !request->job->prints_automaton)
        die("--format=%s is for nfa and dfa, not %s", format_name((int)request->format), command);
    check_function_name(request->function_name, request->format == FORMAT_C);
}

/* Puts the operands that follow the command in their places among the -e and -f. */
static void merge_operands(struct arguments *list, struct operands operands)
{
    for (size_t i = 1, at = 0; i < operands.count; i++, at++) {
        while (at < list->count && list->items[at].operands_before <= i)
            at++;
        (void)LIST_PUSH(list);
        memmove(list->items + at + 1, list->items + at,
                (list->count - 1 - at) * sizeof *list->items);
        list->items[at] = (struct argument){PATTERN_WHOLE, operands.items[i], i};
    }
}

/* A blank line at the end of a file would add the empty word unseen, so it is dropped. */
static struct branches read_operand(const struct search *search, const struct argument *arguments,
                                    size_t count)
{
    struct branches branches = {0};
    for (size_t i = 0; i < count; i++) {
        size_t before = branches.count;
        add_branches(&branches, search, &arguments[i], 1);
        while (arguments[i].role == PATTERN_FILE && branches.count > before &&
               branches.items[branches.count - 1].length == 0)
            branches.count--;
        if (branches.count == before)
            die("%s: the file is empty; give an empty operand as ''", arguments[i].text);
    }
    return branches;
}

static void take_pattern(struct request *request, const char *command, size_t index,
                         const struct argument *arguments, size_t count)
{
    struct branches branches = read_operand(&request->search, arguments, count);
    struct pattern pattern = join_branches(&branches, &request->search, false);
    request->operands[index] = pattern.source;
    if (pattern.flags != request->search.flags && strcmp(command, "simplify") == 0)
        die("simplify keeps its options, and under -k no one pattern can stand for several");
    arex_options *options = library_options(&request->search);
    must_succeed(arex_options_set_flags(options, pattern.flags), "flags");
    must_succeed(arex_options_set_state_limit(options, (uint32_t)request->state_limit),
                 "--state-limit");
    if (request->alphabet)
        must_succeed(
            arex_options_set_alphabet(options, request->alphabet, strlen(request->alphabet)),
            "--alphabet");
    arex_error error;
    arex_status status = arex_language_new(&request->languages[index], pattern.source.data,
                                           pattern.source.length, options, &error);
    arex_options_free(options);
    if (status != AREX_OK)
        die_of_pattern(NULL, pattern.source.data, pattern.source.length, &error);
}

static void take_word(struct request *request, struct argument argument)
{
    if (argument.role == PATTERN_LINES)
        argument.role = PATTERN_WHOLE;
    struct branches lines = read_operand(&request->search, &argument, 1);
    request->operands[1] = lines.text;
    free(lines.items);
    if (lines.count > 1)
        die("%s: the file has more than one line, and a word has only one", argument.text);
}

static void take_operands(struct request *request, const char *command, struct operands operands)
{
    static const char *const wanted[] = {"one pattern", "two patterns", "a pattern and a word"};
    struct arguments *list = &request->search.patterns;
    enum shape shape = request->job->shape;
    size_t after_first = shape != ONE_PATTERN;
    merge_operands(list, operands);

    size_t of_first = list->count > after_first ? list->count - after_first : 0;
    bool fits = of_first == 1 || (of_first > 1 && shape != TWO_PATTERNS);
    for (size_t i = 0; of_first > 1 && i < of_first; i++)
        fits &= list->items[i].role != PATTERN_WHOLE;
    if (!fits)
        die("%s takes %s, but has %zu operand%s", command, wanted[shape], list->count,
            list->count == 1 ? "" : "s");
    take_pattern(request, command, 0, list->items, of_first);
    if (shape == TWO_PATTERNS)
        take_pattern(request, command, 1, &list->items[of_first], 1);
    if (shape == PATTERN_AND_WORD)
        take_word(request, list->items[of_first]);
}

void read_request(struct request *request, char **argv)
{
    *request = (struct request){.search = {.memory_limit = DEFAULT_MEMORY_LIMIT},
                                .state_limit = AREX_DEFAULT_STATE_LIMIT,
                                .function_name = "matches",
                                .has_labels = true};
    struct operands operands = read_command_line(&program, request, argv);
    const struct command *command = find_command(&program, operands);
    request->job = command->action;
    check_options(request, command->name);
    /* The patterns that the library writes call the table of k by this name. */
    read_tables(&request->search, "k");
    take_operands(request, command->name, operands);
}

void request_free(struct request *request)
{
    for (size_t i = 0; i < MAX_OPERANDS; i++) {
        arex_language_free(request->languages[i]);
        bytes_free(&request->operands[i]);
    }
    search_free(&request->search);
}
