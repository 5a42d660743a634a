/*
 * Searching with one member. A plain member in a short window needs only plain_spans. Any other is
 * compiled, and stays so while there is room.
 *
 * When there is none, the member that was used last makes way. Members are often used in turn, again
 * and again, and dropping the oldest would then drop each just before it is needed.
 *
 * Of a scratch's memory limit, half is for the member in use, a quarter for the others that are
 * compiled, and a quarter for the set's own lists.
 */
#include <stdlib.h>

#include "search/pattern.h"
#include "sets/scratch.h"

/* ---- Residents ---- */

bool has_room_for_resident(const struct arex_set_scratch *scratch)
{
    return scratch->resident_bytes < scratch->budget.size / 5;
}

static void drop_resident(struct arex_set_scratch *scratch, struct resident *resident)
{
    struct resident dropped = *resident;
    *resident = scratch->residents.items[--scratch->residents.count];
    scratch->states[resident->number].resident =
        (uint32_t)(resident - scratch->residents.items) + 1;
    scratch->states[dropped.number].resident = 0;
    scratch->resident_bytes -= dropped.bytes;
    arex_scratch_free(dropped.scratch);
    arex_pattern_free(dropped.pattern);
}

static void weigh_last_used(struct arex_set_scratch *scratch)
{
    struct resident *last = &scratch->residents.items[scratch->last_used - 1];
    scratch->last_used = 0;
    scratch->resident_bytes -= last->bytes;
    last->bytes = sizeof *last->pattern + last->pattern->budget.used + sizeof *last->scratch +
                  last->scratch->budget.used;
    scratch->resident_bytes += last->bytes;
    if (scratch->resident_bytes > scratch->budget.size / 4)
        drop_resident(scratch, last);
}

static void compile_member(struct arex_set_scratch *scratch, uint32_t number)
{
    enum { CYCLES_TO_COMPILE = 50000, CYCLES_PER_BYTE = 200 };
    const struct arex_set *set = scratch->set;
    const struct member *member = &set->members[number];
    struct budget *budget = &scratch->budget;
    struct arex_options options = *set->options;
    options.k = member->k;
    options.settings.memory_limit /= 2;
    struct resident resident = {.number = number};
    arex_error error;
    budget_spend(budget, CYCLES_TO_COMPILE + (uint64_t)CYCLES_PER_BYTE * member->length);
    if (!VECTOR_RESERVE(budget, scratch->residents, scratch->residents.count + 1))
        return;
    if (arex_compile(&resident.pattern, (const char *)set->bytes.items + member->source,
                     member->length, &options, &error) != AREX_OK ||
        report_status(arex_scratch_new(&resident.scratch, resident.pattern), &error) != AREX_OK) {
        budget_fail(budget, error.status, AREX_NO_OFFSET, "%s", error.message);
        arex_pattern_free(resident.pattern);
        return;
    }
    scratch->residents.items[scratch->residents.count++] = resident;
    scratch->states[number].resident = (uint32_t)scratch->residents.count;
}

/* NULL after a failure. It lasts until this is called for another member. */
static struct resident *use_member(struct arex_set_scratch *scratch, uint32_t number)
{
    const struct member_state *state = &scratch->states[number];
    if (scratch->last_used && scratch->last_used != state->resident)
        weigh_last_used(scratch);
    if (!state->resident)
        compile_member(scratch, number);
    scratch->last_used = state->resident;
    if (budget_failed(&scratch->budget))
        return NULL;
    struct resident *resident = &scratch->residents.items[state->resident - 1];
    resident->scratch->budget.stopper = scratch->budget.stopper;
    return resident;
}

/* A member asks the stop handler in a long search, and the set does over many short ones. */
static void take_outcome(struct arex_set_scratch *scratch, const arex_scratch *member,
                         arex_status status, uint64_t cycles_before)
{
    enum { CYCLES_PER_CALL = 200 };
    const struct budget *budget = &member->budget;
    if (status < 0)
        budget_fail(&scratch->budget, status, AREX_NO_OFFSET, "%s", budget->error.message);
    budget_spend(&scratch->budget,
                 CYCLES_PER_CALL + budget->cycles - MIN(cycles_before, budget->cycles));
}

/* ---- Questions ---- */

struct relay {
    struct inquiry *inquiry;
    uint32_t number;
};

static int relay_match(void *context, const arex_match *match)
{
    const struct relay *relay = context;
    struct inquiry *inquiry = relay->inquiry;
    inquiry->found = true;
    inquiry->is_stopped =
        inquiry->handler && inquiry->handler(inquiry->context, relay->number, match);
    return inquiry->is_stopped || inquiry->question == ASK_CONTAINS;
}

static void ask_compiled(struct arex_set_scratch *scratch, const struct text *text,
                         struct window window, struct inquiry *inquiry)
{
    const struct resident *resident = use_member(scratch, window.number);
    if (!resident)
        return;
    arex_scratch *member = resident->scratch;
    uint64_t cycles = member->budget.cycles;
    const char *bytes = (const char *)text->bytes;
    struct relay relay = {inquiry, window.number};
    bool is_whole = window.span.end - window.span.start == text->length;
    arex_match match = {0};
    arex_status status;
    if (inquiry->question == ASK_BEST || (inquiry->question == ASK_CONTAINS && is_whole)) {
        status = inquiry->question == ASK_BEST
                     ? arex_best_in(member, bytes, text->length, window.span, &match)
                     : arex_contains(member, bytes, text->length);
        if (status == AREX_OK)
            relay_match(&relay, &match);
    } else if (inquiry->question == ASK_ALL) {
        status = arex_all_in(member, bytes, text->length, window.span, relay_match, &relay);
    } else {
        status = arex_spans_in(member, bytes, text->length, window.span, relay_match, &relay);
    }
    take_outcome(scratch, member, status, cycles);
}

/*
 * Answers all but ASK_ALL. For that it only finds the best match, and says whether there is one. Its
 * array must stay out of the frames of ask_in_window, which calls itself.
 */
__attribute__((noinline)) static bool ask_plain(struct arex_set_scratch *scratch,
                                                const struct text *text, struct window window,
                                                struct inquiry *inquiry, arex_match *best)
{
    arex_match spans[LONGEST_PLAIN_RANGE + 1];
    size_t count = plain_spans(scratch, text, window, spans);
    struct relay relay = {inquiry, window.number};
    struct numbered_match least = {.match.cost = UINT32_MAX};
    for (size_t i = 0; i < count; i++) {
        struct numbered_match each = {.match = spans[i]};
        least = is_better(&each, &least) ? each : least;
        if (inquiry->question == ASK_SPANS && relay_match(&relay, &spans[i]))
            break;
    }
    *best = least.match;
    if (count > 0 && (inquiry->question == ASK_CONTAINS || inquiry->question == ASK_BEST))
        relay_match(&relay, best);
    return count > 0 && inquiry->question == ASK_ALL;
}

static void ask_in_window(struct arex_set_scratch *scratch, const struct text *text,
                          struct window window, struct inquiry *inquiry)
{
    arex_match best;
    while (!inquiry->is_stopped && ask_plain(scratch, text, window, inquiry, &best)) {
        if (best.start == best.end) { /* it hides the dearer matches that are not empty */
            ask_compiled(scratch, text, window, inquiry);
            return;
        }
        ask_in_window(scratch, text,
                      (struct window){{window.span.start, best.start}, .number = window.number},
                      inquiry);
        if (!inquiry->is_stopped)
            relay_match(&(struct relay){inquiry, window.number}, &best);
        window.span.start = best.end;
    }
}

/* A compiled member reads a text many times faster, so one that is alone is worth compiling. */
void ask_member(struct arex_set_scratch *scratch, const struct text *text, struct window window,
                struct inquiry *inquiry)
{
    const struct member *member = &scratch->set->members[window.number];
    size_t length = window.span.end - window.span.start;
    bool can_stay = scratch->states[window.number].resident || has_room_for_resident(scratch);
    if (budget_failed(&scratch->budget))
        return;
    if (member->is_plain && length <= LONGEST_PLAIN_RANGE && !(window.is_alone && can_stay))
        ask_in_window(scratch, text, window, inquiry);
    else
        ask_compiled(scratch, text, window, inquiry);
}

void member_lines(struct arex_set_scratch *scratch, uint32_t number, const struct text *text,
                  arex_line_handler handler, void *context)
{
    const struct resident *resident = use_member(scratch, number);
    if (!resident)
        return;
    uint64_t cycles = resident->scratch->budget.cycles;
    unsigned flags = text->terminator == '\0' ? AREX_LINES_NUL : text->crlf ? AREX_LINES_CRLF : 0;
    arex_status status = arex_lines(resident->scratch, (const char *)text->bytes, text->length,
                                    flags, handler, context);
    take_outcome(scratch, resident->scratch, status, cycles);
}

void member_records(struct arex_set_scratch *scratch, uint32_t number, const struct text *text,
                    const arex_span *records, size_t count, arex_record_handler handler,
                    void *context)
{
    const struct resident *resident = use_member(scratch, number);
    if (!resident)
        return;
    uint64_t cycles = resident->scratch->budget.cycles;
    arex_status status = arex_records(resident->scratch, (const char *)text->bytes, text->length,
                                      records, count, handler, context);
    take_outcome(scratch, resident->scratch, status, cycles);
}

/* ---- The life of a scratch ---- */

arex_status arex_set_scratch_new(arex_set_scratch **scratch, const arex_set *set)
{
    if (scratch)
        *scratch = NULL;
    if (!scratch || !set)
        return AREX_ERROR_ARGUMENT;
    arex_set_scratch *made = calloc(1, sizeof *made);
    if (!made)
        return AREX_ERROR_MEMORY;
    made->set = set;
    budget_init(&made->budget, set->budget.size);
    made->budget.used = made->budget.size - made->budget.size / 4; /* the members' share */
    made->states = budget_alloc(&made->budget, set->count, sizeof *made->states);
    arex_status status = made->budget.error.status;
    if (status == AREX_OK)
        *scratch = made;
    else
        arex_set_scratch_free(made);
    return status;
}

void arex_set_scratch_free(arex_set_scratch *scratch)
{
    if (!scratch)
        return;
    while (scratch->residents.count > 0)
        drop_resident(scratch, scratch->residents.items);
    budget_free_all(&scratch->budget);
    free(scratch);
}

const arex_error *arex_set_scratch_error(const arex_set_scratch *scratch)
{
    return scratch ? &scratch->budget.error : NULL;
}

arex_status arex_set_scratch_set_stop_handler(arex_set_scratch *scratch, arex_stop_handler handler,
                                              void *context)
{
    if (!scratch)
        return AREX_ERROR_ARGUMENT;
    scratch->budget.stopper = (struct stopper){handler, context};
    return AREX_OK;
}

arex_status set_scratch_begin(struct arex_set_scratch *scratch, bool arguments_are_valid)
{
    if (!scratch)
        return AREX_ERROR_ARGUMENT;
    struct budget *budget = &scratch->budget;
    if (budget_failed(budget) && scratch->depth == 0) {
        VECTOR_FREE(budget, scratch->windows);
        VECTOR_FREE(budget, scratch->heap);
        VECTOR_FREE(budget, scratch->taken);
        VECTOR_FREE(budget, scratch->covered);
        budget->error = (arex_error){.offset = AREX_NO_OFFSET};
    }
    if (!arguments_are_valid)
        budget_fail(budget, AREX_ERROR_ARGUMENT, AREX_NO_OFFSET, "invalid argument");
    scratch->depth += !budget_failed(budget);
    return budget->error.status;
}

arex_status set_scratch_end(struct arex_set_scratch *scratch, bool found)
{
    scratch->depth--;
    if (budget_failed(&scratch->budget))
        return scratch->budget.error.status;
    return found ? AREX_OK : AREX_NO_MATCH;
}

arex_status arex_set_member(arex_set_scratch *scratch, size_t number, const arex_pattern **pattern,
                            arex_scratch **member)
{
    bool valid = scratch && member && number < scratch->set->count;
    arex_status status = set_scratch_begin(scratch, valid);
    if (!valid || status != AREX_OK)
        return status;
    const struct resident *resident = use_member(scratch, (uint32_t)number);
    *member = resident ? resident->scratch : NULL;
    if (pattern)
        *pattern = resident ? resident->pattern : NULL;
    return set_scratch_end(scratch, true);
}
