/* A hash table with linear probing, at most half full. */
#include "automata/numbering.h"

#include <string.h>

enum { STEPS_PER_LOOKUP = 10, STEPS_PER_NEW_KEY = 50 };

static uint32_t *slot_for(const struct numbering *numbering, struct key key)
{
    uint64_t hash = key.length;
    for (size_t i = 0; i < key.length; i++)
        hash = (hash ^ (hash >> 29) ^ key.items[i]) * 0x9E3779B97F4A7C15U;
    for (size_t at = (hash >> 32) % numbering->slot_count;; at = (at + 1) % numbering->slot_count) {
        uint32_t *slot = &numbering->slots[at];
        if (!*slot)
            return slot;
        struct key other = numbering->keys[*slot - 1];
        if (other.length == key.length &&
            !memcmp(other.items, key.items, key.length * sizeof *key.items))
            return slot;
    }
}

static void enlarge(struct arena *arena, struct numbering *numbering)
{
    ref_release(arena, numbering->slots);
    numbering->slot_count = 4 * (size_t)numbering->count + 16;
    numbering->slots = ref_allocate(arena, numbering->slot_count, sizeof *numbering->slots);
    for (uint32_t number = 0; number < numbering->count; number++)
        *slot_for(numbering, numbering->keys[number]) = number + 1;
}

uint32_t ref_number(struct arena *arena, struct numbering *numbering, struct key key)
{
    ref_spend(arena, STEPS_PER_LOOKUP + key.length);
    if (2 * (size_t)numbering->count >= numbering->slot_count)
        enlarge(arena, numbering);
    uint32_t *slot = slot_for(numbering, key);
    if (!*slot) {
        ref_spend(arena, STEPS_PER_NEW_KEY);
        uint32_t *copy = ref_allocate(arena, key.length, sizeof *copy);
        memcpy(copy, key.items, key.length * sizeof *copy);
        REF_APPEND(arena, numbering->keys, numbering->count, (struct key){copy, key.length});
        *slot = numbering->count;
    }
    return *slot - 1;
}
