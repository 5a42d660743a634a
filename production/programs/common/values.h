/* Readers for the values of options. Each dies of a bad one, saying what the option takes. */
#ifndef AREX_PROGRAMS_VALUES_H
#define AREX_PROGRAMS_VALUES_H

#include "common/command_line.h"

/* The values of options that may be repeated, in order. */
struct argument {
    int role; /* the option's `number` */
    const char *text;
    size_t operands_before;
};

struct arguments {
    struct argument *items;
    size_t count, capacity;
};

option_reader set_true, set_false; /* a bool */
option_reader set_enum;            /* to the option's `number` */
option_reader read_choice;         /* an enum, numbered as the option's `choices` */
option_reader read_string;         /* a const char *; NULL if the option takes no value */
option_reader read_number;         /* a uint64_t, at most the option's `number` */
option_reader read_size;           /* a size_t: bytes, with an optional K, M or G */
option_reader add_argument;        /* to a struct arguments */

/* For other readers. */
uint64_t parse_number(const char *option, const char *text, uint64_t most);
int parse_choice(const struct given *given);

/* Whether all of `word` matches a pattern of the program's own. */
bool is_word_of(const char *pattern, const char *word);

#endif
