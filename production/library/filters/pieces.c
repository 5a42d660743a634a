/*
 * The filter by pieces. Cut "necessary" into "nece" and "ssary": one edit can spoil only one of
 * them, so every match with one edit holds the other unchanged. In general k edits leave one of k+1
 * pieces whole. A scan for the pieces is far quicker than any automaton, as long as they are rare.
 *
 * The pieces are put in eight *buckets*. For each place in a piece, a table gives the buckets that
 * allow a byte there, a bit for each, as in the Teddy algorithm. A piece may start where the AND of
 * those bits is not zero. The SIMD scan tests only the most telling places, and the rest are tested
 * where it stops.
 */
#include "filters/pieces.h"

#include <string.h>

enum {
    CYCLES_PER_HIT = 120,      /* a mispredicted branch, and finding the candidates round it */
    CYCLES_PER_FALSE_HIT = 60, /* the branch alone */
    FEWEST_SCANNED = 3,        /* places; with fewer, false hits are common in any text */
    WIDEST_VECTOR = 64
};

static bool starts_here(const struct pieces *pieces, const uint8_t *bytes, size_t available)
{
    uint8_t buckets = 0xFF;
    for (const struct place_table *place = pieces->places;
         place < pieces->places + pieces->length && buckets; place++)
        if (place->offset < available)
            buckets &= place->by_byte[bytes[place->offset]];
    return buckets != 0;
}

static size_t find_piece_portable(const struct pieces *pieces, const uint8_t *bytes, size_t from,
                                  size_t end)
{
    while (from < end && !starts_here(pieces, bytes + from, end - from))
        from++;
    return from;
}

static void add_piece(struct pieces *pieces, const struct relaxed *relaxed,
                      const struct piece *piece, uint8_t bucket)
{
    for (uint32_t place = 0; place < LONGEST_PIECE; place++) {
        struct place_table *table = &pieces->places[place];
        table->offset = place;
        for (unsigned byte = 0; byte < 256; byte++) {
            if (place < piece->length &&
                !byte_set_has(relaxed_set(relaxed, piece->sets[place]), byte))
                continue;
            table->by_byte[byte] |= bucket;
            table->by_low_seven[byte % 128] |= bucket;
            table->by_low_four[byte % 16] |= bucket;
            table->by_high_four[byte / 16] |= bucket;
        }
    }
    pieces->buckets |= bucket;
    pieces->length = MAX(pieces->length, piece->length);
}

static void choose_finder(struct pieces *pieces, arex_simd simd)
{
    pieces->find = find_piece_portable;
    pieces->bytes_per_cycle = 1;
#if defined(__x86_64__)
    if (simd >= AREX_SIMD_SSSE3) {
        pieces->find = simd == AREX_SIMD_SSSE3  ? find_piece_ssse3
                       : simd == AREX_SIMD_AVX2 ? find_piece_avx2
                                                : find_piece_avx512;
        pieces->bytes_per_cycle = simd == AREX_SIMD_SSSE3 ? 8 : simd == AREX_SIMD_AVX2 ? 16 : 48;
    }
#else
    (void)simd;
#endif
}

/* A bucket is as permissive as its shortest piece, so pieces of one length go together. */
static void sort_by_length(struct piece_list *list)
{
    for (uint32_t i = 1; i < list->count; i++) {
        struct piece piece = list->pieces[i];
        uint32_t j = i;
        for (; j > 0 && list->pieces[j - 1].length > piece.length; j--)
            list->pieces[j] = list->pieces[j - 1];
        list->pieces[j] = piece;
    }
}

/* Narrows the share of the text that each bucket passes by one more place. Returns their sum. */
static float narrow(float shares[BUCKET_COUNT], const struct place_table *place,
                    const float frequencies[256])
{
    float passing[BUCKET_COUNT] = {0};
    for (size_t byte = 0; byte < 256; byte++)
        for (unsigned buckets = place->by_byte[byte]; buckets; buckets &= buckets - 1)
            passing[__builtin_ctz(buckets)] += frequencies[byte];
    float sum = 0;
    for (size_t bucket = 0; bucket < BUCKET_COUNT; bucket++)
        sum += shares[bucket] *= passing[bucket];
    return sum;
}

static void order_places(struct pieces *pieces, const float frequencies[256])
{
    float shares[BUCKET_COUNT] = {1, 1, 1, 1, 1, 1, 1, 1};
    for (size_t next = 0; next < pieces->length; next++) {
        size_t best = next;
        float least = BUCKET_COUNT;
        for (size_t place = next; place < pieces->length; place++) {
            float trial[BUCKET_COUNT];
            memcpy(trial, shares, sizeof trial);
            float sum = narrow(trial, &pieces->places[place], frequencies);
            best = sum < least ? place : best;
            least = MIN(least, sum);
        }
        struct place_table chosen = pieces->places[best];
        pieces->places[best] = pieces->places[next];
        pieces->places[next] = chosen;
        narrow(shares, &chosen, frequencies);
    }
}

struct pieces *pieces_new(const struct relaxed *relaxed, const struct machine *machine,
                          const float frequencies[256])
{
    struct piece_list list;
    if (!choose_pieces(&list, relaxed, machine->budget, frequencies, !machine->alphabet->bytes))
        return NULL;
    struct pieces *pieces = budget_alloc(machine->budget, 1, sizeof *pieces);
    if (!pieces)
        return NULL;
    sort_by_length(&list);
    pieces->length = 1;
    pieces->frequency = list.frequency;
    for (uint32_t i = 0; i < list.count; i++)
        add_piece(pieces, relaxed, &list.pieces[i], (uint8_t)(1U << i * BUCKET_COUNT / list.count));
    order_places(pieces, frequencies);
    pieces->scanned = MIN(pieces->length, FEWEST_SCANNED);
    choose_finder(pieces, machine->settings->simd);
    return pieces;
}

/* As pieces->find, up to the very end. A piece that matters lies wholly before any padding. */
static size_t find_piece(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end)
{
    enum { TAIL = WIDEST_VECTOR + LONGEST_PIECE };
    from = pieces->find(pieces, bytes, from, end);
    if (end - from >= TAIL || from == end)
        return from;
    uint8_t padded[2 * TAIL] = {0};
    memcpy(padded, bytes + from, end - from);
    size_t found = pieces->find(pieces, padded, 0, end - from + TAIL);
    return MIN(from + found, end);
}

bool pieces_filter(struct pieces *pieces, struct candidates *candidates, struct pace *pace)
{
    struct budget *budget = pace->budget;
    const uint8_t *bytes = candidates->text->bytes;
    /* A match that starts in the chunk may have its piece beyond it. */
    size_t end = candidates_reach(candidates);
    if (end == SIZE_MAX)
        return false;

    size_t cycles_per_place = (candidates->end - candidates->start) / pieces->bytes_per_cycle;
    size_t wasted = 0; /* on false hits, since a place was added */
    arex_span added = {candidates->start, candidates->start};
    for (size_t at = candidates->start; at < end; at++) {
        if (!keeps_pace(pace, at - candidates->start, candidates->count))
            return false;
        at = find_piece(pieces, bytes, at, end);
        if (at == end)
            break;
        bool is_hit = starts_here(pieces, bytes + at, end - at);
        budget_spend(budget, is_hit ? CYCLES_PER_HIT : CYCLES_PER_FALSE_HIT);
        if (is_hit) {
            candidates_add_round(candidates, &added, at, end);
            continue;
        }
        /* One more place is scanned once false hits have cost twice what that would. */
        wasted += CYCLES_PER_FALSE_HIT;
        if (wasted > 2 * cycles_per_place && pieces->scanned < pieces->length) {
            pieces->scanned++;
            wasted = 0;
        }
    }
    budget_spend(budget, cycles_per_place * pieces->scanned);
    return true;
}
