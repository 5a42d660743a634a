#ifndef REFERENCE_MATCHER_H
#define REFERENCE_MATCHER_H
#include "proved/types.h"
#define RANKS_PER_COST 4294967296
#define LAST_RANK (TOO_COSTLY * RANKS_PER_COST)
#define NO_PATH INT64_MAX
void ref_match(struct clones clones, struct text text, bool anchored, int64_t *column,
               int64_t *spare, int64_t *ranks);
uint32_t ref_best_end(const int64_t *ranks, uint32_t length);
#endif
