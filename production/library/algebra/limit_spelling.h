/* What is left of a limit, written in braces. */
#ifndef AREX_ALGEBRA_LIMIT_SPELLING_H
#define AREX_ALGEBRA_LIMIT_SPELLING_H

#include "algebra/workspace.h"

/* The limit of a KIND_LIMIT term, with what is left as its bounds. */
struct limit limit_left(const struct terms *terms, uint32_t term);

/* A limit that can no longer edit is written as its operand. */
uint32_t without_spent_limits(const struct terms *terms, uint32_t term);

/* Appends the braces of a limit that can edit. */
void spell_limit(struct workspace *work, uint32_t term, char_vector *out);

#endif
