/*
 * The position automaton, laid out as one column of cells.
 *
 * A run is a stretch of the pattern with no branch in it. It has a cell for its entry, and one after
 * each of its positions. Edges lead from the last cell of a run to the entries of others, always
 * forwards but for those of loops. A plain string is a single run.
 *
 * A cell holds one number, so a limit that must count more than its cost is built several times
 * over: a layer for each combination of counts. An edit that is counted leads up to another layer.
 */
#ifndef YARDSTICK_AUTOMATON_H
#define YARDSTICK_AUTOMATON_H

#include "syntax.h"

/* A cost above the place where the match began, so the lesser is the cheaper and then the leftmost. */
typedef uint64_t cell;
#define AS_CELL(cost) ((cell)(cost) << 32)
#define COST_OF(value) ((uint32_t)((value) >> 32))
#define START_OF(value) ((uint32_t)(value))
#define DEAD AS_CELL(1 << 30)

struct run {
    cell *cells;
    int length, top; /* the last live cell, or -1. This is Ukkonen's cut-off */
    cell ceiling;    /* a cell is live while it is below this */
    cell insertion, deletion;
    cell incoming;     /* the least that edges have brought for this column */
    cell unless_start; /* 0 if a match may begin here, or else DEAD */
    cell kept_bits;    /* of what comes in; where no cost is asked for, a limit starts afresh */
    unsigned contexts; /* in which it may be entered */
    size_t first;      /* the index of its entry among all cells */
    LIST_OF(int) edges;

    /* Only runs in layers keep the column before, since the layers above read it. */
    cell *before;
    int top_before;
    int last_fed; /* the last run that reads this one, or itself */
    cell substitution;
    const struct run *from[PRICED_KINDS]; /* the same run in the layer that each edit comes from */
    struct run *to[PRICED_KINDS];         /* and in the one it leads to, or NULL */

    const struct limit *limit; /* or NULL */
    bool opens_limit, may_cost;
};

/* A swap, or a rule of more than one symbol. It reads its text in one go. */
struct jump {
    const struct run *from;
    struct run *to;
    int from_cell, to_cell;
    cell price;
    size_t length;
    const struct set *text[AREX_MAX_RULE_SYMBOLS];
};

struct position {
    const struct set *set; /* NULL at the entry of a run */
};

struct automaton {
    LIST_OF(struct run) runs; /* a match ends in the last */
    int last_start;
    bool is_anchored;
    LIST_OF(struct position) positions; /* by cell */
    LIST_OF(int) loops;                 /* the runs that have an edge backwards */
    LIST_OF(struct jump) jumps;         /* in the order of the cells that they leave */
    LIST_OF(struct rule) rules;

    /* These are made when a text first needs them. */
    uint16_t *prices[SYMBOLS];             /* of reading a symbol into each cell */
    struct jump *pairs[SYMBOLS * SYMBOLS]; /* that may read two symbols; the last has no length */
};

/* The table's rules hold in every limit. Without `tells_costs`, only a match's presence is right. */
struct automaton *build_automaton(const struct node *root, const struct cost_table *table,
                                  bool tells_costs);

uint16_t *make_prices(struct automaton *automaton, uint8_t symbol);
struct jump *make_pair(struct automaton *automaton, uint8_t first, uint8_t second);

#endif
