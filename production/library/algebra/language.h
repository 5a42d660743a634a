/*
 * A pattern as a language: its tree, and the classes of symbols that its texts are made of.
 *
 * The caller's alphabet is one more set of the tree, so each class lies inside it or outside. The
 * classes inside are the *letters*, and automata have a column for each.
 */
#ifndef AREX_ALGEBRA_LANGUAGE_H
#define AREX_ALGEBRA_LANGUAGE_H

#include "syntax/alphabet.h"

typedef VECTOR(char) char_vector;

struct letters {
    uint32_t count;
    uint32_t *classes; /* in the order of their first symbols */
};

struct arex_language {
    struct budget budget;
    struct settings settings;
    uint32_t state_limit;
    char *source; /* a NUL follows it */
    size_t source_length;
    struct tree tree;
    struct alphabet alphabet;

    uint32_t universe; /* the tree's set for the caller's alphabet */
    struct letters letters, all_classes;
    bool *is_letter;        /* of each class */
    arex_range *ranges;     /* of one class after another */
    uint32_t *first_ranges; /* of each class, and one more */
    uint32_t *limit_places; /* of each limit's brace in the source; 0 for the caller's k */
};

static inline const arex_range *class_ranges(const arex_language *language, uint32_t class_id,
                                             size_t *count)
{
    *count = language->first_ranges[class_id + 1] - language->first_ranges[class_id];
    return language->ranges + language->first_ranges[class_id];
}

/* Records that an automaton would have more states than the caller allows. */
void fail_at_state_limit(struct budget *budget, const arex_language *language);

#endif
