/* What thompson.c works with. Its lemmas need these too. */
#ifndef REFERENCE_PIECES_H
#define REFERENCE_PIECES_H

#include "core/types.h"

/* From `min` to `max` words of a node. */
struct piece {
    uint32_t node, min, max;
};

/* A piece in terms of smaller ones. NODE_REPEAT is just `left`, and LOOP is one or more of it. */
enum { LOOP = NODE_REPEAT + 1 };

struct shape {
    uint32_t kind, low, high;
    struct piece left, right;
};

/* Edges `first` up to `end`, which lead from one state to another. */
struct place {
    uint64_t first, end, from, to;
};

#endif
