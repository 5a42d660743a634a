/* Patterns and texts reach the engines in heap blocks of their exact size, with no NUL after. */
#include "compare/trial.h"

#include "judge/judge.h"

#include <stdlib.h>
#include <string.h>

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
    if (is_past_reference(&trial->expected)) {
        trial->tally.refused++;
        return NULL;
    }
    for (size_t i = 0; i < trial->routes->count; i++) {
        trial->route = trial->routes->routes[i];
        trial->productions[i] = production_prepare(&trial->question, trial->route, &trial->actual);
        if (trial->expected.status != trial->actual.status)
            return "the engines judge the pattern differently";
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

bool mentions_shufflestar(struct case_bytes pattern)
{
    static const char name[] = "(*shufflestar";
    for (size_t at = 0; at + strlen(name) <= pattern.length; at++)
        if (memcmp(pattern.data + at, name, strlen(name)) == 0)
            return true;
    return false;
}

bool trial_ask(struct trial *trial, const struct probe *probe, struct case_bytes text)
{
    if (trial->symptom || !trial->reference)
        return !trial->symptom;
    replace_copy(&trial->text, &trial->question.text, text);
    trial->probe = probe;
    trial->question.op = probe->op;
    probe_reference(trial->reference, probe, trial->question.text, &trial->expected);
    if (is_past_reference(&trial->expected)) {
        trial->tally.refused++;
        return true;
    }
    size_t route_count = probe_looks_inside(probe) ? 1 : trial->routes->count;
    for (size_t i = 0; i < route_count && !trial->symptom; i++) {
        trial->route = trial->routes->routes[i];
        probe_production(trial->productions[i], probe, trial->question.text, &trial->actual);
        if (trial->actual.status == ANSWER_LIMIT && mentions_shufflestar(trial->question.pattern)) {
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
