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

void branches_free(struct branches *branches);

/* Points out what cannot be seen in an editor, once for each file. */
void warn_of_blanks(const struct branches *branches, unsigned flags);

/* Shows the fault of one pattern, with its file and line. */
__attribute__((noreturn)) void die_of_branch(const struct branches *branches, size_t index,
                                             const arex_error *error);

/*
 * Whether joining would change the meaning of a leading (?i), which becomes (?i:...) and so no
 * longer reaches the rules of cost tables or the mappings of hom.
 */
bool joining_narrows_case(const struct branches *branches, const struct search *search);

/*
 * Dies if one of the patterns is faulty. The search's tables must have been
 * read. With `will_enclose`, the source is fit to be put in a group of a larger pattern.
 */
struct pattern branches_as_one(const struct branches *branches, const struct search *search,
                               bool will_enclose);

/* The same, but it also warns of blanks, and frees the list. */
struct pattern join_branches(struct branches *branches, const struct search *search,
                             bool will_enclose);

#endif
