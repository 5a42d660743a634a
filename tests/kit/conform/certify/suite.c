/*
 * arex-conform suite: the Wp method on production's minimal DFA, once that has been certified.
 * The answers are the reference's.
 */
#include "report.h"
#include "wp_method.h"

#include "conform/commands.h"
#include "protocol/profile.h"
#include "support/program.h"
#include "support/quote.h"

#define DEFAULT_EXTRA_STATES 1
#define DEFAULT_MOST_VECTORS 1000000

enum { MOST_EXTRA_STATES = 1000, LARGEST_SUITE = 100000000 };

struct settings {
    struct claim claim;
    uint64_t extra_states, most_vectors;
};

static void print_vector(const struct oracle_case *question, const struct oracle_answer *answer,
                         size_t number)
{
    json_t *vector =
        json_pack("{soso}", "id", json_sprintf("suite-%zu", number), "profiles",
                  names_to_json(profile_names, profiles_needed(question, answer->status)));

    json_object_update_new(vector, case_to_json(question));
    json_object_update_new(vector, right_answer_to_json(question->op, answer));
    print_json_line(vector);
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

static void print_suite(const struct settings *settings, const struct attempt *attempt)
{
    const struct claim *claim = &settings->claim;
    uint32_t extra_states = (uint32_t)settings->extra_states;
    struct reference_letter_dfa dfa = attempt->verdict.dfa;

    if (dfa.state_count > MOST_SUITE_STATES)
        die("the minimal DFA has %u states, and a suite's state budget is %d", dfa.state_count,
            MOST_SUITE_STATES);

    struct suite suite = wp_suite(&attempt->verdict, extra_states, (size_t)settings->most_vectors);
    print_vectors(claim->question, attempt->reference, suite.texts);
    complain("%zu vectors expose any wrong DFA of at most %u + %u states, a dead one included, "
             "over %s",
             json_object_size(suite.texts), suite.state_count, extra_states,
             claim->alphabet ? "the alphabet" : "the symbols that they use");
    json_decref(suite.texts);
}

static int write_suite(char **argv)
{
    struct settings settings = {DEFAULT_CLAIM, DEFAULT_EXTRA_STATES, DEFAULT_MOST_VECTORS};
    const struct claim *claim = &settings.claim;

    read_claim(&settings.claim, read_command_line(&suite_command, &settings, argv), WHOLE_TEXTS);

    struct attempt attempt = attempt_whole_texts(claim, NULL, AREX_MINIMAL);
    int status = STATUS_PASSED;

    if (attempt.outcome == CERTIFIED)
        print_suite(&settings, &attempt);
    else
        status = report_failure(stderr, claim, &attempt, "production");
    attempt_free(&attempt);
    claim_free(&settings.claim);
    return status;
}

#define AT(member) .field = offsetof(struct settings, member)

static const struct option_row options[] = {
    {"--extra-states", "NUM",
     "allow for this many states beyond those of the minimal DFA (" TEXT_OF(
         DEFAULT_EXTRA_STATES) ")",
     read_number, AT(extra_states), MOST_EXTRA_STATES,
     .details = "Each one multiplies the size of the suite by about the number of letters."},
    {"--max-vectors", "NUM",
     "refuse a larger suite, before any of it is written (" TEXT_OF(DEFAULT_MOST_VECTORS) ")",
     read_number, AT(most_vectors), LARGEST_SUITE},
    {0}};

const struct command suite_command = {
    "suite",
    "[OPTION]... PATTERN",
    "write vectors that expose any wrong automaton for a pattern",
    .description =
        "Writes vectors for run --corpus. A port that passes them all has the right automaton for "
        "this pattern, or one with more extra states than the suite allows for.",
    .groups = (const struct option_group[]){{options, .title = "Suite"}, CLAIM_GROUPS, {0}},
    .keeps_abbreviations = "--extra-states --flag --insert-cost --literal",
    .action = &(const struct job){write_suite}};
