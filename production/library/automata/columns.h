/*
 * Bit-parallel columns of the edit-distance table, for walks where the DFA has too many states.
 * They need a pattern without assertions or inner limits, under plain prices.
 */
#ifndef AREX_AUTOMATA_COLUMNS_H
#define AREX_AUTOMATA_COLUMNS_H

#include "automata/graph.h"
#include "automata/machine.h"

enum { WORD_BITS = 64, MOST_LEVELS = 32 };

/* Myers's algorithm: a string of sets of any length, with any k, and one price for all edits. */
struct myers {
    uint32_t length, words, price;
    uint32_t distance;
    uint64_t *matches;   /* for each class, the positions that hold it */
    uint64_t *up, *down; /* where the column rises and falls by one */
};

/* For each cost: the positions reached, and those that follow them. */
struct levels {
    uint64_t reached[MOST_LEVELS], next[MOST_LEVELS];
};

/* Wu and Manber's: any automaton of up to 63 positions, with a word for each cost up to k. */
struct wu_manber {
    uint32_t levels, chunks;
    uint32_t insertion, deletion, substitution;
    uint64_t accepting;
    uint64_t *matches;
    uint64_t (*follows)[256]; /* for each byte of a set of positions, those that come next */
    struct levels first, now; /* before any symbol, and at present */
};

struct columns {
    enum { COLUMNS_NONE, COLUMNS_MYERS, COLUMNS_WU_MANBER } kind;
    struct myers myers;
    struct wu_manber wu_manber;
    size_t symbols_read;
};

/* Builds the columns for one direction on first use, and says whether the pattern has any. */
bool columns_apply(struct machine *machine, bool reversed);
void columns_start(struct walk *walk);
bool columns_next(struct walk *walk, size_t stop);

/* Each builds if it applies. Each step returns the cost of a match that ends there, or NO_COST. */
bool myers_build(struct myers *myers, struct machine *machine, const struct graph *graph);
uint32_t myers_reset(struct myers *myers);
uint32_t myers_step(struct myers *myers, uint32_t class_id, unsigned mode);

bool wu_manber_build(struct wu_manber *column, struct machine *machine, const struct graph *graph);
uint32_t wu_manber_reset(struct wu_manber *column);
uint32_t wu_manber_step(struct wu_manber *column, uint32_t class_id, unsigned mode);

#endif
