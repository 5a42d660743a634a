/* Users' text, quoted so that it stays text in each format, and the ways that a run ends badly. */
#ifndef AREX_TOOL_OUTPUT_H
#define AREX_TOOL_OUTPUT_H

#include <arex.h>

#include <stdio.h>

/* These two have no way to write an invalid byte, and put U+FFFD for it. */
void put_json_string(const char *text, size_t length);
void put_dot_string(const char *text, size_t length);

/* A C string literal of printable ASCII alone, with no trigraph. */
void put_c_string(FILE *out, const char *text, size_t length);

/* Dies of a failed call, naming the option that would have let it go on. Returns other statuses. */
arex_status checked(arex_status status, const arex_error *error);

/* Dies if anything could not be written. */
void finish_output(void);

#endif
