/* Hands a DFA to the reference, and sorts what comes back. */
#include "attempt.h"

#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

static void put_to_reference(const struct claim *claim, const struct automaton *automaton,
                             struct attempt *attempt)
{
    struct reference_scope scope = {
        .symbols = {claim->alphabet, claim->alphabet ? strlen(claim->alphabet) : 0},
        .ranges = automaton->alphabet,
        .range_count = automaton->alphabet_count,
        .most_pairs = claim->most_states};
    struct reference_error error;

    attempt->has_file_alphabet = automaton->alphabet && !claim->alphabet;
    if (reference_certify(reference_pattern_of(attempt->reference), &automaton->dfa, &scope,
                          &attempt->verdict, &error))
        attempt->outcome = attempt->verdict.certified ? CERTIFIED : DIFFERENT;
    else
        reference_report(&error, &attempt->refusal);
}

static void automaton_free(struct automaton *automaton)
{
    for (uint32_t column = 0; column < automaton->column_count; column++)
        free(automaton->dfa.columns[column]);
    free(automaton->dfa.columns);
    free(automaton->dfa.pieces);
    free(automaton->dfa.accepts);
    free(automaton->alphabet);
}

struct attempt attempt_claim(const struct claim *claim, const char *path,
                             arex_construction construction)
{
    struct attempt attempt = {.outcome = REFUSED};
    struct automaton automaton = {0};

    attempt.reference = reference_prepare(&claim->question, &attempt.refusal);
    if (attempt.reference && path)
        automaton = automaton_of_file(claim, path);
    if (attempt.reference &&
        (path || automaton_of_production(claim, construction, &automaton, &attempt.refusal)))
        put_to_reference(claim, &automaton, &attempt);
    automaton_free(&automaton);

    if (attempt.refusal.status == ANSWER_LIMIT || attempt.refusal.status == ANSWER_OVER_BUDGET)
        attempt.outcome = PAST_BUDGET;
    else if (attempt.refusal.status == ANSWER_UNSUPPORTED && attempt.reference)
        attempt.outcome = NO_AUTOMATON;
    return attempt;
}

void attempt_free(struct attempt *attempt)
{
    reference_release(attempt->reference);
    answer_free(&attempt->refusal);
}

static void print_shortest_difference(FILE *stream, const struct claim *claim,
                                      const struct reference_verdict *verdict, const char *owner)
{
    struct oracle_case question = claim->question;

    question.op = CASE_MATCH;
    question.text = (struct case_bytes){verdict->difference.data ? verdict->difference.data : "",
                                        verdict->difference.length};

    json_t *request = case_to_json(&question);
    char *line = json_line(request), *text = printable(question.text, SIZE_MAX);
    fprintf(stream,
            "different: the DFA of %s %s \"%s\", and the reference %s it\n"
            "They agree on every shorter text. As a request:\n  %s\n",
            owner, verdict->dfa_accepts ? "accepts" : "rejects", text,
            verdict->dfa_accepts ? "rejects" : "accepts", line);
    if (verdict->bytes_join)
        fputs("Its invalid bytes are meant as separate symbols, which no real text has side by "
              "side.\n",
              stream);
    free(text);
    free(line);
    json_decref(request);
}

int report_failure(FILE *stream, const struct claim *claim, const struct attempt *attempt,
                   const char *owner)
{
    if (attempt->outcome == DIFFERENT) {
        print_shortest_difference(stream, claim, &attempt->verdict, owner);
        return STATUS_FAILED;
    }
    complain_of_refusal(&claim->question, &attempt->refusal);
    if (attempt->outcome == PAST_BUDGET && attempt->reference)
        complain("--max-states sets the state budget, and --alphabet may need fewer states");
    return STATUS_TROUBLE;
}
