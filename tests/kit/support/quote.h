/* Makes any bytes safe to show. A string that is returned is for the caller to free. */
#ifndef SUPPORT_QUOTE_H
#define SUPPORT_QUOTE_H

#include "protocol/case.h"

#include <jansson.h>

/*
 * One line of UTF-8 that a terminal or an XML parser takes as plain text: controls and invalid
 * bytes become \xHH. It is cut short, with "...", after `most` bytes.
 */
char *printable(struct case_bytes bytes, size_t most);

/* Compact JSON, in which all but printable ASCII is escaped. */
char *json_line(const json_t *value);

/* Writes that line to standard output, and takes over the reference. */
void print_json_line(json_t *value);

/* One word of a shell command. */
char *shell_word(const char *word);

#endif
