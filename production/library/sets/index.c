/*
 * The index finds needles by hashing, in a time that hardly depends on how many there are.
 *
 * If a window of a needle occurs with up to d edits, then deleting d codes from the window, and d
 * from as many of the text, can leave the same string (Muth and Manber, 1996). So each way of deleting
 * d codes from the window is a *key*, and at each symbol of the text the same deletions are looked up.
 * With e edits, one of e / (d + 1) + 1 windows has at most d. When d is 0 those are exact pieces.
 *
 * A key is cut out of a machine word of codes by a few masks. Most look-ups end at a small table of
 * bits, and the rest go on to the bucket of the needles with that hash.
 */
#include <string.h>

#include "sets/filters.h"

enum {
    MOST_SPELLINGS_OF_A_WINDOW = 16, /* when its classes are written out */
    KEYS_PER_WORD = 2, /* of the bits. About one look-up in 200 then passes by chance */
    CYCLES_PER_PROBE = 2
};

/* One way of deleting codes. masks[i] takes those that move down by i places. */
struct probe {
    uint64_t masks[MOST_DELETIONS + 1];
    uint64_t salt; /* keeps apart the keys that must not meet */
};

struct index_entry {
    uint32_t hash;
    uint32_t needle; /* see needle_reference */
};

struct index {
    unsigned code_bits;
    VECTOR(struct probe) probes;
    unsigned word_shift, bucket_shift;
    uint64_t *bits;
    uint32_t *buckets; /* where each starts in `entries`, and then where the last ends */
    struct index_entry *entries;
};

uint32_t windows_for(const struct arex_set *set, struct key_shape shape, uint32_t length,
                     uint32_t edits)
{
    uint32_t width = (uint32_t)shape.kept + shape.deleted;
    uint32_t windows = edits / (shape.deleted + 1U) + 1;
    bool fits = width * set->codes->bits <= 64 && shape.deleted <= edits &&
                windows * (width + set->has_swaps) <= length + set->has_swaps;
    return fits ? windows : 0;
}

static uint32_t ways_to_choose(uint32_t count, uint32_t chosen)
{
    return chosen == 0 ? 1 : chosen == 1 ? count : count * (count - 1) / 2;
}

uint32_t keys_per_window(struct key_shape shape)
{
    return ways_to_choose((uint32_t)shape.kept + shape.deleted, shape.deleted);
}

/* Deleting the last code is left out: that is another deletion, at the symbol before. */
uint32_t probes_per_symbol(struct key_shape shape)
{
    return ways_to_choose((uint32_t)shape.kept + shape.deleted - 1, shape.deleted);
}

static uint64_t low_bits(uint32_t count)
{
    return count < 64 ? ((uint64_t)1 << count) - 1 : UINT64_MAX;
}

/* Deletes a code after the newest `first` that are kept, and another after the newest `second`. */
static struct probe make_probe(const struct arex_set *set, uint32_t kept, uint32_t deleted,
                               uint32_t first, uint32_t second)
{
    unsigned bits = set->codes->bits;
    uint64_t near = low_bits(first * bits);
    uint64_t middle = low_bits(second * bits);
    /* With substitutions alone, both sides must delete at the same places. */
    uint64_t kind = kept << 24 | deleted << 16 | (set->has_shifts ? 0 : first << 8 | second);
    return (struct probe){{near, middle & ~near, low_bits(kept * bits) & ~middle},
                          kind * 0xD6E8FEB86659FD93U};
}

__attribute__((always_inline)) static inline uint64_t
hash_key(const struct probe *probe, uint64_t word, unsigned bits, unsigned deleted)
{
    uint64_t key = word & probe->masks[0];
    key |= deleted >= 1 ? word >> bits & probe->masks[1] : 0;
    key |= deleted >= 2 ? word >> 2 * bits & probe->masks[2] : 0;
    return (key ^ probe->salt) * 0x9E3779B97F4A7C15U;
}

/* The two bits that a key has in its word. */
static uint64_t bits_of(uint64_t hash)
{
    return (uint64_t)1 << (hash >> 32 & 63) | (uint64_t)1 << (hash >> 38 & 63);
}

/* ---- Building ---- */

/* Keys are gone through twice: to count those of each bucket, and then to fill the buckets. */
static void add_key(struct index *index, uint64_t hash, uint32_t reference)
{
    uint32_t *bucket = &index->buckets[hash >> index->bucket_shift];
    if (index->entries) {
        index->entries[--*bucket] = (struct index_entry){(uint32_t)(hash >> 32), reference};
    } else {
        ++*bucket;
        index->bits[hash >> index->word_shift] |= bits_of(hash);
    }
}

static void add_window(struct index *index, const struct arex_set *set, struct key_shape shape,
                       uint64_t word, uint32_t reference)
{
    unsigned bits = index->code_bits;
    uint32_t kept = shape.kept;
    for (uint32_t first = shape.deleted >= 1 ? 0 : kept; first <= kept; first++)
        for (uint32_t second = shape.deleted >= 2 ? first : kept; second <= kept; second++) {
            /* Codes that are deleted from the end only make the key end earlier. */
            uint32_t last = (uint32_t)(first == 0) + (second == 0);
            struct probe probe = make_probe(set, kept, shape.deleted,
                                            last == 0   ? first
                                            : last == 1 ? second
                                                        : kept,
                                            last == 0 ? second : kept);
            add_key(index, hash_key(&probe, word >> last * bits, bits, MOST_DELETIONS),
                    reference + last);
        }
}

static uint64_t spell_window(const struct arex_set *set, const uint16_t *places, uint32_t width,
                             uint32_t which)
{
    uint64_t word = 0;
    for (uint32_t i = 0; i < width; i++) {
        uint32_t code = places[i];
        if (code >= MOST_CODES) {
            const struct class_codes *allowed = class_at(set, places[i]);
            code = allowed->codes[which % allowed->count];
            which /= allowed->count;
        }
        word = word << set->codes->bits | code;
    }
    return word;
}

/* Returns the number of keys, or 0. They are added to `index` unless it is NULL. */
static size_t visit_keys(struct index *index, const struct arex_set *set,
                         const struct needle *needle, struct key_shape shape)
{
    struct coded_needle coded;
    code_needle(set, needle, &coded);
    uint32_t width = (uint32_t)shape.kept + shape.deleted;
    uint32_t windows = windows_for(set, shape, coded.length, needle->edits);
    uint32_t room = coded.length + set->has_swaps; /* a swap must not reach into two windows */
    size_t count = 0;
    for (uint32_t i = 0; i < windows; i++) {
        uint32_t start = rarest_window(set, &coded, room * i / windows,
                                       room * (i + 1) / windows - set->has_swaps, width);
        uint32_t spellings = 1;
        for (uint32_t at = start; at < start + width; at++)
            if ((spellings *= codes_at(set, coded.places[at])) > MOST_SPELLINGS_OF_A_WINDOW)
                return 0;
        count += (size_t)spellings * keys_per_window(shape);
        for (uint32_t which = 0; index && which < spellings; which++)
            add_window(index, set, shape, spell_window(set, coded.places + start, width, which),
                       needle_reference((size_t)(needle - set->needles.items),
                                        coded.length - start - width));
    }
    return count;
}

size_t count_keys(const struct arex_set *set, const struct needle *needle, struct key_shape shape)
{
    if (interner_count(&set->tables.classes) > 0)
        return visit_keys(NULL, set, needle, shape);
    return (size_t)windows_for(set, shape, needle->length, needle->edits) * keys_per_window(shape);
}

static void add_probes(struct index *index, struct arex_set *set, uint32_t kept, uint32_t deleted)
{
    for (uint32_t first = deleted >= 1 ? 1 : kept; first <= kept; first++)
        for (uint32_t second = deleted >= 2 ? first : kept; second <= kept; second++)
            VECTOR_PUSH(&set->budget, index->probes, make_probe(set, kept, deleted, first, second));
}

static void add_needles(struct index *index, const struct arex_set *set,
                        const struct key_shape *shapes)
{
    for (size_t i = 0; i < set->needles.count; i++)
        if (shapes[i].kept > 0)
            visit_keys(index, set, &set->needles.items[i], shapes[i]);
}

static unsigned bits_to_count(size_t count)
{
    return 64 - (unsigned)__builtin_clzll(count | 1);
}

struct index *index_new(struct arex_set *set, const struct key_shape *shapes, size_t key_count)
{
    enum { FEWEST_WORDS = 511 }; /* which take little of the fastest cache, and pass far less */
    struct budget *budget = &set->budget;
    struct index *index = budget_alloc(budget, 1, sizeof *index);
    if (!index)
        return NULL;
    unsigned word_bits = bits_to_count(MAX(key_count / KEYS_PER_WORD, FEWEST_WORDS));
    unsigned bucket_bits = bits_to_count(key_count / 2);
    size_t bucket_count = (size_t)1 << bucket_bits;
    *index = (struct index){set->codes->bits, .word_shift = 64 - word_bits,
                            .bucket_shift = 64 - bucket_bits};
    index->bits = budget_alloc(budget, (size_t)1 << word_bits, sizeof *index->bits);
    index->buckets = budget_alloc(budget, bucket_count + 1, sizeof *index->buckets);
    struct index_entry *entries = budget_alloc(budget, key_count, sizeof *entries);
    bool is_used[LONGEST_KEY + 1][MOST_DELETIONS + 1] = {{false}};
    for (size_t i = 0; i < set->needles.count; i++)
        is_used[shapes[i].kept][shapes[i].deleted] = true;
    for (uint32_t kept = 1; kept <= LONGEST_KEY; kept++)
        for (uint32_t deleted = 0; deleted <= MOST_DELETIONS; deleted++)
            if (is_used[kept][deleted])
                add_probes(index, set, kept, deleted);
    if (budget_failed(budget))
        return NULL;
    add_needles(index, set, shapes);
    for (size_t i = 1; i <= bucket_count; i++)
        index->buckets[i] += index->buckets[i - 1];
    index->entries = entries;
    add_needles(index, set, shapes);
    return index;
}

/* ---- Searching ---- */

/* Lists the places that pass the bits. It has no branch that depends on the text. */
__attribute__((always_inline)) static inline size_t
sift(const struct index *index, struct probe probe, const uint64_t *words, arex_span stretch,
     uint16_t *restrict passed, unsigned deleted)
{
    const uint64_t *bits = index->bits;
    const unsigned code_bits = index->code_bits;
    const unsigned shift = index->word_shift;
    size_t count = 0;
    for (size_t at = stretch.start; at < stretch.end; at++) {
        uint64_t hash = hash_key(&probe, words[at], code_bits, deleted);
        passed[count] = (uint16_t)at;
        count += (~bits[hash >> shift] & bits_of(hash)) == 0;
    }
    return count;
}

static void run_probe(const struct index *index, const struct probe *probe,
                      const struct block_of_codes *block, arex_span stretch,
                      struct hit_handler handler)
{
    uint16_t passed[COUNT_OF(block->words)];
    size_t count = probe->masks[2]   ? sift(index, *probe, block->words, stretch, passed, 2)
                   : probe->masks[1] ? sift(index, *probe, block->words, stretch, passed, 1)
                                     : sift(index, *probe, block->words, stretch, passed, 0);
    for (size_t i = 0; i < count; i++) {
        size_t at = passed[i];
        uint64_t hash = hash_key(probe, block->words[at], index->code_bits, MOST_DELETIONS);
        const uint32_t *bucket = &index->buckets[hash >> index->bucket_shift];
        for (uint32_t j = bucket[0]; !block->is_settled[at] && j < bucket[1]; j++)
            if (index->entries[j].hash == hash >> 32)
                report_hit(handler, index->entries[j].needle, at);
    }
}

void index_scan(const struct index *index, const struct block_of_codes *block,
                struct budget *budget, struct hit_handler handler)
{
    for (size_t i = 0; i < index->probes.count; i++)
        for (arex_span stretch = {0, 0}; next_open_stretch(block, &stretch);)
            run_probe(index, &index->probes.items[i], block, stretch, handler);
    budget_spend(budget, CYCLES_PER_PROBE * index->probes.count * block->count);
}
