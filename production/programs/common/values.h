/* Reads the values of options. Each function dies of a bad one, saying what `option` takes. */
#ifndef AREX_PROGRAMS_VALUES_H
#define AREX_PROGRAMS_VALUES_H

#include <stddef.h>
#include <stdint.h>

uint64_t parse_number(const char *option, const char *text, uint64_t most);

/* A price or a bound. "none" gives AREX_FORBIDDEN, which is also AREX_UNBOUNDED. */
uint32_t parse_price(const char *option, const char *text);

/* A number of bytes, with an optional K, M or G. */
size_t parse_size(const char *option, const char *text);

/* The number whose name is `text`. `name_of` gives the names from 0 up, then NULL. */
int parse_choice(const char *option, const char *text, const char *(*name_of)(int));

#endif
