/* The settings, in the library's terms. Whatever is wrong with them ends the program here. */
#ifndef AREX_GREP_QUERY_H
#define AREX_GREP_QUERY_H

#include "common/patterns.h"
#include "normal.h"
#include "settings.h"

/* It has a `pattern`, a `set`, or both. Without --each, the two give the same answers. */
struct query {
    const struct settings *settings;
    struct branches branches;
    struct pattern joined; /* the branches as one, once that has been needed */
    arex_options *options;
    arex_pattern *pattern;
    arex_set *set;
    arex_pattern *delimiter;      /* or NULL */
    bool is_ascii;                /* so it matches the same bytes in Latin-1 as in UTF-8 */
    unsigned missed_compositions; /* HAS_COMPOSED and so on, where the patterns have the other */
    uint32_t floor;               /* no match is cheaper, as -B has found */
    uint32_t ceiling;             /* no dearer match counts */
    uint32_t *ceilings;           /* the same for each pattern, under --each with -B; or NULL */
};

/* Reads the pattern files. Nothing is compiled until query_compile. */
void query_init(struct query *query, const struct settings *settings);

/* No pattern gets a k above its ceiling. */
void query_compile(struct query *query, uint32_t k);
void query_free(struct query *query);

/* Whether a match is cheap enough for -B. `number` is its pattern's, or AREX_NO_PATTERN. */
static inline bool query_admits(const struct query *query, size_t number, const arex_match *match)
{
    return match->cost <= (query->ceilings ? query->ceilings[number] : query->ceiling);
}

/* As the options ask. */
struct normalizer new_normalizer(const struct settings *settings);

arex_scratch *new_scratch(const arex_pattern *pattern);

#endif
