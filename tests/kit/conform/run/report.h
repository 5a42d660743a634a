/* The reports of a run. All that a port wrote reaches them as printable text, or as JSON. */
#ifndef RUN_REPORT_H
#define RUN_REPORT_H

#include "run.h"

void write_text_report(FILE *out, const struct run *run);
void write_json_report(FILE *out, const struct run *run);
void write_html_report(FILE *out, const struct run *run);
void write_junit_report(FILE *out, const struct run *run);

/* failure.c: what every report says of a failure. Strings are to be freed. */

const struct vector *smallest_vector(const struct result *result);
const struct verdict *smallest_verdict(const struct result *result);

/* A shell command that puts the smallest case to the port again. */
char *repeat_command(const struct run *run, const struct result *result);

/* Several indented lines. */
char *describe_failure(const struct run *run, const struct result *result);

#endif
