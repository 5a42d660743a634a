/* The public calls that look inside a match. A scratch gets its submatcher on first use. */
#include <string.h>

#include "search/pattern.h"
#include "submatch/submatch.h"

struct submatcher {
    struct parse_finder finder;
    struct arex_script script;
    bool has_free_edits;
};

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

/* NULL after a failure. */
static struct submatcher *submatcher_of(arex_scratch *scratch)
{
    const arex_pattern *pattern = scratch->pattern;
    if (scratch->submatcher)
        return scratch->submatcher;
    struct submatcher *made = budget_alloc(&scratch->budget, 1, sizeof *made);
    if (!made)
        return NULL;
    made->has_free_edits = has_free_edits(&pattern->tree);
    parse_finder_init(&made->finder, &scratch->budget, &pattern->tree, &pattern->alphabet,
                      &pattern->settings);
    return budget_failed(&scratch->budget) ? NULL : (scratch->submatcher = made);
}

static bool parse(struct submatcher *submatcher, const struct parse_request *request)
{
    if (find_best_parse(&submatcher->finder, request))
        return true;
    budget_fail(submatcher->finder.tagged.terms.budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET,
                "the match is not one that a search of this text gave");
    return false;
}

static bool is_span_of(const arex_scratch *scratch, const char *text, size_t length,
                       const arex_match *match)
{
    return match && match->cost <= AREX_MAX_COST &&
           is_range_of(scratch, text, length, (arex_span){match->start, match->end});
}

arex_status arex_groups(arex_scratch *scratch, const char *text, size_t length,
                        const arex_match *match, arex_span *groups, size_t count)
{
    bool valid = is_span_of(scratch, text, length, match) && (groups || count == 0);
    arex_status status = scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    for (size_t i = 0; i < count; i++)
        groups[i] = (arex_span){AREX_NO_OFFSET, AREX_NO_OFFSET};
    struct submatcher *submatcher = submatcher_of(scratch);
    if (!submatcher || count == 0)
        return scratch_end(scratch, true);

    size_t can_be_set =
        MAX(1, submatcher->finder.tagged.parts[scratch->pattern->tree.root].end_group);
    struct parse_request request = {.text = plain_text(text, length), .match = *match};
    request.may_end_early = scratch->pattern->settings.policy != AREX_POLICY_POSIX;
    request.slot_count = MIN(count, can_be_set);
    if (request.slot_count == 1 && !request.may_end_early)
        groups[0] = (arex_span){match->start, match->end};
    else if (parse(submatcher, &request))
        memcpy(groups, submatcher->finder.banks.now.slots.items,
               request.slot_count * sizeof *groups);
    return scratch_end(scratch, true);
}

arex_status arex_align(arex_scratch *scratch, const char *text, size_t length,
                       const arex_match *match, const arex_script **script)
{
    if (script)
        *script = NULL;
    bool valid = is_span_of(scratch, text, length, match) && script;
    arex_status status = scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    struct submatcher *submatcher = submatcher_of(scratch);
    if (!submatcher)
        return scratch_end(scratch, true);

    struct parse_request request = {.text = plain_text(text, length), .match = *match};
    request.keeps_traceback = true;
    const struct banks *banks = &submatcher->finder.banks;
    bool unedited = match->cost == 0 && !submatcher->has_free_edits;
    if (unedited || parse(submatcher, &request))
        script_build(&submatcher->script, &submatcher->finder.tagged, &request, &banks->traceback,
                     unedited ? NO_ID : banks->now.traces.items[0]);
    if (!budget_failed(&scratch->budget))
        *script = &submatcher->script;
    return scratch_end(scratch, true);
}

arex_status arex_end_kinds(arex_scratch *scratch, const char *text, size_t length,
                           arex_kinds_handler handler, void *context)
{
    bool valid = handler && is_text(text, length);
    arex_status status = scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    bool found =
        submatcher_of(scratch) &&
        report_kinds(&scratch->submatcher->finder.tagged,
                     cursor_at(&scratch->pattern->alphabet, text, length, 0), handler, context);
    return scratch_end(scratch, found);
}
