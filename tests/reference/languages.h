/*
 * specs/standard/meaning.md by brute force, with no automaton: a language is a table of the cost of every
 * short word over a, b and x. No pattern names x, so it stands for all other symbols.
 */
#ifndef UNIT_REFERENCE_LANGUAGES_H
#define UNIT_REFERENCE_LANGUAGES_H

#include "ask.h"

enum { LONGEST_WORD = 6, WORD_COUNT = 1093, LONGEST_PATTERN = 200 };

struct language {
    char pattern[LONGEST_PATTERN];
    int costs[WORD_COUNT]; /* by word_number */
    int exact;             /* the table is right for words up to this length */
    bool is_whole;         /* and there is no longer word */
};

/* Shorter words come first. The word needs room for LONGEST_WORD symbols and a NUL. */
void spell_word(int number, char *word);
int word_number(const char *word);

/* The two cost tables that the operators' patterns name. */
extern const struct arex_ref_table sample_tables[2];

/* `words` are the pattern's words, each followed by a comma. */
struct language finite_language(const char *pattern, const char *words);

extern const size_t unary_count, binary_count, caller_count;

/* A negative `exact` in the result means that the operands' tables do not settle any word. */
struct language apply_unary(size_t which, const struct language *a);
struct language apply_binary(size_t which, const struct language *a, const struct language *b);

/* Also gives the k and prices that it stands for. */
struct language apply_caller(size_t which, const struct language *a,
                             struct arex_ref_options *options);

#endif
