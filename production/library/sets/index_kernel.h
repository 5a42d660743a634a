/* One probe of the index over a block, for each instruction set. Define VECTOR_BYTES first. */
#include "base/vector.h"
#include "sets/filters.h"

typedef uint32_t hash_vector __attribute__((vector_size(VECTOR_BYTES)));

enum { HASH_LANES = VECTOR_BYTES / sizeof(uint32_t) };

KERNEL_INLINE hash_vector widen_codes(const uint8_t *codes)
{
#if VECTOR_BYTES == 64
    return (hash_vector)_mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)codes));
#elif VECTOR_BYTES == 32
    return (hash_vector)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)codes));
#elif __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint32_t four;
    memcpy(&four, codes, sizeof four);
    /* Interleaving twice with zeros puts each code in the first byte of a lane, which is its lowest. */
    vector bytes = (vector)(hash_vector){four}, pairs, unused;
    vector_zip(bytes, (vector){0}, &pairs, &unused);
    vector_zip(pairs, (vector){0}, &bytes, &unused);
    return (hash_vector)bytes;
#else
    return (hash_vector){codes[0], codes[1], codes[2], codes[3]};
#endif
}

KERNEL_INLINE hash_vector load_hashes(const uint32_t *hashes)
{
    return (hash_vector)vector_load((const uint8_t *)hashes);
}

/* A bit for each hash whose two bits are both set in its word. */
KERNEL_INLINE unsigned test_hashes(hash_vector words, hash_vector hashes)
{
    hash_vector both = words >> (hashes & 31) & words >> (hashes >> 5 & 31) & 1;
#if VECTOR_BYTES == 64
    return _mm512_test_epi32_mask((__m512i)both, (__m512i)both);
#elif VECTOR_BYTES == 32
    return (unsigned)_mm256_movemask_ps((__m256)(both << 31));
#else
    return both[0] | both[1] << 1 | both[2] << 2 | both[3] << 3;
#endif
}

KERNEL_INLINE void update_hashes(const struct probe *probe, const uint8_t *codes,
                                 uint32_t *restrict hashes)
{
    const uint32_t kept = probe->starts_afresh ? 0 : UINT32_MAX;
    hash_vector sums[GROUP_CODES / HASH_LANES];
    UNROLLED for (size_t i = 0; i < COUNT_OF(sums); i++) sums[i] =
        (load_hashes(hashes + i * HASH_LANES) & kept) + probe->salt;
    for (uint32_t term = 0; term < probe->term_count; term++) {
        const uint8_t *source = codes - probe->terms[term].back;
        UNROLLED for (size_t i = 0; i < COUNT_OF(sums); i++) sums[i] +=
            widen_codes(source + i * HASH_LANES) * probe->terms[term].factor;
    }
    UNROLLED for (size_t i = 0; i < COUNT_OF(sums); i++)
        memcpy(hashes + i * HASH_LANES, &sums[i], sizeof *sums);
}

/*
 * The words of the table are fetched by plain loads, which are faster than a gather. The three steps are
 * separate loops, since a vector that has just been written in pieces is slow to read.
 */
KERNEL_INLINE void run_probe(const struct probe *probe, const struct block_of_codes *block,
                             struct sifting *restrict sifting)
{
    const uint32_t *bits = sifting->bits;
    const unsigned shift = sifting->shift;
    for (size_t i = 0; i < sifting->open_count; i++)
        update_hashes(probe, codes_of(block) + sifting->open[i],
                      sifting->hashes + sifting->open[i]);
    for (size_t i = 0; i < sifting->open_count; i++) {
        const uint32_t *hashes = sifting->hashes + sifting->open[i];
        /* Volatile, so that the compiler makes no gather of it either. */
        volatile uint32_t *words = sifting->words + sifting->open[i];
#pragma GCC unroll 32
        for (size_t at = 0; at < GROUP_CODES; at++)
            words[at] = bits[hashes[at] >> shift];
    }
    for (size_t i = 0; i < sifting->open_count; i++) {
        uint32_t passed = 0;
        UNROLLED for (size_t lane = 0; lane < GROUP_CODES; lane += HASH_LANES)
        {
            size_t at = sifting->open[i] + lane;
            passed |=
                test_hashes(load_hashes(sifting->words + at), load_hashes(sifting->hashes + at))
                << lane;
        }
        sifting->passed[i] = passed;
    }
}
