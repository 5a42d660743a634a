/* Sets of patterns, searched one pattern after another. */
#include <stdlib.h>

#include "search/pattern.h"

struct arex_set {
    size_t count;
    arex_pattern **patterns;
};

struct arex_set_scratch {
    const arex_set *set;
    arex_scratch **members;
    struct stopper stopper;
    arex_error error;
};

arex_status arex_set_compile(arex_set **set, const char *const *sources, const size_t *lengths,
                             const uint32_t *ks, size_t count, const arex_options *options,
                             size_t *faulty, arex_error *error)
{
    if (faulty)
        *faulty = AREX_NO_PATTERN;
    if (set)
        *set = NULL;
    if (!set || (count > 0 && (!sources || !lengths)))
        return report_status(AREX_ERROR_ARGUMENT, error);
    if (count > AREX_MAX_SET_PATTERNS)
        return report_status(AREX_ERROR_LIMIT, error);
    arex_set *made = calloc(1, sizeof *made);
    if (!made || !(made->patterns = calloc(count + 1, sizeof(arex_pattern *)))) {
        free(made);
        return report_status(AREX_ERROR_MEMORY, error);
    }
    arex_options own = options ? *options : default_options;
    for (; made->count < count; made->count++) {
        size_t i = made->count;
        arex_status status = ks ? arex_options_set_k(&own, ks[i]) : AREX_OK;
        status = status != AREX_OK
                     ? report_status(status, error)
                     : arex_compile(&made->patterns[i], sources[i], lengths[i], &own, error);
        if (status != AREX_OK) {
            if (faulty)
                *faulty = i;
            arex_set_free(made);
            return status;
        }
    }
    *set = made;
    return AREX_OK;
}

void arex_set_free(arex_set *set)
{
    if (!set)
        return;
    for (size_t i = 0; i < set->count; i++)
        arex_pattern_free(set->patterns[i]);
    free(set->patterns);
    free(set);
}

size_t arex_set_count(const arex_set *set)
{
    return set ? set->count : 0;
}

arex_status arex_set_scratch_new(arex_set_scratch **scratch, const arex_set *set)
{
    if (scratch)
        *scratch = NULL;
    if (!scratch || !set)
        return AREX_ERROR_ARGUMENT;
    arex_set_scratch *made = calloc(1, sizeof *made);
    if (!made || !(made->members = calloc(set->count + 1, sizeof(arex_scratch *)))) {
        free(made);
        return AREX_ERROR_MEMORY;
    }
    made->set = set;
    *scratch = made;
    return AREX_OK;
}

void arex_set_scratch_free(arex_set_scratch *scratch)
{
    if (!scratch)
        return;
    for (size_t i = 0; i < scratch->set->count; i++)
        arex_scratch_free(scratch->members[i]);
    free(scratch->members);
    free(scratch);
}

const arex_error *arex_set_scratch_error(const arex_set_scratch *scratch)
{
    return scratch ? &scratch->error : NULL;
}

arex_status arex_set_scratch_set_stop_handler(arex_set_scratch *scratch, arex_stop_handler handler,
                                              void *context)
{
    if (!scratch)
        return AREX_ERROR_ARGUMENT;
    scratch->stopper = (struct stopper){handler, context};
    return AREX_OK;
}

arex_status arex_set_member(arex_set_scratch *scratch, size_t number, const arex_pattern **pattern,
                            arex_scratch **member)
{
    if (!scratch || !member || number >= scratch->set->count)
        return report_status(AREX_ERROR_ARGUMENT, scratch ? &scratch->error : NULL);
    if (!scratch->members[number] &&
        arex_scratch_new(&scratch->members[number], scratch->set->patterns[number]) != AREX_OK)
        return report_status(AREX_ERROR_MEMORY, &scratch->error);
    if (pattern)
        *pattern = scratch->set->patterns[number];
    *member = scratch->members[number];
    return arex_scratch_set_stop_handler(*member, scratch->stopper.handler,
                                         scratch->stopper.context);
}

enum question { ASK_WHICH, ASK_BEST, ASK_ALL, ASK_SPANS };

struct relay {
    arex_set_match_handler on_match;
    arex_set_number_handler on_number;
    void *context;
    size_t number;
    bool is_stopped;
};

static int relay_match(void *context, const arex_match *match)
{
    struct relay *relay = context;
    relay->is_stopped = relay->on_match ? relay->on_match(relay->context, relay->number, match)
                                        : relay->on_number(relay->context, relay->number);
    return relay->is_stopped;
}

static arex_status ask_each(arex_set_scratch *scratch, const char *text, size_t length,
                            enum question question, struct relay relay)
{
    if (!scratch || !is_text(text, length) || (!relay.on_match && !relay.on_number))
        return report_status(AREX_ERROR_ARGUMENT, scratch ? &scratch->error : NULL);
    arex_status outcome = AREX_NO_MATCH;
    for (; relay.number < scratch->set->count && !relay.is_stopped; relay.number++) {
        arex_scratch *member;
        arex_match match;
        arex_status status = arex_set_member(scratch, relay.number, NULL, &member);
        if (status != AREX_OK)
            return status;
        status = question == ASK_WHICH  ? arex_contains(member, text, length)
                 : question == ASK_BEST ? arex_best(member, text, length, &match)
                 : question == ASK_ALL  ? arex_all(member, text, length, relay_match, &relay)
                                        : arex_spans(member, text, length, relay_match, &relay);
        if (status < 0)
            return report_outcome(&member->budget, &scratch->error);
        if (status == AREX_OK && question <= ASK_BEST)
            relay_match(&relay, &match);
        outcome = MIN(outcome, status);
    }
    return outcome;
}

arex_status arex_set_which(arex_set_scratch *scratch, const char *text, size_t length,
                           arex_set_number_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_WHICH,
                    (struct relay){.on_number = handler, .context = context});
}

arex_status arex_set_best_of_each(arex_set_scratch *scratch, const char *text, size_t length,
                                  arex_set_match_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_BEST,
                    (struct relay){.on_match = handler, .context = context});
}

arex_status arex_set_all_of_each(arex_set_scratch *scratch, const char *text, size_t length,
                                 arex_set_match_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_ALL,
                    (struct relay){.on_match = handler, .context = context});
}

arex_status arex_set_spans_of_each(arex_set_scratch *scratch, const char *text, size_t length,
                                   arex_set_match_handler handler, void *context)
{
    return ask_each(scratch, text, length, ASK_SPANS,
                    (struct relay){.on_match = handler, .context = context});
}

static int stop_at_first(void *context, size_t number)
{
    (void)context, (void)number;
    return 1;
}

arex_status arex_set_contains(arex_set_scratch *scratch, const char *text, size_t length)
{
    return arex_set_which(scratch, text, length, stop_at_first, NULL);
}

struct best {
    arex_match match;
    size_t number;
};

static int keep_best(void *context, size_t number, const arex_match *match)
{
    struct best *best = context;
    const arex_match *old = &best->match;
    if (best->number == AREX_NO_PATTERN ||
        (match->cost != old->cost     ? match->cost < old->cost
         : match->start != old->start ? match->start < old->start
                                      : match->end > old->end))
        *best = (struct best){*match, number};
    return 0;
}

arex_status arex_set_best(arex_set_scratch *scratch, const char *text, size_t length,
                          size_t *number, arex_match *match)
{
    struct best best = {.number = AREX_NO_PATTERN};
    arex_status status =
        arex_set_best_of_each(scratch, text, length, match ? keep_best : NULL, &best);
    if (status == AREX_OK && match)
        *match = best.match;
    if (status == AREX_OK && number)
        *number = best.number;
    return status;
}

arex_status arex_set_lines(arex_set_scratch *scratch, const char *text, size_t length,
                           unsigned line_flags, arex_line_handler handler, void *context)
{
    if (!scratch || !is_text(text, length) || !handler || line_flags >= 2 * AREX_LINES_NUL)
        return report_status(AREX_ERROR_ARGUMENT, scratch ? &scratch->error : NULL);
    struct text lines = plain_text(text, length);
    lines.terminator = line_flags & AREX_LINES_NUL ? '\0' : '\n';
    lines.crlf = line_flags == AREX_LINES_CRLF;
    arex_status outcome = AREX_NO_MATCH;
    for (size_t start = 0, next; start < length; start = next) {
        size_t end = line_end(&lines, start, length);
        next = end + 1;
        end -= end > start && is_crlf_at(&lines, end - 1);
        arex_status status = arex_set_contains(scratch, text + start, end - start);
        outcome = MIN(outcome, status);
        if (status < 0 || (status == AREX_OK && handler(context, start, end)))
            break;
    }
    return outcome;
}
