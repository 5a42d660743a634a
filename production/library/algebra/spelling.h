/* Terms, written as patterns that the parser reads back to the same language. */
#ifndef AREX_ALGEBRA_SPELLING_H
#define AREX_ALGEBRA_SPELLING_H

#include "algebra/results.h"
#include "algebra/workspace.h"

enum { LONGEST_SPELLING = 1 << 30 };

/* The bytes of a term's pattern, up to LONGEST_SPELLING, in constant time once it is known. */
uint32_t spelled_length(struct workspace *work, uint32_t term);

/* The shorter, or else the first. */
uint32_t shorter_term(struct workspace *work, uint32_t one, uint32_t other);

/* Adds a term's pattern to `results`, or fails `refusal` if it is past a size that patterns have. */
void spell_result(struct workspace *work, uint32_t term, struct results *results,
                  struct budget *refusal);
void refuse_as_too_long(struct budget *refusal);

#endif
