/* Cost tables from JSON files, in the form that specs/standard/meaning.md gives. */
#ifndef AREX_PROGRAMS_COST_TABLE_H
#define AREX_PROGRAMS_COST_TABLE_H

#include <arex.h>

/* The table in a file, or death with the reason. `encoding` is as for read_text_file. */
arex_table *read_cost_table(const char *path, const char *encoding);

#endif
