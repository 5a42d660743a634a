/* The parts of a pattern, as specs/standard/submatches.md defines them, with all that each may do. */
#ifndef REFERENCE_PARTS_H
#define REFERENCE_PARTS_H

#include "automata/compile.h"

struct edit {
    enum edit_kind kind;
    struct rule rule;
};

struct part {
    const struct ast *ast;
    uint32_t number;
    struct part *parent, *child, *next; /* a leaf has no child */
    bool holds_group, holds_lazy;       /* among the parts inside it */

    struct nfa words; /* of a leaf. For a repeat, the empty word that it has with no iteration */
    const size_t *edge_index;

    struct edit *edits; /* of a limit */
    size_t edit_count;
};

struct parts {
    struct part **by_number; /* 0 is the outermost: the caller's limit, if it can edit */
    uint32_t count;
    const struct part *pattern; /* the whole pattern */
    size_t limit_depth;         /* the most limits that stand round a leaf */
};

/* Edits are listed only for the symbols that can matter to a text whose folded symbols are `seen`. */
struct parts ref_parts(struct compiler *compiler, const struct syntax *syntax, struct set seen);

#endif
