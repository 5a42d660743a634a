/*
 * Columns of the edit-distance table, for walks where the DFA has too many states.
 *
 * The textbook way to match with edits fills a table of costs, with a row for each position of the
 * pattern and a column for each symbol of the text. Only the newest column is needed. A plain string
 * gets Myers's bits for it, and any other pattern a cell for each of its partial derivatives.
 */
#ifndef AREX_AUTOMATA_COLUMNS_H
#define AREX_AUTOMATA_COLUMNS_H

#include "automata/cells.h"
#include "automata/myers.h"

struct columns {
    enum { COLUMNS_NONE, COLUMNS_MYERS, COLUMNS_CELLS } kind;
    struct myers myers;
    struct cell_graph meaning;
    struct cells narrow, wide; /* the second only where a cost may not fit a byte */
    struct cells *cells;       /* those of the newest walk */
    uint32_t epoch;            /* of the terms that they know */
    size_t nodes_tried;        /* the pattern has more, if there is no kind */
    uint64_t cycles, bytes;    /* of all their walks, with a first guess */
};

/* The columns for one direction. NULL if building them would take more than `most_cycles`. */
struct columns *columns_for(struct machine *machine, bool reversed, uint64_t most_cycles);

static inline float columns_cycles_per_byte(const struct columns *columns)
{
    uint64_t spent_once = columns->narrow.cycles_making + columns->wide.cycles_making;
    return (float)(columns->cycles - spent_once) / (float)columns->bytes;
}

void columns_start(struct walk *walk, struct columns *columns);

/* Puts a walk on the columns, where it has reached these entries. False if it has to stay. */
bool columns_take_over(struct walk *walk, struct columns *columns, const entry_vector *entries);

/* As walk_next. */
bool columns_next(struct walk *walk, size_t stop);

#endif
