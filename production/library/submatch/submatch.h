/* The inside of a match: its best parse, its script, and its kinds of edit. */
#ifndef AREX_SUBMATCH_SUBMATCH_H
#define AREX_SUBMATCH_SUBMATCH_H

#include "submatch/band.h"
#include "submatch/bank_dfa.h"
#include "submatch/cursor.h"

/* ---- best_parse.c ---- */

/* All that looking for the best parse reuses. */
struct parse_finder {
    struct tagged tagged;
    struct banks banks;
    struct bank_dfa dfa;
    struct band band;
    arex_path path;
    int64_t credit; /* the cycles that the DFA may spend on deriving; it may be overdrawn */
    uint32_t bonuses;
    const struct parse_request *request; /* for the DFA's turns, */
    enum parse_outcome outcome;          /* and how the last of them ended */
};

/* `finder` starts zeroed. After a failure in the budget it is of no more use. */
void parse_finder_init(struct parse_finder *finder, struct budget *budget, const struct tree *tree,
                       const struct alphabet *alphabet, const struct settings *settings);

/*
 * Leaves the best parse as the only bank of finder->banks.now. Returns false after a failure in the
 * budget, or if the span does not have that cost.
 */
bool find_best_parse(struct parse_finder *finder, const struct parse_request *request);

/* ---- script.c ---- */

enum { MAX_EDIT_BYTES = AREX_MAX_RULE_SYMBOLS * MAX_SYMBOL_BYTES };

struct listed_edit {
    arex_edit edit;
    size_t first_cell;
    uint8_t from[MAX_EDIT_BYTES], to[MAX_EDIT_BYTES];
};

/* A move that made steps. It stands for at most one symbol in each layer. */
struct cell {
    size_t start, end; /* in the text */
    size_t at;         /* in the layer at hand */
    uint32_t symbol;   /* in that layer, or NO_ID */
    uint32_t step;     /* the outermost that is not yet undone, or NO_ID */
};

/* All zero is empty. */
struct arex_script {
    VECTOR(struct listed_edit) edits;
    VECTOR(uint8_t) word;
    VECTOR(struct cell) cells;
    size_t counts[AREX_RULE + 1];
    uint32_t operator_cost;
};

/* `trace` is the newest on the traceback of the parse that `request` asked for, or NO_ID. */
void script_build(struct arex_script *script, const struct tagged *tagged,
                  const struct parse_request *request, const struct traceback *traceback,
                  uint32_t trace);

/* ---- kinds.c ---- */

/* Returns whether it found an end. A failure is left in the budget. */
bool report_kinds(struct tagged *tagged, struct cursor start, arex_kinds_handler handler,
                  void *context);

#endif
