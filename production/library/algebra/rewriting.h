/* Ways to another term of the same language, and to terms that may have it. */
#ifndef AREX_ALGEBRA_REWRITING_H
#define AREX_ALGEBRA_REWRITING_H

#include "algebra/workspace.h"

/* ---- parts.c ---- */

/* The caller frees what these two give. The empty word has no factor, and other terms have one. */
word_vector parts_of(struct workspace *work, uint32_t term);
word_vector factors_of(struct workspace *work, uint32_t term);

/* Each gives a normal term. */
uint32_t concat_of(struct workspace *work, const word_vector *factors, size_t first, size_t end);
uint32_t union_of(struct workspace *work, const word_vector *members);

/* A term like `term`, with as many parts as it has, but these. */
uint32_t with_parts(struct workspace *work, uint32_t term, const word_vector *parts);

/* ---- tidy.c ---- */

/* A term of the same language that is shorter, if simple laws find one. */
uint32_t tidy(struct workspace *work, uint32_t term);

/* ---- guesses.c ---- */

/* Appends guesses that differ from `term` in one place, at most `depth` levels down. */
void add_guesses(struct workspace *work, uint32_t term, unsigned depth, word_vector *guesses);

/* ---- arden.c ---- */

/*
 * A tidy term in base syntax for a trimmed automaton, or if `reversed` for its texts read
 * backwards. NO_ID once the equations have grown past `longest` bytes in all, or after a failure.
 */
uint32_t solve_equations(struct workspace *work, const struct automaton *automaton, bool reversed,
                         uint64_t longest);

#endif
