/*
 * The rules are CSV's, with one more: a comma inside brackets of any kind separates nothing, since
 * people do not put quotes round a pattern such as A{2,5}.
 */
#include "table.h"

#include "notation.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLE_ROWS = 100 };

static bool ends_line(char symbol)
{
    return symbol == '\n' || symbol == '\r';
}

size_t first_line(const char *text, const char *end, const char **next)
{
    const char *at = text;
    while (at < end && !ends_line(*at))
        at++;
    *next = at + (end - at >= 2 && memcmp(at, "\r\n", 2) == 0 ? 2 : at < end);
    return (size_t)(at - text);
}

/* A quote that is never closed is an ordinary symbol, and this reads nothing. */
static void read_quotation(struct table *table, struct bytes *text)
{
    size_t length_before = text->length;
    size_t lines = 0;
    for (const char *at = table->at + 1; at < table->end; at++) {
        if (*at == '"' && (++at == table->end || *at != '"')) {
            table->at = at;
            table->line += lines;
            return;
        }
        lines += *at == '\n';
        bytes_append(text, at, 1);
    }
    text->length = length_before;
}

static arex_span trimmed(const struct bytes *text, size_t start)
{
    start += leading_space(text->data + start, text->length - start);
    size_t end = start;
    for (size_t at = start; at < text->length;
         at += leading_space(text->data + at, text->length - at))
        end = ++at;
    return (arex_span){start, end};
}

/* After a bracket that is never closed, as in a name, the row's brackets mean nothing. */
static const char *end_of_cell(const struct table *table, bool *heeds_brackets)
{
    const char *first_separator = NULL;
    const char *at = table->at;
    size_t depth = 0;
    for (; at < table->end && !ends_line(*at); at++) {
        if (*at == table->separator && (depth == 0 || !*heeds_brackets))
            return at;
        if (*at == table->separator && !first_separator)
            first_separator = at;
        depth += *at == '(' || *at == '[' || *at == '{';
        depth -= depth > 0 && (*at == ')' || *at == ']' || *at == '}');
    }
    *heeds_brackets = false;
    return depth > 0 && first_separator ? first_separator : at;
}

static void read_cell(struct table *table, struct row *row, bool *heeds_brackets)
{
    size_t start = row->text.length;
    while (table->at < table->end && *table->at == ' ')
        table->at++;
    if (table->at < table->end && *table->at == '"')
        read_quotation(table, &row->text);
    const char *from = table->at;
    table->at = end_of_cell(table, heeds_brackets);
    bytes_append(&row->text, from, (size_t)(table->at - from));
    arex_span cell = trimmed(&row->text, start);
    row->text.length = cell.end;
    bytes_append(&row->text, "", 1);
    row->filled += cell.end > cell.start;
    *LIST_PUSH(&row->cells) = cell;
}

/* "#1,ACGT" has a name, and is no comment. Excel may write "sep=;" at the top. */
static bool is_comment(const struct row *row)
{
    const char *first = row->text.data + cell_at(row, next_filled(row, 0)).start;
    if (first[0] == '#')
        return row->filled == 1 || first[1] == ' ' || first[1] == '#';
    return row->line == 1 && strncmp(first, "sep=", 4) == 0;
}

bool next_row(struct table *table, struct row *row)
{
    while (table->at < table->end) {
        bool heeds_brackets = table->separator == ',';
        row->line = table->line;
        row->text.length = row->cells.count = row->filled = 0;
        for (read_cell(table, row, &heeds_brackets);
             table->at < table->end && *table->at == table->separator;
             read_cell(table, row, &heeds_brackets))
            table->at++;
        first_line(table->at, table->end, &table->at);
        table->line++;
        if (row->filled > 0 && !is_comment(row))
            return true;
    }
    return false;
}

void row_free(struct row *row)
{
    bytes_free(&row->text);
    free(row->cells.items);
}

arex_span cell_at(const struct row *row, size_t column)
{
    return column < row->cells.count ? row->cells.items[column] : (arex_span){0, 0};
}

size_t next_filled(const struct row *row, size_t column)
{
    while (column < row->cells.count && cell_at(row, column).start == cell_at(row, column).end)
        column++;
    return column;
}

struct table open_table(const char *text, size_t length)
{
    struct table best = {text, text + length, 1, '\t', false};
    size_t best_score = 0;
    struct row row = {0};
    for (const char *separator = "\t;,"; *separator; separator++) {
        struct table trial = {text, text + length, 1, *separator, false};
        size_t filled_rows = 0;
        size_t split_rows = 0;
        for (int i = 0; i < SAMPLE_ROWS && next_row(&trial, &row); i++) {
            filled_rows += row.filled > 1;
            split_rows += row.cells.count > 1;
        }
        size_t score = filled_rows * SAMPLE_ROWS + split_rows;
        if (score > best_score) {
            best_score = score;
            best.separator = *separator;
            best.has_columns = filled_rows > 0;
        }
    }
    row_free(&row);
    return best;
}
