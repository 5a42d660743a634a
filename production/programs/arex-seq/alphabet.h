/* The letters of sequences: IUPAC's codes for sets of bases, and their complements. */
#ifndef AREX_SEQ_ALPHABET_H
#define AREX_SEQ_ALPHABET_H

#include <stdbool.h>
#include <stddef.h>

enum { CODE_COUNT = 15 };

static inline bool is_letter(char symbol)
{
    return (unsigned)((unsigned char)symbol | 0x20) - 'a' < 26;
}

/* A letter as a record's text has it: in upper case, and unless `is_protein` with U as T. */
static inline char canonical_letter(char letter, bool is_protein)
{
    char upper = (char)(letter & ~0x20);
    return (char)(upper == 'U' && !is_protein ? 'T' : upper);
}

/*
 * Lists the codes that a canonical letter covers: those whose bases are all among its own. Returns
 * how many there are, which is 0 if the letter is no code.
 */
size_t covered_codes(char letter, char codes[CODE_COUNT]);

/* Makes the first symbols canonical, up to one that is no letter. Returns how many it wrote. */
size_t copy_letters(const char *from, size_t length, bool is_protein, char *to);

/* In place. A symbol that is no code is its own complement. */
void reverse_complement(char *text, size_t length);

#endif
