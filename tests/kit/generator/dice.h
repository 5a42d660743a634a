/*
 * A source of choices: either a seed, or the bytes of a fuzzer.
 *
 * A seed gives the same choices on every machine. When a fuzzer's bytes run out every choice is 0,
 * so callers make 0 the plainest option, and a shorter input is a simpler case.
 */
#ifndef GENERATOR_DICE_H
#define GENERATOR_DICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct dice {
    bool seeded;
    uint64_t state;
    const uint8_t *bytes; /* borrowed */
    size_t bytes_left;
};

struct dice dice_from_seed(uint64_t seed);
struct dice dice_from_bytes(const uint8_t *bytes, size_t length);

/* From 0 to count - 1, or 0 if count is 0. */
size_t dice_below(struct dice *dice, size_t count);

/* From low to high, both included. */
size_t dice_between(struct dice *dice, size_t low, size_t high);

/* True once in `count` times, and false when the bytes have run out. */
bool dice_one_in(struct dice *dice, size_t count);

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define DICE_PICK(dice, array) ((array)[dice_below(dice, COUNT_OF(array))])

#endif
