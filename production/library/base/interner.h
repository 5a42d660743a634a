/*
 * Hash-consing: gives each distinct array of words a number, counting from 0.
 * Symbol sets, terms and DFA states are all such arrays, so equality is a comparison of ids.
 */
#ifndef AREX_BASE_INTERNER_H
#define AREX_BASE_INTERNER_H

#include "base/memory.h"

#define NO_ID UINT32_MAX

struct interned {
    uint32_t offset, length, hash;
};

/* All zero is empty. */
struct interner {
    word_vector words;
    VECTOR(struct interned) keys;
    uint32_t *slots; /* id + 1, by hash */
    size_t slot_count;
};

/*
 * The id of the array, which is interner_count() from before the call if the array is new, or NO_ID
 * on failure. `words` must not point into the interner.
 */
uint32_t intern(struct budget *budget, struct interner *interner, const uint32_t *words,
                size_t length);

/* The id of the array, or NO_ID if it has none. */
uint32_t interner_find(const struct interner *interner, const uint32_t *words, size_t length);
void interner_clear(struct interner *interner);
void interner_free(struct budget *budget, struct interner *interner);

/* The memory in use, not counting room to grow. */
size_t interner_bytes(const struct interner *interner);

static inline uint32_t interner_count(const struct interner *interner)
{
    return (uint32_t)interner->keys.count;
}

/* Valid until the next call of intern. */
static inline const uint32_t *interned_words(const struct interner *interner, uint32_t id)
{
    return interner->words.items + interner->keys.items[id].offset;
}

static inline uint32_t interned_length(const struct interner *interner, uint32_t id)
{
    return interner->keys.items[id].length;
}

/* A map from ids to ids, as a plain array. A place is made on first use, with NO_ID in it. */
uint32_t *id_map_grow(struct budget *budget, word_vector *map, uint32_t id);

/* NULL after a failure. */
static inline uint32_t *id_map_place(struct budget *budget, word_vector *map, uint32_t id)
{
    return id < map->count ? &map->items[id] : id_map_grow(budget, map, id);
}

enum { WIDEST_RECORD = 5 };

/* Sorts records of `width` words by their words in order. */
void sort_records(uint32_t *words, size_t record_count, size_t width);

/* Sorts and drops repeats. Returns the number of records that remain. */
size_t sort_unique_records(uint32_t *words, size_t record_count, size_t width);

#endif
