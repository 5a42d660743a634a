/* The scan for pieces with byte shuffles as table look-ups. pieces.c has the portable one. */
#include "filters/pieces.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define TARGET(features) __attribute__((target(features)))
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

/* A constant count keeps the tables in registers. Places past a piece's end allow every byte. */
#define WITH_CONSTANT_COUNT(find)                                                                  \
    (pieces->scanned <= 3   ? find(pieces, bytes, from, end, 3)                                    \
     : pieces->scanned == 4 ? find(pieces, bytes, from, end, 4)                                    \
     : pieces->scanned == 5 ? find(pieces, bytes, from, end, 5)                                    \
     : pieces->scanned == 6 ? find(pieces, bytes, from, end, 6)                                    \
                            : find(pieces, bytes, from, end, LONGEST_PIECE))

TARGET("ssse3")
ALWAYS_INLINE size_t find_by_16(const struct pieces *pieces, const uint8_t *bytes, size_t from,
                                size_t end, size_t count)
{
    const __m128i low_four = _mm_set1_epi8(0x0F);
    for (; from + 16 + LONGEST_PIECE <= end; from += 16) {
        __m128i buckets = _mm_set1_epi8(-1);
#pragma GCC unroll 8
        for (size_t place = 0; place < count; place++) {
            const struct place_table *table = &pieces->places[place];
            __m128i text =
                _mm_loadu_si128((const void *)(bytes + from + pieces->places[place].offset));
            buckets &= _mm_shuffle_epi8(_mm_loadu_si128((const void *)table->by_low_four),
                                        text & low_four) &
                       _mm_shuffle_epi8(_mm_loadu_si128((const void *)table->by_high_four),
                                        _mm_srli_epi16(text, 4) & low_four);
        }
        int hits = _mm_movemask_epi8(_mm_cmpeq_epi8(buckets, _mm_setzero_si128())) ^ 0xFFFF;
        if (hits)
            return from + (size_t)__builtin_ctz((unsigned)hits);
    }
    return from;
}

TARGET("avx2") ALWAYS_INLINE __m256i look_up_32(const uint8_t table[16], __m256i indices)
{
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)),
                               indices & _mm256_set1_epi8(0x0F));
}

TARGET("avx2")
ALWAYS_INLINE size_t find_by_32(const struct pieces *pieces, const uint8_t *bytes, size_t from,
                                size_t end, size_t count)
{
    for (; from + 32 + LONGEST_PIECE <= end; from += 32) {
        __m256i buckets = _mm256_set1_epi8(-1);
#pragma GCC unroll 8
        for (size_t place = 0; place < count; place++) {
            __m256i text =
                _mm256_loadu_si256((const void *)(bytes + from + pieces->places[place].offset));
            buckets &= look_up_32(pieces->places[place].by_low_four, text) &
                       look_up_32(pieces->places[place].by_high_four, _mm256_srli_epi16(text, 4));
        }
        int hits = ~_mm256_movemask_epi8(_mm256_cmpeq_epi8(buckets, _mm256_setzero_si256()));
        if (hits)
            return from + (size_t)__builtin_ctz((unsigned)hits);
    }
    return from;
}

TARGET("avx512bw,avx512vbmi")
ALWAYS_INLINE size_t find_by_64(const struct pieces *pieces, const uint8_t *bytes, size_t from,
                                size_t end, size_t count)
{
    for (; from + 64 + LONGEST_PIECE <= end; from += 64) {
        __m512i buckets = _mm512_set1_epi8(-1);
#pragma GCC unroll 8
        for (size_t place = 0; place < count; place++) {
            const struct place_table *table = &pieces->places[place];
            buckets &= _mm512_permutex2var_epi8(_mm512_loadu_si512(table->by_low_seven),
                                                _mm512_loadu_si512(bytes + from + table->offset),
                                                _mm512_loadu_si512(table->by_low_seven + 64));
        }
        uint64_t hits = _mm512_test_epi8_mask(buckets, buckets);
        if (hits)
            return from + (size_t)__builtin_ctzll(hits);
    }
    return from;
}

TARGET("ssse3")
size_t find_piece_ssse3(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end)
{
    return WITH_CONSTANT_COUNT(find_by_16);
}

TARGET("avx2")
size_t find_piece_avx2(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end)
{
    return WITH_CONSTANT_COUNT(find_by_32);
}

TARGET("avx512bw,avx512vbmi")
size_t find_piece_avx512(const struct pieces *pieces, const uint8_t *bytes, size_t from, size_t end)
{
    return WITH_CONSTANT_COUNT(find_by_64);
}
#endif
