/* Symbols and sets of symbols, written so that the parser reads them back. */
#ifndef AREX_ALGEBRA_SET_SPELLING_H
#define AREX_ALGEBRA_SET_SPELLING_H

#include "algebra/results.h"
#include "algebra/workspace.h"

typedef VECTOR(arex_range) range_list;

/* Replaces `ranges` with the symbols of a set of classes, ascending. */
void list_set_ranges(struct workspace *work, uint32_t set, range_list *ranges);

/* Appends a symbol, after a backslash if it is one of `specials`. */
void spell_symbol(struct workspace *work, uint32_t symbol, const char *specials, char_vector *out);

/* Appends the shortest atom that is found for a set. A lone comma is left as it is. */
void spell_set(struct workspace *work, uint32_t set, char_vector *out);

#endif
