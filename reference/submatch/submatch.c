/* The entry points. The proved matcher finds the match, and a graph of its parses is read. */
#include "submatch/graph.h"

static struct graph *graph_of_match(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                                    struct arex_ref_match match)
{
    struct graph *graph = ref_graph(pattern, text, (struct arex_ref_span){match.start, match.end},
                                    (uint32_t)match.cost);
    ref_find_cheapest(graph, match.cost);
    return graph;
}

bool arex_ref_groups(struct arex_ref_pattern *pattern, enum arex_ref_policy policy,
                     struct arex_ref_bytes text, struct arex_ref_span **groups, size_t *count,
                     struct arex_ref_error *error)
{
    struct arex_ref_matches best;
    if (!arex_ref_search(pattern, AREX_REF_BEST, text, &best, error))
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

bool arex_ref_align(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                    struct arex_ref_script *script, struct arex_ref_error *error)
{
    struct arex_ref_matches best;
    if (!arex_ref_search(pattern, AREX_REF_BEST, text, &best, error))
        return false;
    if (setjmp(pattern->trap.landing))
        return false;
    *script = best.count ? ref_script(graph_of_match(pattern, text, best.items[0]))
                         : (struct arex_ref_script){.found = false};
    return true;
}

bool arex_ref_kinds(struct arex_ref_pattern *pattern, struct arex_ref_bytes text,
                    struct arex_ref_end **ends, size_t *count, struct arex_ref_error *error)
{
    pattern->trap.error = error;
    if (setjmp(pattern->trap.landing))
        return false;
    ref_clear(&pattern->per_search);
    struct arex_ref_span whole = {0, (int64_t)text.length};
    *ends = ref_kinds(ref_graph(pattern, text, whole, UNBOUNDED), count);
    return true;
}
