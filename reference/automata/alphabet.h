/*
 * Automata do not read symbols but classes: two symbols are of one class when no set that the
 * pattern mentions tells them apart. No class is empty, so every label has a real symbol in it.
 */
#ifndef REFERENCE_ALPHABET_H
#define REFERENCE_ALPHABET_H

#include "syntax/ast.h"

/* Piece i is the symbols from cuts[i] up to the next cut. All of them are of class classes[i]. */
struct alphabet {
    uint32_t *cuts, *classes;
    size_t cut_count;
    uint32_t class_count;
};

/* Also fills in the classes of every mention. */
struct alphabet ref_alphabet(struct arena *arena, const struct syntax *syntax);

/* The symbol must be folded. */
uint32_t ref_class_of(const struct alphabet *alphabet, uint32_t symbol);

#endif
