/* Users' text, quoted so that it stays text in each format. */
#ifndef AREX_TOOL_OUTPUT_H
#define AREX_TOOL_OUTPUT_H

#include "common/json_text.h"
#include "common/message.h"

#include <stdio.h>

/* Takes over the reference. */
void put_json_line(json_t *object);

/* These two have no way to write an invalid byte, and put U+FFFD for it. */
void put_json_string(const char *text, size_t length);
/* A C string literal of printable ASCII alone, with no trigraph. */
void put_c_string(FILE *out, const char *text, size_t length);

/* Dies of a failed call, naming the option that would have let it go on. Returns other statuses. */
arex_status checked(arex_status status, const arex_error *error);

#endif
