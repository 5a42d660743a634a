/* arex-conform certify: one pattern against production or a file's DFA; or a whole corpus. */
#include "report.h"

#include "common/files.h"
#include "conform/commands.h"
#include "conform/corpus.h"
#include "protocol/profile.h"
#include "support/program.h"
#include "support/quote.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_USUAL_K = 3, PERCENT = 100 };

struct settings {
    struct claim claim;
    const char *dfa_path, *sample_path;
    bool of_search, whole_corpus;
    uint64_t least_certified, least_percent;
    struct bytes sample;
};

static struct attempt attempt_claim(const struct settings *settings, const struct claim *claim)
{
    if (settings->of_search)
        return attempt_search(claim,
                              (struct case_bytes){settings->sample.data, settings->sample.length});
    return attempt_whole_texts(claim, settings->dfa_path, AREX_AS_SEARCHED);
}

static int certify_one(const struct settings *settings)
{
    struct attempt attempt = attempt_claim(settings, &settings->claim);
    const char *name = settings->dfa_path ? settings->dfa_path : "production";
    char *owner = printable((struct case_bytes){name, strlen(name)}, SIZE_MAX);
    int status = STATUS_PASSED;

    if (attempt.outcome == CERTIFIED)
        report_certificate(&settings->claim, &attempt, owner);
    else
        status = report_failure(stdout, &settings->claim, &attempt, owner);
    free(owner);
    attempt_free(&attempt);
    return status;
}

/* ---- A corpus ---- */

struct tally {
    size_t patterns, outcomes[OUTCOME_COUNT];
    size_t usual, usual_certified;
};

/* Whether no earlier vector had this pattern with these options. */
static bool is_new(json_t *seen, struct oracle_case question)
{
    size_t known = json_object_size(seen);

    question.op = CASE_MATCH;
    question.policy = CASE_POSIX;
    question.text = (struct case_bytes){"", 0};

    json_t *request = case_to_json(&question);
    char *line = json_line(request);
    json_object_set_new(seen, line, json_true());
    free(line);
    json_decref(request);
    return json_object_size(seen) > known;
}

/* Base syntax, with no inner limit or named operator, and a small k. */
static bool is_usual(const struct oracle_case *question)
{
    unsigned extensions = PROFILE_BIT(PROFILE_INNER_LIMITS) | PROFILE_BIT(PROFILE_OPERATORS);

    return question->k != CASE_NULL && question->k <= LARGEST_USUAL_K &&
           !(profiles_needed(question, ANSWER_OK) & extensions);
}

static void certify_vector(const struct settings *settings, const struct vector *vector,
                           struct tally *tally)
{
    struct claim claim = settings->claim;

    claim.question = vector->decoded.question;

    struct attempt attempt = attempt_claim(settings, &claim);
    if (attempt.outcome == DIFFERENT) {
        printf("%s: ", vector->id);
        report_failure(stdout, &claim, &attempt, "production");
    } else if (attempt.outcome == REFUSED) {
        printf("%s: refused: %s\n", vector->id, attempt.refusal.message);
    }
    tally->patterns++;
    tally->outcomes[attempt.outcome]++;
    if (is_usual(&claim.question)) {
        tally->usual++;
        tally->usual_certified += attempt.outcome == CERTIFIED;
    }
    attempt_free(&attempt);
}

static int report_tally(const struct settings *settings, const struct tally *tally)
{
    const size_t *counts = tally->outcomes;
    size_t failed = counts[DIFFERENT] + counts[REFUSED];
    bool too_few = counts[CERTIFIED] < settings->least_certified;
    bool too_small_a_share =
        tally->usual_certified * PERCENT < tally->usual * settings->least_percent;

    printf("of %zu patterns, %zu are certified, %zu did not fit the budget of %u states, and %zu "
           "have no finite automaton\n",
           tally->patterns, counts[CERTIFIED], counts[PAST_BUDGET], settings->claim.most_states,
           counts[NO_AUTOMATON]);
    if (tally->usual > 0)
        printf("of the %zu of base syntax with k up to %d, %zu are certified: %zu%%\n",
               tally->usual, LARGEST_USUAL_K, tally->usual_certified,
               tally->usual_certified * PERCENT / tally->usual);
    printf("%zu passed, %zu failed, %zu skipped\n", counts[CERTIFIED], failed,
           counts[PAST_BUDGET] + counts[NO_AUTOMATON]);
    if (!failed && !counts[CERTIFIED])
        die("no pattern could be certified");
    if (too_few)
        complain("only %zu patterns are certified, and --min-certified asks for %" PRIu64,
                 counts[CERTIFIED], settings->least_certified);
    if (too_small_a_share)
        complain("the share is too small: --min-share asks for %" PRIu64 "%%",
                 settings->least_percent);
    return failed || too_few || too_small_a_share ? STATUS_FAILED : STATUS_PASSED;
}

static int certify_corpus(const struct settings *settings, const char *path)
{
    struct tally tally = {0};
    char *own = path ? NULL : corpus_locate();
    json_t *seen = json_object();
    struct corpus corpus;

    corpus_init(&corpus);
    corpus_read(&corpus, path ? path : own);
    for (size_t i = 0; i < corpus.count; i++) {
        const struct vector *vector = corpus.vectors[i];

        if (vector->expected.status == ANSWER_OK && is_new(seen, vector->decoded.question))
            certify_vector(settings, vector, &tally);
    }
    json_decref(seen);
    corpus_free(&corpus);
    free(own);
    return report_tally(settings, &tally);
}

/* ---- The command ---- */

static bool describes_a_search(const struct search *search)
{
    bool has_price = false;

    for (int kind = 0; kind < PRICED_KINDS; kind++)
        has_price |= search->prices[kind].is_given;
    return has_price || search->k.is_given || search->flags || search->patterns.count > 0 ||
           search->table_files.count > 0;
}

static void check_usage(const struct settings *settings, struct operands operands)
{
    if (settings->whole_corpus &&
        (settings->dfa_path || describes_a_search(&settings->claim.search) || operands.count > 1))
        die_of_usage("--corpus takes its patterns and their options from one path, so it goes with "
                     "no others, nor with --dfa");
    if (!settings->whole_corpus && (settings->least_certified > 0 || settings->least_percent > 0))
        die_of_usage("--min-certified and --min-share go only with --corpus");
    if (settings->of_search && settings->dfa_path)
        die_of_usage("--search cannot go with --dfa, whose automata have no costs");
    if (settings->sample_path && !settings->of_search)
        die_of_usage("--sample goes only with --search");
}

static int certify(char **argv)
{
    struct settings settings = {.claim = DEFAULT_CLAIM};
    struct operands operands = read_command_line(&certify_command, &settings, argv);
    int status;

    check_usage(&settings, operands);
    if (settings.sample_path && !read_text(settings.sample_path, NULL, true, &settings.sample))
        return STATUS_TROUBLE;
    if (settings.whole_corpus) {
        status = certify_corpus(&settings, operands.items[0]);
    } else {
        read_claim(&settings.claim, operands, settings.of_search ? INSIDE_TEXTS : WHOLE_TEXTS);
        status = certify_one(&settings);
        claim_free(&settings.claim);
    }
    bytes_free(&settings.sample);
    return status;
}

#define AT(member) .field = offsetof(struct settings, member)

static const struct option_row options[] = {
    {"--search", NULL, "certify the ends and costs of production's search, and its filter's pieces",
     set_true, AT(of_search)},
    {"--sample", "FILE",
     "with --search, certify the pieces that a search of this text would choose", read_string,
     AT(sample_path),
     .details = "Without it, they are chosen as if all bytes were equally common."},
    {"--dfa", "FILE", "certify this automaton, in place of production's", read_string, AT(dfa_path),
     .details = "It is in the JSON of `arex-tool`. If it lists an alphabet, that is the default of "
                "`--alphabet`."},
    {"--corpus", NULL, "certify every pattern in the vectors at PATH (arex's own)", set_true,
     AT(whole_corpus)},
    {"--min-certified", "NUM",
     "with --corpus, fail if fewer patterns fit the budget and are certified", read_number,
     AT(least_certified), SIZE_MAX},
    {"--min-share", "PERCENT",
     "with --corpus, fail if a smaller share of the patterns of base syntax with k up to 3 is "
     "certified",
     read_number, AT(least_percent), PERCENT},
    {0}};

const struct command certify_command = {
    "certify",
    "[--search | --dfa FILE] [OPTION]... PATTERN\n--corpus [--search] [OPTION]... [PATH]",
    "show that a DFA is right on every text, of every length",
    .description =
        "Shows that a DFA accepts just the texts that the pattern matches whole, of every length, "
        "or gives a shortest text on which it does not. "
        "With --search it shows that the DFA with which production searches gives every end and "
        "cost "
        "right, and that the pieces for which its filter looks lose no match.",
    .groups = (const struct option_group[]){{options, .title = "Certificate"}, CLAIM_GROUPS, {0}},
    .keeps_abbreviations = "--flag --insert-cost --literal",
    .action = &(const struct job){certify}};
