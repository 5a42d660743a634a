/* Constructions whose states are pairs or sets of their operands' states. Results are trimmed. */
#ifndef REFERENCE_PRODUCTS_H
#define REFERENCE_PRODUCTS_H

#include "automata/nfa.h"

enum product_kind {
    PRODUCT_AND,     /* both read each symbol */
    PRODUCT_SHUFFLE, /* either reads it */
    PRODUCT_QUOTIENT /* both read a hidden word of the first, and then the second goes on alone */
};

struct nfa ref_product(struct arena *arena, enum product_kind kind, struct nfa a, struct nfa b);

/* The words that `nfa` lacks, each at cost 0. */
struct nfa ref_complement(struct arena *arena, struct nfa nfa, uint32_t class_count);

#endif
