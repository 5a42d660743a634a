/* What the kernel does to a block of cells. `narrow` is always a constant. Part of cells_kernel.h. */
#ifndef AREX_AUTOMATA_CELL_VECTORS_H
#define AREX_AUTOMATA_CELL_VECTORS_H

#include "automata/cells.h"
#include "base/vector.h"

typedef uint32_t word_block __attribute__((vector_size(VECTOR_BYTES)));

/* An instruction of AVX2 or AVX-512 that takes two vectors. */
#if VECTOR_BYTES == 64
#define X86(name, one, other) ((vector)_mm512_##name((__m512i)(one), (__m512i)(other)))
#elif VECTOR_BYTES == 32
#define X86(name, one, other) ((vector)_mm256_##name((__m256i)(one), (__m256i)(other)))
#endif

KERNEL_INLINE vector block_of(uint32_t cost, bool narrow)
{
    byte_vector bytes = {0};
    word_block words = {0};
    return narrow ? (vector)(bytes + (uint8_t)MIN(cost, NO_NARROW_CELL)) : (vector)(words + cost);
}

/* All ones in the cells where `one` is less. */
KERNEL_INLINE vector block_less(vector one, vector other, bool narrow)
{
    return narrow ? (vector)((byte_vector)one < (byte_vector)other)
                  : (vector)((word_block)one < (word_block)other);
}

KERNEL_INLINE bool any_is_less(vector one, vector other, bool narrow)
{
#if VECTOR_BYTES == 64
    return narrow ? _mm512_cmplt_epu8_mask((__m512i)one, (__m512i)other) != 0
                  : _mm512_cmplt_epu32_mask((__m512i)one, (__m512i)other) != 0;
#else
    return vector_any(block_less(one, other, narrow));
#endif
}

KERNEL_INLINE vector block_min(vector one, vector other, bool narrow)
{
#if defined(X86)
    return narrow ? X86(min_epu8, one, other) : X86(min_epu32, one, other);
#else
    return other ^ ((one ^ other) & block_less(one, other, narrow));
#endif
}

KERNEL_INLINE vector block_add(vector one, vector other, bool narrow)
{
    if (!narrow)
        return (vector)((word_block)one + (word_block)other);
#if defined(X86)
    return X86(adds_epu8, one, other);
#else
    vector sum = (vector)((byte_vector)one + (byte_vector)other);
    return sum | block_less(sum, one, narrow);
#endif
}

KERNEL_INLINE vector block_permute(vector costs, vector sources, bool narrow)
{
#if VECTOR_BYTES == 64
    return narrow ? X86(permutexvar_epi8, sources, costs) : X86(permutexvar_epi32, sources, costs);
#elif VECTOR_BYTES == 32
    if (!narrow)
        return X86(permutevar8x32_epi32, costs, sources);
    /* A byte shuffle keeps to its half, so shuffle each half and choose by bit 4 of the source. */
    vector low = X86(shuffle_epi8, _mm256_permute4x64_epi64((__m256i)costs, 0x44), sources);
    vector high = X86(shuffle_epi8, _mm256_permute4x64_epi64((__m256i)costs, 0xEE), sources);
    return (vector)_mm256_blendv_epi8((__m256i)low, (__m256i)high, (__m256i)(sources << 3));
#elif defined(__clang__)
    return narrow ? (vector)__builtin_shufflevector((byte_vector)costs, (byte_vector)sources)
                  : (vector)__builtin_shufflevector((word_block)costs, (word_block)sources);
#else
    return narrow ? (vector)__builtin_shuffle((byte_vector)costs, (byte_vector)sources)
                  : (vector)__builtin_shuffle((word_block)costs, (word_block)sources);
#endif
}

/* Drops the costs that are past the cap, and saturates the others. */
KERNEL_INLINE vector block_cut(vector costs, vector past_cap, bool narrow)
{
    vector kept = block_less(costs, past_cap, narrow);
    if (narrow)
        return costs | ~kept;
    return (block_min(costs, block_of(COST_CEILING, narrow), narrow) & kept) |
           (block_of(NO_CELL, narrow) & ~kept);
}

#endif
