/*
 * The text is not known when a set is compiled, so the needles stand in for it: lists are usually
 * made of the same stuff as the texts that they are looked for in. A sample of them says which symbols
 * get a code of their own, and which pairs of codes are common.
 */
#include "sets/codes.h"

#include <string.h>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

enum {
    SLOT_COUNT = LOW_SYMBOLS + HIGH_SLOTS,
    FIRST_FREE_CODE = OTHER_CODE + 1,
    FEWEST_BITS = 3,
    MOST_BITS = 8,
    SAMPLED_NEEDLES = 4096,
    SHARING_RARITY = 50, /* at most one symbol of the needles in this many must share its code */
    BIT = 4              /* of surprise */
};

static uint32_t slot_of(uint32_t folded)
{
    return folded < LOW_SYMBOLS ? folded : LOW_SYMBOLS + folded % HIGH_SLOTS;
}

static bool is_edge(const struct arex_set *set, uint32_t symbol)
{
    unsigned flags = set->options->flags;
    if (flags & AREX_WHOLE_WORDS)
        return side_of_symbol(&set->tables, symbol) != SIDE_WORD;
    return (flags & AREX_WHOLE_LINES) && (symbol == '\n' || symbol == '\r' || symbol == '\0');
}

static uint8_t code_of(const struct arex_set *set, uint32_t symbol)
{
    if (symbol < LOW_SYMBOLS)
        return set->codes->of_slot[symbol];
    symbol = fold(&set->tables, symbol);
    return is_edge(set, symbol) ? EDGE_CODE : set->codes->of_slot[slot_of(symbol)];
}

/* ---- Choosing the codes ---- */

static size_t sampling_step(const struct arex_set *set)
{
    return set->needles.count / SAMPLED_NEEDLES + 1;
}

static void count_symbol(const struct arex_set *set, uint32_t symbol, uint32_t *counts)
{
    if (!is_edge(set, symbol))
        counts[slot_of(fold(&set->tables, symbol))]++;
}

static void count_symbols(const struct arex_set *set, uint32_t counts[SLOT_COUNT])
{
    enum { COUNTED_OF_A_CLASS = 4 };
    for (size_t i = 0; i < set->needles.count; i += sampling_step(set)) {
        const struct needle *needle = &set->needles.items[i];
        const uint8_t *bytes = set->bytes.items + needle->atoms;
        for (int left = needle->length - 2 * needle->has_edges; left > 0;) {
            uint32_t atom = take_atom(&set->tables, &bytes);
            uint32_t count = 0;
            const struct range *ranges =
                atom >= FIRST_CLASS ? class_ranges(&set->tables, atom, &count) : NULL;
            for (uint32_t j = 0; j < count && count <= COUNTED_OF_A_CLASS; j++)
                count_symbol(set, ranges[j].first, counts);
            if (atom < FIRST_ASSERTION)
                count_symbol(set, atom, counts);
            left -= !is_assertion(atom);
        }
    }
}

static void assign_codes(struct arex_set *set, const uint32_t counts[SLOT_COUNT])
{
    struct codes *codes = set->codes;
    uint32_t ranked[SLOT_COUNT][2]; /* the commonest first */
    uint32_t named = 0;
    uint64_t total = 0;
    uint64_t equal_pairs = 0;
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++) {
        codes->of_slot[slot] = OTHER_CODE;
        ranked[named][0] = ~counts[slot];
        ranked[named][1] = slot;
        named += counts[slot] > 0;
        total += counts[slot];
        equal_pairs += (uint64_t)counts[slot] * counts[slot] - counts[slot];
    }
    sort_records(ranked[0], named, 2);
    codes->bits = FEWEST_BITS;
    for (uint64_t rank = 0, left = total; rank < named; left -= ~ranked[rank++][0])
        codes->bits += FIRST_FREE_CODE + rank == 1U << codes->bits && codes->bits < MOST_BITS &&
                       left * SHARING_RARITY > total;
    uint32_t half = 1U << (codes->bits - 1);
    for (uint32_t rank = 0, code = FIRST_FREE_CODE; rank < named; rank++, code++)
        codes->of_slot[ranked[rank][1]] = (uint8_t)(code < half ? code : half + code % half);
    for (uint32_t symbol = 0; symbol < LOW_SYMBOLS; symbol++)
        codes->of_slot[symbol] =
            is_edge(set, symbol) ? EDGE_CODE : codes->of_slot[set->tables.folds[symbol]];

    /* The symbols of a language depend on each other, so it repeats itself more than they say. */
    float least = codes->bits < MOST_BITS ? 1.0F / 11 : 1.0F / 40;
    codes->coincidence = MAX((float)(equal_pairs + 1) / (float)(total * total + 2), least);
}

static void code_class(const struct arex_set *set, uint32_t atom, struct class_codes *allowed)
{
    bool has[MOST_CODES] = {false};
    uint32_t count;
    const struct range *ranges = class_ranges(&set->tables, atom, &count);
    uint32_t high_symbols = 0;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t symbol = ranges[i].first;
             symbol <= ranges[i].last && high_symbols < HIGH_SLOTS; symbol++) {
            has[code_of(set, symbol)] = true;
            high_symbols += symbol >= LOW_SYMBOLS;
        }
    if (high_symbols == HIGH_SLOTS) {
        has[EDGE_CODE] = true;
        for (uint32_t slot = LOW_SYMBOLS; slot < SLOT_COUNT; slot++)
            has[set->codes->of_slot[slot]] = true;
    }
    for (uint32_t code = 0; code < MOST_CODES; code++)
        if (has[code])
            allowed->codes[allowed->count++] = (uint8_t)code;
}

/* The logarithm to the base 2, in the units of surprise. */
static uint32_t logarithm(uint32_t number)
{
    uint32_t whole = 31 - (uint32_t)__builtin_clz(number);
    return BIT * whole + (uint32_t)(((uint64_t)number * BIT) >> whole) - BIT;
}

static void measure_surprise(struct arex_set *set, uint32_t *pairs)
{
    struct codes *codes = set->codes;
    uint32_t totals[MOST_CODES] = {0};
    for (size_t i = 0; i < set->needles.count; i += sampling_step(set)) {
        struct coded_needle coded;
        code_needle(set, &set->needles.items[i], &coded);
        for (uint32_t at = 1; at < coded.length; at++)
            if (coded.places[at - 1] < MOST_CODES && coded.places[at] < MOST_CODES) {
                pairs[(uint32_t)coded.places[at - 1] << codes->bits | coded.places[at]]++;
                totals[coded.places[at - 1]]++;
            }
    }
    uint32_t prior = (uint32_t)(1 / codes->coincidence) + 1;
    for (uint32_t pair = 0; pair < 1U << 2 * codes->bits; pair++)
        codes->surprise[pair] =
            (uint8_t)(logarithm(totals[pair >> codes->bits] + prior) - logarithm(pairs[pair] + 1));
}

void codes_build(struct arex_set *set)
{
    struct budget *budget = &set->budget;
    struct codes *codes = set->codes = budget_alloc(budget, 1, sizeof *codes);
    if (!codes)
        return;
    uint32_t counts[SLOT_COUNT] = {0};
    count_symbols(set, counts);
    assign_codes(set, counts);
    for (size_t i = 0; i < set->needles.count; i++) {
        const struct needle *needle = &set->needles.items[i];
        codes->overlap = MAX(codes->overlap, (uint32_t)needle->length + needle->edits);
    }
    uint32_t class_count = interner_count(&set->tables.classes);
    size_t pair_count = (size_t)1 << 2 * codes->bits;
    codes->of_class = budget_alloc(budget, class_count, sizeof *codes->of_class);
    codes->surprise = budget_alloc(budget, pair_count, 1);
    uint32_t *pairs = budget_alloc(budget, pair_count, sizeof *pairs);
    if (!budget_failed(budget)) {
        for (uint32_t id = 0; id < class_count; id++)
            code_class(set, FIRST_CLASS + id, &codes->of_class[id]);
        measure_surprise(set, pairs);
    }
    budget_free(budget, pairs);
}

/* ---- Needles ---- */

static inline uint16_t take_place(const struct arex_set *set, const uint8_t **bytes)
{
    if (**bytes < 0x80)
        return set->codes->of_slot[*(*bytes)++];
    uint32_t atom = take_atom(&set->tables, bytes);
    while (is_assertion(atom))
        atom = take_atom(&set->tables, bytes);
    return atom >= FIRST_CLASS ? (uint16_t)(MOST_CODES + atom - FIRST_CLASS) : code_of(set, atom);
}

void code_needle(const struct arex_set *set, const struct needle *needle,
                 struct coded_needle *coded)
{
    const uint8_t *bytes = set->bytes.items + needle->atoms;
    coded->length = needle->length;
    coded->places[0] = coded->places[needle->length - 1] = EDGE_CODE;
    for (uint32_t at = needle->has_edges, end = needle->length - at; at < end; at++)
        coded->places[at] = take_place(set, &bytes);
}

void find_places(const struct arex_set *set, const struct needle *needle, uint64_t *restrict places)
{
    const uint8_t *bytes = set->bytes.items + needle->atoms;
    memset(places, 0, sizeof *places << set->codes->bits);
    if (needle->has_edges)
        places[EDGE_CODE] = 1 | (uint64_t)1 << (needle->length - 1);
    uint64_t bit = (uint64_t)1 << needle->has_edges;
    for (int left = needle->length - 2 * needle->has_edges; left > 0; left--, bit <<= 1)
        mark_codes(set, take_place(set, &bytes), places, 1, bit);
}

/* A class counts against a window, since an index needs a key for each of its codes. */
static int surprise_at(const struct arex_set *set, const struct coded_needle *coded, uint32_t at)
{
    uint32_t place = coded->places[at];
    if (place >= MOST_CODES)
        return -(int)logarithm(class_at(set, coded->places[at])->count);
    uint32_t before = at > 0 ? coded->places[at - 1] : MOST_CODES;
    return before < MOST_CODES ? set->codes->surprise[before << set->codes->bits | place] : 3 * BIT;
}

uint32_t rarest_window(const struct arex_set *set, const struct coded_needle *coded, uint32_t from,
                       uint32_t to, uint32_t width)
{
    uint32_t best = from;
    int gain = 0; /* over the best window so far */
    for (uint32_t start = from + 1; start + width <= to; start++) {
        gain += surprise_at(set, coded, start + width - 1) - surprise_at(set, coded, start - 1);
        if (gain > 0) {
            best = start;
            gain = 0;
        }
    }
    return best;
}

/* ---- Texts ---- */

/* Codes each byte as a symbol, and says whether all of them were ASCII. */
static bool code_bytes(const uint8_t *of_slot, const uint8_t *bytes, size_t length,
                       uint8_t *restrict codes)
{
    unsigned every_bit = 0;
#pragma GCC unroll 8
    for (size_t at = 0; at < length; at++) {
        codes[at] = of_slot[bytes[at]];
        every_bit |= bytes[at];
    }
    return every_bit < 0x80;
}

#if defined(__x86_64__)
/* The same, but it gives up at the first byte that is not ASCII. It writes whole vectors. */
__attribute__((target("avx512f,avx512bw,avx512vbmi"))) static bool
code_ascii_avx512(const uint8_t *of_slot, const uint8_t *bytes, size_t length, uint8_t *codes)
{
    __m512i low = _mm512_loadu_si512(of_slot);
    __m512i high = _mm512_loadu_si512(of_slot + 64);
    for (size_t at = 0; at < length; at += 64) {
        __mmask64 wanted = length - at < 64 ? ((uint64_t)1 << (length - at)) - 1 : UINT64_MAX;
        __m512i symbols = _mm512_maskz_loadu_epi8(wanted, bytes + at);
        if (_mm512_movepi8_mask(symbols))
            return false;
        _mm512_storeu_si512(codes + at, _mm512_permutex2var_epi8(low, symbols, high));
    }
    return true;
}
#endif

/* Returns false if some symbol has more than one byte. */
static bool code_by_bytes(const struct arex_set *set, const uint8_t *bytes, size_t length,
                          uint8_t *codes)
{
#if defined(__x86_64__)
    if (set->options->settings.simd == AREX_SIMD_AVX512) {
        bool is_ascii = code_ascii_avx512(set->codes->of_slot, bytes, length, codes);
        if (is_ascii || !set->tables.bytes)
            return is_ascii;
    }
#endif
    return code_bytes(set->codes->of_slot, bytes, length, codes) || set->tables.bytes;
}

void code_block(const struct arex_set *set, const uint8_t *text, arex_span range, size_t most,
                struct block_of_codes *block)
{
    const uint8_t *bytes = text + range.start;
    uint8_t *codes = block->padded_codes + BLOCK_MARGIN + 1;
    size_t available = range.end - range.start;
    size_t length = MIN(available, most);
    size_t count = length;
    block->has_offsets = !code_by_bytes(set, bytes, length, codes);
    if (block->has_offsets) {
        for (length = count = 0; length < available && count < most; count++) {
            struct symbol symbol = symbol_at(bytes + length, available - length, false);
            codes[count] = code_of(set, symbol.value);
            block->offsets[count + 1] = (uint16_t)length;
            length += symbol.length;
        }
        block->offsets[count + 1] = (uint16_t)length;
    }
    codes[-1] = codes[count] = EDGE_CODE;
    block->count = (uint32_t)count + 2;
    block->start = range.start;
    block->end = range.start + length;
    memset(block->is_settled, 0, block->count);
    memset(block->is_settled + block->count, 1, GROUP_CODES);
}

bool next_open_stretch(const struct block_of_codes *block, arex_span *stretch)
{
    const uint8_t *flags = block->is_settled;
    const uint8_t *open = memchr(flags + stretch->end, 0, block->count - stretch->end);
    if (!open)
        return false;
    stretch->start = (size_t)(open - flags);
    const uint8_t *settled = memchr(open, 1, block->count - stretch->start);
    stretch->end = settled ? (size_t)(settled - flags) : block->count;
    return true;
}
