/* The two filters of a set. Each says where in a block of codes a needle may end. */
#ifndef AREX_SETS_FILTERS_H
#define AREX_SETS_FILTERS_H

#include "sets/codes.h"

/* If the needle occurs here, it ends within its number of edits of the code `end`. */
struct hit_handler {
    void (*take)(void *context, uint32_t needle, uint32_t end);
    void *context;
};

enum { CACHE_LINE = 64 };

/* Roughly what it takes to check one. */
static inline uint32_t cycles_of_hit(uint32_t length, uint32_t edits)
{
    return 150 + 8 * (length + 2 * edits);
}

/* ---- index.c ---- */

enum { MOST_DELETIONS = 2, LONGEST_KEY = 16, INDEX_BYTES_PER_KEY = 20 };

/* A key is `kept` codes: a window of a needle, less `deleted` of its codes. */
struct key_shape {
    uint8_t kept, deleted;
};

/* What turns the hash of one way of deleting codes into that of the next. */
struct probe {
    bool starts_afresh;
    uint32_t salt;
    uint32_t term_count;
    struct {
        uint32_t back, factor; /* adds the factor times the code so many places back */
    } terms[LONGEST_KEY];
};

/* What a probe works on. */
struct sifting {
    const uint32_t *bits;
    unsigned shift;
    size_t open_count;
    uint16_t open[BLOCK_ROOM / GROUP_CODES];   /* where each group starts that is not all settled */
    uint32_t passed[BLOCK_ROOM / GROUP_CODES]; /* of each, the codes whose hash is in the bits */
    uint32_t *hashes, *words;                  /* of each code; they start lines of the cache */
    uint32_t room[2 * BLOCK_ROOM + CACHE_LINE];
};

#define DECLARE_PROBE_KERNEL(name)                                                                 \
    void name(const struct probe *probe, const struct block_of_codes *block,                       \
              struct sifting *sifting)

DECLARE_PROBE_KERNEL(probe_avx2);
DECLARE_PROBE_KERNEL(probe_avx512);

/* How many windows of the needle are indexed, or 0 if it is too short for the shape. */
uint32_t windows_for(const struct arex_set *set, struct key_shape shape, uint32_t length,
                     uint32_t edits);
uint32_t keys_per_window(struct key_shape shape);
uint32_t probes_per_symbol(struct key_shape shape);

/* 0 if the needle cannot be indexed so. */
size_t count_keys(const struct arex_set *set, const struct needle *needle, struct key_shape shape);

/* `shapes` has one for each needle, with nothing kept if the index is not for it. */
struct index *index_new(struct arex_set *set, const struct key_shape *shapes, size_t key_count);
void index_scan(const struct index *index, const struct block_of_codes *block,
                struct sifting *sifting, struct budget *budget, struct hit_handler handler);

/* ---- packs.c ---- */

enum { PACK_VECTORS = 4, PACK_CYCLES = 30 /* for each symbol */ };

struct pack;

/* Returns where it stopped: at the end of the stretch, or after a hit that has settled its place. */
#define DECLARE_PACK_KERNEL(name)                                                                  \
    size_t name(const struct pack *pack, const struct block_of_codes *block, arex_span stretch,    \
                struct hit_handler handler)

struct pack {
    DECLARE_PACK_KERNEL((*kernel));
    uint32_t width;  /* of a field, in bits */
    uint32_t fields; /* in each word */
    uint64_t tops;   /* the highest bit of each field */
    bool has_swaps;
    uint32_t *needles; /* of each field; see needle_reference */
    uint64_t *rows;    /* PACK_VECTORS vectors for each of PACK_ROWS, and then for each code */
};

enum { ROW_OF_PLACES, ROW_OF_COUNTERS, PACK_ROWS };

uint32_t pack_capacity(const struct arex_set *set, uint32_t width);
size_t pack_bytes(const struct arex_set *set, uint32_t width);

/* Each needle has fewer edits than the width. A failure is left in the set's budget. */
struct pack pack_new(struct arex_set *set, uint32_t width, const uint32_t *needles, uint32_t count);

/* For the kernels: reports each field whose top bit is set in the words of `hits`. */
void pack_report(const struct pack *pack, const uint64_t *hits, size_t count, size_t end,
                 struct hit_handler handler);

DECLARE_PACK_KERNEL(pack_avx2);
DECLARE_PACK_KERNEL(pack_avx512);

/* A needle, and the number of its places that follow the part of it that a filter has seen. */
static inline uint32_t needle_reference(size_t needle, uint32_t places_after)
{
    return (uint32_t)needle * LONGEST_NEEDLE + places_after;
}

static inline void report_hit(struct hit_handler handler, uint32_t reference, size_t at)
{
    handler.take(handler.context, reference / LONGEST_NEEDLE,
                 (uint32_t)at + reference % LONGEST_NEEDLE);
}

#endif
