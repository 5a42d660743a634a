/*
 * arex-conform suite: the Wp method on production's minimal DFA, once that has been certified.
 * The answers are the reference's.
 */
#include "attempt.h"
#include "command_line.h"
#include "wp_method.h"

#include "conform/commands.h"
#include "protocol/profile.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>

enum { DEFAULT_EXTRA_STATES = 1, MOST_EXTRA_STATES = 1000 };
enum { DEFAULT_MOST_VECTORS = 1000000, LARGEST_SUITE = 100000000 };
enum { OPTION_EXTRA_STATES = OPTION_AFTER_CLAIM, OPTION_MOST_VECTORS };

struct settings {
    uint32_t extra_states;
    size_t most_vectors;
};

static void print_vector(const struct oracle_case *question, const struct oracle_answer *answer,
                         size_t number)
{
    json_t *vector =
        json_pack("{soso}", "id", json_sprintf("suite-%zu", number), "profiles",
                  names_to_json(profile_names, profiles_needed(question, answer->status)));

    json_object_update_new(vector, vector_to_json(question, answer, NULL));

    char *line = json_line(vector);
    puts(line);
    free(line);
    json_decref(vector);
}

static void print_vectors(struct oracle_case question, struct prepared_reference *reference,
                          json_t *texts)
{
    struct oracle_answer answer = {0};
    size_t number = 0;

    question.op = CASE_MATCH;
    for (void *entry = json_object_iter(texts); entry && !ferror(stdout);
         entry = json_object_iter_next(texts, entry)) {
        question.text =
            (struct case_bytes){json_object_iter_key(entry), json_object_iter_key_len(entry)};
        reference_ask(reference, CASE_MATCH, question.text, &answer);
        if (answer.status != ANSWER_OK)
            die("the suite is incomplete: %s", answer.message);
        print_vector(&question, &answer, ++number);
    }
    answer_free(&answer);
}

static void print_suite(const struct settings *settings, const struct claim *claim,
                        const struct attempt *attempt)
{
    struct reference_letter_dfa dfa = attempt->verdict.dfa;

    if (dfa.state_count > MOST_SUITE_STATES)
        die("the minimal DFA has %u states, and a suite's state budget is %d", dfa.state_count,
            MOST_SUITE_STATES);

    struct suite suite =
        wp_suite(&attempt->verdict, settings->extra_states, settings->most_vectors);
    print_vectors(claim->question, attempt->reference, suite.texts);
    complain("%zu vectors expose any wrong DFA of at most %u + %u states, a dead one included, "
             "over %s",
             json_object_size(suite.texts), suite.state_count, settings->extra_states,
             claim->alphabet ? "the alphabet" : "the symbols that they use");
    json_decref(suite.texts);
}

static int write_suite(const void *settings, const struct claim *claim, int count,
                       char *const *operands)
{
    (void)operands;
    if (count != 1)
        die("suite needs one pattern; see --help");

    struct attempt attempt = attempt_claim(claim, NULL, AREX_MINIMAL);
    int status = STATUS_TROUBLE;

    if (attempt.outcome == CERTIFIED) {
        print_suite(settings, claim, &attempt);
        status = STATUS_PASSED;
    } else if (attempt.outcome == DIFFERENT) {
        print_shortest_difference(stderr, claim, &attempt.verdict, "production");
        status = STATUS_FAILED;
    } else {
        complain_of_attempt(claim, &attempt);
    }
    attempt_free(&attempt);
    return status;
}

static void print_help(void)
{
    printf(
        "Usage: arex-conform suite [OPTION...] PATTERN > FILE.jsonl\n"
        "Writes vectors for `run --corpus FILE.jsonl`. A port that passes them all has the right\n"
        "automaton for this pattern, or one with more extra states than the suite allows for.\n\n"
        "  --extra-states N      beyond those of the minimal DFA (%d)\n"
        "  --max-vectors N       refuse a larger suite (%d)\n",
        DEFAULT_EXTRA_STATES, DEFAULT_MOST_VECTORS);
}

static bool read_option(void *context, int code, const char *value)
{
    struct settings *settings = context;

    if (code == OPTION_EXTRA_STATES)
        settings->extra_states =
            (uint32_t)number_option("--extra-states", value, MOST_EXTRA_STATES);
    else if (code == OPTION_MOST_VECTORS)
        settings->most_vectors = number_option("--max-vectors", value, LARGEST_SUITE);
    else
        return false;
    return true;
}

int suite_command(int argc, char **argv)
{
    static const struct option options[] = {
        CLAIM_OPTIONS,
        {"extra-states", required_argument, NULL, OPTION_EXTRA_STATES},
        {"max-vectors", required_argument, NULL, OPTION_MOST_VECTORS},
        {0}};
    struct settings settings = {DEFAULT_EXTRA_STATES, DEFAULT_MOST_VECTORS};

    return run_claim_command(
        (struct claim_command){options, print_help, &settings, read_option, write_suite}, argc,
        argv);
}
