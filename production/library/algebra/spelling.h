/* Terms, sets and limits, written as patterns that the parser reads back to the same language. */
#ifndef AREX_ALGEBRA_SPELLING_H
#define AREX_ALGEBRA_SPELLING_H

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

/* ---- set_spelling.c ---- */

typedef VECTOR(arex_range) range_list;

/* Replaces `ranges` with the symbols of a set of classes, ascending. */
void list_set_ranges(struct workspace *work, uint32_t set, range_list *ranges);

/* Appends a symbol, after a backslash if it is one of `specials`. */
void spell_symbol(struct workspace *work, uint32_t symbol, const char *specials, char_vector *out);

/* Appends the shortest atom that is found for a set. A lone comma is left as it is. */
void spell_set(struct workspace *work, uint32_t set, char_vector *out);

/* ---- limit_spelling.c ---- */

/* The limit of a KIND_LIMIT term, with what is left as its bounds. */
struct limit limit_left(const struct terms *terms, uint32_t term);

/* A limit that can no longer edit is written as its operand. */
uint32_t without_spent_limits(const struct terms *terms, uint32_t term);

/* Appends the braces of a limit that can edit. */
void spell_limit(struct workspace *work, uint32_t term, char_vector *out);

#endif
