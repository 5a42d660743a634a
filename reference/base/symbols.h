/*
 * Symbols, and the contexts between them.
 *
 * A symbol is a byte under the flag `bytes`. Otherwise it is a code point, or stands for a
 * byte that is not UTF-8. Under `icase`, the folded symbol stands for all its cases.
 * The context of a position says what lies on each side of it; an assertion is a set of contexts.
 */
#ifndef REFERENCE_SYMBOLS_H
#define REFERENCE_SYMBOLS_H

#include "base/unicode.h"
#include "core/utf8.h"

#define NO_SYMBOL UINT32_MAX

#define CONTEXT(before, after) ((uint32_t)(before)*SIDE_COUNT + (uint32_t)(after))
#define CONTEXT_COUNT (SIDE_COUNT * SIDE_COUNT)

/* The symbol at *offset, which it passes. It is not folded. */
uint32_t ref_next_symbol(unsigned flags, struct arex_ref_bytes bytes, size_t *offset);

/* Appends the bytes of a symbol to a string that is empty, or that this function made. */
void ref_spell(struct arena *arena, unsigned flags, struct arex_ref_bytes *string, uint32_t symbol);

uint32_t ref_fold(unsigned flags, uint32_t symbol);
enum side ref_side(unsigned flags, uint32_t symbol);

/* The symbols that ref_fold changes. */
struct set ref_foldable(struct arena *arena, unsigned flags);

/* Every symbol that a folded text can hold. */
struct set ref_universe(struct arena *arena, unsigned flags, struct set foldable);

#endif
