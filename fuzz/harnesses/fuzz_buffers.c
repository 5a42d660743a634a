/*
 * Texts long enough for the vector kernels and the interleaved lanes, on one forced route.
 *
 * Input: the generator's choices.
 */
#include "common/message.h"
#include "generator/long_text.h"
#include "harnesses/harness.h"

#include <stdlib.h>

enum { LONGEST_NESTED = 400 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const size_t lengths[] = {300, 1500, 300, 1500, 5000, 5000, 12000, 30000};
    struct dice dice = dice_from_bytes(data, size);
    struct route_list routes;
    draw_one_route(&routes, &dice);
    const struct probe *probe = draw_probe(&dice);
    struct text_plan plan = draw_text_plan(&dice, DICE_PICK(&dice, lengths));
    struct dice text_dice = dice_from_seed(dice_below(&dice, 1 << 16));

    /* Nested constructs take too long on the longer texts. */
    unsigned nesting = FEATURE_INNER_LIMITS | FEATURE_OPERATORS;
    unsigned features = plan.length > LONGEST_NESTED ? FEATURES_VALID & ~nesting : FEATURES_VALID;
    struct oracle_case *question =
        generate_case(harness_generator(), &dice, features, SHAPE_PHRASE);
    char *text = must_have(malloc(plan.length));
    generate_long_text(harness_generator(), &text_dice, plan, text);
    question->text = (struct case_bytes){text, plan.length};
    harness_compare(question, &routes, probe);
    free(text);
    return 0;
}
