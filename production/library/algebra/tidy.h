/*
 * Shortens a term by laws that hold for all terms, assertions included: ab|ac is a(b|c), aa* is a+,
 * and (a+)? is a*. It looks at no derivative.
 */
#ifndef AREX_ALGEBRA_TIDY_H
#define AREX_ALGEBRA_TIDY_H

#include "algebra/workspace.h"

uint32_t tidy(struct workspace *work, uint32_t term);

#endif
