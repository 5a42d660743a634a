/*
 * An adapter for Hyperscan. It offers `ends`: Hyperscan reports every end within an edit distance,
 * but no cost, so the adapter compiles the pattern for each distance from 0 to k.
 */
#include "protocol/profile.h"
#include "spelling.h"
#include "support/program.h"
#include "support/serve.h"

#include <hs/hs.h>
#include <stdlib.h>
#include <string.h>

/* Beyond this, one pattern can take minutes to compile. */
#define MOST_EDITS 4

struct scan {
    int64_t *costs; /* the least at each offset, or CASE_NULL */
    int64_t distance;
};

static const char *lacked(const struct oracle_case *question)
{
    const struct dialect pcre = {
        .escapes = "ntrfaexdDwWsSbBAz", .escapes_in_brackets = true, .needs_least_count = true};

    if (question->k > MOST_EDITS)
        return "the time for so many edits";
    if (memchr(question->pattern.data, '\0', question->pattern.length))
        return "NUL in a pattern";
    /* With no flag, its dot passes over a newline and its $ holds before a last one. */
    if (question->flags & CASE_NEWLINE)
        return "the flag newline";
    return foreign_construct(question, &pcre);
}

/* To be freed. */
static char *expression_of(const struct oracle_case *question)
{
    size_t size;
    char *expression;
    FILE *out = must_have(open_memstream(&expression, &size));

    if (question->flags & CASE_LITERAL)
        for (size_t i = 0; i < question->pattern.length; i++)
            fprintf(out, "\\x%02x", (unsigned char)question->pattern.data[i]);
    else
        fwrite(question->pattern.data, 1, question->pattern.length, out);
    fclose(out);
    return must_have(expression);
}

static int note_end(unsigned id, unsigned long long start, unsigned long long end, unsigned flags,
                    void *context)
{
    struct scan *scan = context;

    (void)id, (void)start, (void)flags;
    if (scan->costs[end] == CASE_NULL)
        scan->costs[end] = scan->distance;
    return 0;
}

static void scan_at_distance(const struct oracle_case *question, const char *expression,
                             struct scan *scan, struct oracle_answer *answer)
{
    const hs_expr_ext_t bound = {.flags = HS_EXT_FLAG_EDIT_DISTANCE,
                                 .edit_distance = (unsigned)scan->distance};
    const hs_expr_ext_t *bounds = &bound;
    unsigned flags = HS_FLAG_DOTALL | HS_FLAG_ALLOWEMPTY |
                     (question->flags & CASE_ICASE ? HS_FLAG_CASELESS : 0U);
    hs_database_t *database;
    hs_compile_error_t *error;
    hs_scratch_t *scratch = NULL;

    if (hs_compile_ext_multi(&expression, &flags, NULL, &bounds, 1, HS_MODE_BLOCK, NULL, &database,
                             &error) != HS_SUCCESS) {
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "%s", error->message);
        hs_free_compile_error(error);
        return;
    }
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS ||
        hs_scan(database, question->text.data, (unsigned)question->text.length, 0, scratch,
                note_end, scan) != HS_SUCCESS)
        answer_fail(answer, ANSWER_LIMIT, CASE_NULL, "the scan failed");
    hs_free_scratch(scratch);
    hs_free_database(database);
}

static void ask(const void *context, const struct oracle_case *question,
                struct oracle_answer *answer)
{
    const char *missing = lacked(question);
    size_t length = question->text.length;

    (void)context;
    if (missing) {
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "Hyperscan lacks %s", missing);
        return;
    }

    struct scan scan = {must_have(calloc(length + 1, sizeof *scan.costs)), 0};
    char *expression = expression_of(question);

    for (size_t end = 0; end <= length; end++)
        scan.costs[end] = CASE_NULL;
    for (; scan.distance <= question->k && answer->status == ANSWER_OK; scan.distance++)
        scan_at_distance(question, expression, &scan, answer);
    for (size_t end = 0; end <= length; end++)
        if (scan.costs[end] != CASE_NULL)
            answer_add(answer, (struct answer_row){.end = (int64_t)end, .cost = scan.costs[end]});
    free(expression);
    free(scan.costs);
}

int main(int argc, char **argv)
{
    const struct protocol_server server = {.name = "Hyperscan",
                                           .version = hs_version(),
                                           .profiles = PROFILE_BIT(PROFILE_CORE) |
                                                       PROFILE_BIT(PROFILE_ASSERTIONS),
                                           .ops = 1U << CASE_ENDS,
                                           .ask = ask};

    program_start("hyperscan-port", argc ? argv[0] : "");
    return serve(&server);
}
