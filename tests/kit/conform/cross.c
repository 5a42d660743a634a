/*
 * arex-conform cross: both engines on every line of real text.
 *
 * Each line is put to both engines with every search op. Production's fast paths show only on a
 * long buffer, so its line search also runs once over the whole file, and must pick the very lines
 * in which the reference finds a match.
 */
#include "commands.h"
#include "engines/engines.h"
#include "judge/judge.h"
#include "search_options.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>

struct comparison {
    struct oracle_case question; /* with the op and the line at hand */
    struct prepared_reference *reference;
    struct prepared_production *production;
    struct oracle_answer expected, got;
};

struct file_comparison {
    const char *path;
    struct case_bytes text;
    struct oracle_answer picked; /* the lines that production's line search gave */
    size_t next_picked;
    size_t line_number, matching_lines, lines_past_reference;
};

static void print_json(const char *label, json_t *value)
{
    char *line = json_line(value);

    printf("  %-11s %s\n", label, line);
    free(line);
    json_decref(value);
}

static void print_difference(const struct comparison *comparison)
{
    enum case_op op = comparison->question.op;

    print_json("request", case_to_json(&comparison->question));
    print_json("reference", answer_to_json(op, &comparison->expected));
    print_json("production", answer_to_json(op, &comparison->got));
}

/* Whether the next line that the line search gave is `line`. Passes it if so. */
static bool take_picked(struct file_comparison *file, struct case_bytes line)
{
    if (file->next_picked == file->picked.row_count)
        return false;

    struct answer_row row = file->picked.rows[file->next_picked];
    bool same =
        row.start == line.data - file->text.data && row.end - row.start == (int64_t)line.length;

    file->next_picked += same;
    return same;
}

static bool compare_line(struct comparison *comparison, struct file_comparison *file,
                         struct case_bytes line)
{
    bool picked = take_picked(file, line), matches = false;

    comparison->question.text = line;
    for (enum case_op op = CASE_MATCH; op <= CASE_ALL; op++) {
        comparison->question.op = op;
        reference_ask(comparison->reference, op, line, &comparison->expected);
        if (comparison->expected.status == ANSWER_OVER_BUDGET) {
            file->lines_past_reference++;
            return true;
        }
        production_ask(comparison->production, op, line, &comparison->got);
        if (!answers_agree(&comparison->expected, &comparison->got)) {
            printf("%s:%zu: the engines differ\n", file->path, file->line_number);
            print_difference(comparison);
            return false;
        }
        matches |= comparison->expected.row_count > 0;
    }
    if (picked != matches) {
        printf("%s:%zu: the engines differ: production's search of the whole file %s\n", file->path,
               file->line_number,
               picked ? "gives this line, which has no match" : "misses this line");
        comparison->question.op = CASE_BEST;
        print_json("request", case_to_json(&comparison->question));
    }
    file->matching_lines += matches;
    return picked == matches;
}

static int conclude(const struct file_comparison *file)
{
    size_t compared = file->line_number - file->lines_past_reference;

    if (file->next_picked < file->picked.row_count) {
        printf("%s: the engines differ: production's search of the whole file gives a span that is "
               "no line\n",
               file->path);
        return STATUS_FAILED;
    }
    if (compared < file->lines_past_reference) {
        complain("%s: most lines are past the budget of the reference", file->path);
        return STATUS_TROUBLE;
    }
    printf("%s: the engines agree on %zu line%s (%zu bytes), of which %zu match\n", file->path,
           compared, compared == 1 ? "" : "s", file->text.length, file->matching_lines);
    if (file->lines_past_reference)
        printf("%s: %zu more went uncompared, being past a limit of the reference\n", file->path,
               file->lines_past_reference);
    return STATUS_PASSED;
}

static int compare_text(struct comparison *comparison, struct file_comparison *file)
{
    struct case_bytes rest = file->text, line;

    production_ask_lines(comparison->production, file->text, AREX_LINES_CRLF, &file->picked);
    if (file->picked.status != ANSWER_OK) {
        complain("%s: production cannot search it: %s", file->path, file->picked.message);
        return STATUS_TROUBLE;
    }
    while (take_line(&rest, &line)) {
        file->line_number++;
        if (!compare_line(comparison, file, line))
            return STATUS_FAILED;
    }
    return conclude(file);
}

static int compare_file(struct comparison *comparison, const char *path)
{
    struct file_text contents;

    if (!read_text_file(path, &contents))
        return STATUS_TROUBLE;

    struct file_comparison file = {.path = path, .text = contents.text};
    int status = compare_text(comparison, &file);

    answer_free(&file.picked);
    free(contents.memory);
    return status;
}

static int report_refusal(const struct comparison *comparison)
{
    const struct oracle_answer *expected = &comparison->expected, *got = &comparison->got;

    if (answers_agree(expected, got) ||
        (got->status == ANSWER_LIMIT && expected->status != ANSWER_INTERNAL)) {
        complain_of_pattern(comparison->question.pattern.data, got);
        return STATUS_TROUBLE;
    }
    if (expected->status == ANSWER_OVER_BUDGET) {
        complain("the pattern is past a limit of the reference: %s", expected->message);
        return STATUS_TROUBLE;
    }
    puts("the engines differ on the pattern itself");
    print_difference(comparison);
    return STATUS_FAILED;
}

static int compare_files(const struct oracle_case *question, struct oracle_route route,
                         char *const *paths)
{
    struct comparison comparison = {.question = *question};
    int status = STATUS_PASSED;

    answer_clear(&comparison.expected);
    comparison.reference = reference_prepare(question, &comparison.expected);
    comparison.production = production_prepare(question, route, &comparison.got);
    if (!comparison.reference || !comparison.production) {
        status = report_refusal(&comparison);
    } else {
        for (; *paths; paths++) {
            int file_status = compare_file(&comparison, *paths);

            status = file_status > status ? file_status : status;
        }
    }
    reference_release(comparison.reference);
    production_release(comparison.production);
    answer_free(&comparison.expected);
    answer_free(&comparison.got);
    return status;
}

static void print_help(void)
{
    puts("Usage: arex-conform cross [OPTION...] PATTERN FILE...\n"
         "Searches every line with both engines. Reports that they agree, or the first line on\n"
         "which they differ. The FILE - is standard input.\n");
    print_search_help();
    print_route_help();
}

int cross_command(int argc, char **argv)
{
    static const struct option options[] = {
        SEARCH_OPTIONS, ROUTE_OPTIONS, {"help", no_argument, NULL, 'h'}, {0}};
    json_t *request = search_request_new();
    struct oracle_route route = {0};
    struct decoded_case search = {0};

    for (int code; (code = getopt_long(argc, argv, ":h" SEARCH_LETTERS, options, NULL)) != -1;) {
        if (code == 'h') {
            print_help();
            json_decref(request);
            return STATUS_PASSED;
        }
        if (!read_search_option(code, optarg, request) && !read_route_option(code, optarg, &route))
            die_of_bad_option(code, argv);
    }
    if (argc - optind < 2)
        die("cross needs a pattern and a file; see --help");
    decode_search(request, argv[optind], &search);

    int status = compare_files(&search.question, route, argv + optind + 1);
    decoded_case_free(&search);
    return status;
}
