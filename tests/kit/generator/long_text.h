/*
 * Long texts for the generator's last case: filler, with near matches planted where fast paths
 * hand over from one vector, lane or chunk to the next, and at the very start and end.
 */
#ifndef GENERATOR_LONG_TEXT_H
#define GENERATOR_LONG_TEXT_H

#include "generator/generator.h"

enum filler {
    FILLER_QUIET,     /* one byte that is in no alphabet, so that only the plants come near */
    FILLER_ALPHABET,  /* the pattern's own symbols, which keep a filter busy */
    FILLER_MULTIBYTE, /* sequences of every length, so that boundaries fall inside symbols */
    FILLER_INVALID,   /* the same, with bytes that are not UTF-8 */
    FILLER_COUNT
};

struct text_plan {
    size_t length;
    enum filler filler;
    size_t line_length; /* the longest, or 0 for one line */
    size_t plants;
};

/* A length of up to `longest` that is often next to a multiple of a power of two. */
struct text_plan draw_text_plan(struct dice *dice, size_t longest);

/* Writes exactly plan.length bytes. */
void generate_long_text(struct generator *generator, struct dice *dice, struct text_plan plan,
                        char *text);

#endif
