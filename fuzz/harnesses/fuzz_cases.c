/*
 * Well-formed cases through both engines, with any search, on any forced route.
 *
 * Input: the generator's choices.
 */
#include "harnesses/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from_bytes(data, size);
    struct route_list routes;
    draw_one_route(&routes, &dice);
    const struct probe *probe = draw_probe(&dice);
    const struct oracle_case *question =
        generate_any_case(harness_generator(), &dice, FEATURES_VALID | FEATURE_INSIDE_MATCH);
    if (probe_looks_inside(probe_of_op(question->op))) {
        probe = probe_of_op(question->op);
        /* Most routes would leave a first match to the band, so each way is asked as well. */
        routes.routes[routes.count++] = (struct oracle_route){.path = AREX_PATH_DFA};
        routes.routes[routes.count++] = (struct oracle_route){.path = AREX_PATH_COLUMNS};
        routes.routes[routes.count++] =
            (struct oracle_route){.path = AREX_PATH_COLUMNS, .smallest_cache = true};
    }
    harness_compare(question, &routes, probe);
    return 0;
}
