/* arex-conform report: one page from the JSON reports of runs. */
#include "html.h"

#include "conform/commands.h"
#include "support/program.h"

#include <errno.h>
#include <string.h>

static json_t *read_report(const char *path)
{
    struct bytes text = read_data_file(path);
    json_error_t error;
    json_t *report = json_loadb(text.data, text.length, JSON_ALLOW_NUL, &error);

    bytes_free(&text);
    if (!report)
        die("%s:%d:%d: not JSON, so no report: %s", path, error.line, error.column, error.text);
    if (!json_is_integer(json_object_get(report, "format")) ||
        !json_is_object(json_object_get(report, "port")) ||
        !json_is_object(json_object_get(report, "total")))
        die("%s: this is not a report of `run --json`", path);
    return report;
}

static int report(char **argv)
{
    const char *page = "-";
    struct operands files = read_command_line(&report_command, (void *)&page, argv);
    json_t *reports = json_array();

    if (files.count == 0)
        die_of_usage("name the reports that `run --json` wrote");
    /* As when the page's name is forgotten before a list of reports. */
    if (is_word_of(".*\\.json", page))
        die_of_usage("--html takes the page to write, and %s looks like a report", page);
    for (size_t i = 0; i < files.count; i++)
        json_array_append_new(reports, read_report(files.items[i]));
    if (strcmp(page, "-") != 0 && !freopen(page, "w", stdout))
        die("%s: %s", page, strerror(errno));
    write_html(stdout, reports);
    json_decref(reports);
    return STATUS_PASSED;
}

static const struct option_row options[] = {
    {"--html", "FILE", "write the page here, and not to standard output", .read = read_string},
    {0}};

const struct command report_command = {
    "report",
    "[--html FILE] REPORT...",
    "set the JSON reports of several ports side by side, in HTML",
    .description = "Writes one self-contained page, with a matrix of the ports by profile and op, "
                   "and their failures. Each REPORT is from run --json, of this release or an "
                   "earlier one.",
    .groups = (const struct option_group[]){{options, .title = "Output"}, {0}},
    .action = &(const struct job){report}};
