/* Patterns and texts reach the engines in heap blocks of their exact size, with no NUL after. */
#include "compare/trial.h"

#include "judge/judge.h"

#include <stdlib.h>
#include <string.h>

/* One answer in so many may go unjudged. Either is rare, and an explosion far the rarer. */
enum { OVER_BUDGET_RARITY = 20, EXPLOSION_RARITY = 200 };

uint64_t judged_count(struct tally tally)
{
    return tally.matched + tally.unmatched + tally.rejected;
}

bool excuses_too_many(struct tally tally)
{
    uint64_t judged = judged_count(tally);
    return tally.over_budget > judged / OVER_BUDGET_RARITY ||
           tally.exploded > judged / EXPLOSION_RARITY;
}

static void release_engines(struct trial *trial)
{
    reference_release(trial->reference);
    trial->reference = NULL;
    for (size_t i = 0; i < MAX_ROUTES && trial->productions[i]; i++) {
        production_release(trial->productions[i]);
        trial->productions[i] = NULL;
    }
}

static void replace_copy(char **copy, struct case_bytes *borrower, struct case_bytes bytes)
{
    char *fresh = exact_copy(bytes);
    free(*copy);
    *copy = fresh;
    *borrower = (struct case_bytes){fresh, bytes.length};
}

/* Returns the symptom of a difference. The reference builds automata that production never needs. */
static const char *prepare_routes(struct trial *trial)
{
    if (trial->expected.status == ANSWER_OVER_BUDGET) {
        trial->tally.over_budget++;
        return NULL;
    }
    for (size_t i = 0; i < trial->routes->count; i++) {
        trial->route = trial->routes->routes[i];
        trial->productions[i] = production_prepare(&trial->question, trial->route, &trial->actual);
        if (!answers_agree(&trial->expected, &trial->actual))
            return judge_answer(&trial->question, &trial->expected, &trial->actual);
        if (!trial->reference) {
            trial->tally.rejected++;
            break;
        }
    }
    return NULL;
}

bool trial_start(struct trial *trial, const struct oracle_case *question,
                 const struct route_list *routes)
{
    release_engines(trial);
    trial->question = *question;
    replace_copy(&trial->pattern, &trial->question.pattern, question->pattern);
    trial->question.text = (struct case_bytes){"", 0};
    trial->probe = probe_of_op(CASE_MATCH);
    trial->routes = routes;
    trial->reference = reference_prepare(&trial->question, &trial->expected);
    trial->symptom = prepare_routes(trial);
    return !trial->symptom;
}

bool mentions_shufflestar(const struct oracle_case *question)
{
    static const char name[] = "(*shufflestar";
    return !(question->flags & CASE_LITERAL) &&
           memmem(question->pattern.data, question->pattern.length, name, strlen(name));
}

/* Only the search itself may take all the memory: not looking inside a match that it has found. */
static bool has_exploded(const struct trial *trial, arex_scratch *scratch)
{
    struct case_bytes text = trial->question.text;
    arex_match match;
    return trial->actual.status == ANSWER_LIMIT && trial->expected.status == ANSWER_OK &&
           mentions_shufflestar(&trial->question) &&
           (!probe_looks_inside(trial->probe) ||
            arex_best(scratch, text.data, text.length, &match) == AREX_ERROR_LIMIT);
}

bool trial_ask(struct trial *trial, const struct probe *probe, struct case_bytes text)
{
    if (trial->symptom || !trial->reference)
        return !trial->symptom;
    replace_copy(&trial->text, &trial->question.text, text);
    trial->probe = probe;
    trial->question.op = probe->op;
    probe_reference(trial->reference, probe, trial->question.text, &trial->expected);
    return trial_ask_again(trial);
}

bool trial_ask_again(struct trial *trial)
{
    const struct probe *probe = trial->probe;
    if (trial->symptom || !trial->reference)
        return !trial->symptom;
    if (trial->expected.status == ANSWER_OVER_BUDGET) {
        trial->tally.over_budget++;
        return true;
    }
    for (size_t i = 0; i < trial->routes->count && !trial->symptom; i++) {
        trial->route = trial->routes->routes[i];
        probe_production(trial->productions[i], probe, trial->question.text, &trial->actual);
        if (has_exploded(trial, trial->productions[i]->scratch)) {
            trial->tally.exploded++;
            return true;
        }
        trial->symptom = judge_answer(&trial->question, &trial->expected, &trial->actual);
    }
    trial->tally.matched += trial->expected.row_count > 0;
    trial->tally.unmatched += trial->expected.row_count == 0;
    return !trial->symptom;
}

bool trial_ask_every_search(struct trial *trial, struct case_bytes text)
{
    for (size_t i = 0; probe_at(i); i++)
        if (!probe_looks_inside(probe_at(i)))
            trial_ask(trial, probe_at(i), text);
    return !trial->symptom;
}

void trial_end(struct trial *trial)
{
    release_engines(trial);
    answer_free(&trial->expected);
    answer_free(&trial->actual);
    free(trial->pattern);
    free(trial->text);
    trial->pattern = trial->text = NULL;
}
