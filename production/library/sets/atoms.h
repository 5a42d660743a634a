/*
 * An *atom* is a symbol, a class or an assertion, as one number. Strings of atoms are stored seven
 * bits to a byte, so the source of an ASCII word is already its string of atoms.
 */
#ifndef AREX_SETS_ATOMS_H
#define AREX_SETS_ATOMS_H

#include "syntax/tree.h"

enum {
    FIRST_ASSERTION = 0x120000, /* plus its contexts */
    FIRST_CLASS = 0x130000,     /* plus its id in tables->classes */
    MAX_ATOM_BYTES = 3,
    MOST_SET_CLASSES = 4096,
    LOW_SYMBOLS = 0x600 /* up to Hebrew. These are looked up, and the rest searched for */
};

struct atom_tables {
    bool bytes;
    bool is_ascii;           /* only ASCII has cases and word symbols */
    bool folds_high;         /* the symbols from LOW_SYMBOLS on */
    uint32_t mark;           /* the symbol that AREX_FINAL_NEWLINE reads as a newline, or NO_ID */
    struct interner classes; /* first and last symbol of each range, ascending */
    const struct unicode_set *word_symbols;
    uint16_t folds[LOW_SYMBOLS];
    uint8_t sides[LOW_SYMBOLS];
};

void atom_tables_init(struct atom_tables *tables, unsigned flags);

uint32_t least_case(uint32_t symbol);
bool has_only_word_symbols_in(const struct atom_tables *tables, struct range range);

/* The symbol that stands for all the cases of this one, as atoms hold it. */
static inline uint32_t fold(const struct atom_tables *tables, uint32_t symbol)
{
    if (symbol < LOW_SYMBOLS)
        return tables->folds[symbol];
    return symbol == tables->mark ? '\n' : tables->folds_high ? least_case(symbol) : symbol;
}

static inline enum side side_of_symbol(const struct atom_tables *tables, uint32_t symbol)
{
    if (symbol < LOW_SYMBOLS)
        return tables->sides[symbol];
    if (symbol == tables->mark)
        return SIDE_NEWLINE;
    return has_only_word_symbols_in(tables, (struct range){symbol, symbol}) ? SIDE_WORD
                                                                            : SIDE_OTHER;
}

static inline bool is_assertion(uint32_t atom)
{
    return atom >= FIRST_ASSERTION && atom < FIRST_CLASS;
}

static inline const struct range *class_ranges(const struct atom_tables *tables, uint32_t atom,
                                               uint32_t *count)
{
    *count = interned_length(&tables->classes, atom - FIRST_CLASS) / 2;
    return (const struct range *)interned_words(&tables->classes, atom - FIRST_CLASS);
}

static inline uint32_t take_atom(const struct atom_tables *tables, const uint8_t **bytes)
{
    uint32_t atom = *(*bytes)++;
    if (atom < 0x80)
        return tables->folds[atom];
    atom &= 0x7F;
    for (unsigned shift = 7; (*bytes)[-1] >= 0x80; shift += 7)
        atom |= (uint32_t)(*(*bytes)++ & 0x7F) << shift;
    return atom;
}

static inline uint8_t *put_atom(uint8_t *bytes, uint32_t atom)
{
    for (; atom >= 0x80; atom >>= 7)
        *bytes++ = (uint8_t)(atom | 0x80);
    *bytes++ = (uint8_t)atom;
    return bytes;
}

#endif
