/*
 * Hash-consing by open addressing. The arrays lie end to end in one pool, and the table holds only
 * their ids, so that growing it moves no array. The high bits of a slot, which no id needs, are those
 * of the array's hash. They tell most arrays apart without another miss in the processor's cache.
 *
 * Arrays that stand for sets must be sorted before they are interned, so the sort is here too.
 */
#include "base/interner.h"

#include <string.h>

static uint32_t hash_words(const uint32_t *words, size_t length)
{
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++)
        hash = ((hash << 29 | hash >> 35) ^ words[i]) * 0x9E3779B97F4A7C15U;
    return (uint32_t)(hash >> 32);
}

static uint32_t slot_for(uint32_t id, uint32_t hash, size_t slot_count)
{
    return (hash & ~(uint32_t)(slot_count - 1)) | (id + 1);
}

/* NO_ID for an empty one. */
static uint32_t id_in_slot(const struct interner *interner, size_t slot)
{
    return (interner->slots[slot] & (uint32_t)(interner->slot_count - 1)) - 1;
}

static bool grow_slots(struct budget *budget, struct interner *interner)
{
    size_t count = MAX(64, 4 * interner->keys.count);
    uint32_t *slots = budget_alloc(budget, count, sizeof *slots);
    if (!slots)
        return false;
    for (uint32_t id = 0; id < interner->keys.count; id++) {
        size_t slot = interner->keys.items[id].hash & (count - 1);
        while (slots[slot])
            slot = (slot + 1) & (count - 1);
        slots[slot] = slot_for(id, interner->keys.items[id].hash, count);
    }
    budget_free(budget, interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
    return true;
}

/* Most arrays have a few words, and were just written word by word. There memcmp is the slower. */
static bool same_words(const uint32_t *one, const uint32_t *other, size_t length)
{
    uint32_t differences = 0;
    for (size_t i = 0; i < length; i++)
        differences |= one[i] ^ other[i];
    return differences == 0;
}

/* The slot that holds the array, or the empty one where it belongs. */
static inline size_t find_slot(const struct interner *interner, const uint32_t *words,
                               size_t length, uint32_t hash)
{
    size_t slot = hash & (interner->slot_count - 1);
    for (; interner->slots[slot]; slot = (slot + 1) & (interner->slot_count - 1)) {
        uint32_t id = id_in_slot(interner, slot);
        if (interner->slots[slot] == slot_for(id, hash, interner->slot_count) &&
            interned_length(interner, id) == length &&
            same_words(interned_words(interner, id), words, length))
            break;
    }
    return slot;
}

uint32_t interner_find(const struct interner *interner, const uint32_t *words, size_t length)
{
    if (!interner->slots)
        return NO_ID;
    return id_in_slot(interner, find_slot(interner, words, length, hash_words(words, length)));
}

uint32_t intern(struct budget *budget, struct interner *interner, const uint32_t *words,
                size_t length)
{
    /* All that derives something interns it, so this also stands for the work round the call. */
    enum { CYCLES_PER_CALL = 60, CYCLES_PER_WORD = 6 };
    budget_spend(budget, CYCLES_PER_CALL + CYCLES_PER_WORD * length);
    if (2 * interner->keys.count >= interner->slot_count && !grow_slots(budget, interner))
        return NO_ID;
    uint32_t hash = hash_words(words, length);
    size_t slot = find_slot(interner, words, length, hash);
    if (interner->slots[slot])
        return id_in_slot(interner, slot);

    size_t offset = interner->words.count;
    if (offset + length >= UINT32_MAX) {
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the pattern needs a table of more than 16 GiB");
        return NO_ID;
    }
    /* One word to spare keeps the pool from being a null pointer. */
    if (!VECTOR_RESERVE(budget, interner->words, offset + length + 1) ||
        !VECTOR_RESERVE(budget, interner->keys, interner->keys.count + 1))
        return NO_ID;
    if (length > 0)
        memcpy(interner->words.items + offset, words, length * sizeof *words);
    interner->words.count += length;
    uint32_t id = (uint32_t)interner->keys.count++;
    interner->keys.items[id] = (struct interned){(uint32_t)offset, (uint32_t)length, hash};
    interner->slots[slot] = slot_for(id, hash, interner->slot_count);
    return id;
}

void interner_clear(struct interner *interner)
{
    interner->words.count = interner->keys.count = 0;
    if (interner->slots)
        memset(interner->slots, 0, interner->slot_count * sizeof *interner->slots);
}

void interner_free(struct budget *budget, struct interner *interner)
{
    budget_free(budget, interner->words.items);
    budget_free(budget, interner->keys.items);
    budget_free(budget, interner->slots);
    *interner = (struct interner){0};
}

size_t interner_bytes(const struct interner *interner)
{
    return interner->words.count * sizeof(uint32_t) +
           interner->keys.count * (sizeof(struct interned) + 2 * sizeof *interner->slots);
}

uint32_t *id_map_grow(struct budget *budget, word_vector *map, uint32_t id)
{
    if (!VECTOR_RESERVE(budget, *map, (size_t)id + 1))
        return NULL;
    while (map->count <= id)
        map->items[map->count++] = NO_ID;
    return &map->items[id];
}

static inline int compare_records(const uint32_t *one, const uint32_t *other, size_t width)
{
    for (size_t i = 0; i < width; i++)
        if (one[i] != other[i])
            return one[i] < other[i] ? -1 : 1;
    return 0;
}

/* Shell sort: most arrays here are short or nearly sorted, where qsort's calls cost the most. */
__attribute__((always_inline)) static inline void shell_sort(uint32_t *words, size_t count,
                                                             size_t width)
{
    size_t gap = 1;
    while (gap < count / 8)
        gap = gap * 9 / 4 + 1;
    for (; gap > 0; gap = gap < 3 ? gap - 1 : gap * 4 / 9) {
        for (size_t i = gap; i < count; i++) {
            uint32_t record[WIDEST_RECORD];
            memcpy(record, words + i * width, width * sizeof *words);
            size_t j = i;
            for (; j >= gap && compare_records(words + (j - gap) * width, record, width) > 0;
                 j -= gap)
                memcpy(words + j * width, words + (j - gap) * width, width * sizeof *words);
            memcpy(words + j * width, record, width * sizeof *words);
        }
    }
}

void sort_records(uint32_t *words, size_t record_count, size_t width)
{
    /* A constant width lets each copy of the sort move records in registers. */
    if (width == 1)
        shell_sort(words, record_count, 1);
    else if (width == 2)
        shell_sort(words, record_count, 2);
    else if (width == 3)
        shell_sort(words, record_count, 3);
    else if (width == 4)
        shell_sort(words, record_count, 4);
    else
        shell_sort(words, record_count, WIDEST_RECORD);
}

size_t sort_unique_records(uint32_t *words, size_t record_count, size_t width)
{
    sort_records(words, record_count, width);
    size_t kept = MIN(record_count, 1);
    for (size_t i = 1; i < record_count; i++) {
        if (compare_records(words + (kept - 1) * width, words + i * width, width) == 0)
            continue;
        for (size_t j = 0; j < width; j++)
            words[kept * width + j] = words[i * width + j];
        kept++;
    }
    return kept;
}
