/* A parsed pattern in the form that the proved core takes. */
#ifndef REFERENCE_FLATTEN_H
#define REFERENCE_FLATTEN_H

#include "syntax/ast.h"

/* A limit or a named operator leaves a hole: a leaf of LABEL_NOTHING, whose `low` counts from 1. */
struct tree_with_holes {
    struct tree tree;
    const struct ast **holes;
    uint32_t hole_count;
};

/* The leaves hold ranges of symbols. */
struct tree_with_holes ref_tree_of_symbols(struct arena *arena, const struct ast *ast);

/* The leaves hold an alphabet's classes, and the tree has no ranges yet: see struct alphabet. */
struct tree_with_holes ref_tree_of_classes(struct arena *arena, const struct ast *ast);

#endif
