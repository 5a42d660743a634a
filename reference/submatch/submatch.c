/* The entry points. The proved matcher finds the match, and a graph of its parses is read. */
#include "submatch/graph.h"

static struct graph *graph_of_match(struct reference_pattern *pattern, struct reference_bytes text,
                                    struct reference_match match)
{
    struct graph *graph = ref_graph(pattern, text, (struct reference_span){match.start, match.end},
                                    (uint32_t)match.cost);
    ref_find_cheapest(graph, match.cost);
    return graph;
}

bool reference_groups(struct reference_pattern *pattern, enum reference_policy policy,
                      struct reference_bytes text, struct reference_span **groups, size_t *count,
                      struct reference_error *error)
{
    struct reference_matches best;
    if (!reference_search(pattern, REFERENCE_BEST, text, &best, error))
        return false;
    if (setjmp(pattern->trap.landing))
        return false;
    if ((unsigned)policy > AREX_REF_POST_ORDER)
        ref_fail(&pattern->per_search, AREX_REF_REQUEST, AREX_REF_NULL, "the policy is unknown");
    *groups =
        best.count ? ref_best_groups(graph_of_match(pattern, text, best.items[0]), policy) : NULL;
    *count = best.count ? pattern->syntax.group_count + 1 : 0;
    return true;
}

bool reference_align(struct reference_pattern *pattern, struct reference_bytes text,
                     struct reference_script *script, struct reference_error *error)
{
    struct reference_matches best;
    if (!reference_search(pattern, REFERENCE_BEST, text, &best, error))
        return false;
    if (setjmp(pattern->trap.landing))
        return false;
    *script = best.count ? ref_script(graph_of_match(pattern, text, best.items[0]))
                         : (struct reference_script){.found = false};
    return true;
}

bool reference_kinds(struct reference_pattern *pattern, struct reference_bytes text,
                     struct reference_end **ends, size_t *count, struct reference_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    ref_clear(&pattern->per_search);
    struct reference_span whole = {0, (int64_t)text.length};
    *ends = ref_kinds(ref_graph(pattern, text, whole, UNBOUNDED), count);
    return true;
}
