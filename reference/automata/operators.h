/* The named operators. To add one, write its construction and give it a row in ref_operators. */
#ifndef REFERENCE_OPERATORS_H
#define REFERENCE_OPERATORS_H

#include "automata/alphabet.h"
#include "core/types.h"

/* What a construction is given. It may reorder or reverse the operands' edges. */
struct operands {
    struct arena *arena;
    const struct alphabet *alphabet;
    const struct ast *node;
    const struct text *text; /* for OPERATOR_NEEDS_TEXT */
    struct nfa a, b;
};

extern const struct named_operator ref_operators[];

#endif
