/* Reads the small files that options name: patterns and cost tables. */
#ifndef AREX_PROGRAMS_TEXT_FILE_H
#define AREX_PROGRAMS_TEXT_FILE_H

#include "common/bytes.h"

#include <stdbool.h>

/*
 * The whole of a file ("-" is standard input) as UTF-8, or death with the reason. A file that has
 * no byte-order mark and is not UTF-8 is read in `encoding`. If that is NULL it is refused, or
 * with `takes_any_bytes` returned as it is.
 */
struct bytes read_text_file(const char *path, const char *encoding, bool takes_any_bytes);

#endif
