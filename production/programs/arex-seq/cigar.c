/*
 * The match starts out aligned with itself. Undoing the edits then turns one row of the alignment
 * into the pattern's word, a layer at a time where limits nest (specs/standard/submatches.md).
 * A swap or a rule pairs the symbols of its two strings from the left.
 */
#include "cigar.h"

#include <stdlib.h>

struct undoing {
    const struct columns *before;
    struct columns *after;
    size_t next;   /* column of `before` */
    size_t offset; /* of that column in the layer */
};

static void add_column(struct columns *columns, char text, char word)
{
    if (text || word)
        *LIST_PUSH(columns) = (struct column){text, word};
}

/* Copies the columns before the one that holds the layer's symbol at `offset`. */
static void copy_up_to(struct undoing *undoing, size_t offset)
{
    for (; undoing->next < undoing->before->count; undoing->next++) {
        struct column column = undoing->before->items[undoing->next];
        if (column.word && undoing->offset == offset)
            break;
        undoing->offset += column.word != '\0';
        *LIST_PUSH(undoing->after) = column;
    }
}

static void undo(struct undoing *undoing, const arex_edit *edit)
{
    copy_up_to(undoing, edit->at);
    for (size_t i = 0; i < edit->to_length || i < edit->from_length; i++) {
        char text = '\0';
        if (i < edit->to_length) {
            copy_up_to(undoing, undoing->offset);
            text = undoing->before->items[undoing->next++].text;
            undoing->offset++;
        }
        /* Of a class, the word may have any byte, even NUL. */
        add_column(undoing->after, text,
                   (char)(i >= edit->from_length ? '\0'
                          : edit->from[i]        ? edit->from[i]
                                                 : '?'));
    }
}

/* Returns whether there are deeper edits. */
static bool undo_layer(struct cigar *cigar, const arex_script *script, size_t depth)
{
    struct columns before = cigar->columns;
    cigar->columns = cigar->spare;
    cigar->columns.count = 0;
    cigar->spare = before;
    struct undoing undoing = {&before, &cigar->columns, 0, 0};
    bool has_deeper = false;
    const arex_edit *edit;
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++) {
        has_deeper |= edit->depth > depth;
        if (edit->depth == depth)
            undo(&undoing, edit);
    }
    copy_up_to(&undoing, SIZE_MAX);
    return has_deeper;
}

static char operation_of(struct column column)
{
    return (char)(!column.word ? 'I' : !column.text ? 'D' : column.text == column.word ? '=' : 'X');
}

static void put_run(struct output *output, size_t length, char operation)
{
    output_number(output, length);
    output_char(output, operation);
}

void write_cigar(struct cigar *cigar, const char *match, size_t length, const arex_script *script)
{
    cigar->text.buffer.length = cigar->columns.count = 0;
    if (!script) {
        put_run(&cigar->text, length, '=');
        return;
    }
    for (size_t i = 0; i < length; i++)
        add_column(&cigar->columns, match[i], match[i]);
    for (size_t depth = 0; undo_layer(cigar, script, depth); depth++)
        continue;
    const struct column *columns = cigar->columns.items;
    for (size_t start = 0, end = 0; start < cigar->columns.count; start = end) {
        while (end < cigar->columns.count &&
               operation_of(columns[end]) == operation_of(columns[start]))
            end++;
        put_run(&cigar->text, end - start, operation_of(columns[start]));
    }
}

void cigar_free(struct cigar *cigar)
{
    bytes_free(&cigar->text.buffer);
    free(cigar->columns.items);
    free(cigar->spare.items);
}
