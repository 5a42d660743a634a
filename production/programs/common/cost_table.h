/* Cost tables from JSON files, in the form that specs/standard/meaning.md gives. */
#ifndef AREX_PROGRAMS_COST_TABLE_H
#define AREX_PROGRAMS_COST_TABLE_H

#include "common/bytes.h"

#include <arex.h>

enum { PRICED_KINDS = AREX_SWAP + 1 };

struct cost_rule {
    struct bytes from, to;
    uint32_t price;
};

/* A price may be AREX_FORBIDDEN. */
struct cost_table {
    uint32_t prices[PRICED_KINDS]; /* by arex_edit_kind */
    LIST_OF(struct cost_rule) rules;
};

/* clang-format off */
#define DEFAULT_COSTS {.prices = {1, 1, 1, [AREX_SWAP] = AREX_FORBIDDEN}}
/* clang-format on */

/* The table in a file, or death with the reason. `encoding` is as for read_small_file. */
struct cost_table read_cost_table(const char *path, const char *encoding);
void cost_table_free(struct cost_table *table);

#endif
