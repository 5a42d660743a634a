/* Any string as text of the page. */
#include "parts.h"

#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHOWN = 2000 };

static void put_bytes(FILE *out, struct case_bytes bytes)
{
    char *shown = printable(bytes, MOST_SHOWN);

    for (const char *at = shown; *at; at++)
        if (strchr("<>&\"'", *at))
            fprintf(out, "&#%d;", *at);
        else
            fputc(*at, out);
    free(shown);
}

void put_text(FILE *out, const char *text)
{
    put_bytes(out, (struct case_bytes){text, strlen(text)});
}

void put_string(FILE *out, const json_t *string)
{
    put_bytes(out, (struct case_bytes){json_string_value(string), json_string_length(string)});
}

static void put_json(FILE *out, const json_t *value)
{
    char *line = json_line(value);

    put_text(out, line);
    free(line);
}

void put_port_name(FILE *out, const json_t *report)
{
    const json_t *port = json_object_get(report, "port");

    fputs("<bdi>", out);
    put_string(out, json_object_get(port, "name"));
    fputs("</bdi> <bdi class=version>", out);
    put_string(out, json_object_get(port, "version"));
    fputs("</bdi>", out);
}

void put_field(FILE *out, const char *label, const json_t *value)
{
    if (!value)
        return;
    fprintf(out, "<dt>%s</dt><dd><code>", label);
    if (json_is_string(value)) {
        put_string(out, value);
    } else if (json_is_string(json_array_get(value, 0))) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            fputs(i > 0 ? ", " : "", out);
            put_string(out, json_array_get(value, i));
        }
    } else {
        put_json(out, value);
    }
    fputs("</code></dd>\n", out);
}
