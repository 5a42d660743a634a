/* What the caller's option and table handles hold. */
#ifndef AREX_BASE_OPTIONS_H
#define AREX_BASE_OPTIONS_H

#include "arex.h"
#include "base/symbol.h"

enum { PRICED_KINDS = AREX_RULE }; /* the kinds of edit that have a default price */

struct table_string {
    uint8_t length;
    uint8_t bytes[AREX_MAX_RULE_SYMBOLS * MAX_SYMBOL_BYTES];
};

struct table_rule {
    struct table_string from, to;
    uint32_t price;
};

struct arex_table {
    uint32_t prices[PRICED_KINDS];
    struct table_rule *rules;
    size_t rule_count, rule_capacity;
};

struct named_table {
    char *name;
    struct arex_table table;
};

/* The options that searches read, which a compiled pattern copies. */
struct settings {
    size_t memory_limit, cache_size;
    arex_path path;
    arex_simd simd;
    arex_policy policy;
};

/*
 * Of a kernel's copies, NAME_portable, NAME_avx2 and NAME_avx512, the one for an instruction set; and
 * the bytes in its vectors.
 */
#if defined(__x86_64__)
#define KERNEL_FOR(simd, name)                                                                     \
    ((simd) == AREX_SIMD_AVX512 ? name##_avx512                                                    \
     : (simd) == AREX_SIMD_AVX2 ? name##_avx2                                                      \
                                : name##_portable)
#else
#define KERNEL_FOR(simd, name) name##_portable
#endif

static inline uint32_t kernel_vector_bytes(arex_simd simd)
{
    return simd == AREX_SIMD_AVX512 ? 64 : simd == AREX_SIMD_AVX2 ? 32 : 16;
}

struct arex_options {
    unsigned flags;
    unsigned withheld_word_assertions; /* from a member of a set, since another branch lacks them */
    uint32_t k;
    struct arex_table costs;
    struct named_table *tables;
    size_t table_count;
    char *alphabet; /* of languages; NULL is every symbol */
    size_t alphabet_length;
    uint32_t state_limit;
    struct settings settings;
};

extern const struct arex_options default_options;

#endif
