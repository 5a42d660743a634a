/*
 * An adapter for libtre. It offers `best`, which is what tre_regaexec sets out to give. Patterns go
 * to TRE as they are; one with a construct that TRE spells otherwise, or lacks, is declined.
 */
#include "protocol/profile.h"
#include "spelling.h"
#include "support/program.h"
#include "support/serve.h"

#include <limits.h>
#include <locale.h>
#include <tre/tre.h>

static bool is_tre_limit(struct case_bytes inside)
{
    return inside.length > 0 && has_only(inside, "+-#~0123456789");
}

static const char *lacked(const struct oracle_case *question)
{
    const struct dialect tre = {
        .escapes = "ntrfaexdDwWsSbB<>", .needs_least_count = true, .takes_limit = is_tre_limit};

    if (question->costs.swap != CASE_NULL)
        return "swaps";
    if (question->flags & CASE_BYTES)
        return "the flag bytes";
    return foreign_construct(question, &tre);
}

static int most_edits(int64_t price)
{
    return price == CASE_NULL ? 0 : INT_MAX;
}

/* A forbidden kind is bounded to none, and its price is then moot. */
static int price_of(int64_t price)
{
    return price == CASE_NULL ? 1 : (int)price;
}

static void search(const regex_t *compiled, const struct oracle_case *question,
                   struct oracle_answer *answer)
{
    const struct case_table *costs = &question->costs;
    regaparams_t bounds = {.cost_ins = price_of(costs->ins),
                           .cost_del = price_of(costs->del),
                           .cost_subst = price_of(costs->sub),
                           .max_cost = question->k == CASE_NULL ? INT_MAX : (int)question->k,
                           .max_ins = most_edits(costs->ins),
                           .max_del = most_edits(costs->del),
                           .max_subst = most_edits(costs->sub),
                           .max_err = INT_MAX};
    regmatch_t span;
    regamatch_t match = {.nmatch = 1, .pmatch = &span};
    int status =
        tre_reganexec(compiled, question->text.data, question->text.length, &match, bounds, 0);

    if (status == REG_OK)
        answer_add(answer, (struct answer_row){span.rm_so, span.rm_eo, match.cost, 0});
    else if (status != REG_NOMATCH)
        answer_fail(answer, ANSWER_LIMIT, CASE_NULL, "TRE failed with status %d", status);
}

static void ask(const void *context, const struct oracle_case *question,
                struct oracle_answer *answer)
{
    const char *missing = lacked(question);
    int flags = (question->flags & CASE_LITERAL ? REG_LITERAL : REG_EXTENDED) |
                (question->flags & CASE_ICASE ? REG_ICASE : 0) |
                (question->flags & CASE_NEWLINE ? REG_NEWLINE : 0);
    regex_t compiled;

    (void)context;
    if (missing) {
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "TRE lacks %s", missing);
        return;
    }

    int status = tre_regncomp(&compiled, question->pattern.data, question->pattern.length, flags);
    if (status != REG_OK) {
        char message[sizeof answer->message];

        tre_regerror(status, NULL, message, sizeof message);
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "%s", message);
        return;
    }
    search(&compiled, question, answer);
    tre_regfree(&compiled);
}

int main(int argc, char **argv)
{
    const struct protocol_server server = {
        .name = "libtre",
        .version = TRE_VERSION,
        .profiles = PROFILE_BIT(PROFILE_CORE) | PROFILE_BIT(PROFILE_WEIGHTED) |
                    PROFILE_BIT(PROFILE_UNICODE) | PROFILE_BIT(PROFILE_ASSERTIONS) |
                    PROFILE_BIT(PROFILE_INNER_LIMITS),
        .ops = 1U << CASE_BEST,
        .ask = ask};

    program_start("tre-port", argc ? argv[0] : "");
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        die("the locale C.UTF-8 is missing");
    return serve(&server);
}
