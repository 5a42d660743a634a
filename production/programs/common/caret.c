/*
 * The caret must stand in the right column of a terminal, so the pattern is measured in columns:
 * wide symbols take two, combining marks none, and what cannot be shown is spelt as an escape.
 * Of a long pattern, only the part round the caret is shown.
 */
#include "common/caret.h"

#include "common/bytes.h"
#include "common/message.h"
#include "common/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

enum { COLUMNS_SHOWN = 68, MOST_COLUMNS_BEFORE_CARET = 48 };

#define INDENT "  "
#define ELLIPSIS "..."

/* Appends the visible form of the symbol at `*at`, steps past it, and returns its width. */
static size_t show_symbol(struct bytes *line, const char *pattern, size_t length, size_t *at)
{
    const char *text = pattern + *at;
    struct utf8_symbol symbol = utf8_first(text, length - *at);
    *at += symbol.length;

    bool valid = symbol.code_point != UTF8_INVALID;
    int width = valid && symbol.code_point != 0 ? wcwidth((wchar_t)symbol.code_point) : -1;
    if (width >= 0) {
        bytes_append(line, text, symbol.length);
        return (size_t)width;
    }
    size_t before = line->length;
    if (symbol.length == 1)
        bytes_printf(line, "\\x%02X", (unsigned)(unsigned char)*text);
    else
        bytes_printf(line, "\\x{%X}", (unsigned)symbol.code_point);
    return line->length - before;
}

/* The first offset from which the pattern up to `offset` fits before the caret. */
static size_t first_shown(const char *pattern, size_t length, size_t offset)
{
    struct bytes unseen = {0};
    size_t columns = 0;
    size_t first = 0;
    for (size_t at = 0; at < offset; unseen.length = 0) {
        columns += show_symbol(&unseen, pattern, length, &at);
        while (columns > MOST_COLUMNS_BEFORE_CARET)
            columns -= show_symbol(&unseen, pattern, length, &first);
    }
    bytes_free(&unseen);
    return first;
}

void show_caret(const char *pattern, size_t length, size_t offset)
{
    if (offset > length)
        return;
    use_utf8_locale(true);
    size_t at = first_shown(pattern, length, offset);
    struct bytes line = {0};
    bytes_printf(&line, "%s", at > 0 ? ELLIPSIS : "");
    size_t columns = line.length;
    while (at < offset)
        columns += show_symbol(&line, pattern, length, &at);
    int caret_column = (int)columns;
    while (at < length && columns < COLUMNS_SHOWN)
        columns += show_symbol(&line, pattern, length, &at);
    fprintf(stderr, INDENT "%s%s\n" INDENT "%*s^\n", bytes_string(&line),
            at < length ? ELLIPSIS : "", caret_column, "");
    bytes_free(&line);
    use_utf8_locale(false);
}

void die_of_pattern(const char *origin, const char *pattern, size_t length, const arex_error *error)
{
    complain("%s%s%s", origin ? origin : "", origin ? ": " : "", error->message);
    show_caret(pattern, length, error->offset);
    exit(EXIT_TROUBLE);
}
