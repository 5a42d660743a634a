/* arex-conform certify: one pattern against production's DFA or a file's; or a whole corpus. */
#include "attempt.h"
#include "command_line.h"

#include "conform/commands.h"
#include "conform/corpus.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

static void print_certificate(const struct claim *claim, const struct attempt *attempt,
                              const char *owner)
{
    const struct reference_verdict *verdict = &attempt->verdict;

    printf("certified: the DFA of %s and the reference accept the same texts, of every length\n",
           owner);
    printf("  alphabet     %s; letters: %u\n",
           claim->alphabet              ? "only the symbols of --alphabet"
           : attempt->has_file_alphabet ? "the symbols that the file lists as its alphabet"
                                        : "every symbol",
           verdict->dfa.letter_count);
    printf("  states       %u in the DFA, without the dead one; %u in the reference\n",
           verdict->dfa.state_count - 1, verdict->automaton_states);
    printf("  relation     pairs: %u, taken by the proved checker\n", verdict->pair_count);
    puts("  covered      which whole texts this automaton accepts\n"
         "  not covered  costs, positions, groups, the SIMD filters, the code that runs the "
         "automaton");
}

static int certify_one(const struct claim *claim, const char *path)
{
    struct attempt attempt = attempt_claim(claim, path, AREX_AS_SEARCHED);
    const char *name = path ? path : "production";
    char *owner = printable((struct case_bytes){name, strlen(name)}, SIZE_MAX);
    int status = STATUS_TROUBLE;

    if (attempt.outcome == CERTIFIED) {
        print_certificate(claim, &attempt, owner);
        status = STATUS_PASSED;
    } else if (attempt.outcome == DIFFERENT) {
        print_shortest_difference(stdout, claim, &attempt.verdict, owner);
        status = STATUS_FAILED;
    } else {
        complain_of_attempt(claim, &attempt);
    }
    free(owner);
    attempt_free(&attempt);
    return status;
}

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

static enum outcome certify_vector(struct claim claim, const struct vector *vector)
{
    claim.question = vector->decoded.question;

    struct attempt attempt = attempt_claim(&claim, NULL, AREX_AS_SEARCHED);
    if (attempt.outcome == DIFFERENT) {
        printf("%s: ", vector->id);
        print_shortest_difference(stdout, &claim, &attempt.verdict, "production");
    } else if (attempt.outcome == REFUSED) {
        printf("%s: refused: %s\n", vector->id, attempt.refusal.message);
    }
    attempt_free(&attempt);
    return attempt.outcome;
}

static int certify_corpus(const struct claim *claim, const char *path)
{
    size_t counts[OUTCOME_COUNT] = {0};
    char *own = path ? NULL : corpus_locate();
    json_t *seen = json_object();
    struct corpus corpus;

    corpus_init(&corpus);
    corpus_read(&corpus, path ? path : own);
    for (size_t i = 0; i < corpus.count; i++) {
        const struct vector *vector = corpus.vectors[i];

        if (vector->expected.status == ANSWER_OK && is_new(seen, vector->decoded.question))
            counts[certify_vector(*claim, vector)]++;
    }

    size_t failed = counts[DIFFERENT] + counts[REFUSED];
    printf("of %zu patterns, %zu are certified, %zu did not fit the budget of %u states, and %zu "
           "have no finite automaton\n%zu passed, %zu failed, %zu skipped\n",
           json_object_size(seen), counts[CERTIFIED], counts[PAST_BUDGET], claim->most_states,
           counts[NO_AUTOMATON], counts[CERTIFIED], failed,
           counts[PAST_BUDGET] + counts[NO_AUTOMATON]);
    json_decref(seen);
    corpus_free(&corpus);
    free(own);
    if (!failed && !counts[CERTIFIED])
        die("no pattern could be certified");
    return failed ? STATUS_FAILED : STATUS_PASSED;
}

static void print_help(void)
{
    puts(
        "Usage: arex-conform certify [OPTION...] PATTERN\n"
        "       arex-conform certify --dfa FILE.json [OPTION...] PATTERN\n"
        "       arex-conform certify --corpus [--max-states N] [PATH]\n"
        "Shows that a DFA accepts just the texts that the pattern matches whole, of every length,\n"
        "or gives a shortest text on which it does not. Costs and searches are not covered.\n\n"
        "  --dfa FILE            this automaton, in the JSON of arex-tool (production's)\n"
        "  --corpus              every pattern in the vectors at PATH (arex's own)");
}

enum { OPTION_DFA = OPTION_AFTER_CLAIM, OPTION_CORPUS };

struct settings {
    const char *dfa_path;
    bool whole_corpus, describes_one;
};

static bool read_option(void *context, int code, const char *value)
{
    struct settings *settings = context;

    if (code == OPTION_DFA)
        settings->dfa_path = value;
    if (code == OPTION_CORPUS)
        settings->whole_corpus = true;
    else if (code != OPTION_MOST_STATES && code != OPTION_ALPHABET)
        settings->describes_one = true;
    return code == OPTION_DFA || code == OPTION_CORPUS;
}

static int run(const void *context, const struct claim *claim, int count, char *const *operands)
{
    const struct settings *settings = context;

    if (settings->whole_corpus && (settings->describes_one || count > 1))
        die("--corpus goes only with one path, --alphabet and --max-states; see --help");
    if (settings->whole_corpus)
        return certify_corpus(claim, operands[0]);
    if (count != 1)
        die("certify needs one pattern; see --help");
    return certify_one(claim, settings->dfa_path);
}

int certify_command(int argc, char **argv)
{
    static const struct option options[] = {CLAIM_OPTIONS,
                                            {"dfa", required_argument, NULL, OPTION_DFA},
                                            {"corpus", no_argument, NULL, OPTION_CORPUS},
                                            {0}};
    struct settings settings = {0};

    return run_claim_command(
        (struct claim_command){options, print_help, &settings, read_option, run}, argc, argv);
}
