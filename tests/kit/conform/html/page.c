/* The page: each port's verdict, the matrix, and then each port's failures. It has no script. */
#include "html.h"
#include "parts.h"

static void put_verdict(FILE *out, const json_t *report, size_t number)
{
    bool passed = json_is_true(json_object_get(report, "passed"));

    fprintf(out, "<div class=card><h3><a href=\"#port-%zu\">", number);
    put_port_name(out, report);
    fprintf(out, "</a> <b class=\"badge %s\">%s</b></h3>\n",
            class_of(passed ? OUTCOME_PASSED : OUTCOME_WRONG), passed ? "PASS" : "FAIL");
    put_bar(out, json_object_get(report, "total"));
    fputs("<p class=note>", out);
    put_string(out, json_object_get(report, "reason"));
    fputs("</p></div>\n", out);
}

static void put_port(FILE *out, const json_t *report, size_t number, bool is_alone)
{
    const json_t *port = json_object_get(report, "port"), *stale = json_object_get(report, "stale");

    fprintf(out, "<section id=port-%zu><h2>", number);
    put_port_name(out, report);
    fputs("</h2>\n<dl>\n", out);
    put_field(out, "profiles", json_object_get(port, "profiles"));
    put_field(out, "ops", json_object_get(port, "ops"));
    put_field(out, "spec", json_object_get(report, "spec"));
    put_field(out, "seed", json_object_get(report, "seed"));
    if (json_object_get(report, "campaign"))
        put_field(out, "campaign", json_object_get(report, "campaign"));
    else
        put_field(out, "corpus", json_object_get(report, "corpus"));
    if (json_integer_value(json_array_get(json_object_get(report, "shard"), 1)) > 1)
        put_field(out, "shard", json_object_get(report, "shard"));
    put_field(out, "stale", json_object_size(stale) > 0 ? stale : NULL);
    fputs("</dl>\n", out);
    put_failures(out, report, is_alone);
    fputs("</section>\n", out);
}

void write_html(FILE *out, const json_t *reports)
{
    size_t count = json_array_size(reports);

    fprintf(out,
            "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
            "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src "
            "'unsafe-inline'\">\n"
            "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
            "<title>Conformance to arex</title>\n<style>\n%s</style>\n"
            "<main>\n<h1>Conformance to arex</h1>\n<div class=cards>\n",
            page_style);
    for (size_t i = 0; i < count; i++)
        put_verdict(out, json_array_get(reports, i), i + 1);
    fputs("</div>\n<h2>By profile and op</h2>\n", out);
    put_matrix(out, reports);
    for (size_t i = 0; i < count; i++)
        put_port(out, json_array_get(reports, i), i + 1, count == 1);
    fputs("</main>\n</html>\n", out);
}
