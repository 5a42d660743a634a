/* The patterns as they were written, with their names. */
#ifndef AREX_SEQ_PATTERN_LIST_H
#define AREX_SEQ_PATTERN_LIST_H

#include "notation.h"

struct entry {
    arex_span name, written; /* in the list's `text` */
    const char *file;        /* NULL for the command line */
    size_t line;             /* where `written` starts */
};

/* All zeros is an empty list. */
struct pattern_list {
    struct bytes text;
    struct entry *items;
    size_t count, capacity;
    struct bytes warning; /* about the last file that was added; it starts with the line's number */
};

/* Adds a pattern for each line of an argument. */
void list_argument(struct pattern_list *list, const char *argument);

/*
 * Adds the patterns of a file: FASTA, a plain list, or a table. It takes any text. Whatever is not
 * understood becomes a pattern, which translate_pattern will refuse in its place.
 */
void list_file(struct pattern_list *list, const char *path, const struct bytes *text,
               enum notation notation);

void pattern_list_free(struct pattern_list *list);

#endif
