/*
 * The report for CI servers: a suite for each profile, and a test case for each case. A last suite
 * holds the verdict on the run, which can fail with no case failing.
 */
#include "report.h"

#include "protocol/protocol.h"
#include "support/program.h"
#include "support/quote.h"

#include <inttypes.h>
#include <libxml/xmlwriter.h>
#include <stdlib.h>
#include <string.h>

static void open_element(xmlTextWriter *xml, const char *element)
{
    xmlTextWriterStartElement(xml, BAD_CAST element);
}

static void put_attribute(xmlTextWriter *xml, const char *name, const char *value)
{
    char *clean = printable((struct case_bytes){value, strlen(value)}, SIZE_MAX);

    xmlTextWriterWriteAttribute(xml, BAD_CAST name, BAD_CAST clean);
    free(clean);
}

static void put_count(xmlTextWriter *xml, const char *name, size_t count)
{
    xmlTextWriterWriteFormatAttribute(xml, BAD_CAST name, "%zu", count);
}

static void put_time(xmlTextWriter *xml, double seconds)
{
    xmlTextWriterWriteFormatAttribute(xml, BAD_CAST "time", "%.3f", seconds);
}

/* Frees `value`. */
static void put_property(xmlTextWriter *xml, const char *name, char *value)
{
    open_element(xml, "property");
    put_attribute(xml, "name", name);
    put_attribute(xml, "value", value);
    xmlTextWriterEndElement(xml);
    free(value);
}

/* JUnit tells a test that gave a wrong answer, a failure, from one that broke, an error. */
static bool is_error(enum outcome outcome)
{
    return outcome == OUTCOME_CRASHED || outcome == OUTCOME_TIMED_OUT ||
           outcome == OUTCOME_MALFORMED;
}

static void open_suite(xmlTextWriter *xml, const struct run *run, const char *name,
                       const struct counts *counts)
{
    size_t errors = 0;

    for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++)
        errors += is_error(outcome) ? counts->outcomes[outcome] : 0;
    open_element(xml, "testsuite");
    put_attribute(xml, "name", name);
    put_count(xml, "tests", case_count(counts));
    put_count(xml, "failures", failure_count(counts) - errors);
    put_count(xml, "errors", errors);
    put_count(xml, "skipped", counts->known);
    put_time(xml, counts->seconds);
    open_element(xml, "properties");
    put_property(xml, "port", formatted("%s %s", run->port.name, run->port.version));
    put_property(xml, "spec", formatted("%s", SPEC_VERSION));
    put_property(xml, "corpus", corpus_digest(&run->corpus));
    put_property(xml, "seed", formatted("%" PRIu64, run->options.seed));
    xmlTextWriterEndElement(xml);
}

static void open_case(xmlTextWriter *xml, const char *suite, const char *name, double seconds)
{
    open_element(xml, "testcase");
    put_attribute(xml, "classname", suite);
    put_attribute(xml, "name", name);
    put_time(xml, seconds);
}

static void put_failure(xmlTextWriter *xml, const struct run *run, const struct result *result)
{
    enum outcome outcome = result->verdict.outcome;
    char *description = describe_failure(run, result);

    open_element(xml, result->known ? "skipped" : is_error(outcome) ? "error" : "failure");
    if (!result->known)
        put_attribute(xml, "type", outcome_key(outcome));
    put_attribute(xml, "message", result->known ? "a known failure" : result->verdict.detail);
    xmlTextWriterWriteString(xml, BAD_CAST description);
    xmlTextWriterEndElement(xml);
    free(description);
}

static void put_profile(xmlTextWriter *xml, const struct run *run, enum profile profile)
{
    open_suite(xml, run, profile_names[profile], &run->by_profile[profile]);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];

        if (result->profile != profile)
            continue;
        open_case(xml, profile_names[profile], result->id, result->seconds);
        if (result->verdict.outcome != OUTCOME_PASSED)
            put_failure(xml, run, result);
        xmlTextWriterEndElement(xml);
    }
    xmlTextWriterEndElement(xml);
}

static void put_verdict(xmlTextWriter *xml, const struct run *run)
{
    const char *reason = reason_to_fail(run);
    struct counts counts = {0};

    counts.outcomes[reason ? OUTCOME_WRONG : OUTCOME_PASSED] = 1;
    open_suite(xml, run, "run", &counts);
    open_case(xml, "run", "verdict", 0);
    if (reason) {
        open_element(xml, "failure");
        put_attribute(xml, "message", reason);
        for (void *at = json_object_iter(run->stale); at;
             at = json_object_iter_next(run->stale, at))
            xmlTextWriterWriteFormatString(xml, "%s: %s\n", json_object_iter_key(at),
                                           json_string_value(json_object_iter_value(at)));
        xmlTextWriterEndElement(xml);
    }
    xmlTextWriterEndElement(xml);
    xmlTextWriterEndElement(xml);
}

/* Claims success, since the caller checks the file, and libxml2 would print its own complaint. */
static int write_to_file(void *out, const char *bytes, int length)
{
    fwrite(bytes, 1, (size_t)length, out);
    return length;
}

void write_junit_report(FILE *out, const struct run *run)
{
    xmlOutputBuffer *buffer = must_have(xmlOutputBufferCreateIO(write_to_file, NULL, out, NULL));
    xmlTextWriter *xml = must_have(xmlNewTextWriter(buffer));

    xmlTextWriterSetIndent(xml, 1);
    xmlTextWriterStartDocument(xml, NULL, "UTF-8", NULL);
    open_element(xml, "testsuites");
    put_attribute(xml, "name", "arex-conform");
    put_time(xml, run->seconds);
    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++)
        if (case_count(&run->by_profile[profile]))
            put_profile(xml, run, profile);
    put_verdict(xml, run);
    xmlTextWriterEndDocument(xml);
    xmlFreeTextWriter(xml);
}
