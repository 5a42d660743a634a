/*
 * A *pack* looks for a few hundred needles at once, however short they are and however many edits they
 * may take.
 *
 * Myers's algorithm keeps a column of the table of edit distances as two words, with a bit for each
 * place of the needle. Here each word is cut into fields, with a needle or its rarest window in each,
 * and four vectors of such words are stepped together (Hyyrö, Fredriksson and Navarro, 2005). No carry
 * may leave the top bit of a field. A third word counts the distance of each field, downwards, so that
 * its top bit is set just when the distance is within the needle's edits.
 *
 * A needle that is shorter than its field lies at the top, and the places below it match anything.
 */
#define VECTOR_BYTES 16
#include "sets/pack_kernel.h"

static DECLARE_PACK_KERNEL(pack_portable)
{
    return run_pack(pack, block, stretch, handler);
}

static uint32_t words_in_row(const struct arex_set *set)
{
    arex_simd simd = set->options->settings.simd;
    return PACK_VECTORS * (kernel_vector_bytes(simd) / 8);
}

static size_t row_count(const struct arex_set *set)
{
    return PACK_ROWS + ((size_t)1 << set->codes->bits);
}

uint32_t pack_capacity(const struct arex_set *set, uint32_t width)
{
    return words_in_row(set) * (64 / width);
}

size_t pack_bytes(const struct arex_set *set, uint32_t width)
{
    return pack_capacity(set, width) * sizeof(uint32_t) + CACHE_LINE +
           row_count(set) * words_in_row(set) * sizeof(uint64_t);
}

static void fill_field(const struct arex_set *set, struct pack *pack, uint32_t field, uint32_t id)
{
    const struct needle *needle = &set->needles.items[id];
    struct coded_needle coded;
    code_needle(set, needle, &coded);
    uint32_t length = MIN(coded.length, pack->width);
    uint32_t start = rarest_window(set, &coded, 0, coded.length, length);
    pack->needles[field] = needle_reference(id, coded.length - start - length);

    size_t stride = words_in_row(set);
    uint64_t *word = pack->rows + field / pack->fields;
    uint64_t bottom = (uint64_t)1 << field % pack->fields * pack->width;
    uint64_t first = bottom << (pack->width - length);
    uint64_t top = bottom << (pack->width - 1);
    for (size_t row = PACK_ROWS; row < row_count(set) && first > bottom; row++)
        word[row * stride] |= first - bottom;
    for (uint32_t i = 0; i < length; i++)
        mark_codes(set, coded.places[start + i], word + PACK_ROWS * stride, stride, first << i);
    word[ROW_OF_PLACES * stride] |= top | (top - first);
    word[ROW_OF_COUNTERS * stride] |= top - bottom * (length - needle->edits);
}

/* A field that is left empty matches every code, so its counter never moves from 0. */
static void leave_field_empty(const struct arex_set *set, struct pack *pack, uint32_t field)
{
    uint64_t places = UINT64_MAX >> (64 - pack->width) << field % pack->fields * pack->width;
    for (size_t row = PACK_ROWS; row < row_count(set); row++)
        pack->rows[row * words_in_row(set) + field / pack->fields] |= places;
}

struct pack pack_new(struct arex_set *set, uint32_t width, const uint32_t *needles, uint32_t count)
{
    struct pack pack = {KERNEL_FOR(set->options->settings.simd, pack), width, 64 / width,
                        .has_swaps = set->has_swaps,
                        .needles = budget_alloc(&set->budget, 1, pack_bytes(set, width))};
    if (!pack.needles)
        return pack;
    pack.rows = aligned_to(pack.needles + pack_capacity(set, width), CACHE_LINE);
    for (uint32_t field = 0; field < pack_capacity(set, width); field++) {
        pack.tops |= (uint64_t)1 << (field % pack.fields * width + width - 1);
        if (field < count)
            fill_field(set, &pack, field, needles[field]);
        else
            leave_field_empty(set, &pack, field);
    }
    return pack;
}

void pack_report(const struct pack *pack, const uint64_t *hits, size_t count, size_t end,
                 struct hit_handler handler)
{
    uint64_t words = 0;
    for (size_t word = 0; word < count; word++)
        words |= (uint64_t)(hits[word] != 0) << word;
    for (; words; words &= words - 1) {
        size_t word = (size_t)__builtin_ctzll(words);
        for (uint64_t tops = hits[word]; tops; tops &= tops - 1) {
            uint32_t field = (uint32_t)__builtin_ctzll(tops) / pack->width;
            report_hit(handler, pack->needles[word * pack->fields + field], end);
        }
    }
}
