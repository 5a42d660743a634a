#include "sets/atoms.h"

#include <string.h>

uint32_t least_case(uint32_t symbol)
{
    uint32_t least = symbol;
    for (uint32_t other = unicode_next_case(symbol); other != symbol;
         other = unicode_next_case(other))
        least = MIN(least, other);
    return least;
}

bool has_only_word_symbols_in(const struct atom_tables *tables, struct range range)
{
    const struct unicode_set *words = tables->word_symbols;
    return (!tables->is_ascii || range.last < 0x80) &&
           range_overlap(range, unicode_ranges + words->first_range, words->range_count) == INSIDE;
}

void atom_tables_init(struct atom_tables *tables, unsigned flags)
{
    tables->bytes = flags & AREX_BYTES;
    tables->is_ascii = flags & (AREX_BYTES | AREX_ASCII);
    tables->folds_high = (flags & AREX_ICASE) && !tables->is_ascii;
    tables->mark =
        flags & AREX_FINAL_NEWLINE ? FIRST_INVALID_BYTE + AREX_FINAL_NEWLINE_MARK - 0x80 : NO_ID;
    tables->word_symbols = unicode_find(UNICODE_POSIX, "word", strlen("word"));
    uint32_t end_of_named = tables->is_ascii ? 0x80 : LOW_SYMBOLS;
    for (uint32_t symbol = 0; symbol < LOW_SYMBOLS; symbol++) {
        bool folds = (flags & AREX_ICASE) && symbol < end_of_named;
        tables->folds[symbol] = (uint16_t)(folds ? least_case(symbol) : symbol);
        tables->sides[symbol] = symbol == '\n' && tables->mark == NO_ID ? SIDE_NEWLINE : SIDE_OTHER;
    }
    for (const struct range *words = unicode_ranges + tables->word_symbols->first_range;
         words->first < end_of_named; words++)
        for (uint32_t symbol = words->first; symbol <= words->last && symbol < end_of_named;)
            tables->sides[symbol++] = SIDE_WORD;
}
