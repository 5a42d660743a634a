/* Only the kit has --smallest-cache, which is of no use but to test the flushing of the cache. */
#include "route.h"

const struct option_row cache_options[] = {{"--smallest-cache", NULL,
                                            "keep as few DFA states as possible", set_true,
                                            .field = offsetof(struct tuning, smallest_cache)},
                                           {0}};

struct oracle_route route_of(struct tuning tuning)
{
    return (struct oracle_route){(int)tuning.path, (int)tuning.simd, tuning.smallest_cache};
}
