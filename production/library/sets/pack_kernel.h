/* The step of a pack, for each instruction set. Define VECTOR_BYTES first. packs.c explains it. */
#include "base/vector.h"
#include "sets/filters.h"

/* The names are Hyyrö's: a cell of the table may be one more, or one less, than its neighbour. */
struct packed_column {
    vector up_more, up_less;
    vector counters;
    vector last_equal, last_same; /* for swaps */
};

KERNEL_INLINE vector pack_row(const struct pack *pack, size_t row, size_t index)
{
    return vector_load((const uint8_t *)pack->rows + (row * PACK_VECTORS + index) * VECTOR_BYTES);
}

KERNEL_INLINE void step_packed(struct packed_column *column, vector equal, uint64_t tops,
                               uint32_t top_place, bool has_swaps)
{
    vector more = column->up_more & ~tops;
    vector same = (((equal & more) + more) ^ more) | equal | column->up_less;
    if (has_swaps) {
        same |= (~column->last_same & equal & ~tops) << 1 & column->last_equal;
        column->last_equal = equal;
        column->last_same = same;
    }
    vector left_more = column->up_less | ~(same | column->up_more);
    vector left_less = column->up_more & same;
    column->counters += ((left_less & tops) >> top_place) - ((left_more & tops) >> top_place);
    left_more = (left_more & ~tops) << 1;
    column->up_more = (left_less & ~tops) << 1 | ~(same | left_more);
    column->up_less = left_more & same;
}

KERNEL_INLINE size_t run_pack_with(const struct pack *pack, const struct block_of_codes *block,
                                   arex_span stretch, struct hit_handler handler, bool has_swaps)
{
    const uint64_t tops = pack->tops;
    const uint32_t top_place = pack->width - 1;
    struct packed_column columns[PACK_VECTORS];
    UNROLLED for (size_t i = 0; i < PACK_VECTORS; i++) columns[i] =
        (struct packed_column){.up_more = pack_row(pack, ROW_OF_PLACES, i),
                               .counters = pack_row(pack, ROW_OF_COUNTERS, i)};
    /* The code before a stretch may be the edge of a needle. */
    for (size_t at = stretch.start - (stretch.start > 0); at < stretch.end; at++) {
        vector any = {0};
        UNROLLED for (size_t i = 0; i < PACK_VECTORS; i++)
        {
            step_packed(&columns[i], pack_row(pack, PACK_ROWS + (size_t)codes_of(block)[at], i),
                        tops, top_place, has_swaps);
            any |= columns[i].counters;
        }
        if (__builtin_expect(!vector_any(any & tops), 1) || block->is_settled[at])
            continue;
        uint64_t hits[PACK_VECTORS * VECTOR_BYTES / 8];
        UNROLLED for (size_t i = 0; i < PACK_VECTORS; i++)
        {
            vector counters = columns[i].counters & tops;
            memcpy(hits + i * VECTOR_BYTES / 8, &counters, sizeof counters);
        }
        pack_report(pack, hits, COUNT_OF(hits), at, handler);
        if (block->is_settled[at])
            return at + 1;
    }
    return stretch.end;
}

KERNEL_INLINE size_t run_pack(const struct pack *pack, const struct block_of_codes *block,
                              arex_span stretch, struct hit_handler handler)
{
    if (pack->has_swaps)
        return run_pack_with(pack, block, stretch, handler, true);
    return run_pack_with(pack, block, stretch, handler, false);
}
