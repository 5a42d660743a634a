/* The patterns, compiled as a set. Whatever is wrong with them ends the program here. */
#ifndef AREX_SEQ_QUERY_H
#define AREX_SEQ_QUERY_H

#include "pattern_list.h"
#include "settings.h"

#include <pthread.h>

enum { MAX_ROUNDS = 24 };

/* -B searches a record in rounds, with a rising k, since a small k is much faster. */
struct round {
    uint32_t k;
    arex_set *set; /* NULL until a record needs it */
};

struct query {
    struct pattern_list list;
    struct bytes source_text;
    const char **sources; /* for the library, one for each entry of the list */
    size_t *lengths;
    bool edits_may_be_free;
    size_t round_count;
    struct round rounds[MAX_ROUNDS];
    pthread_mutex_t lock; /* guards `options` and each `set` */
    arex_options *options;
};

void query_init(struct query *query, const struct settings *settings);
void query_free(struct query *query);

/* Any thread may call it. */
arex_set_scratch *new_round_scratch(struct query *query, size_t round);

#endif
