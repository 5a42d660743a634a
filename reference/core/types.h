/*
 * The data of the proved core: tree -> NFA -> clones -> columns -> matches.
 *
 * Each stage writes integers of a type that no earlier stage uses: the request is uint32_t, the NFA
 * uint64_t, the clones int32_t and the columns int64_t. WP keeps one memory for each type, so what
 * it knows of one stage outlives the writes of the next.
 */
#ifndef REFERENCE_TYPES_H
#define REFERENCE_TYPES_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_COUNT 1000000000  /* of states, arcs, ranges, rounds or symbols */
#define TOO_LARGE 80000000    /* the least size of a node that is not told apart from larger ones */
#define TOO_COSTLY 1000000000 /* the least cost that is not told apart from higher ones */
#define HIGHEST_PRICE 1000000 /* of one edit, and the highest k */
#define MOST_CLONES 32        /* more than these are too many, */
#define MOST_STATES 4096      /* as are several with more states than these between them */
#define ARCS_PER_STATE 4      /* at most, in the clones of a tree */
#define PHASES 3              /* of a state of a clone, if swaps are allowed: see clones.c */
#define INFINITE (-1)         /* as a price, the edit is forbidden; as k, there is no bound */
#define UNBOUNDED UINT32_MAX  /* as the most rounds of a repeat */

/* ---- The request ---- */

/* A position's context is SIDE_COUNT times what lies before it, plus what lies after it. */
enum side { SIDE_EDGE, SIDE_NEWLINE, SIDE_WORD, SIDE_OTHER, SIDE_COUNT };

/* `length` symbols, and the contexts of the `length + 1` positions round them. */
struct text {
    const uint32_t *symbols, *contexts;
    uint32_t length;
};

/* The prices of an insertion, a deletion, a substitution and a swap, and the bound on their sum. */
struct edits {
    int64_t ins, del, sub, swap, k;
};

struct range {
    uint32_t low, high; /* both included */
};

/* What a leaf, an edge or an arc stands for. Its class is ranges[low] to ranges[high]. */
enum label {
    LABEL_EMPTY,     /* the empty word */
    LABEL_SYMBOL,    /* a symbol of the class */
    LABEL_ASSERTION, /* a position whose context is in the class */
    LABEL_NOTHING,   /* no word at all */
    LABEL_ANY,       /* any symbol of the text. Only arcs have this label and the next */
    LABEL_BEHIND     /* a position where the last symbol but one is of the class */
};

/* A node's kind is the label of a leaf, or one of these. A repeat has only a left child. */
enum { NODE_SEQUENCE = LABEL_BEHIND + 1, NODE_CHOICE, NODE_REPEAT };

struct node {
    uint32_t kind, low, high, left, right, min, max;
    uint32_t size; /* the edges of its NFA: see ref_node_size */
};

/* Children come before their parents. */
struct tree {
    const struct node *nodes;
    const struct range *ranges;
    uint32_t node_count, range_count, root;
};

/* ---- The automata ---- */

/* The edges of a tree are free. Those that an inner limit leaves in an NFA are not. */
struct edge {
    uint64_t from, to, label, low, high, cost;
};

/* An NFA reads words of the pattern. */
struct nfa {
    struct edge *edges;
    const struct range *ranges;
    uint64_t edge_count, state_count, start, final;
};

struct arc {
    int32_t from, to, label, low, high, cost;
};

/* The clones read the text. */
struct clones {
    struct arc *arcs;
    const struct range *ranges;
    int32_t arc_count, state_count, start, final;
};

/* A path that costs more than the ceiling, which may be INFINITE, is no match. */
struct automaton {
    struct clones clones;
    int64_t ceiling;
};

/* The positions at which a path may start. */
struct starts {
    uint32_t first, last; /* both included */
};

/* A path's rank is its cost times RANKS_PER_COST, plus its start; or LAST_RANK if that is less. */
#define RANKS_PER_COST 4294967296
#define LAST_RANK (TOO_COSTLY * RANKS_PER_COST)
#define NO_PATH INT64_MAX

/* ---- The answer ---- */

enum question { ASK_MATCH, ASK_ENDS, ASK_BEST, ASK_ALL };

struct request {
    struct tree tree;
    struct edits edits;
    struct text text;
    enum question question;
};

/* Positions count symbols. */
struct match {
    uint64_t start, end, cost;
};

/* The two reasons to give no answer. */
enum { MALFORMED = -1, OVERPRICED = -2 };

/* Scratch space. IsWorkspace, in well_formed.acsl, gives the sizes. */
struct workspace {
    struct edge *edges;
    struct arc *arcs;
    int64_t *column, *spare, *ranks;
};

#endif
