/*
 * Myers's bit-vector algorithm, for a string of sets of any length and one price for all edits.
 *
 * Neighbours in a column of edit distances differ by at most one, so two bits a cell hold the column,
 * and an addition carries 64 cells to the next symbol. Only the words down to the last cell within the
 * bound are stepped, which is Ukkonen's cut-off.
 */
#ifndef AREX_AUTOMATA_MYERS_H
#define AREX_AUTOMATA_MYERS_H

#include "automata/graph.h"
#include "automata/machine.h"

struct myers {
    struct graph graph; /* of the string, without its limit */
    uint32_t length, words, price;
    uint64_t *matches;   /* for each class, the positions that hold it */
    uint64_t *up, *down; /* where the column rises and falls by one */
    uint32_t last_word;  /* that is stepped */
    uint64_t bottom;     /* the distance in that word's last cell */
};

/* `myers` starts zeroed. False if the algorithm does not apply. */
bool myers_build(struct myers *myers, struct machine *machine, bool reversed);
void myers_free(struct myers *myers, struct budget *budget);
void myers_start(struct walk *walk, struct myers *myers);

/* Makes the column of a frontier's entries. False if one of them has no cell. */
bool myers_take_over(struct walk *walk, struct myers *myers, const entry_vector *entries);

/* As walk_next. */
bool myers_next(struct walk *walk, struct myers *myers, size_t stop);

#endif
