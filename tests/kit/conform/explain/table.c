/* The working as text: the automaton, the table of costs, and the cheapest path step by step. */
#include "explanation.h"

#include "common/bytes.h"
#include "common/utf8.h"
#include "protocol/codec.h"
#include "support/quote.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { PAGE_WIDTH = 100, HEADING_WIDTH = 6 };

static int width_of(const char *text)
{
    int width = 0;

    for (size_t left = strlen(text); left > 0;) {
        struct utf8_symbol symbol = utf8_first(text, left);
        int columns = wcwidth((wchar_t)symbol.code_point);

        width += columns < 0 ? 1 : columns;
        text += symbol.length;
        left -= symbol.length;
    }
    return width;
}

/* ---- The automaton ---- */

/* The three plain edits are the same everywhere, so they would only hide the pattern. */
static void print_automaton(const struct reference_working *working)
{
    puts("\nThe automaton starts in state 0.");
    for (size_t state = 0; state < working->state_count; state++) {
        const char *separator = "  ";

        printf("%*zu", HEADING_WIDTH, state);
        for (const struct reference_arc *arc = working->arcs;
             arc < working->arcs + working->arc_count; arc++) {
            if (arc->from != state ||
                (arc->kind >= REFERENCE_ARC_INSERTION && arc->kind <= REFERENCE_ARC_SUBSTITUTION))
                continue;

            char *label = arc_label(arc);

            printf("%s%s → %zu", separator, label, arc->to);
            if (arc->cost)
                printf(" (+%" PRId64 ")", arc->cost);
            separator = ", ";
            free(label);
        }
        printf("%s%s\n", working->accepts[state] ? separator : "",
               working->accepts[state] ? "accepts" : "");
    }
}

/* ---- The table ---- */

/* Its rows are the offsets, the symbols just read, and then the states. Each cell is to be freed. */
enum { OFFSET_ROW, SYMBOL_ROW, FIRST_STATE_ROW };

static char *cell(const struct explanation *explanation, const bool *on_path, size_t row,
                  size_t position)
{
    const struct reference_working *working = &explanation->working;

    if (row == OFFSET_ROW)
        return formatted("%zu ", working->offsets[position]);
    if (row == SYMBOL_ROW) {
        char *symbol = text_between(explanation, position - (position > 0), position);
        char *shown = formatted("%s ", strcmp(symbol, " ") == 0 ? "␣" : symbol);

        free(symbol);
        return shown;
    }

    size_t index = position * working->state_count + row - FIRST_STATE_ROW;

    if (working->costs[index] == AREX_REF_NULL)
        return formatted("· ");
    return formatted(on_path[index] ? "[%" PRId64 "]" : "%" PRId64 " ", working->costs[index]);
}

/* Prints as many columns from `first` on as fit the page, and returns the position after them. */
static size_t print_columns(const struct explanation *explanation, const bool *on_path,
                            size_t first)
{
    size_t rows = FIRST_STATE_ROW + explanation->working.state_count, position = first;
    struct bytes *lines = zeroed(rows, sizeof *lines);
    char **cells = zeroed(rows, sizeof *cells);

    for (int used = HEADING_WIDTH; position <= explanation->working.length && used < PAGE_WIDTH - 8;
         position++) {
        int width = 3;

        for (size_t row = 0; row < rows; row++) {
            cells[row] = cell(explanation, on_path, row, position);
            width = width_of(cells[row]) > width ? width_of(cells[row]) : width;
        }
        for (size_t row = 0; row < rows; row++) {
            bytes_printf(&lines[row], " %*s%s", width - width_of(cells[row]), "", cells[row]);
            free(cells[row]);
        }
        used += 1 + width;
    }
    putchar('\n');
    for (size_t row = 0; row < rows; row++) {
        if (row < FIRST_STATE_ROW)
            printf("%*s", HEADING_WIDTH, row == OFFSET_ROW ? "offset" : "after");
        else
            printf("%*zu", HEADING_WIDTH, row - FIRST_STATE_ROW);
        while (lines[row].length && lines[row].data[lines[row].length - 1] == ' ')
            lines[row].length--;
        puts(bytes_string(&lines[row]));
        bytes_free(&lines[row]);
    }
    free(cells);
    free(lines);
    return position;
}

static void print_table(const struct explanation *explanation, const struct step *steps)
{
    const struct reference_working *working = &explanation->working;
    bool *on_path = zeroed(working->length + 1, working->state_count * sizeof *on_path);

    for (size_t i = 0; working->found && i <= working->path_length; i++)
        on_path[steps[i].position * working->state_count + (i ? steps[i - 1].arc->to : 0)] = true;
    puts("\nEach column has the least cost of reaching each state at one offset, from any start.\n"
         "A dot means that no path is within the bounds. Brackets show the cheapest path.");
    for (size_t position = 0; position <= working->length;)
        position = print_columns(explanation, on_path, position);
    free(on_path);
}

/* ---- The path ---- */

static void print_path(const struct explanation *explanation, const struct step *steps)
{
    puts("\nThe cheapest path:\n\noffset  cost  states    arc");
    for (const struct step *step = steps; step->arc; step++) {
        char *label = arc_label(step->arc);
        char *read = text_between(explanation, step->position, step[1].position);

        printf("%*zu  %4" PRId64 "  %2zu → %-2zu   %s", HEADING_WIDTH,
               explanation->working.offsets[step->position], step[1].cost, step->arc->from,
               step->arc->to, label);
        printf(step->arc->reads && strcmp(label, read) != 0 ? ", reading \"%s\"\n" : "\n", read);
        free(label);
        free(read);
    }
}

static void print_script(const struct answer_script *script)
{
    puts("\nThe edits of one cheapest alignment:\n");
    for (const struct answer_edit *edit = script->edits; edit < script->edits + script->edit_count;
         edit++) {
        char *from = printable(edit->from, SIZE_MAX), *to = printable(edit->to, SIZE_MAX);

        printf("  %s of \"%s\" to \"%s\" at offset %" PRId64 ", for %" PRId64 "\n",
               edit_kind_names[edit->kind], from, to, edit->start, edit->cost);
        free(from);
        free(to);
    }
    if (script->operator_cost)
        printf("  edits inside named operators, for %" PRId64 "\n", script->operator_cost);
}

void print_table_and_path(const struct explanation *explanation)
{
    struct step *steps = steps_of(&explanation->working);
    char *verdict = verdict_of(explanation);

    puts(verdict);
    print_automaton(&explanation->working);
    use_utf8_locale(true);
    print_table(explanation, steps);
    use_utf8_locale(false);
    if (explanation->working.path_length)
        print_path(explanation, steps);
    if (explanation->script)
        print_script(explanation->script);
    free(verdict);
    free(steps);
}
