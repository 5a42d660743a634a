/* The options come from the shared tables. What depends on several of them is settled here. */
#include "settings.h"

#include "common/message.h"
#include "common/patterns.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct option_group groups[] = {
    SEARCH_GROUPS(offsetof(struct settings, search)),
    {selection_options, .title = "Selection"},
    {input_options, .title = "Input"},
    {output_options, .title = "Output"},
    {thread_options, .title = "Resources"},
    {memory_options, .offset = offsetof(struct settings, search)},
    {tuning_options, .offset = offsetof(struct settings, search.tuning)},
    {0}};

static const struct command program = {
    "arex",
    "[OPTION]... PATTERN [FILE]...\n"
    "[OPTION]... {-e PATTERN | -f FILE}... [FILE]...",
    "print the lines that approximately match a regular expression",
    .description = "Prints the lines that match a POSIX extended regular expression, allowing for "
                   "extra, missing and wrong symbols. With no FILE it reads standard input.",
    .examples = "arex -2 optimize notes.txt     # lines within two edits of \"optimize\"\n"
                "arex -B -s -x recieve words    # the closest lines, with their costs\n"
                "arex -1 -ro 'colou?r' docs     # each match in every file under docs\n"
                "arex '(invoice){e<=2} [0-9]+'  # edits in the word, and none in the number",
    .exit_status = "The exit status is 0 if a line was selected, 1 if none was, and 2 after an "
                   "error. Under -q, a selected line gives 0 even after an error.",
    .groups = groups,
    .keeps_abbreviations = "--ignore-case --only-matching",
    .common_options =
        "-E -NUM -I -D -S -T --costs -e -f -i -k -w -x -B -v -r -d -c -l -o -n -s -C --json"};

static enum color chosen_color(enum when when, bool to_terminal)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool is_welcome = !(no_color && *no_color) && !(terminal && strcmp(terminal, "dumb") == 0);
    if (when == WHEN_UNSAID)
        return to_terminal ? COLOR_FULL : COLOR_BEST;
    if (when == WHEN_ALWAYS || (when == WHEN_AUTO && to_terminal && is_welcome))
        return COLOR_FULL;
    return COLOR_NONE;
}

static void settle_output(struct settings *settings)
{
    bool to_terminal = isatty(STDOUT_FILENO);
    const char *style = getenv("GREP_COLOR");
    settings->color =
        settings->json ? COLOR_NONE : chosen_color(settings->when_to_color, to_terminal);
    if (style && *style && !style[strspn(style, "0123456789;")])
        settings->match_style = style;
    settings->line_buffered |= to_terminal;
    settings->overlapping &= settings->only_matches;

    if (!settings->before.is_given)
        settings->before = settings->around;
    if (!settings->after.is_given)
        settings->after = settings->around;
    if (settings->only_matches || settings->report != REPORT_RECORDS)
        settings->before = settings->after = (struct context){0};
    settings->has_context = settings->before.is_given || settings->after.is_given;
    if (settings->json)
        settings->group_separator = NULL;
}

static bool mentions_cr(const char *pattern)
{
    return strchr(pattern, '\r') || strstr(pattern, "\\r") || strcasestr(pattern, "\\x0d");
}

static void settle_input(struct settings *settings)
{
    struct layout *layout = &settings->layout;
    layout->crlf = !settings->is_raw && layout->terminator == '\n' &&
                   !(layout->delimiter && mentions_cr(layout->delimiter));
    settings->heeds_mark = !settings->is_raw && !(settings->search.flags & AREX_BYTES);
    /* Under -z a NUL is no sign of a binary file, and JSON can hold any byte. */
    if (layout->terminator == '\0' || (settings->json && settings->binary_files == BINARY_NOTICE))
        settings->binary_files = BINARY_AS_TEXT;
}

static void settle_search(struct settings *settings)
{
    struct search *search = &settings->search;
    take_pattern_operand(search, &settings->operands, PATTERN_LINES);
    /* As in grep, a newline separates patterns, unless records can hold one. */
    if (settings->layout.delimiter || settings->layout.terminator != '\n')
        for (size_t i = 0; i < search->patterns.count; i++)
            if (search->patterns.items[i].role == PATTERN_LINES)
                search->patterns.items[i].role = PATTERN_WHOLE;
    if (settings->best_only && !search->k.is_given)
        search->k.value = AREX_UNBOUNDED;
    settings->normalizes |= settings->ignores_accents;
    if (settings->normalizes && search->flags & AREX_BYTES)
        die("--normalize and --ignore-accents need symbols of Unicode, and not --bytes");
    read_tables(search, NULL);
}

void read_settings(struct settings *settings, char **argv)
{
    *settings = (struct settings){.search = {.memory_limit = AREX_DEFAULT_MEMORY_LIMIT},
                                  .max_count = UINT64_MAX,
                                  .stdin_label = "(standard input)",
                                  .layout = {.terminator = '\n'},
                                  .match_style = "01;31",
                                  .group_separator = "--",
                                  .threads = 1};
    settings->operands = read_command_line(&program, settings, argv);
    settle_search(settings);
    settle_input(settings);
    settle_output(settings);
}

void settings_free(struct settings *settings)
{
    search_free(&settings->search);
    free(settings->globs.items);
}
