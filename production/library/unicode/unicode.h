/* Unicode's named sets and simple case folding. The tables come from corpus/unicode.json. */
#ifndef AREX_UNICODE_UNICODE_H
#define AREX_UNICODE_UNICODE_H

#include <stddef.h>
#include <stdint.h>

struct range {
    uint32_t first, last;
};

enum { UNICODE_NAME_SIZE = 32 };

enum unicode_namespace {
    UNICODE_BINARY = 'b',
    UNICODE_CATEGORY = 'g',
    UNICODE_SCRIPT = 's',
    UNICODE_POSIX = ':'
};

/* Offsets rather than pointers, so that loading a program relocates nothing here. */
struct unicode_set {
    char name[UNICODE_NAME_SIZE];
    uint32_t first_range, range_count;
};

/* Following `next` visits every symbol that folds as `symbol` does, and comes back. */
struct case_link {
    uint32_t symbol, next;
};

extern const struct range unicode_ranges[];
extern const struct unicode_set unicode_sets[];
extern const size_t unicode_set_count;
extern const struct case_link unicode_case_links[];
extern const size_t unicode_case_link_count;

/* `name` is in lower case, without spaces, `_` or `-`. NULL if there is no such set. */
const struct unicode_set *unicode_find(enum unicode_namespace space, const char *name,
                                       size_t length);

/* The index of the first link whose symbol is not below `symbol`. */
size_t unicode_first_case_link(uint32_t symbol);

/* The next symbol of the cycle; `symbol` itself if it has no other case. */
uint32_t unicode_next_case(uint32_t symbol);

#endif
