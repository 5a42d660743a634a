/* The settings, in the library's terms. Whatever is wrong with them ends the program here. */
#ifndef AREX_GREP_QUERY_H
#define AREX_GREP_QUERY_H

#include "common/bytes.h"
#include "settings.h"

struct query {
    struct bytes source;
    arex_options *options;
    arex_pattern *pattern;
    arex_pattern *delimiter; /* or NULL */
    bool is_ascii;           /* so it matches the same bytes in Latin-1 as in UTF-8 */
    uint32_t floor;          /* no match is cheaper, as -B has found */
    uint32_t ceiling;        /* no dearer match counts */
};

/* Reads the pattern files. There is no `pattern` until query_compile. */
void query_init(struct query *query, const struct settings *settings);
void query_compile(struct query *query, uint32_t k);
void query_free(struct query *query);

arex_scratch *new_scratch(const arex_pattern *pattern);

#endif
