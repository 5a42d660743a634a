/*
 * A code is a set of the four bases, so it is a number from 1 to 15. Every symbol of a file passes
 * through the two loops at the end, and most are plain bases, which they take 16 at a time.
 */
#include "alphabet.h"

#include <stdint.h>
#include <string.h>

/* The index of a code has a bit for each of its bases: 1 for A, 2 for C, 4 for G and 8 for T. */
static const char codes_by_bases[] = " ACMGRSVTWYHKDBN";

static const char complements[128] = {
    ['A'] = 'T', ['T'] = 'A', ['C'] = 'G', ['G'] = 'C', ['R'] = 'Y', ['Y'] = 'R',
    ['K'] = 'M', ['M'] = 'K', ['B'] = 'V', ['V'] = 'B', ['D'] = 'H', ['H'] = 'D'};

size_t covered_codes(char letter, char codes[CODE_COUNT])
{
    const char *found = memchr(codes_by_bases + 1, letter, CODE_COUNT);
    unsigned bases = found ? (unsigned)(found - codes_by_bases) : 0;
    size_t count = 0;
    for (unsigned subset = 1; subset <= bases; subset++)
        if ((subset & ~bases) == 0)
            codes[count++] = codes_by_bases[subset];
    return count;
}

/* The compiler turns these into SSE2 or NEON. A comparison gives all ones where it holds. */
typedef uint8_t symbol_vector __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint64_t word_pair __attribute__((vector_size(16)));
enum { WIDTH = sizeof(symbol_vector) };

#define HOLDS_EVERYWHERE(comparison)                                                               \
    ((((word_pair)(comparison))[0] & ((word_pair)(comparison))[1]) == UINT64_MAX)

size_t copy_letters(const char *from, size_t length, bool is_protein, char *to)
{
    uint8_t to_lower_by_one = is_protein ? 0 : 'U';
    size_t done = 0;
    while (done < length && length >= WIDTH) {
        /* The last vector overlaps the one before it. */
        size_t at = done + WIDTH <= length ? done : length - WIDTH;
        symbol_vector upper = *(const symbol_vector *)(from + at) & (uint8_t)~0x20;
        if (!HOLDS_EVERYWHERE(upper - 'A' < 26))
            break;
        *(symbol_vector *)(to + at) = upper + (symbol_vector)(upper == to_lower_by_one);
        done = at + WIDTH;
    }
    for (; done < length && is_letter(from[done]); done++)
        to[done] = canonical_letter(from[done], is_protein);
    return done;
}

static char complement_of(char symbol)
{
    char complement = complements[symbol & 0x7F];
    return (char)(complement ? complement : symbol);
}

static inline void turn_vector(const char *text, word_pair *turned)
{
    symbol_vector symbols = *(const symbol_vector *)text;
    symbol_vector is_a_or_t = (symbol_vector)((symbols == 'A') | (symbols == 'T'));
    symbol_vector is_c_or_g = (symbol_vector)((symbols == 'C') | (symbols == 'G'));
    if (HOLDS_EVERYWHERE(is_a_or_t | is_c_or_g | (symbol_vector)(symbols == 'N')))
        symbols ^= (is_a_or_t & ('A' ^ 'T')) | (is_c_or_g & ('C' ^ 'G'));
    else
        for (int i = 0; i < WIDTH; i++)
            symbols[i] = (uint8_t)complement_of(text[i]);
    word_pair halves = (word_pair)symbols;
    *turned = (word_pair){__builtin_bswap64(halves[1]), __builtin_bswap64(halves[0])};
}

/* The two ends change places until they meet. The last two vectors may overlap, and then agree. */
void reverse_complement(char *text, size_t length)
{
    size_t done = 0;
    for (; 2 * done + WIDTH <= length; done += WIDTH) {
        word_pair first;
        word_pair last;
        turn_vector(text + done, &first);
        turn_vector(text + length - done - WIDTH, &last);
        memcpy(text + done, &last, WIDTH);
        memcpy(text + length - done - WIDTH, &first, WIDTH);
    }
    for (; 2 * done < length; done++) {
        char first = complement_of(text[done]);
        text[done] = complement_of(text[length - 1 - done]);
        text[length - 1 - done] = first;
    }
}
