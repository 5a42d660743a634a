/*
 * A difference is tried again in a fresh trial on its one route, and then shrunk. One that needs the
 * texts before it, through a reused scratch, does not repeat, and is reported as it stands.
 */
#include "compare/report.h"

#include "common/message.h"
#include "judge/judge.h"
#include "judge/shrink.h"

#include <inttypes.h>
#include <stdlib.h>

enum { SHRINK_ATTEMPTS = 3000, SHRINK_ATTEMPTS_WHEN_LONG = 300, LONG_TEXT = 5000 };

void print_vector(FILE *out, const struct oracle_case *question, const char *why)
{
    struct oracle_answer answer = {0};
    ask_judge(question, &answer);
    json_t *vector = json_pack("{ss*}", "why", why);
    json_object_update_new(vector, case_to_json(question));
    /* With no answer from the reference, the line is a bare request, to be answered when read. */
    if (answer.status < ANSWER_INTERNAL)
        json_object_update_new(vector, right_answer_to_json(question->op, &answer));
    if (json_dumpf(vector, out, JSON_COMPACT) == 0)
        (void)fputc('\n', out);
    (void)fflush(out);
    json_decref(vector);
    answer_free(&answer);
}

static void print_answer(FILE *out, const char *who, const struct oracle_answer *answer, size_t row)
{
    (void)fprintf(out, "  %s: ", who);
    if (answer->status != ANSWER_OK)
        (void)fprintf(out, "%s: %s\n", answer_status_names[answer->status], answer->message);
    else if (row >= answer->row_count)
        (void)fprintf(out, "%zu results\n", answer->row_count);
    else
        (void)fprintf(out,
                      "%zu results; start %" PRId64 ", end %" PRId64 ", cost %" PRId64
                      ", kinds %" PRId64 "\n",
                      answer->row_count, answer->rows[row].start, answer->rows[row].end,
                      answer->rows[row].cost, answer->rows[row].kinds);
}

static void print_difference(FILE *out, const struct trial *trial)
{
    char route[ROUTE_NAME_SIZE];
    char why[3 * ROUTE_NAME_SIZE];
    size_t row = equal_row_count(&trial->expected, &trial->actual);
    name_route(trial->route, route);
    (void)snprintf(why, sizeof why, "%s on %s: %s", trial->probe->name, route, trial->symptom);
    (void)fprintf(out, "%s (result %zu, text of %zu bytes)\n", why, row,
                  trial->question.text.length);
    print_answer(out, "reference", &trial->expected, row);
    print_answer(out, "production", &trial->actual, row);
    print_vector(out, &trial->question, why);
}

struct retrial {
    const struct trial *original;
    char *description; /* of the smallest case so far that differs alike */
};

static bool differs_alike(void *context, const struct oracle_case *candidate)
{
    struct retrial *retrial = context;
    const struct trial *original = retrial->original;
    struct route_list route = {{original->route}, 1};
    struct trial trial = {0};
    trial_start(&trial, candidate, &route);
    trial_ask(&trial, original->probe, candidate->text); /* some faults need a warm cache */
    bool alike = !trial_ask(&trial, original->probe, candidate->text) &&
                 trial.expected.status == original->expected.status &&
                 trial.actual.status == original->actual.status;
    if (alike) {
        size_t size = 0;
        free(retrial->description);
        FILE *out = must_have(open_memstream(&retrial->description, &size));
        print_difference(out, &trial);
        (void)fclose(out);
    }
    trial_end(&trial);
    return alike;
}

void report_difference(FILE *out, const struct trial *trial)
{
    struct retrial retrial = {.original = trial};
    bool is_long = trial->question.text.length > LONG_TEXT;
    if (!differs_alike(&retrial, &trial->question)) {
        (void)fputs("A fresh scratch gets this right: the texts before it matter.\n", out);
        print_difference(out, trial);
        return;
    }
    shrink_case(&trial->question, differs_alike, &retrial,
                is_long ? SHRINK_ATTEMPTS_WHEN_LONG : SHRINK_ATTEMPTS);
    (void)fputs(retrial.description, out);
    (void)fflush(out); /* a harness aborts next */
    free(retrial.description);
}
