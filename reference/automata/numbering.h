/* Numbers lists of integers 0, 1, 2, ... as they are first seen: the states of a construction. */
#ifndef REFERENCE_NUMBERING_H
#define REFERENCE_NUMBERING_H

#include "base/arena.h"

struct key {
    const uint32_t *items;
    size_t length;
};

/* All zero is empty. */
struct numbering {
    struct key *keys; /* by number */
    uint32_t count;
    uint32_t *slots; /* a hash table of numbers plus one */
    size_t slot_count;
};

/* The key is copied. A new key gets the number that was `count`. */
uint32_t ref_number(struct arena *arena, struct numbering *numbering, struct key key);

#endif
