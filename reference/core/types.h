/*
 * The data of the proved core: tree -> NFA -> clones -> columns.
 *
 * Each stage writes integers of a type that no earlier stage uses: inputs are uint32_t, the NFA
 * uint64_t, the clones int32_t and the columns int64_t. WP keeps one memory for each type, so what
 * it knows of one stage outlives the writes of the next.
 */
#ifndef REFERENCE_TYPES_H
#define REFERENCE_TYPES_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_COUNT 1000000000  /* of states, edges, moves or symbols */
#define TOO_COSTLY 1000000000 /* the least cost that is not told apart from higher ones */
#define HIGHEST_PRICE 1000000 /* of one move */

/* A match's rank is its cost times RANKS_PER_COST, plus its start; or LAST_RANK if that is less. */
#define RANKS_PER_COST 4294967296
#define LAST_RANK (TOO_COSTLY * RANKS_PER_COST)
#define NO_PATH INT64_MAX

/* `length` symbols, and the contexts of the `length + 1` positions round them. */
struct text {
    const uint32_t *symbols, *contexts;
    uint32_t length;
};

/*
 * A word is made of symbols and marks. A mark is what an assertion leaves in a word: a context
 * that the text must have there. A label stands for no letter, or for any one in `low..high`.
 */
enum label { LABEL_EMPTY, LABEL_SYMBOL, LABEL_MARK };

/* A node is a label, or one of these. NODE_NOTHING has no words. */
enum { NODE_NOTHING = LABEL_MARK + 1, NODE_SEQUENCE, NODE_CHOICE, NODE_STAR };

/* `before` is the node that a word has just finished when it enters this one. */
struct node {
    uint32_t kind, low, high, left, right, before;
};

/* Node 0 is a NODE_NOTHING that stands before the root. */
struct tree {
    const struct node *nodes;
    uint32_t count, root;
};

struct edge {
    uint64_t from, to, label, low, high, cost;
};

struct nfa {
    struct edge *edges;
    uint64_t edge_count, state_count, start, final;
};

/*
 * An editor turns a word into a text, move by move, from its state 0. A move takes a symbol in
 * `low..high` from the word, or gives one in `out_low..out_high` to the text, or both.
 */
enum move_kind {
    MOVE_KEEP,    /* takes a symbol and gives the same */
    MOVE_REPLACE, /* takes one and gives one */
    MOVE_DROP,    /* takes one */
    MOVE_ADD,     /* gives one */
    MOVE_PASS,    /* takes a mark, where the text has that context */
    MOVE_FINISH   /* ends the alignment */
};

/* The price is added to the cost, and `spend` is taken from the budget. */
struct move {
    uint32_t from, to, kind, low, high, out_low, out_high, price, spend;
};

struct editor {
    struct move *moves;
    uint32_t move_count, state_count, budget;
};

/* An edge of the clones. Its label is matched against the text. */
struct arc {
    int32_t from, to, label, low, high, cost;
};

struct clones {
    struct arc *arcs;
    int32_t arc_count, state_count, start, final;
};

#endif
