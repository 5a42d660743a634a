/*
 * arex-conform cross: both engines on every line of real text.
 *
 * Each line is put to both engines with every search op. Production's fast paths show only on a
 * long buffer, so its line search also runs once over the whole file, just as arex runs it, and
 * must pick the very lines in which the reference finds a match.
 */
#include "commands.h"
#include "common/decoder.h"
#include "common/utf8.h"
#include "engines/engines.h"
#include "judge/judge.h"
#include "search_case.h"
#include "support/program.h"
#include "support/quote.h"

struct comparison {
    const struct search *search;
    struct oracle_case question; /* with the op and the line at hand */
    struct prepared_reference *reference;
    struct prepared_production *production;
    struct prepared_production as_in_arex; /* all zeros if that is the same */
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
    printf("  %-11s ", label);
    print_json_line(value);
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

    production_ask_lines(comparison->as_in_arex.pattern ? &comparison->as_in_arex
                                                        : comparison->production,
                         file->text, AREX_LINES_CRLF, &file->picked);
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

/* The engines would still agree, but not on the search that was meant. */
static void warn_of_misreading(const struct oracle_case *question, const char *path,
                               struct bytes text)
{
    if (has_lone_crs(text.data, text.length))
        complain("%s: warning: its lines end in CR alone, so it is read as one line", path);
    else if (!(question->flags & CASE_BYTES) &&
             !is_ascii(question->pattern.data, question->pattern.length) &&
             utf8_valid_length(text.data, text.length) < text.length)
        complain("%s: warning: not valid UTF-8; name the encoding, as in --encoding=latin1", path);
}

static int compare_file(struct comparison *comparison, const char *path)
{
    const struct search *search = comparison->search;
    struct bytes contents;

    if (!read_text(path, search->encoding, !(search->flags & AREX_BYTES), &contents))
        return STATUS_TROUBLE;
    warn_of_misreading(&comparison->question, path, contents);

    struct file_comparison file = {.path = path, .text = {contents.data, contents.length}};
    int status = compare_text(comparison, &file);

    answer_free(&file.picked);
    bytes_free(&contents);
    return status;
}

static int report_refusal(const struct comparison *comparison)
{
    const struct oracle_answer *expected = &comparison->expected, *got = &comparison->got;

    if (answers_agree(expected, got) ||
        (got->status == ANSWER_LIMIT && expected->status != ANSWER_INTERNAL)) {
        complain_of_refusal(&comparison->question, got);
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

static int compare_files(const struct search *search, const struct search_case *made,
                         char *const *paths)
{
    const struct oracle_case *question = &made->question;
    struct comparison comparison = {search, *question, .as_in_arex.pattern = made->as_in_arex};
    int status = STATUS_PASSED;

    answer_clear(&comparison.expected);
    comparison.reference = reference_prepare(question, &comparison.expected);
    comparison.production = production_prepare(question, route_of(search->tuning), &comparison.got);
    if (made->as_in_arex)
        must_succeed(arex_scratch_new(&comparison.as_in_arex.scratch, made->as_in_arex),
                     "cannot start the search");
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
    arex_scratch_free(comparison.as_in_arex.scratch);
    answer_free(&comparison.expected);
    answer_free(&comparison.got);
    return status;
}

static int cross(char **argv)
{
    static char *const standard_input[] = {"-", NULL};
    struct search search = {.memory_limit = AREX_DEFAULT_MEMORY_LIMIT};
    struct operands operands = read_command_line(&cross_command, &search, argv);

    take_pattern_operand(&search, &operands, PATTERN_WHOLE);

    struct search_case made = case_of_search(&search, INSIDE_TEXTS);
    int status =
        compare_files(&search, &made, operands.count > 0 ? operands.items : standard_input);

    search_case_free(&made);
    search_free(&search);
    return status;
}

const struct command cross_command = {
    "cross",
    "[OPTION]... PATTERN [FILE]...",
    "compare both engines on every line of a file",
    .description = "Searches every line with both engines. Reports that they agree, or the first "
                   "line on which they differ. With no FILE, or for -, it reads standard input.",
    .groups =
        (const struct option_group[]){
            SEARCH_GROUPS(0), ROUTE_GROUPS(offsetof(struct search, tuning)), GREP_GROUPS, {0}},
    .keeps_abbreviations = "--flag --insert-cost --literal",
    .action = &(const struct job){cross}};
