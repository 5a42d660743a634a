/*
 * Sellers's recurrence, with Ukkonen's cut-off in every run.
 *
 * A cell is the least of three: the cell before it in the last column, plus the price of reading
 * the symbol; itself in the last column, plus an insertion; and the cell before it in this column,
 * plus a deletion. Only the cells up to one past the last live one can change.
 *
 * One sweep over the runs settles all that leads forwards. What a loop or a jump brings is rare,
 * so it is put in afterwards, and followed only as far as it lowers something.
 */
#include "columns.h"

#include "common/message.h"

#include <stdlib.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))

/* A jump that is under way. */
struct landing {
    struct run *run;
    int at;
    cell value;
};

enum { RING = 8 };
static LIST_OF(struct landing) landings[RING]; /* by the column where they land */
static size_t jumps_under_way;

/* What stays the same for a whole column. */
struct column {
    struct run *runs;
    unsigned context;
    int reach; /* no later run is live */
};

INLINE cell least(cell a, cell b)
{
    return a < b ? a : b;
}

INLINE int most(int a, int b)
{
    return a > b ? a : b;
}

/* ---- One run ---- */

INLINE void step_run(struct run *run, const uint16_t *prices, cell entry)
{
    cell *cells = run->cells;
    const cell insertion = run->insertion;
    const cell deletion = run->deletion;
    const cell ceiling = run->ceiling;
    int top = run->top + (run->top < run->length);
    cell diagonal = cells[0];
    cell value = cells[0] = least(entry, diagonal + insertion);
    for (int at = 1; at <= top; at++) {
        cell read = diagonal + AS_CELL(prices[at]);
        diagonal = cells[at];
        cells[at] = value = least(least(read, diagonal + insertion), value + deletion);
    }
    while (top < run->length && (value += deletion) < ceiling)
        cells[++top] = value;
    while (top >= 0 && cells[top] >= ceiling)
        top--;
    run->top = top;
}

/* The layers below have been stepped, so their last column is in `before`. */
static void step_layer(struct run *run, const uint16_t *prices, cell entry)
{
    cell *cells = run->before;
    const cell *before = run->before = run->cells;
    int stale = run->top_before;
    run->cells = cells;
    run->top_before = run->top;
    run->top = -1;

    const struct run *const *from = run->from;
    const cell *inserting = from[AREX_INSERTION]->before;
    const cell *substituting = from[AREX_SUBSTITUTION]->before;
    const cell *deleting = from[AREX_DELETION]->cells;
    const cell insertion = run->insertion;
    const cell deletion = run->deletion;
    const cell substitution = run->substitution;
    int top =
        most(most(run->top_before, from[AREX_SUBSTITUTION]->top_before), from[AREX_DELETION]->top);
    top = most(most(top + (top < run->length), from[AREX_INSERTION]->top_before), stale);
    cells[0] = least(entry, inserting[0] + insertion);
    for (int at = 1; at <= top; at++)
        cells[at] = least(least(before[at - 1] + AS_CELL(prices[at]), inserting[at] + insertion),
                          least(substituting[at - 1] + substitution, deleting[at - 1] + deletion));
    for (; top < run->length && deleting[top] + deletion < run->ceiling; top++)
        cells[top + 1] = deleting[top] + deletion;
    while (top >= 0 && cells[top] >= run->ceiling)
        top--;
    run->top = top;
}

/* ---- Loops and jumps ---- */

static void lower_cell(struct column *column, struct run *run, int at, cell value);

static void follow_edges(struct column *column, const struct run *run)
{
    for (size_t i = 0; i < run->edges.count; i++) {
        struct run *after = &column->runs[run->edges.items[i]];
        cell value = run->cells[run->length] & after->kept_bits;
        if (value < after->cells[0] && (after->contexts & column->context))
            lower_cell(column, after, 0, value);
    }
}

static void lower_cell(struct column *column, struct run *run, int at, cell value)
{
    while (run && value < run->cells[at] && value < run->ceiling) {
        run->cells[at] = value;
        run->top = most(run->top, at);
        column->reach = most(column->reach, run->last_fed);
        if (at++ == run->length) {
            follow_edges(column, run);
            return;
        }
        value += run->deletion;
        run = run->to[AREX_DELETION];
    }
}

INLINE void land_jumps(struct column *column, uint32_t place)
{
    size_t count = landings[place % RING].count;
    for (size_t i = 0; i < count; i++) {
        const struct landing *landing = &landings[place % RING].items[i];
        lower_cell(column, landing->run, landing->at, landing->value);
    }
    jumps_under_way -= count;
    landings[place % RING].count = 0;
}

INLINE void start_jumps(struct automaton *automaton, const struct column *column,
                        const uint8_t *text, uint32_t place, uint32_t end)
{
    const struct jump *jump = automaton->pairs[text[place] * SYMBOLS + text[place + 1]];
    const struct run *last = &column->runs[column->reach];
    jump = jump ? jump : make_pair(automaton, text[place], text[place + 1]);
    for (; jump->length > 0; jump++) {
        if (jump->from > last || (jump->from == last && jump->from_cell > last->top))
            return;
        cell value = jump->from->cells[jump->from_cell] + jump->price;
        bool fits = value < jump->to->ceiling && jump->length <= end - place;
        for (size_t i = 2; fits && i < jump->length; i++)
            fits = set_has(jump->text[i], text[place + i]);
        if (fits) {
            *LIST_PUSH(&landings[(place + jump->length) % RING]) =
                (struct landing){jump->to, jump->to_cell, value};
            jumps_under_way++;
        }
    }
}

/* ---- One column ---- */

INLINE void sweep(const struct automaton *automaton, struct column *column, const uint16_t *prices,
                  uint32_t place)
{
    int last = most(column->reach, automaton->last_start);
    int reach = -1;
    for (int index = 0; index <= last; index++) {
        struct run *run = &column->runs[index];
        cell entry = least(run->incoming, place + run->unless_start);
        entry = run->contexts & column->context ? entry : DEAD;
        run->incoming = DEAD;
        if (run->before) {
            step_layer(run, prices + run->first, entry);
            if (run->top >= 0 || run->top_before >= 0)
                last = most(last, reach = most(reach, run->last_fed));
        } else if (run->top >= 0 || entry < DEAD) {
            step_run(run, prices + run->first, entry);
            reach = run->top >= 0 ? most(reach, index) : reach;
        }
        for (size_t i = 0; run->top == run->length && i < run->edges.count; i++) {
            int after = run->edges.items[i];
            struct run *target = &column->runs[after];
            if (after > index) {
                target->incoming =
                    least(target->incoming, run->cells[run->length] & target->kept_bits);
                last = most(last, after);
            }
        }
    }
    column->reach = reach;
}

static void clear(struct run *run)
{
    for (; run->top >= 0; run->top--)
        run->cells[run->top] = DEAD;
    for (; run->top_before >= 0; run->top_before--)
        run->before[run->top_before] = DEAD;
}

struct scan {
    const uint8_t *text;
    uint32_t start, end;
    cell enough;
    struct matches *ends; /* if not NULL, it gets the best match at each end */
};

/* A plain string is stepped from a local copy of its run, which the compiler keeps in registers. */
INLINE cell scan_as(struct automaton *automaton, struct scan scan, bool is_string)
{
    struct column column = {automaton->runs.items, 0, -1};
    struct run string = column.runs[0];
    const struct run *final = is_string ? &string : &column.runs[automaton->runs.count - 1];
    cell best = DEAD;
    for (uint32_t place = scan.start; place <= scan.end && best >= scan.enough; place++) {
        const uint8_t *after = scan.text + place;
        const uint16_t *prices = automaton->prices[after[-1]];
        prices = prices ? prices : make_prices(automaton, after[-1]);
        if (is_string) {
            step_run(&string, prices, place);
        } else {
            column.context = CONTEXT(side_of[after[-1]], side_of[after[0]]);
            sweep(automaton, &column, prices, place);
            for (size_t i = 0; i < automaton->loops.count; i++) {
                const struct run *run = &column.runs[automaton->loops.items[i]];
                if (run->top == run->length)
                    follow_edges(&column, run);
            }
            if (jumps_under_way)
                land_jumps(&column, place);
            if (column.reach < 0 && automaton->is_anchored && !jumps_under_way)
                break;
            if (automaton->jumps.count && column.reach >= 0 && place < scan.end)
                start_jumps(automaton, &column, scan.text, place, scan.end);
        }
        if (final->top == final->length) {
            best = least(best, final->cells[final->length]);
            if (scan.ends)
                *LIST_PUSH(scan.ends) = (struct match){final->cells[final->length], place};
        }
    }
    if (is_string)
        column.runs[column.reach = 0].top = string.top;
    for (int index = 0; index <= column.reach; index++)
        clear(&column.runs[index]);
    for (int slot = 0; jumps_under_way && slot < RING; slot++)
        landings[slot].count = 0;
    jumps_under_way = 0;
    return best;
}

static cell scan_text(struct automaton *automaton, struct scan scan)
{
    bool is_string = automaton->runs.count == 1 && automaton->jumps.count == 0 &&
                     automaton->loops.count == 0 &&
                     automaton->runs.items[0].contexts == EVERY_CONTEXT;
    return is_string ? scan_as(automaton, scan, true) : scan_as(automaton, scan, false);
}

/* ---- Searches ---- */

cell cheapest_match(struct automaton *automaton, const uint8_t *text, uint32_t length,
                    uint32_t enough)
{
    return scan_text(automaton, (struct scan){text, 0, length, AS_CELL(enough + 1), NULL});
}

void lower_bound(struct automaton *automaton, uint32_t bound)
{
    for (size_t i = 0; i < automaton->runs.count; i++)
        automaton->runs.items[i].ceiling = AS_CELL(bound + 1);
}

static bool goes_first(struct match a, struct match b)
{
    return a.best != b.best ? a.best < b.best : a.end > b.end;
}

/* Makes a heap of all the matches, of which the first `count` are one already. */
static void grow_heap(struct matches *heap, size_t count)
{
    for (; count < heap->count; count++) {
        struct match match = heap->items[count];
        size_t at = count;
        if (START_OF(match.best) == match.end)
            die("-o is not supported where a match may be empty");
        for (; at > 0 && goes_first(match, heap->items[(at - 1) / 2]); at = (at - 1) / 2)
            heap->items[at] = heap->items[(at - 1) / 2];
        heap->items[at] = match;
    }
}

static struct match pop_heap(struct matches *heap)
{
    struct match first = heap->items[0];
    struct match last = heap->items[--heap->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < heap->count; at = child) {
        child += child + 1 < heap->count && goes_first(heap->items[child + 1], heap->items[child]);
        if (!goes_first(heap->items[child], last))
            break;
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
    return first;
}

static int by_end(const void *a, const void *b)
{
    return ((const struct match *)a)->end < ((const struct match *)b)->end ? -1 : 1;
}

/*
 * The best match at each end is taken in turn. One that reaches back into a match that has been
 * taken may hide a shorter one, so the text between them is scanned again.
 */
void all_matches(struct automaton *automaton, const uint8_t *text, uint32_t length,
                 struct matches *matches)
{
    static struct matches heap;
    matches->count = 0;
    scan_text(automaton, (struct scan){text, 0, length, 0, &heap});
    if (heap.count == 0)
        return;
    char *is_taken = zeroed(length, 1);
    uint32_t *scanned_to = zeroed(length + 1, sizeof *scanned_to);
    for (grow_heap(&heap, 0); heap.count > 0;) {
        struct match match = pop_heap(&heap);
        uint32_t start = START_OF(match.best);
        const char *clash = memrchr(is_taken + start, true, match.end - start);
        uint32_t free_from = clash ? (uint32_t)(clash - is_taken) + 1 : start;
        if (!clash) {
            memset(is_taken + start, true, match.end - start);
            *LIST_PUSH(matches) = match;
        } else if (free_from < match.end && scanned_to[free_from] < match.end) {
            size_t count = heap.count;
            scanned_to[free_from] = match.end;
            scan_text(automaton, (struct scan){text, free_from, match.end, 0, &heap});
            grow_heap(&heap, count);
        }
    }
    free(is_taken);
    free(scanned_to);
    qsort(matches->items, matches->count, sizeof *matches->items, by_end);
}
