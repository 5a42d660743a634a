/*
 * The list of windows. Windows of one member that touch are joined, so its searches can take them one
 * by one. A window that is too wide only costs time. So when the list fills its share of memory, ever
 * more distant ones are joined.
 */
#include <stdlib.h>

#include "sets/scratch.h"

static int compare_windows(const void *left, const void *right)
{
    const struct window *one = left;
    const struct window *other = right;
    if (one->number != other->number)
        return one->number < other->number ? -1 : 1;
    return (one->span.start > other->span.start) - (one->span.start < other->span.start);
}

static bool join(struct window *window, struct window other, size_t gap)
{
    arex_span *span = &window->span;
    size_t start = MAX(span->start, other.span.start);
    size_t end = MIN(span->end, other.span.end);
    if (window->number != other.number || (start > end && start - end > gap))
        return false;
    *span = (arex_span){MIN(span->start, other.span.start), MAX(span->end, other.span.end)};
    window->is_alone |= other.is_alone;
    return true;
}

void join_windows(struct arex_set_scratch *scratch, size_t gap)
{
    struct window *windows = scratch->windows.items;
    size_t count = scratch->windows.count;
    if (count < 2)
        return;
    size_t in_order = 1;
    while (in_order < count && compare_windows(&windows[in_order - 1], &windows[in_order]) <= 0)
        in_order++;
    if (in_order < count)
        qsort(windows, count, sizeof *windows, compare_windows);
    size_t last = 0;
    for (size_t i = 1; i < count; i++)
        if (!join(&windows[last], windows[i], gap))
            windows[++last] = windows[i];
    scratch->windows.count = last + 1;
}

static void thin_out(struct arex_set_scratch *scratch)
{
    if (!scratch->keeps_windows)
        scratch->windows.count = 0;
    size_t wanted = scratch->windows.count / 2;
    for (size_t gap = 1; scratch->windows.count > wanted && gap < SIZE_MAX / 8; gap *= 8)
        join_windows(scratch, gap);
}

bool note_window(struct arex_set_scratch *scratch, struct window window)
{
    struct member_state *state = &scratch->states[window.number];
    if (state->window < scratch->windows.count) {
        struct window *last = &scratch->windows.items[state->window];
        arex_span old = last->span;
        if (join(last, window, 0))
            return window.span.start < old.start || window.span.end > old.end;
    }
    size_t share = budget_cache_size(&scratch->budget, scratch->set->options->settings.cache_size);
    if (scratch->windows.count == scratch->windows.capacity &&
        scratch->windows.count * sizeof window > share / 2)
        thin_out(scratch);
    state->window = (uint32_t)scratch->windows.count;
    VECTOR_PUSH(&scratch->budget, scratch->windows, window);
    return true;
}

arex_span widen(const struct arex_set *set, const struct text *text, arex_span span,
                uint32_t before, uint32_t after, arex_span within)
{
    bool bytes = set->tables.bytes;
    if (before >= span.start - within.start)
        span.start = within.start;
    for (; before > 0 && span.start > within.start; before--)
        span.start = symbol_start(text->bytes, text->length, span.start - 1, bytes);
    if (after >= within.end - span.end)
        span.end = within.end;
    for (; after > 0 && span.end < within.end; after--)
        span.end += symbol_at(text->bytes + span.end, text->length - span.end, bytes).length;
    return span;
}
