/* One thread's scratch, and the library's searches of the query, be that a pattern or a set. */
#ifndef AREX_GREP_SEARCHER_H
#define AREX_GREP_SEARCHER_H

#include "query.h"

struct searcher {
    const struct query *query;
    arex_scratch *of_pattern; /* either may be NULL */
    arex_set_scratch *of_set;
    const arex_error *error; /* of the last call, if it failed */
    struct normalizer of_block, of_record;
};

/* `number` is that of a pattern of the set, or AREX_NO_PATTERN if the query's one pattern matched. */
struct found {
    arex_match match;
    size_t number;
};

/* What arex_groups and arex_align need for a match. It lasts until the searcher's next call. */
struct matcher {
    const arex_pattern *pattern;
    arex_scratch *scratch;
    size_t groups_before, groups_after; /* in the other branches */
};

struct searcher *searcher_new(const struct query *query);
void searcher_free(struct searcher *searcher);

/*
 * A record as the patterns see it, which under --normalize is its normal form. Matches have offsets
 * in that, and original_span with `of_record` turns them back, until the next call.
 */
struct text subject_of(struct searcher *searcher, const char *record, size_t length);

arex_status search_lines(struct searcher *searcher, const char *text, size_t length, unsigned flags,
                         arex_line_handler handler, void *context);
arex_status search_records(struct searcher *searcher, const char *text, size_t length,
                           const arex_span *records, size_t count, arex_record_handler handler,
                           void *context);

/* Under --each these give the answers of one pattern after another. `all` heeds --overlapping. */
arex_status search_best(struct searcher *searcher, const char *text, size_t length,
                        arex_set_match_handler handler, void *context);
arex_status search_all(struct searcher *searcher, const char *text, size_t length,
                       arex_set_match_handler handler, void *context);

/* Only for --each. */
arex_status search_which(struct searcher *searcher, const char *text, size_t length,
                         arex_set_number_handler handler, void *context);

arex_status find_matcher(struct searcher *searcher, size_t number, struct matcher *matcher);

#endif
