/* The strings that a public call hands to its caller. */
#ifndef AREX_ALGEBRA_RESULTS_H
#define AREX_ALGEBRA_RESULTS_H

#include "algebra/language.h"

/* All zero is empty. */
struct results {
    char_vector text;      /* each string, and a NUL */
    VECTOR(size_t) starts; /* of each string in `text` */
};

void append_chars(struct budget *budget, char_vector *text, const char *chars, size_t length);
void append_string(struct budget *budget, char_vector *text, const char *string);
void append_number(struct budget *budget, char_vector *text, const char *before, uint32_t number,
                   const char *after);
void results_add(struct results *results, struct budget *budget, const char *chars, size_t length);

/*
 * Ends a public call: frees `results`, and gives the caller a copy unless the budget has failed.
 * With no string the status is AREX_NO_MATCH.
 */
arex_status results_deliver(struct results *results, struct budget *budget, arex_strings **strings,
                            arex_error *error);

/* Begins a public call: clears `*strings`, and says whether neither argument is NULL. */
bool can_deliver(const void *subject, arex_strings **strings);

#endif
