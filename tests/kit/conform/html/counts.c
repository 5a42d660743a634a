/*
 * The counts, as a bar and as a matrix. One port gets a row for each profile and a column for each
 * op. Several get a column each, and the ops become rows under their profile.
 */
#include "parts.h"

#include "protocol/profile.h"

static size_t read_count(const json_t *counts, const char *key)
{
    json_int_t count = json_integer_value(json_object_get(counts, key));

    return count > 0 ? (size_t)count : 0;
}

struct case_counts read_counts(const json_t *counts)
{
    struct case_counts read = {.known = read_count(counts, "known")};

    read.all = read.known;
    for (enum outcome outcome = OUTCOME_PASSED; outcome < OUTCOME_COUNT; outcome++) {
        read.outcomes[outcome] = read_count(counts, outcome_key(outcome));
        read.all += read.outcomes[outcome];
    }
    return read;
}

const char *class_of(enum outcome outcome)
{
    if (outcome == OUTCOME_PASSED)
        return "good";
    return outcome == OUTCOME_UNSUPPORTED || outcome == OUTCOME_TIMED_OUT ? "unanswered" : "bad";
}

/* In words too, so that nothing depends on colour. */
static void put_failure_counts(FILE *out, struct case_counts counts)
{
    for (enum outcome outcome = OUTCOME_WRONG; outcome < OUTCOME_COUNT; outcome++)
        if (counts.outcomes[outcome])
            fprintf(out, " <small>%zu %s</small>", counts.outcomes[outcome], outcome_name(outcome));
    if (counts.known)
        fprintf(out, " <small>%zu known</small>", counts.known);
}

void put_bar(FILE *out, const json_t *total)
{
    struct case_counts counts = read_counts(total);

    fputs("<div class=bar aria-hidden=true>", out);
    for (enum outcome outcome = OUTCOME_PASSED; outcome < OUTCOME_COUNT; outcome++)
        if (counts.outcomes[outcome])
            fprintf(out, "<i class=%s style=\"flex:%zu\"></i>", class_of(outcome),
                    counts.outcomes[outcome]);
    if (counts.known)
        fprintf(out, "<i class=known style=\"flex:%zu\"></i>", counts.known);
    fprintf(out, "</div>\n<p class=counts><b>%zu of %zu passed</b>",
            counts.outcomes[OUTCOME_PASSED], counts.all);
    put_failure_counts(out, counts);
    fputs("</p>\n", out);
}

static const char *class_of_cell(struct case_counts counts)
{
    const size_t *outcomes = counts.outcomes;

    if (outcomes[OUTCOME_WRONG] || outcomes[OUTCOME_CRASHED] || outcomes[OUTCOME_MALFORMED])
        return class_of(OUTCOME_WRONG);
    if (outcomes[OUTCOME_UNSUPPORTED] || outcomes[OUTCOME_TIMED_OUT])
        return class_of(OUTCOME_UNSUPPORTED);
    return counts.known ? "known" : class_of(OUTCOME_PASSED);
}

/* A NULL profile or op stands for them all, though an op needs a profile. */
static const json_t *counts_at(const json_t *report, const char *profile, const char *op)
{
    if (!profile)
        return json_object_get(report, "total");
    const json_t *row = json_object_get(json_object_get(report, op ? "ops" : "profiles"), profile);
    return op ? json_object_get(row, op) : row;
}

static void put_cell(FILE *out, const json_t *report, const char *profile, const char *op)
{
    struct case_counts counts = read_counts(counts_at(report, profile, op));

    if (counts.all == 0) {
        bool is_unrecorded = !json_object_get(report, "ops") && counts_at(report, profile, NULL);

        fprintf(out, "<td class=none>%s</td>", is_unrecorded ? "?" : "&ndash;");
        return;
    }
    fprintf(out, "<td class=%s>%zu<span>/%zu</span>", class_of_cell(counts),
            counts.outcomes[OUTCOME_PASSED], counts.all);
    put_failure_counts(out, counts);
    fputs("</td>", out);
}

static bool any_has(const json_t *reports, const char *profile, const char *op)
{
    for (size_t i = 0; i < json_array_size(reports); i++)
        if (counts_at(json_array_get(reports, i), profile, op))
            return true;
    return false;
}

static bool any_has_op(const json_t *reports, const char *op)
{
    for (const char *const *profile = profile_names; *profile; profile++)
        if (any_has(reports, *profile, op))
            return true;
    return false;
}

/* Beside a single op, a column for them all would only repeat it. */
static bool needs_sum(const json_t *reports)
{
    size_t count = 0;

    for (const char *const *op = case_op_names; *op; op++)
        count += any_has_op(reports, *op);
    return count != 1;
}

static void put_row_of_ops(FILE *out, const json_t *reports, const char *profile)
{
    const json_t *report = json_array_get(reports, 0);

    fprintf(out, "<tr><th scope=row>%s</th>", profile);
    if (needs_sum(reports))
        put_cell(out, report, profile, NULL);
    for (const char *const *op = case_op_names; *op; op++)
        if (any_has_op(reports, *op))
            put_cell(out, report, profile, *op);
    fputs("</tr>\n", out);
}

static void put_row_of_ports(FILE *out, const json_t *reports, const char *profile, const char *op)
{
    fprintf(out, "<tr class=%s><th scope=row>%s</th>", op ? "op" : "profile", op ? op : profile);
    for (size_t i = 0; i < json_array_size(reports); i++)
        put_cell(out, json_array_get(reports, i), profile, op);
    fputs("</tr>\n", out);
}

static void put_profile(FILE *out, const json_t *reports, const char *profile)
{
    if (!any_has(reports, profile, NULL))
        return;
    if (json_array_size(reports) == 1) {
        put_row_of_ops(out, reports, profile);
        return;
    }
    put_row_of_ports(out, reports, profile, NULL);
    for (const char *const *op = case_op_names; *op; op++)
        if (any_has(reports, profile, *op))
            put_row_of_ports(out, reports, profile, *op);
}

static void put_headings(FILE *out, const json_t *reports)
{
    fputs("<thead><tr><th scope=col>profile</th>", out);
    if (json_array_size(reports) == 1) {
        fputs(needs_sum(reports) ? "<th scope=col>every op</th>" : "", out);
        for (const char *const *op = case_op_names; *op; op++)
            if (any_has_op(reports, *op))
                fprintf(out, "<th scope=col>%s</th>", *op);
    } else {
        for (size_t i = 0; i < json_array_size(reports); i++) {
            fprintf(out, "<th scope=col><a href=\"#port-%zu\">", i + 1);
            put_port_name(out, json_array_get(reports, i));
            fputs("</a></th>", out);
        }
    }
    fputs("</tr></thead>\n", out);
}

void put_matrix(FILE *out, const json_t *reports)
{
    bool has_old_report = false;

    for (size_t i = 0; i < json_array_size(reports); i++)
        has_old_report |= !json_object_get(json_array_get(reports, i), "ops");
    fprintf(out,
            "<p class=note>Cases passed, of those asked; &ndash; is none asked. A port that claims "
            "<code>core</code> but not <code>literal</code> has both counted under "
            "<code>core</code>.%s</p>\n",
            has_old_report ? " A report of an early release has no counts by op, which shows as ?."
                           : "");
    fputs("<div class=matrix tabindex=0><table>\n", out);
    put_headings(out, reports);
    /* The smallest profile comes first. */
    put_profile(out, reports, profile_names[PROFILE_LITERAL]);
    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++)
        if (profile != PROFILE_LITERAL)
            put_profile(out, reports, profile_names[profile]);
    fputs("</table></div>\n", out);
}
