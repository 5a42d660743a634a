/* Reads rows of cells, as spreadsheets save them. A plain list is a table of one column. */
#ifndef AREX_SEQ_TABLE_H
#define AREX_SEQ_TABLE_H

#include "common/bytes.h"

#include <arex.h>
#include <stdbool.h>

/* A copy of it is a bookmark. */
struct table {
    const char *at, *end;
    size_t line;
    char separator;
    bool has_columns; /* some row near the top has two cells that are not empty */
};

/* All zeros is an empty row. */
struct row {
    size_t line;
    size_t filled; /* how many cells are not empty */
    struct bytes text;
    LIST_OF(arex_span)
    cells; /* in `text`, with no quotes or outer white space; a NUL follows each */
};

/* Finds out whether tabs, semicolons or commas separate the cells. */
struct table open_table(const char *text, size_t length);

/* Passes over empty rows and comments. Returns false at the end. */
bool next_row(struct table *table, struct row *row);
void row_free(struct row *row);

/* Past the end of the row, cells are empty. */
arex_span cell_at(const struct row *row, size_t column);

/* The first column from `column` on whose cell is not empty, or the count of cells. */
size_t next_filled(const struct row *row, size_t column);

/* The length of the line that a text starts with; `*next` is where the following one starts. */
size_t first_line(const char *text, const char *end, const char **next);

#endif
