/* From an automaton back to a term, by solving its equations with Arden's rule. */
#ifndef AREX_ALGEBRA_ARDEN_H
#define AREX_ALGEBRA_ARDEN_H

#include "algebra/workspace.h"

/*
 * A tidy term in base syntax for a trimmed automaton, or if `reversed` for its texts read backwards.
 * NO_ID once the equations have grown past `longest` bytes in all, or after a failure.
 */
uint32_t solve_equations(struct workspace *work, const struct automaton *automaton, bool reversed,
                         uint64_t longest);

#endif
