/* The report for programs, which the page of HTML is made from. specs/guides/conformance.md lists its fields. */
#include "report.h"

#include "conform/html/html.h"
#include "protocol/protocol.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

#define REPORT_FORMAT 1

/* Frees `text`. */
static json_t *string_from(char *text)
{
    json_t *string = lossy_json_string(text, strlen(text));

    free(text);
    return string;
}

static json_t *counts_to_json(const struct counts *counts)
{
    json_t *object = json_object();

    for (enum outcome outcome = OUTCOME_PASSED; outcome < OUTCOME_COUNT; outcome++)
        json_object_set_new(object, outcome_key(outcome),
                            json_integer((json_int_t)counts->outcomes[outcome]));
    json_object_set_new(object, "known", json_integer((json_int_t)counts->known));
    return object;
}

static json_t *profile_counts_to_json(const struct run *run)
{
    json_t *object = json_object();

    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++)
        if (case_count(&run->by_profile[profile]))
            json_object_set_new(object, profile_names[profile],
                                counts_to_json(&run->by_profile[profile]));
    return object;
}

static json_t *op_counts_to_json(const struct run *run)
{
    json_t *object = json_object();

    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++) {
        json_t *row = json_object();

        for (enum case_op op = CASE_MATCH; case_op_names[op]; op++)
            if (case_count(&run->by_op[profile][op]))
                json_object_set_new(row, case_op_names[op],
                                    counts_to_json(&run->by_op[profile][op]));
        if (json_object_size(row) > 0)
            json_object_set(object, profile_names[profile], row);
        json_decref(row);
    }
    return object;
}

static json_t *campaign_to_json(const struct run *run)
{
    return json_pack("{sfsIsbsosI}", "time", run->options.time, "last_seed",
                     (json_int_t)run->campaign.last_seed, "interrupted", was_interrupted(),
                     "folder", string_from(formatted("%s", run->options.finds)), "saved",
                     (json_int_t)run->campaign.saved);
}

static json_t *attempt_to_json(const struct vector *vector, const struct verdict *verdict)
{
    return json_pack("{sOsosO*ss*ss*ss}", "request", vector->decoded.request, "expected",
                     vector_answer(vector), "reply", verdict->reply, "symptom", verdict->symptom,
                     "span_fault", verdict->span_fault, "detail", verdict->detail);
}

static json_t *failure_to_json(const struct run *run, const struct result *result)
{
    json_t *failure = json_pack("{ssss*sssssb}", "id", result->id, "why", result->vector->why,
                                "profile", profile_names[result->profile], "outcome",
                                outcome_key(result->verdict.outcome), "known", result->known);

    json_object_update_new(failure, attempt_to_json(result->vector, &result->verdict));
    if (result->shrunk)
        json_object_set_new(failure, "shrunk",
                            attempt_to_json(result->shrunk, &result->shrunk_verdict));
    if (result->did_not_repeat)
        json_object_set_new(failure, "did_not_repeat", json_true());
    json_object_set_new(failure, "repeat", string_from(repeat_command(run, result)));
    return failure;
}

static json_t *failures_to_json(const struct run *run)
{
    json_t *list = json_array();

    for (size_t i = 0; i < run->result_count; i++)
        if (run->results[i].verdict.outcome != OUTCOME_PASSED)
            json_array_append_new(list, failure_to_json(run, &run->results[i]));
    return list;
}

static json_t *port_to_json(const struct port *port)
{
    return json_pack("{sssssososI}", "name", port->name, "version", port->version, "profiles",
                     names_to_json(profile_names, port->profiles), "ops",
                     names_to_json(case_op_names, port->ops), "starts", (json_int_t)port->starts);
}

static json_t *report_to_json(const struct run *run)
{
    const struct run_options *options = &run->options;
    const char *reason = reason_to_fail(run);
    json_t *report =
        json_pack("{sisssosIsIs[II]}", "format", REPORT_FORMAT, "spec", SPEC_VERSION, "corpus",
                  string_from(corpus_digest(&run->corpus)), "seed", (json_int_t)options->seed,
                  "cases", (json_int_t)options->cases, "shard", (json_int_t)options->shard,
                  (json_int_t)options->shard_count);

    json_object_set_new(report, "port", port_to_json(&run->port));
    json_object_set_new(report, "passed", json_boolean(!reason));
    json_object_set_new(report, "reason",
                        reason ? lossy_json_string(reason, strlen(reason)) : json_null());
    json_object_set_new(report, "seconds", json_real(run->seconds));
    json_object_set_new(report, "total", counts_to_json(&run->total));
    json_object_set_new(report, "profiles", profile_counts_to_json(run));
    json_object_set_new(report, "ops", op_counts_to_json(run));
    if (is_campaign(options))
        json_object_set_new(report, "campaign", campaign_to_json(run));
    json_object_set_new(report, "past_reference", json_integer((json_int_t)run->over_budget));
    json_object_set(report, "stale", run->stale);
    json_object_set_new(report, "failures", failures_to_json(run));
    return report;
}

void write_json_report(FILE *out, const struct run *run)
{
    json_t *report = report_to_json(run);
    char *line = json_line(report);

    fprintf(out, "%s\n", line);
    free(line);
    json_decref(report);
}

void write_html_report(FILE *out, const struct run *run)
{
    json_t *reports = json_pack("[o]", report_to_json(run));

    write_html(out, reports);
    json_decref(reports);
}
