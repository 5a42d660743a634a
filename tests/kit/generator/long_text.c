/*
 * Fills a buffer, then overwrites its likely seams with near matches. A seam is where a scanner
 * would hand over if it cut the text into blocks of a power of two, or into equal parts. The
 * generator knows nothing of the real scanners, so it draws among many ways to cut.
 */
#include "generator/long_text.h"

#include "generator/draft.h"

#include <string.h>

/* A scanner may cut a text into this many equal parts, after cutting it into chunks. */
static const size_t part_counts[] = {2, 3, 4, 6, 8, 16, 32, 64, 128, 256, 512};
static const size_t block_sizes[] = {16, 32, 64, 256, 4096, 1 << 16, 1 << 17, 1 << 18};

struct text_plan draw_text_plan(struct dice *dice, size_t longest)
{
    static const size_t line_lengths[] = {0, 80, 0, 12, 80, 1000};
    static const size_t plant_counts[] = {1, 3, 8, 30, 100};
    struct text_plan plan = {.length = dice_between(dice, longest / 4, longest)};
    size_t block = DICE_PICK(dice, block_sizes);
    if (plan.length > block && dice_one_in(dice, 2))
        plan.length = plan.length - 1 - (plan.length - 1) % block + dice_below(dice, 3) - 1;
    plan.filler = (enum filler)dice_below(dice, FILLER_COUNT);
    plan.line_length = DICE_PICK(dice, line_lengths);
    plan.plants = DICE_PICK(dice, plant_counts);
    return plan;
}

static symbol draw_filler(struct generator *generator, enum filler filler)
{
    static const symbol wide[] = {U'ø', U'я', U'語', U'🦉', ' ', 'q'};
    static const symbol broken[] = {LONE_BYTE(0x80), LONE_BYTE(0xBF), LONE_BYTE(0xC3),
                                    LONE_BYTE(0xE6), LONE_BYTE(0xF0), LONE_BYTE(0xFF)};
    struct dice *dice = generator->dice;
    if (filler == FILLER_QUIET)
        return '%';
    if (filler == FILLER_ALPHABET || dice_one_in(dice, 4))
        return draw_pattern_symbol(generator);
    if (filler == FILLER_INVALID && dice_one_in(dice, 3))
        return DICE_PICK(dice, broken);
    return DICE_PICK(dice, wide);
}

/* What does not fit is cut off, even inside a symbol. */
static size_t overwrite(char *text, size_t length, size_t at, struct case_bytes bytes)
{
    size_t count = bytes.length < length - at ? bytes.length : length - at;
    memcpy(text + at, bytes.data, count);
    return at + count;
}

static void fill(struct generator *generator, struct text_plan plan, char *text)
{
    static const struct case_bytes terminators[] = {
        {"\n", 1}, {"\n", 1}, {"\n", 1}, {"\r\n", 2}, {"\0", 1}};
    size_t line_end = dice_below(generator->dice, plan.line_length);
    for (size_t at = 0; at < plan.length;) {
        if (plan.line_length > 0 && at >= line_end) {
            at = overwrite(text, plan.length, at, DICE_PICK(generator->dice, terminators));
            line_end = at + dice_below(generator->dice, plan.line_length);
        } else {
            char bytes[MAX_SYMBOL_BYTES];
            symbol drawn = draw_filler(generator, plan.filler);
            struct case_bytes encoded = {bytes, encode_symbols(&drawn, 1, bytes)};
            at = overwrite(text, plan.length, at, encoded);
        }
    }
}

static size_t draw_seam(struct dice *dice, size_t length)
{
    size_t block = DICE_PICK(dice, block_sizes);
    size_t block_start = dice_below(dice, length / block + 1) * block;
    if (dice_one_in(dice, 3))
        return block_start;
    bool within_block = block >= 4096 && dice_one_in(dice, 2);
    size_t start = within_block ? block_start : 0;
    size_t span = within_block && block < length - start ? block : length - start;
    size_t parts = DICE_PICK(dice, part_counts);
    size_t rounding = (size_t)1 << dice_below(dice, 7);
    size_t part = (span / parts + dice_below(dice, 2) * (rounding - 1)) / rounding * rounding;
    size_t seam = start + dice_between(dice, 1, parts) * part;
    return seam < length ? seam : length;
}

void generate_long_text(struct generator *generator, struct dice *dice, struct text_plan plan,
                        char *text)
{
    /* Filler takes a choice for each symbol, far more than a fuzzer's bytes could give. */
    struct dice filler_dice = dice_from_seed(dice_below(dice, 1 << 16));
    generator->dice = &filler_dice;
    fill(generator, plan, text);
    for (size_t i = 0; i < plan.plants; i++) {
        struct case_bytes word = generate_near_match(generator, &filler_dice);
        size_t seam = draw_seam(&filler_dice, plan.length);
        size_t before = dice_below(&filler_dice, word.length + 1);
        overwrite(text, plan.length, seam > before ? seam - before : 0, word);
    }
    generator->dice = dice;
    if (dice_one_in(dice, 2))
        overwrite(text, plan.length, 0, generate_near_match(generator, dice));
    if (dice_one_in(dice, 2)) {
        struct case_bytes word = generate_near_match(generator, dice);
        overwrite(text, plan.length, plan.length > word.length ? plan.length - word.length : 0,
                  word);
    }
}
