/* arex-conform run: load the cases, greet the port, run, shrink, report. */
#include "report.h"
#include "support/program.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct report {
    const char *path; /* NULL if not wanted */
    void (*write)(FILE *out, const struct run *run);
};

static bool goes_to_standard_output(const struct report *report)
{
    return report->path && strcmp(report->path, "-") == 0;
}

/* Finds out before the run, not after it, and leaves an earlier report as it is. */
static void check_writable(const char *path)
{
    int created = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);

    if (created >= 0) {
        close(created);
        unlink(path);
    } else if (errno != EEXIST || access(path, W_OK) != 0) {
        die("%s: %s", path, strerror(errno));
    }
}

/* Returns the file that is left for the text report. */
static FILE *check_reports(const struct report *reports)
{
    FILE *text = stdout;

    for (const struct report *report = reports; report->write; report++) {
        if (goes_to_standard_output(report) && text != stdout)
            die("only one report can go to standard output");
        if (goes_to_standard_output(report))
            text = stderr;
        else if (report->path)
            check_writable(report->path);
    }
    return text;
}

static bool write_report(const struct report *report, const struct run *run)
{
    if (goes_to_standard_output(report)) {
        report->write(stdout, run);
        return true;
    }

    FILE *out = fopen(report->path, "w");
    if (out) {
        report->write(out, run);
        bool written = !ferror(out);
        if (fclose(out) == 0 && written)
            return true;
    }
    complain("%s: %s", report->path, strerror(errno));
    return false;
}

static void load_cases(struct run *run)
{
    const struct run_options *options = &run->options;

    for (size_t i = 0; i < options->corpora.count; i++)
        corpus_read(&run->corpus, options->corpora.items[i].text);
    if (options->single_case) {
        corpus_parse(&run->corpus, "case",
                     (struct case_bytes){options->single_case, strlen(options->single_case)});
    } else if (options->corpora.count == 0) {
        char *folder = corpus_locate();

        corpus_read(&run->corpus, folder);
        free(folder);
    }
}

static void test_port(struct run *run, FILE *text)
{
    double start = seconds_now();

    run->profiles = run->options.profiles ? run->options.profiles : run->port.profiles;
    if (is_campaign(&run->options)) {
        run_campaign(run, text);
    } else {
        run_cases(run);
        find_stale_failures(run);
        shrink_failures(run);
    }
    show_progress(NULL, 0, 0, 0);
    run->seconds = seconds_now() - start;
}

static int perform(struct run *run)
{
    const struct report reports[] = {{run->options.json_report, write_json_report},
                                     {run->options.junit_report, write_junit_report},
                                     {run->options.html_report, write_html_report},
                                     {run->options.known_failures_report, write_known_failures},
                                     {0}};
    FILE *text = check_reports(reports);

    read_known_failures(run);
    if (is_campaign(&run->options))
        prepare_campaign(run);
    else
        load_cases(run);
    run->port = (struct port){.command = run->options.command, .timeout = run->options.timeout};
    if (!port_ready(&run->port)) {
        complain("%s", run->port.trouble);
        return STATUS_TROUBLE;
    }
    test_port(run, text);

    int status = reason_to_fail(run) ? STATUS_FAILED : STATUS_PASSED;
    if (run->campaign.could_not_save)
        status = STATUS_TROUBLE;
    for (const struct report *report = reports; report->write; report++)
        if (report->path && !write_report(report, run))
            status = STATUS_TROUBLE;
    write_text_report(text, run);
    return status;
}

static void free_run(struct run *run)
{
    for (size_t i = 0; i < run->result_count; i++)
        result_free(&run->results[i]);
    free(run->results);
    port_free(&run->port);
    corpus_free(&run->corpus);
    json_decref(run->known);
    json_decref(run->stale);
    json_decref(run->signatures);
    free(run->options.corpora.items);
}

int run_port(char **argv)
{
    struct run run = {.known = json_object(), .stale = json_object(), .signatures = json_object()};

    corpus_init(&run.corpus);
    read_run_options(argv, &run.options);
    int status = perform(&run);
    free_run(&run);
    return status;
}
