/*
 * The grep's own options. Where tre-agrep and grep give one letter two meanings (-B, -D, -d, -E,
 * -I, -s, -y), it has tre-agrep's.
 */
#include "common/grep_settings.h"

#include "common/in_order.h"
#include "common/message.h"

#include <stddef.h>

static const char *when_name(int when)
{
    return (const char *[]){"auto", "always", "never", NULL}[when];
}

static const char *binary_files_name(int treatment)
{
    return (const char *[]){"binary", "text", "without-match", NULL}[treatment];
}

static const char *policy_name(int policy)
{
    return (const char *[]){"posix", "pre-order", "post-order", NULL}[policy];
}

static void select_best(void *field, const struct given *given)
{
    if (*given->following >= '0' && *given->following <= '9')
        complain("warning: -B%s selects the best matches within that cost; grep's -B is "
                 "--before-context",
                 given->following);
    set_true(field, given);
}

static void end_lines_with_nul(void *field, const struct given *given)
{
    (void)given;
    ((struct layout *)field)->terminator = '\0';
}

static void ask_for_report(void *field, const struct given *given)
{
    if (given->option->number > *(enum report *)field)
        set_enum(field, given);
}

static void read_context(void *field, const struct given *given)
{
    *(struct context *)field =
        (struct context){true, parse_number(given->name, given->value, UINT64_MAX)};
}

static void read_when(void *field, const struct given *given)
{
    *(enum when *)field = given->value ? (enum when)parse_choice(given) : WHEN_UNSAID;
}

#define AT(member) .field = offsetof(struct settings, member)

const struct option_row selection_options[] = {
    {"--each", NULL, "answer for each pattern of -e and -f, and show its number", set_true,
     AT(each),
     .details = "A line is printed once for every pattern that matches it, and `-o`, `-c` and `-B` "
                "give what each pattern would alone. The number counts from 1, and follows the "
                "name of the file."},
    {"-B --best-match", NULL, "select only the cheapest lines of all the input", select_best,
     AT(best_only), .details = "Their cost has no bound unless `-E` gives one."},
    {"-v --invert-match", NULL, "select the lines with no match", set_true, AT(invert)},
    {"-m --max-count", "NUM", "stop each file after NUM selected lines", read_number, AT(max_count),
     UINT64_MAX,
     .details = "Their context is still shown. If standard input is a file, it is left just after "
                "the last of them, unless it is compressed or converted, or `-d` is given."},
    {0}};

const struct option_row input_options[] = {
    {"-r --recursive", NULL, "search the files below directories", set_enum, AT(recursion),
     RECURSE_PHYSICALLY,
     .details = "Only regular files are searched, in order of name. With no FILE, the directory is "
                "the current one."},
    {"-R --dereference-recursive", NULL, "search below directories and symbolic links", set_enum,
     AT(recursion), RECURSE_THROUGH_LINKS},
    {"--include", "GLOB", "search only the files whose names match GLOB", add_argument, AT(globs),
     GLOB_INCLUDE,
     .details = "Below a directory, a glob with no slash is matched against the base name. "
                "Otherwise it may match the path, or what follows any of its slashes."},
    {"--exclude", "GLOB", "skip the files whose names match GLOB", add_argument, AT(globs),
     GLOB_EXCLUDE, .details = "Of `--include` and `--exclude`, the last that matches decides."},
    {"--exclude-dir", "GLOB", "skip the directories whose names match GLOB", add_argument,
     AT(globs), GLOB_EXCLUDE_DIRECTORY,
     .details = "Operands are skipped too, but never `.` or `..`."},
    {"-z --null-data", NULL, "end lines with NUL, in the input and the output", end_lines_with_nul,
     AT(layout)},
    {"-d --delimiter", "PATTERN", "search the records between matches of PATTERN", read_string,
     AT(layout.delimiter),
     .details = "They take the place of lines. Each is printed with the delimiter before it."},
    {"-M --delimiter-after", NULL, "print a record with the delimiter after it", set_true,
     AT(layout.delimiter_after)},
    {"--normalize", NULL, "compare pattern and text in Unicode's form NFKC", set_true,
     AT(normalizes),
     .details = "Under `-i`, case is folded in full. Output and offsets are those of the file."},
    {"--ignore-accents", NULL, "the same, and drop combining marks", set_true, AT(ignores_accents)},
    {"-U --binary", NULL, "read the bytes of files as they are", set_true, AT(is_raw),
     .details = "Compressed files are not expanded, and byte-order marks and CRs are text."},
    {0}};

const struct option_row output_options[] = {
    {"-c --count", NULL, "count the selected lines of each file", ask_for_report, AT(report),
     REPORT_COUNTS},
    {"-l --files-with-matches", NULL, "list the files with a selected line", ask_for_report,
     AT(report), REPORT_FILES_WITH},
    {"-L --files-without-match", NULL, "list the files with none", ask_for_report, AT(report),
     REPORT_FILES_WITHOUT},
    {"-q --quiet --silent", NULL, "print nothing, and stop at the first selected line",
     ask_for_report, AT(report), REPORT_NOTHING},
    {"-o --only-matching", NULL, "print each match, in place of its line", set_true,
     AT(only_matches),
     .details = "Of two that overlap, the cheaper is taken, then the leftmost, then the longer. "
                "There is no context."},
    {"--overlapping", NULL, "make -o print a match for each place where one ends", set_true,
     AT(overlapping), .details = "It is the cheapest that ends there, and of those the longest."},
    {"-H --with-filename", NULL, "show the names of files", set_enum, AT(names), NAMES_ALWAYS,
     .details = "Prefixes come in the order `NAME:PATTERN:NUMBER:OFFSET:COST:START-END:`."},
    {"-h --no-filename", NULL, "hide the names of files", set_enum, AT(names), NAMES_NEVER},
    {"-Z --null", NULL, "end the name of a file with NUL", set_true, AT(nul_after_name)},
    {"--label", "NAME", "give standard input this name", read_string, AT(stdin_label)},
    {"-n --line-number --record-number", NULL, "show the number of the line", set_true,
     AT(show_number)},
    {"-b --byte-offset", NULL, "show the offset of the line in its file", set_true, AT(show_offset),
     .details = "Under `-o`, this and the next two are those of each match."},
    {"-s --show-cost", NULL, "show the cost of the best match", set_true, AT(show_cost)},
    {"--show-position", NULL, "show its span, in bytes from the start of the line", set_true,
     AT(show_position)},
    {"-A --after-context", "NUM", "show NUM lines after each selected line", read_context,
     AT(after), .details = "Context has `-` for `:` after its prefixes, and no cost or span."},
    {"--before-context", "NUM", "show NUM lines before it", read_context, AT(before)},
    {"-C --context", "NUM", "show NUM lines before it and after it", read_context, AT(around)},
    {"--group-separator", "TEXT", "put TEXT between groups of context (--)", read_string,
     AT(group_separator)},
    {"--no-group-separator", NULL, "put nothing between them", read_string, AT(group_separator)},
    {"--color --colour", "[WHEN]", "mark matches and their edits (auto)", read_when,
     AT(when_to_color), .choices = when_name,
     .details =
         "Edited symbols are in reverse video, and the symbol beside a deletion is underlined."},
    {"--json", NULL, "print span, cost, groups and edits as JSON Lines", set_true, AT(json)},
    {"--policy", "NAME", "how to choose the groups of --json (posix)", read_choice, AT(policy),
     .choices = policy_name},
    {"-a --text", NULL, "print the lines of binary files too", set_enum, AT(binary_files),
     BINARY_AS_TEXT},
    {"--binary-files", "TYPE", "how to treat a file with a NUL (binary)", read_choice,
     AT(binary_files), .choices = binary_files_name,
     .details = "`binary` prints a notice in place of its lines, `text` is `-a`, and "
                "`without-match` skips it."},
    {"--line-buffered", NULL, "write lines as soon as they are found", set_true, AT(line_buffered),
     .details = "arex also does so on a terminal, and before it waits for a slow pipe."},
    {"--no-messages", NULL, "say nothing of files that cannot be read", set_true,
     AT(hides_file_errors), .details = "Warnings about a text are hidden too."},
    {"-y --nothing", NULL, "do nothing, as in tre-agrep", .read = NULL},
    {0}};

const struct option_row thread_options[] = {THREADS_OPTION(AT(threads)), {0}};
