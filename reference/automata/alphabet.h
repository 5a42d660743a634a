/*
 * Automata do not read symbols but classes: two symbols are of one class when no set that the
 * pattern mentions tells them apart. No class is empty, so every label has a real symbol in it.
 */
#ifndef REFERENCE_ALPHABET_H
#define REFERENCE_ALPHABET_H

#include "syntax/ast.h"

/* Interval i is the symbols from cut i up to the next cut. All of them are of class classes[i]. */
struct alphabet {
    struct list cuts;
    uint32_t *classes, class_count;
    struct set every_class;

    /* Range n holds just n, so on an edge, `low` and `high` are themselves classes or contexts. */
    struct set singles;
};

/* Also fills in the classes of each of the syntax's sets of symbols. */
struct alphabet ref_alphabet(struct arena *arena, const struct syntax *syntax);

/* The symbol must be folded. */
uint32_t ref_class_of(const struct alphabet *alphabet, uint32_t symbol);

/* A member of each class that has one in `among`, legible if possible. */
struct list ref_members(struct arena *arena, const struct alphabet *alphabet, struct set among);

#endif
