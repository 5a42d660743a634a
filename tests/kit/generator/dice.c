/* Choices from SplitMix64, or from as few of a fuzzer's bytes as each choice needs. */
#include "generator/dice.h"

struct dice dice_from_seed(uint64_t seed)
{
    return (struct dice){.seeded = true, .state = seed};
}

struct dice dice_from_bytes(const uint8_t *bytes, size_t length)
{
    return (struct dice){.bytes = bytes, .bytes_left = length};
}

static uint64_t next_from_seed(struct dice *dice)
{
    dice->state += 0x9E3779B97F4A7C15U;
    uint64_t mixed = dice->state;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

static uint64_t next_from_bytes(struct dice *dice, size_t largest)
{
    uint64_t value = 0;
    for (; largest > 0 && dice->bytes_left > 0; largest >>= 8) {
        value = value << 8 | *dice->bytes++;
        dice->bytes_left--;
    }
    return value;
}

size_t dice_below(struct dice *dice, size_t count)
{
    if (count <= 1)
        return 0;
    uint64_t value = dice->seeded ? next_from_seed(dice) : next_from_bytes(dice, count - 1);
    return (size_t)(value % count);
}

size_t dice_between(struct dice *dice, size_t low, size_t high)
{
    return low + dice_below(dice, high - low + 1);
}

bool dice_one_in(struct dice *dice, size_t count)
{
    return dice_below(dice, count) == count - 1;
}
