/*
 * One vector type and its few operations, for kernels that are written once and compiled for each
 * instruction set. Define VECTOR_BYTES as 16, 32 or 64 first. A segment is 16 bytes.
 */
#ifndef AREX_BASE_VECTOR_H
#define AREX_BASE_VECTOR_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifndef VECTOR_BYTES
#define VECTOR_BYTES 16
#endif

#if VECTOR_BYTES == 64
#define KERNEL __attribute__((target("avx512f,avx512bw,avx512vl,avx512vbmi")))
#elif VECTOR_BYTES == 32
#define KERNEL __attribute__((target("avx2")))
#else
#define KERNEL
#endif

#if VECTOR_BYTES > 16
#include <immintrin.h>
#endif

/* Without SSE, GCC warns of how vectors are passed. Every function that takes one is static. */
#if defined(__i386__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wpsabi"
#endif

#define KERNEL_INLINE KERNEL __attribute__((always_inline)) static inline
/* Unrolling keeps arrays of vectors in registers. With ASan's checks it only slows the compiler. */
#if defined(__SANITIZE_ADDRESS__)
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 17")
#endif

enum { SEGMENT_COUNT = VECTOR_BYTES / 16 };

typedef uint64_t vector __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef uint8_t byte_vector __attribute__((vector_size(VECTOR_BYTES)));

/* Clang has only the first of these built-ins, and GCC before 12 only the second. */
#if defined(__clang__)
#define SHUFFLE_BYTES(one, other, ...)                                                             \
    ((vector)__builtin_shufflevector((byte_vector)(one), (byte_vector)(other), __VA_ARGS__))
#else
#define SHUFFLE_BYTES(one, other, ...)                                                             \
    ((vector)__builtin_shuffle((byte_vector)(one), (byte_vector)(other),                           \
                               (byte_vector){__VA_ARGS__}))
#endif

KERNEL_INLINE vector vector_load(const uint8_t *bytes)
{
    vector loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

KERNEL_INLINE bool vector_any(vector bits)
{
#if VECTOR_BYTES == 64
    return _mm512_test_epi64_mask((__m512i)bits, (__m512i)bits) != 0;
#elif VECTOR_BYTES == 32
    return !_mm256_testz_si256((__m256i)bits, (__m256i)bits);
#else
    return (bits[0] | bits[1]) != 0;
#endif
}

/* The bits of `one` where `mask` has ones, and of `other` elsewhere. */
KERNEL_INLINE vector vector_select(uint64_t mask, vector one, vector other)
{
#if VECTOR_BYTES == 64
    return (vector)_mm512_ternarylogic_epi64(_mm512_set1_epi64((long long)mask), (__m512i)one,
                                             (__m512i)other, 0xCA);
#else
    return (one & mask) | (other & ~mask);
#endif
}

/* Interleaves, within each segment, the bytes of the low halves and of the high halves. */
KERNEL_INLINE void vector_zip(vector one, vector other, vector *low, vector *high)
{
#if VECTOR_BYTES == 64
    *low = (vector)_mm512_unpacklo_epi8((__m512i)one, (__m512i)other);
    *high = (vector)_mm512_unpackhi_epi8((__m512i)one, (__m512i)other);
#elif VECTOR_BYTES == 32
    *low = (vector)_mm256_unpacklo_epi8((__m256i)one, (__m256i)other);
    *high = (vector)_mm256_unpackhi_epi8((__m256i)one, (__m256i)other);
#else
    *low = SHUFFLE_BYTES(one, other, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    *high = SHUFFLE_BYTES(one, other, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
#endif
}

/* Segment j of vector i changes places with segment i of vector j. */
KERNEL_INLINE void vector_transpose_segments(vector square[SEGMENT_COUNT])
{
#if VECTOR_BYTES == 64
    __m512i halves[4];
    UNROLLED for (int i = 0; i < 2; i++)
    {
        halves[i] = _mm512_shuffle_i64x2((__m512i)square[2 * i], (__m512i)square[2 * i + 1], 0x44);
        halves[i + 2] =
            _mm512_shuffle_i64x2((__m512i)square[2 * i], (__m512i)square[2 * i + 1], 0xEE);
    }
    UNROLLED for (int i = 0; i < 4; i += 2)
    {
        square[i] = (vector)_mm512_shuffle_i64x2(halves[i], halves[i + 1], 0x88);
        square[i + 1] = (vector)_mm512_shuffle_i64x2(halves[i], halves[i + 1], 0xDD);
    }
#elif VECTOR_BYTES == 32
    vector first = (vector)_mm256_permute2x128_si256((__m256i)square[0], (__m256i)square[1], 0x20);
    square[1] = (vector)_mm256_permute2x128_si256((__m256i)square[0], (__m256i)square[1], 0x31);
    square[0] = first;
#else
    (void)square;
#endif
}

#endif
