/* From classes back to symbols, which scripts show and which decide whether an edit changes any. */
#include "submatch/tagged.h"

#include "unicode/unicode.h"

bool is_same_symbol(const struct terms *terms, uint32_t one, uint32_t other)
{
    unsigned flags = terms->tree->flags;
    bool folds = (flags & AREX_ICASE) &&
                 !((flags & (AREX_BYTES | AREX_ASCII)) && (one >= 0x80 || other >= 0x80));
    uint32_t symbol = one;
    do {
        if (symbol == other)
            return true;
        symbol = folds ? unicode_next_case(symbol) : one;
    } while (symbol != one);
    return false;
}

static uint32_t member_in_range(const struct terms *terms, uint32_t set, struct range range,
                                uint32_t unlike)
{
    const struct alphabet *alphabet = terms->alphabet;
    for (uint32_t i = alphabet_interval_of(alphabet, range.first);
         i < alphabet->interval_count && alphabet->interval_starts[i] <= range.last; i++) {
        uint32_t class_id = alphabet->interval_classes[i];
        if (class_id == NO_ID || !set_has(terms, set, class_id))
            continue;
        uint32_t end = MIN(alphabet->interval_starts[i + 1], range.last + 1);
        for (uint32_t symbol = MAX(alphabet->interval_starts[i], range.first); symbol < end;
             symbol++)
            if (!is_same_symbol(terms, symbol, unlike))
                return symbol;
    }
    return NO_ID;
}

/* Unicode mostly has capitals first, and a word with one in its middle is hard to read. */
static uint32_t as_small_letter(const struct terms *terms, uint32_t set, uint32_t capital)
{
    enum { FINAL_SIGMA = 0x3C2 };
    const struct unicode_set *small = unicode_find(UNICODE_CATEGORY, "ll", 2);
    uint32_t symbol = capital;
    do {
        if (symbol != FINAL_SIGMA && is_same_symbol(terms, symbol, capital) &&
            set_has(terms, set, alphabet_class(terms->alphabet, symbol)) &&
            range_overlap((struct range){symbol, symbol}, unicode_ranges + small->first_range,
                          small->range_count) == INSIDE)
            return symbol;
        symbol = unicode_next_case(symbol);
    } while (symbol != capital);
    return capital;
}

uint32_t member_unlike(const struct terms *terms, uint32_t set, uint32_t unlike)
{
    static const struct range readable_first[] = {
        {'a', 'z'}, {'0', '9'}, {' ', '~'}, {0xA1, LAST_CODE_POINT}, {0, LAST_SYMBOL}};
    uint32_t member = NO_ID;
    for (size_t i = 0; i < COUNT_OF(readable_first) && member == NO_ID; i++)
        member = member_in_range(terms, set, readable_first[i], unlike);
    bool may_fold =
        member >= 0x80 && member <= LAST_CODE_POINT && (terms->tree->flags & AREX_ICASE);
    return may_fold ? as_small_letter(terms, set, member) : member;
}
