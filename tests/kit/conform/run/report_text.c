/* The report for people: a few failures, then counts by profile, with the verdict last. */
#include "report.h"

#include "protocol/protocol.h"
#include "support/program.h"
#include "support/quote.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PROFILE_WIDTH 14

/* Many failures shrink to one case. Returns whether this is the first of its group. */
static bool is_first_sight(json_t *seen, const struct result *result)
{
    char *key = json_line(smallest_vector(result)->decoded.request);
    bool first = !json_object_get(seen, key);

    json_object_set_new(seen, key, json_true());
    free(key);
    return first;
}

static void put_failure(FILE *out, const struct run *run, const struct result *result)
{
    char *description = describe_failure(run, result);

    fprintf(out, "%s: %s (%s)\n%s\n", outcome_name(result->verdict.outcome), result->id,
            profile_names[result->profile], description);
    free(description);
}

static void put_failures(FILE *out, const struct run *run)
{
    struct result **ordered = failures_by_interest(run);
    json_t *seen = json_object();
    size_t shown = 0, failures = failure_count(&run->total);

    for (struct result **next = ordered; *next && shown < run->options.shown; next++) {
        if (is_first_sight(seen, *next)) {
            put_failure(out, run, *next);
            shown++;
        }
    }
    free(ordered);
    if (shown < failures)
        fprintf(out, "%zu more failures are not shown; see --show and --json.\n\n",
                failures - shown);
    json_decref(seen);
}

static void put_stale(FILE *out, json_t *stale)
{
    for (void *at = json_object_iter(stale); at; at = json_object_iter_next(stale, at))
        fprintf(out, "stale known failure: %s: %s\n", json_object_iter_key(at),
                json_string_value(json_object_iter_value(at)));
    fputs(json_object_size(stale) ? "\n" : "", out);
}

static void put_identity(FILE *out, const struct run *run)
{
    char *digest = corpus_digest(&run->corpus);

    fprintf(out, "port    %s %s\nops    ", run->port.name, run->port.version);
    for (enum case_op op = CASE_MATCH; case_op_names[op]; op++)
        if (run->port.ops >> op & 1)
            fprintf(out, " %s", case_op_names[op]);
    fprintf(out, "\nspec    %s\n", SPEC_VERSION);
    if (is_campaign(&run->options))
        fprintf(out, "seeds   %" PRIu64 " to %" PRIu64 "\ntime    %.0f s%s\n", run->options.seed,
                run->campaign.last_seed, run->seconds, was_interrupted() ? ", interrupted" : "");
    else
        fprintf(out, "corpus  %s\nseed    %" PRIu64 "\n", digest, run->options.seed);
    if (run->options.shard_count > 1)
        fprintf(out, "shard   %" PRIu64 "/%" PRIu64 "\n", run->options.shard,
                run->options.shard_count);
    free(digest);
}

static void put_row(FILE *out, const char *label, const struct counts *counts)
{
    fprintf(out, "%-*s", PROFILE_WIDTH, label);
    for (enum outcome outcome = OUTCOME_PASSED; outcome < OUTCOME_COUNT; outcome++)
        fprintf(out, "  %*zu", (int)strlen(outcome_name(outcome)), counts->outcomes[outcome]);
    fprintf(out, "  %5zu\n", counts->known);
}

static void put_table(FILE *out, const struct run *run)
{
    fprintf(out, "\n%-*s", PROFILE_WIDTH, "profile");
    for (enum outcome outcome = OUTCOME_PASSED; outcome < OUTCOME_COUNT; outcome++)
        fprintf(out, "  %s", outcome_name(outcome));
    fputs("  known\n", out);
    for (enum profile profile = PROFILE_CORE; profile < PROFILE_COUNT; profile++)
        if (case_count(&run->by_profile[profile]))
            put_row(out, profile_names[profile], &run->by_profile[profile]);
    put_row(out, "total", &run->total);
    if (run->vague_entries)
        fprintf(
            out,
            "\n%zu known failures excuse any wrong answer; --write-known-failures records which.\n",
            run->vague_entries);
    if (run->over_budget)
        fprintf(out,
                "\n%zu generated cases were past the budget of the reference, and were not run.\n",
                run->over_budget);
}

void write_text_report(FILE *out, const struct run *run)
{
    const char *reason = reason_to_fail(run);

    put_failures(out, run);
    put_stale(out, run->stale);
    put_identity(out, run);
    put_table(out, run);
    if (is_campaign(&run->options) && run->result_count > 0) {
        char *folder = shell_word(run->options.finds);

        fprintf(out, "\n%zu new finds were saved. To ask them all again, use --corpus %s\n",
                run->campaign.saved, folder);
        free(folder);
    }
    if (reason)
        fprintf(out, "\nFAIL: %s\n", reason);
    else
        fprintf(out, "\nPASS%s\n", run->total.known ? ", but for the known failures" : "");
    fprintf(out, "%zu passed, %zu failed\n", run->total.outcomes[OUTCOME_PASSED],
            failure_count(&run->total));
}
