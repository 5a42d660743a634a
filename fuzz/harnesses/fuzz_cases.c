/*
 * Well-formed cases through both engines, with any search, on each forced path.
 *
 * Input: the generator's choices.
 */
#include "harnesses/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from_bytes(data, size);
    struct route_list routes;
    draw_route_for_each_path(&routes, &dice);
    const struct probe *probe = probe_at(dice_below(&dice, probe_count()));
    const struct oracle_case *question =
        generate_any_case(harness_generator(), &dice, FEATURES_VALID);
    harness_compare(question, &routes, probe);
    return 0;
}
