/* arex-conform explain: why the reference gives the answer that it does. */
#include "explanation.h"

#include "conform/commands.h"
#include "conform/search_case.h"
#include "support/program.h"
#include "support/quote.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum format { FORMAT_TEXT, FORMAT_DOT };

struct settings {
    struct search search;
    enum format format;
};

struct step *steps_of(const struct reference_working *working)
{
    struct step *steps = zeroed(working->path_length + 1, sizeof *steps);

    steps[0].position = working->first_position;
    for (size_t i = 0; i < working->path_length; i++) {
        const struct reference_arc *arc = steps[i].arc = &working->arcs[working->path[i]];

        steps[i + 1] =
            (struct step){NULL, steps[i].position + arc->reads, steps[i].cost + arc->cost};
    }
    return steps;
}

char *arc_label(const struct reference_arc *arc)
{
    static const char *const kinds[] = {"", "ε", "assertion", "ins", "del ", "sub ", "edit "};
    char *symbols =
        printable((struct case_bytes){arc->symbols.data, arc->symbols.length}, SIZE_MAX);
    bool is_bare_edit = arc->kind == REFERENCE_ARC_EDIT && !arc->reads;
    char *label = formatted("%s%s", kinds[arc->kind],
                            is_bare_edit                ? "ε"
                            : strcmp(symbols, " ") == 0 ? "␣"
                                                        : symbols);

    free(symbols);
    return label;
}

char *text_between(const struct explanation *explanation, size_t first, size_t last)
{
    const size_t *offsets = explanation->working.offsets;

    return printable((struct case_bytes){explanation->question->text.data + offsets[first],
                                         offsets[last] - offsets[first]},
                     SIZE_MAX);
}

char *verdict_of(const struct explanation *explanation)
{
    enum { LONGEST_SHOWN = 200 };
    struct arex_ref_match best = explanation->working.best;

    if (!explanation->working.found)
        return formatted("There is no match.");

    char *match = printable((struct case_bytes){explanation->question->text.data + best.start,
                                                (size_t)(best.end - best.start)},
                            LONGEST_SHOWN);
    char *verdict = formatted("The best match is \"%s\", from byte %" PRId64 " to %" PRId64
                              ", at cost %" PRId64 ".",
                              match, best.start, best.end, best.cost);

    free(match);
    return verdict;
}

static bool has_unnamed_edits(const struct reference_working *working)
{
    for (size_t i = 0; i < working->path_length; i++)
        if (working->arcs[working->path[i]].kind == REFERENCE_ARC_EDIT)
            return true;
    return false;
}

static int explain_case(struct oracle_case *question, enum format format)
{
    struct oracle_answer answer = {0};
    struct explanation explanation = {.question = question};
    struct arex_ref_error error;
    struct prepared_reference *reference = reference_prepare(question, &answer);

    if (reference &&
        !reference_explain(reference_pattern_of(reference),
                           (struct arex_ref_bytes){question->text.data, question->text.length},
                           &explanation.working, &error))
        reference_report(&error, &answer);

    int status = answer.status == ANSWER_OK ? STATUS_PASSED : STATUS_TROUBLE;

    if (status != STATUS_PASSED) {
        complain_of_refusal(question, &answer);
    } else if (format == FORMAT_DOT) {
        print_figure(&explanation);
    } else {
        question->op = CASE_ALIGN;
        if (has_unnamed_edits(&explanation.working))
            ask_reference(question, &answer);
        explanation.script = answer.script;
        print_table_and_path(&explanation);
    }
    reference_release(reference);
    answer_free(&answer);
    return status;
}

static int explain(char **argv)
{
    struct settings settings = {.search.memory_limit = AREX_DEFAULT_MEMORY_LIMIT};
    struct operands operands = read_command_line(&explain_command, &settings, argv);

    take_pattern_operand(&settings.search, &operands, PATTERN_WHOLE);
    if (operands.count != 1)
        die_of_usage("give one text after the pattern");

    struct search_case made = case_of_search(&settings.search, INSIDE_TEXTS);

    made.question.text = (struct case_bytes){operands.items[0], strlen(operands.items[0])};

    int status = explain_case(&made.question, settings.format);

    search_case_free(&made);
    search_free(&settings.search);
    return status;
}

static const char *format_name(int format)
{
    return (const char *[]){"text", "dot", NULL}[format];
}

static const struct option_row explain_options[] = {
    {"--format", "FORMAT", "print a table, or a graph for Graphviz (text)", read_choice,
     offsetof(struct settings, format), .choices = format_name},
    {0}};

const struct command explain_command = {
    "explain",
    "[OPTION]... PATTERN TEXT",
    "show how the reference finds the best match in a text",
    .description = "Prints the reference's columns of costs and its cheapest path. As DOT it draws "
                   "a clone of the automaton for each cost, with the edits between them and that "
                   "path picked out. TEXT is the text itself, not a file.",
    .examples = "arex-conform explain -1 'colou?r' 'a colur'\n"
                "arex-conform explain --format dot -1 cat cot | dot -Tsvg > cat.svg",
    .groups = (const struct option_group[]){{explain_options, .title = "Output"},
                                            SEARCH_GROUPS(offsetof(struct settings, search)),
                                            GREP_GROUPS,
                                            {0}},
    .action = &(const struct job){explain}};
