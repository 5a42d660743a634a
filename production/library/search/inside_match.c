/* The public calls that look inside a match. A scratch gets its submatcher on first use. */
#include "search/pattern.h"
#include "submatch/submatcher.h"

static struct submatcher *submatcher_of(arex_scratch *scratch)
{
    const arex_pattern *pattern = scratch->pattern;
    if (!scratch->submatcher)
        scratch->submatcher = submatcher_new(&scratch->budget, &pattern->tree, &pattern->alphabet,
                                             &pattern->settings);
    return scratch->submatcher;
}

static bool is_span_of(const arex_scratch *scratch, const char *text, size_t length,
                       const arex_match *match)
{
    if (!scratch || !match || (!text && length > 0) || match->start > match->end ||
        match->end > length || match->cost > AREX_MAX_COST)
        return false;
    const uint8_t *bytes = plain_text(text, length).bytes;
    bool by_bytes = scratch->pattern->alphabet.bytes;
    return symbol_start(bytes, length, match->start, by_bytes) == match->start &&
           symbol_start(bytes, length, match->end, by_bytes) == match->end;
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
    if (submatcher_of(scratch))
        submatcher_groups(scratch->submatcher,
                          cursor_at(&scratch->pattern->alphabet, text, length, match->start), match,
                          groups, count);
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
    if (submatcher_of(scratch))
        submatcher_align(scratch->submatcher,
                         cursor_at(&scratch->pattern->alphabet, text, length, match->start), match);
    if (!budget_failed(&scratch->budget))
        *script = &scratch->submatcher->script;
    return scratch_end(scratch, true);
}

arex_status arex_end_kinds(arex_scratch *scratch, const char *text, size_t length,
                           arex_kinds_handler handler, void *context)
{
    bool valid = handler && (text || length == 0);
    arex_status status = scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    bool found =
        submatcher_of(scratch) &&
        report_kinds(&scratch->submatcher->tagged,
                     cursor_at(&scratch->pattern->alphabet, text, length, 0), handler, context);
    return scratch_end(scratch, found);
}
