/* Seeded trials that need nothing but libc, so that they can be built for another processor. */
#include "compare/trial.h"
#include "generator/long_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { SHORT_CASES = 600, LONG_CASES = 30, LONGEST_TEXT = 20000 };

static bool try_case(struct trial *trial, struct generator *generator, size_t seed)
{
    static struct route_list routes;
    static char long_text[LONGEST_TEXT + 1];
    struct dice dice = dice_from_seed(seed);
    draw_route_for_each_path(&routes, &dice);
    if (seed < SHORT_CASES) {
        const struct oracle_case *question = generate_any_case(generator, &dice, FEATURES_VALID);
        trial_start(trial, question, &routes);
        return trial_ask_every_search(trial, question->text);
    }
    trial_start(trial, generate_case(generator, &dice, FEATURE_UNICODE, SHAPE_PHRASE), &routes);
    struct text_plan plan = draw_text_plan(&dice, LONGEST_TEXT);
    generate_long_text(generator, &dice, plan, long_text);
    struct case_bytes text = {long_text, plan.length};
    trial_ask(trial, probe_of_op(CASE_ENDS), text);
    return trial_ask(trial, probe_of_lines(), text);
}

int main(int argc, char **argv)
{
    const char *program = argc > 0 ? argv[0] : "trials";
    struct generator *generator = generator_new();
    struct trial trial = {0};
    size_t seed = 0;
    while (seed < SHORT_CASES + LONG_CASES && try_case(&trial, generator, seed))
        seed++;
    bool passed = seed == SHORT_CASES + LONG_CASES && trial.tally.matched > SHORT_CASES;
    if (trial.symptom) {
        char route[ROUTE_NAME_SIZE];
        name_route(trial.route, route);
        (void)fprintf(stderr, "%s: case %zu: %s differs on %s, for the pattern %.*s\n", program,
                      seed, trial.probe->name, route, (int)trial.question.pattern.length,
                      trial.question.pattern.data);
    } else {
        (void)fprintf(stderr, "%s: %" PRIu64 " answers agree with the reference on each path\n",
                      program, trial.tally.matched + trial.tally.unmatched);
    }
    trial_end(&trial);
    generator_free(generator);
    return passed && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
