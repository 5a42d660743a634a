/* Both questions are read off the best parse, which is not sought where the answer is plain. */
#include "submatch/submatcher.h"

#include <string.h>

static bool has_free_edits(const struct tree *tree)
{
    for (size_t i = 0; i < tree->limits.count; i++)
        for (size_t kind = 0; kind < PRICED_KINDS; kind++)
            if (tree->limits.items[i].prices[kind] == 0)
                return true;
    for (size_t i = 0; i < tree->rules.count; i++)
        if (tree->rules.items[i].price == 0)
            return true;
    return false;
}

struct submatcher *submatcher_new(struct budget *budget, const struct tree *tree,
                                  const struct alphabet *alphabet, const struct settings *settings)
{
    struct submatcher *submatcher = budget_alloc(budget, 1, sizeof *submatcher);
    if (!submatcher)
        return NULL;
    submatcher->policy = settings->policy;
    submatcher->has_free_edits = has_free_edits(tree);
    tagged_init(&submatcher->tagged, budget, tree, alphabet, settings);
    if (!budget_failed(budget))
        return submatcher;
    submatcher_free(submatcher, budget);
    return NULL;
}

void submatcher_free(struct submatcher *submatcher, struct budget *budget)
{
    if (!submatcher)
        return;
    script_free(&submatcher->script, budget);
    parse_memory_free(&submatcher->memory, budget);
    tagged_free(&submatcher->tagged);
    budget_free(budget, submatcher);
}

static bool parse(struct submatcher *submatcher, const struct parse_request *request)
{
    if (find_best_parse(&submatcher->memory, &submatcher->tagged, request))
        return true;
    budget_fail(submatcher->tagged.terms.budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET,
                "the match is not one that a search of this text gave");
    return false;
}

void submatcher_groups(struct submatcher *submatcher, struct cursor start, const arex_match *match,
                       arex_span *groups, size_t count)
{
    const struct tagged *tagged = &submatcher->tagged;
    size_t can_be_set = MAX(1, tagged->parts[tagged->terms.tree->root].end_group);
    struct parse_request request = {.start = start,
                                    .end = match->end,
                                    .cost = match->cost,
                                    .may_end_early = submatcher->policy != AREX_POLICY_POSIX,
                                    .slot_count = MIN(count, can_be_set)};
    if (request.slot_count == 1 && !request.may_end_early)
        groups[0] = (arex_span){match->start, match->end};
    else if (count > 0 && parse(submatcher, &request))
        memcpy(groups, submatcher->memory.banks.now.slots.items,
               request.slot_count * sizeof *groups);
}

void submatcher_align(struct submatcher *submatcher, struct cursor start, const arex_match *match)
{
    struct parse_request request = {
        .start = start, .end = match->end, .cost = match->cost, .keeps_trail = true};
    const struct banks *banks = &submatcher->memory.banks;
    bool unedited = match->cost == 0 && !submatcher->has_free_edits;
    if (unedited || parse(submatcher, &request))
        script_build(&submatcher->script, &submatcher->tagged, &request, &banks->trail,
                     unedited ? NO_ID : banks->now.banks.items[0].mark);
}
