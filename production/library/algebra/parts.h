/* A term taken apart and put together again. The parts of a concatenation are all its factors. */
#ifndef AREX_ALGEBRA_PARTS_H
#define AREX_ALGEBRA_PARTS_H

#include "algebra/workspace.h"

/* The caller frees what these two give. The empty word has no factor, and other terms have one. */
word_vector parts_of(struct workspace *work, uint32_t term);
word_vector factors_of(struct workspace *work, uint32_t term);

/* Each gives a normal term. */
uint32_t concat_of(struct workspace *work, const word_vector *factors, size_t first, size_t end);
uint32_t union_of(struct workspace *work, const word_vector *members);

/* A term like `term`, with as many parts as it has, but these. */
uint32_t with_parts(struct workspace *work, uint32_t term, const word_vector *parts);

#endif
