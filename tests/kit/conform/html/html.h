/* Reports as one page of HTML, made from the JSON reports of one or more runs. */
#ifndef HTML_HTML_H
#define HTML_HTML_H

#include <jansson.h>
#include <stdio.h>

/* `reports` is a list. They may be of any release, and nothing in them is trusted. */
void write_html(FILE *out, const json_t *reports);

#endif
