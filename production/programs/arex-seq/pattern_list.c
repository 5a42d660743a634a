/*
 * The hard part is to tell a header from a first row. To drop a row in which a primer has a wrong
 * letter would lose that primer in silence, so a row is a header only if its words say so.
 */
#include "pattern_list.h"

#include "alphabet.h"
#include "common/values.h"
#include "table.h"

#include <stdlib.h>
#include <string.h>

/* These match a cell in lower case. */
#define NAME_HEADING ".*(name|label|sample|id)s?"
#define SEQUENCE_HEADING ".*(quen[cz]|secuen).*|(.*[^a-z])?seqs?([^a-z].*)?"
#define PATTERN_HEADING                                                                            \
    "(.*[^a-z])?(pattern|regexp?|motif|primer|barcode|adapt[eo]r|oligo|probe|index|guide|spacer|"  \
    "peptide|bases)s?([^a-z].*)?|dna|rna|tag"

enum { MAX_HEADING_BYTES = 100, MAX_HEADINGS = 100 };

#define NO_COLUMN SIZE_MAX

struct columns {
    size_t name, pattern;
    bool has_header;
};

static arex_span keep(struct pattern_list *list, const char *text, size_t length)
{
    bytes_append(&list->text, text, length);
    return (arex_span){list->text.length - length, list->text.length};
}

static size_t span_length(arex_span span)
{
    return span.end - span.start;
}

void list_argument(struct pattern_list *list, const char *argument)
{
    const char *end = argument + strlen(argument);
    do {
        const char *line = argument;
        arex_span written = keep(list, line, first_line(line, end, &argument));
        *LIST_PUSH(list) = (struct entry){written, written, NULL, 0};
    } while (argument < end);
}

/* ---- FASTA ---- */

static size_t word_length(const char *text, size_t length)
{
    size_t at = 0;
    while (at < length && text[at] != ' ' && text[at] != '\t')
        at++;
    return at;
}

/* A wrapped pattern keeps its line ends, so that a fault in it can be given its own line. */
static void list_fasta(struct pattern_list *list, const char *path, const char *at, const char *end)
{
    size_t first = list->count;
    for (size_t number = 1; at < end; number++) {
        const char *line = at;
        size_t length = first_line(line, end, &at);
        size_t indent = leading_space(line, length);
        if (indent < length && line[indent] == '>') {
            indent += 1 + leading_space(line + indent + 1, length - indent - 1);
            arex_span name = keep(list, line + indent, word_length(line + indent, length - indent));
            *LIST_PUSH(list) = (struct entry){name, {name.end, name.end}, path, number};
        } else if (indent < length && list->count > first) {
            struct entry *entry = &list->items[list->count - 1];
            if (span_length(entry->written) == 0)
                entry->line = number;
            else
                keep(list, "\n", 1);
            entry->written.end = keep(list, line, length).end;
        }
    }
    for (struct entry *entry = list->items + first; entry < list->items + list->count; entry++)
        if (span_length(entry->name) == 0)
            entry->name = entry->written;
}

/* ---- Headers ---- */

static const char *cell_text(const struct row *row, size_t column)
{
    return column < row->cells.count ? row->text.data + cell_at(row, column).start : "";
}

static bool says(const char *cell, const char *heading)
{
    char lower[MAX_HEADING_BYTES] = "";
    if (!*cell || strlen(cell) >= sizeof lower)
        return false;
    for (size_t i = 0; cell[i]; i++)
        lower[i] = (char)(is_letter(cell[i]) ? cell[i] | 0x20 : cell[i]);
    return is_word_of(heading, lower);
}

static bool is_pattern(const char *cell, enum notation notation)
{
    struct bytes source = {0};
    arex_error error;
    bool is_valid = translate_pattern(notation, cell, strlen(cell), &source, &error);
    bytes_free(&source);
    return is_valid;
}

static size_t count_of(const char *cell, const char *symbols)
{
    size_t count = 0;
    for (; (cell = strpbrk(cell, symbols)); cell++)
        count++;
    return count;
}

/* Whether a cell is plainly a word, and not a pattern with a slip in it. */
static bool is_plain_word(const char *cell, enum notation notation)
{
    return notation == NOTATION_IUPAC && !is_pattern(cell, notation) &&
           count_of(cell, "efijlopqxz") > 0 && 2 * count_of(cell, "acgtACGT") < strlen(cell);
}

enum heading { HEADS_NOTHING, HEADS_PATTERNS, HEADS_SEQUENCES };

/* "tag" is DNA, and "PEPTIDE" is a peptide, unless a heading of names stands beside them. */
static enum heading heading_of(const char *cell, bool is_beside_heading, enum notation notation)
{
    enum heading heading = says(cell, NAME_HEADING)       ? HEADS_NOTHING
                           : says(cell, SEQUENCE_HEADING) ? HEADS_SEQUENCES
                           : says(cell, PATTERN_HEADING)  ? HEADS_PATTERNS
                                                          : HEADS_NOTHING;
    if (heading == HEADS_NOTHING || is_beside_heading || !is_pattern(cell, notation))
        return heading;
    return heading == HEADS_SEQUENCES && count_of(cell, "e") > 1 ? heading : HEADS_NOTHING;
}

/* Reads the first row that has several cells, or in a plain list the first row. */
static struct columns find_columns(struct pattern_list *list, const struct row *row,
                                   enum notation notation)
{
    size_t count = row->cells.count < MAX_HEADINGS ? row->cells.count : MAX_HEADINGS;
    size_t first = next_filled(row, 0);
    size_t second = row->filled > 1 ? next_filled(row, first + 1) : first;
    size_t names = first;
    while (names < count && !says(cell_text(row, names), NAME_HEADING))
        names++;
    bool has_names = names < count;

    size_t patterns = second;
    size_t rival = NO_COLUMN;
    enum heading best = HEADS_NOTHING;
    for (size_t column = first; column < count; column++) {
        enum heading heading = heading_of(cell_text(row, column), has_names, notation);
        /* "adapter,AGATCGG" is a first row. */
        if (heading == HEADS_NOTHING || (column != second && !has_names && column == first))
            continue;
        if (heading > best || (heading == best && patterns == first)) {
            best = heading;
            patterns = column;
            rival = NO_COLUMN;
        } else if (heading == best) {
            rival = column;
        }
    }
    bool has_header =
        best == HEADS_SEQUENCES || (best == HEADS_PATTERNS && (has_names || patterns == second)) ||
        (names == first && second > first && is_plain_word(cell_text(row, second), notation));
    if (!has_header)
        return (struct columns){first, second, false};
    if (rival != NO_COLUMN)
        bytes_printf(&list->warning, "%zu: warning: the patterns are under '%s'; '%s' is ignored",
                     row->line, cell_text(row, patterns), cell_text(row, rival));
    return (struct columns){has_names ? names : first, patterns, true};
}

/* ---- Tables ---- */

static arex_span keep_cell(struct pattern_list *list, const struct row *row, size_t column)
{
    return keep(list, cell_text(row, column), span_length(cell_at(row, column)));
}

static void list_row(struct pattern_list *list, const char *path, const struct row *row,
                     struct columns columns)
{
    if (row->cells.count == 1 && !columns.has_header)
        columns.name = columns.pattern = 0;
    if (!columns.has_header && next_filled(row, columns.pattern + 1) < row->cells.count &&
        list->warning.length == 0)
        bytes_printf(&list->warning,
                     "%zu: warning: the cells after the pattern are ignored; a header such as "
                     "'name,sequence' chooses the columns",
                     row->line);
    arex_span written = keep_cell(list, row, columns.pattern);
    bool has_name = columns.name != columns.pattern && *cell_text(row, columns.name);
    arex_span name = has_name ? keep_cell(list, row, columns.name) : written;
    *LIST_PUSH(list) = (struct entry){name, written, path, row->line};
}

static void list_table(struct pattern_list *list, const char *path, const struct bytes *text,
                       enum notation notation)
{
    struct table table = open_table(text->data, text->length);
    struct table past_header = table;
    struct row row = {0};
    bool has_rows;
    /* A title may stand above the header. */
    while ((has_rows = next_row(&past_header, &row)) && table.has_columns && row.filled == 1)
        continue;
    if (has_rows) {
        struct columns columns = find_columns(list, &row, notation);
        if (columns.has_header)
            table = past_header;
        while (next_row(&table, &row))
            list_row(list, path, &row, columns);
    }
    row_free(&row);
}

void list_file(struct pattern_list *list, const char *path, const struct bytes *text,
               enum notation notation)
{
    size_t start = leading_space(text->data, text->length);
    list->warning.length = 0;
    if (start == text->length)
        return;
    if (text->data[start] == '>')
        list_fasta(list, path, text->data, text->data + text->length);
    else
        list_table(list, path, text, notation);
}

void pattern_list_free(struct pattern_list *list)
{
    bytes_free(&list->text);
    bytes_free(&list->warning);
    free(list->items);
}
