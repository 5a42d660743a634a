/*
 * The sieve's view of the text: three transpositions, of segments, bits and bytes, turn 16 bytes of
 * each lane into planes. Lane 8b + i is bit i of byte b. Part of sieve_kernel.h.
 */
#ifndef AREX_FILTERS_SIEVE_PLANES_H
#define AREX_FILTERS_SIEVE_PLANES_H

#include "base/vector.h"
#include "filters/sieve.h"

enum { LANE_COUNT = 8 * VECTOR_BYTES, BLOCK_VECTORS = SIEVE_PLANES * SIEVE_STEPS };

/* Past the end of the text come terminators, which end any match that is under way. */
KERNEL __attribute__((noinline)) static vector load_padded(const struct text *text, size_t offset)
{
    uint8_t bytes[VECTOR_BYTES];
    memset(bytes, text->terminator, sizeof bytes);
    if (offset < text->length)
        memcpy(bytes, text->bytes + offset, MIN(sizeof bytes, text->length - offset));
    return vector_load(bytes);
}

/*
 * Reads a whole vector of each lane, so that a cache line is fetched once, and parts it into
 * blocks.
 */
KERNEL_INLINE void stage_blocks_with(vector *staged, const struct text *text, size_t offset,
                                     size_t stride, bool near_the_end)
{
    const uint8_t *bytes = text->bytes;
    for (size_t i = 0; i < BLOCK_VECTORS; i++, offset += stride) {
        vector square[SEGMENT_COUNT];
        UNROLLED for (size_t segment = 0; segment < SEGMENT_COUNT; segment++)
        {
            size_t at = offset + segment * BLOCK_VECTORS * stride;
            square[segment] = near_the_end && at + VECTOR_BYTES > text->length
                                  ? load_padded(text, at)
                                  : vector_load(bytes + at);
        }
        vector_transpose_segments(square);
        UNROLLED for (size_t block = 0; block < SEGMENT_COUNT; block++)
            staged[block * BLOCK_VECTORS + i] = square[block];
    }
}

KERNEL static void stage_blocks(vector *staged, const struct text *text, size_t offset,
                                size_t stride)
{
    if (offset + (LANE_COUNT - 1) * stride + VECTOR_BYTES > text->length)
        stage_blocks_with(staged, text, offset, stride, true);
    else
        stage_blocks_with(staged, text, offset, stride, false);
}

/* In every byte, bit j of vector i changes places with bit i of vector j. */
KERNEL_INLINE void transpose_bits(vector square[8])
{
    static const uint64_t low_bits[] = {0x5555555555555555U, 0x3333333333333333U,
                                        0x0F0F0F0F0F0F0F0FU};
    UNROLLED for (unsigned stage = 0; stage < 3; stage++)
    {
        unsigned distance = 1U << stage;
        UNROLLED for (unsigned i = 0; i < 8; i++)
        {
            if (i & distance)
                continue;
            vector low = square[i];
            vector high = square[i + distance];
            square[i] = vector_select(low_bits[stage], low, high << distance);
            square[i + distance] = vector_select(low_bits[stage], low >> distance, high);
        }
    }
}

/* In every segment, byte j of vector i changes places with byte i of vector j. */
KERNEL_INLINE void transpose_bytes(vector *out, const vector *in)
{
    vector square[16];
    UNROLLED for (size_t i = 0; i < 16; i++) square[i] = in[i];
    UNROLLED for (size_t stage = 0; stage < 4; stage++)
    {
        vector zipped[16];
        UNROLLED for (size_t i = 0; i < 8; i++)
            vector_zip(square[i], square[i + 8], &zipped[2 * i], &zipped[2 * i + 1]);
        UNROLLED for (size_t i = 0; i < 16; i++) square[i] = zipped[i];
    }
    UNROLLED for (size_t i = 0; i < 16; i++) out[i] = square[i];
}

/* Says whether the block has a byte above ASCII. */
KERNEL static bool make_planes(vector *planes, const vector *block)
{
    vector high_bits = {0};
    for (size_t group = 0; group < SIEVE_STEPS; group++) {
        vector square[8];
        UNROLLED for (size_t i = 0; i < 8; i++) square[i] = block[8 * group + i];
        transpose_bits(square);
        UNROLLED for (size_t plane = 0; plane < SIEVE_PLANES; plane++)
            planes[plane * SIEVE_STEPS + group] = square[plane];
        high_bits |= square[7];
    }
    bool has_high_bytes = vector_any(high_bits);
    for (size_t plane = 0; plane < SIEVE_PLANES - 1U + has_high_bytes; plane++)
        transpose_bytes(planes + plane * SIEVE_STEPS, planes + plane * SIEVE_STEPS);
    return has_high_bytes;
}

#endif
