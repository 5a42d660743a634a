/* The one place that asks the processor what it can do. */
#ifndef AREX_BASE_CPU_H
#define AREX_BASE_CPU_H

#include "arex.h"

/* The highest level that may run here. Each level includes those below it. */
static inline arex_simd cpu_best_simd(void)
{
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vbmi"))
        return AREX_SIMD_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return AREX_SIMD_AVX2;
    if (__builtin_cpu_supports("ssse3"))
        return AREX_SIMD_SSSE3;
#endif
    return AREX_SIMD_PORTABLE;
}

#endif
