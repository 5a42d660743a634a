/*
 * Terms that are a little smaller than a given one, and may or may not be equal to it. Guessing and
 * then proving needs no list of laws, and finds what holds only in context, as a*(a|b)* = (a|b)*.
 */
#ifndef AREX_ALGEBRA_GUESSES_H
#define AREX_ALGEBRA_GUESSES_H

#include "algebra/workspace.h"

/* Appends guesses that differ from `term` in one place, at most `depth` levels down. */
void add_guesses(struct workspace *work, uint32_t term, unsigned depth, word_vector *guesses);

#endif
