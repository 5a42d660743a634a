/* An edit script, spelt out from the trail of a parse. */
#ifndef AREX_SUBMATCH_SCRIPT_H
#define AREX_SUBMATCH_SCRIPT_H

#include "submatch/best_parse.h"

enum { MAX_EDIT_BYTES = AREX_MAX_RULE_SYMBOLS * MAX_SYMBOL_BYTES };

struct listed_edit {
    arex_edit edit;
    size_t first_cell;
    uint8_t from[MAX_EDIT_BYTES], to[MAX_EDIT_BYTES];
};

/* A move that made strokes. It stands for at most one symbol in each layer. */
struct cell {
    size_t start, end; /* in the text */
    size_t at;         /* in the layer at hand */
    uint32_t symbol;   /* in that layer, or NO_ID */
    uint32_t stroke;   /* the outermost that is not yet undone, or NO_ID */
};

/* All zero is empty. */
struct arex_script {
    VECTOR(struct listed_edit) edits;
    VECTOR(uint8_t) word;
    VECTOR(struct cell) cells;
    size_t counts[AREX_RULE + 1];
    uint32_t operator_cost;
};

/* `mark` is the newest on the trail of the parse that `request` asked for, or NO_ID. */
void script_build(struct arex_script *script, const struct tagged *tagged,
                  const struct parse_request *request, const struct trail *trail, uint32_t mark);
void script_free(struct arex_script *script, struct budget *budget);

#endif
