/* arex-conform certify: one pattern against production's DFA or a file's; or a whole corpus. */
#include "attempt.h"

#include "conform/commands.h"
#include "conform/corpus.h"
#include "support/program.h"
#include "support/quote.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Says what is certified. The options are the other fields of a request in the protocol. */
static void print_search(const struct oracle_case *question)
{
    static const char *const not_options[] = {"op", "pattern", "pattern_hex", "text", "k"};
    json_t *request = case_to_json(question);

    for (size_t i = 0; i < sizeof not_options / sizeof *not_options; i++)
        json_object_del(request, not_options[i]);

    char *pattern = printable(question->pattern, SIZE_MAX), *options = json_line(request);
    printf("  pattern      %s\n", pattern);
    if (question->k == CASE_NULL)
        puts("  k            no bound");
    else
        printf("  k            %" PRId64 "\n", question->k);
    printf("  options      %s\n", json_object_size(request) > 0 ? options : "the defaults");
    free(pattern);
    free(options);
    json_decref(request);
}

static void print_certificate(const struct claim *claim, const struct attempt *attempt,
                              const char *owner)
{
    const struct reference_verdict *verdict = &attempt->verdict;

    printf("certified: the DFA of %s and the reference accept the same texts, of every length\n",
           owner);
    print_search(&claim->question);
    if (claim->alphabet) {
        char *symbols =
            printable((struct case_bytes){claim->alphabet, strlen(claim->alphabet)}, SIZE_MAX);

        printf("  alphabet     only the symbols of --alphabet=%s", symbols);
        free(symbols);
    } else {
        printf("  alphabet     %s", attempt->has_file_alphabet
                                        ? "the symbols that the file lists as its alphabet"
                                        : "every symbol");
    }
    printf("; letters: %u\n", verdict->dfa.letter_count);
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
    int status = STATUS_PASSED;

    if (attempt.outcome == CERTIFIED)
        print_certificate(claim, &attempt, owner);
    else
        status = report_failure(stdout, claim, &attempt, owner);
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
        report_failure(stdout, &claim, &attempt, "production");
    } else if (attempt.outcome == REFUSED) {
        printf("%s: refused: %s\n", vector->id, attempt.refusal.message);
    }
    attempt_free(&attempt);
    return attempt.outcome;
}

static int certify_corpus(const struct claim *claim, const char *path, uint64_t least)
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
    if (counts[CERTIFIED] < least)
        complain("only %zu patterns are certified, and --min-certified asks for %" PRIu64,
                 counts[CERTIFIED], least);
    return failed || counts[CERTIFIED] < least ? STATUS_FAILED : STATUS_PASSED;
}

struct settings {
    struct claim claim;
    const char *dfa_path;
    bool whole_corpus;
    uint64_t least_certified;
};

static bool describes_a_search(const struct search *search)
{
    bool has_price = false;

    for (int kind = 0; kind < PRICED_KINDS; kind++)
        has_price |= search->prices[kind].is_given;
    return has_price || search->k.is_given || search->flags || search->patterns.count > 0 ||
           search->table_files.count > 0;
}

static int certify(char **argv)
{
    struct settings settings = {.claim = DEFAULT_CLAIM};
    struct operands operands = read_command_line(&certify_command, &settings, argv);

    if (settings.whole_corpus) {
        if (settings.dfa_path || describes_a_search(&settings.claim.search) || operands.count > 1)
            die_of_usage(
                "--corpus goes only with one path, --alphabet, --max-states and --min-certified");
        return certify_corpus(&settings.claim, operands.items[0], settings.least_certified);
    }
    if (settings.least_certified > 0)
        die_of_usage("--min-certified goes only with --corpus");
    read_claim(&settings.claim, operands);

    int status = certify_one(&settings.claim, settings.dfa_path);
    claim_free(&settings.claim);
    return status;
}

#define AT(member) .field = offsetof(struct settings, member)

static const struct option_row options[] = {
    {"--dfa", "FILE", "certify this automaton, in place of production's", read_string, AT(dfa_path),
     .details = "It is in the JSON of `arex-tool`. If it lists an alphabet, that is the default of "
                "`--alphabet`."},
    {"--corpus", NULL, "certify every pattern in the vectors at PATH (arex's own)", set_true,
     AT(whole_corpus)},
    {"--min-certified", "NUM",
     "with --corpus, fail if fewer patterns fit the budget and are certified", read_number,
     AT(least_certified), SIZE_MAX},
    {0}};

const struct command certify_command = {
    "certify",
    "[--dfa FILE] [OPTION]... PATTERN\n--corpus [OPTION]... [PATH]",
    "show that a DFA accepts a pattern's texts, of every length",
    .description =
        "Shows that a DFA accepts just the texts that the pattern matches whole, of every length, "
        "or gives a shortest text on which it does not. Costs and searches are not covered.",
    .groups = (const struct option_group[]){{options, .title = "Certificate"}, CLAIM_GROUPS, {0}},
    .keeps_abbreviations = "--flag --insert-cost --literal",
    .action = &(const struct job){certify}};
