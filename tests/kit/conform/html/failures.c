/* A port's failures, in groups by outcome and symptom, each with its smallest cases. */
#include "parts.h"

#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_EXAMPLES = 10 };

struct example {
    const json_t *failure;
    char *request; /* the smallest, as JSON */
};

static const json_t *smallest(const json_t *failure)
{
    const json_t *shrunk = json_object_get(failure, "shrunk");

    return shrunk ? shrunk : failure;
}

static void put_example(FILE *out, const json_t *failure)
{
    const json_t *small = smallest(failure), *reply = json_object_get(small, "reply");

    fputs("<article><h4><bdi>", out);
    put_string(out, json_object_get(failure, "id"));
    fputs("</bdi> <small>", out);
    put_string(out, json_object_get(failure, "profile"));
    fputs("</small></h4>\n<dl>\n", out);
    put_field(out, "guards", json_object_get(failure, "why"));
    put_field(out, small == failure ? "request" : "shrunk to", json_object_get(small, "request"));
    put_field(out, "expected", json_object_get(small, "expected"));
    put_field(out, "got", reply ? reply : json_object_get(small, "detail"));
    put_field(out, "note", json_object_get(small, "span_fault"));
    put_field(out, "repeat", json_object_get(failure, "repeat"));
    fputs("</dl></article>\n", out);
}

static int compare_size(const void *first, const void *second)
{
    const char *one = ((const struct example *)first)->request;
    const char *other = ((const struct example *)second)->request;

    return strlen(one) == strlen(other) ? strcmp(one, other) : strlen(one) < strlen(other) ? -1 : 1;
}

static void put_examples(FILE *out, const json_t *group)
{
    size_t count = json_array_size(group), shown = 0;
    struct example *examples = zeroed(count, sizeof *examples);

    for (size_t i = 0; i < count; i++) {
        const json_t *failure = json_array_get(group, i);
        const json_t *request = json_object_get(smallest(failure), "request");

        examples[i] = (struct example){failure, json_line(request ? request : json_null())};
    }
    qsort(examples, count, sizeof *examples, compare_size);
    for (size_t i = 0; i < count && shown < MOST_EXAMPLES; i++) {
        if (i == 0 || compare_size(&examples[i - 1], &examples[i]) != 0) {
            put_example(out, examples[i].failure);
            shown++;
        }
    }
    if (shown < count)
        fprintf(out, "<p class=note>%zu more are in the JSON report.</p>\n", count - shown);
    for (size_t i = 0; i < count; i++)
        free(examples[i].request);
    free(examples);
}

/* Lists of failures, by symptom. Only a wrong answer has one. */
static json_t *groups_of(const json_t *failures, enum outcome outcome, bool known)
{
    json_t *groups = json_object();

    for (size_t i = 0; i < json_array_size(failures); i++) {
        json_t *failure = json_array_get(failures, i);
        const char *symptom = json_string_value(json_object_get(failure, "symptom"));

        if (!string_is(json_object_get(failure, "outcome"), outcome_key(outcome)) ||
            json_is_true(json_object_get(failure, "known")) != known)
            continue;
        symptom = symptom ? symptom : "";
        if (!json_object_get(groups, symptom))
            json_object_set_new(groups, symptom, json_array());
        json_array_append(json_object_get(groups, symptom), failure);
    }
    return groups;
}

void put_failures(FILE *out, const json_t *report, bool opens_first)
{
    for (int known = 0; known < 2; known++) {
        for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++) {
            json_t *groups = groups_of(json_object_get(report, "failures"), outcome, known);

            for (void *at = json_object_iter(groups); at; at = json_object_iter_next(groups, at)) {
                fprintf(out, "<details%s><summary><b class=\"badge %s\">%zu %s%s</b> <bdi>",
                        opens_first ? " open" : "", known ? "known" : class_of(outcome),
                        json_array_size(json_object_iter_value(at)), outcome_name(outcome),
                        known ? ", known" : "");
                put_text(out, json_object_iter_key(at));
                fputs("</bdi></summary>\n", out);
                put_examples(out, json_object_iter_value(at));
                fputs("</details>\n", out);
                opens_first = false;
            }
            json_decref(groups);
        }
    }
}
