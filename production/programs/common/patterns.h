/* Makes one pattern of all those that a command line and its pattern files give. */
#ifndef AREX_PROGRAMS_PATTERNS_H
#define AREX_PROGRAMS_PATTERNS_H

#include "common/search.h"

struct branch {
    size_t start, length; /* in the list's `text` */
    const char *file;     /* NULL for the command line */
    size_t line;
};

/* All zeros is an empty list. */
struct branches {
    struct bytes text;
    struct branch *items;
    size_t count, capacity;
};

struct pattern {
    struct bytes source; /* never NULL */
    unsigned flags;      /* the search's, less AREX_LITERAL if the source has been escaped */
};

/* If -e and -f gave no pattern, takes the first operand as one in this role. Dies if there is none. */
void take_pattern_operand(struct search *search, struct operands *operands, int role);

/* Adds the patterns of some arguments, or dies. */
void add_branches(struct branches *branches, const struct search *search,
                  const struct argument *arguments, size_t count);

/*
 * Frees the list, and dies if one of its patterns is faulty. The search's tables must have been
 * read. With `will_enclose`, the source is fit to be put in a group of a larger pattern.
 */
struct pattern join_branches(struct branches *branches, const struct search *search,
                             bool will_enclose);

#endif
