/*
 * The least cost from each cell of the band to the end of the match.
 *
 * This is the usual recurrence of edit distance, a row for each place, from the end of the pattern
 * to its start. To get to a cell costs at least the insertions or deletions that make up the
 * difference in length. Where that and the cell's own cost exceed the match's, a row is cut off
 * (Ukkonen), so a string that matches at cost d has rows of about d/2 cells.
 *
 * The bounds of limits and the assertions are ignored, so a cost may be too low but never too high.
 */
#include "submatch/band.h"

#include <string.h>

enum { CYCLES_PER_ROW = 30, CYCLES_PER_CELL = 3, CYCLES_PER_LOOP_CELL = 20 };

/* ---- Rows ---- */

static bool is_in_band(const struct band *band, const struct place *place, uint32_t rest,
                       uint32_t cost)
{
    uint32_t read = band->length - rest;
    uint64_t so_far = 0;
    if (read > place->most_before)
        so_far = (uint64_t)(read - place->most_before) * band->unrolled.growth;
    else if (read < place->least_before)
        so_far = (uint64_t)(place->least_before - read) * band->unrolled.shrinkage;
    return so_far + cost <= band->cost;
}

static inline void cut_off(struct band *band, uint32_t id)
{
    const struct place *place = &band->unrolled.places.items[id];
    struct row row = band->rows.items[id];
    const uint32_t *cells = band->cells.items + row.offset;
    while (row.count > 0 &&
           !is_in_band(band, place, row.first + row.count - 1, cells[row.count - 1]))
        row.count--;
    uint32_t cut = 0;
    while (cut < row.count && !is_in_band(band, place, row.first + cut, cells[cut]))
        cut++;
    band->rows.items[id] =
        (struct row){row.first + cut, row.count - cut, row.offset + cut, TOO_DEAR};
}

/* Some rests. It is empty if `end` is 0. */
struct range_of_rests {
    uint32_t first, end;
};

/* Takes in the rests from which reading `least` to `most` symbols leads into a row. */
static inline void take_in(const struct band *band, struct range_of_rests *range,
                           const struct row *row, uint32_t least, uint32_t most)
{
    if (row->count == 0 || row->first + least > band->length)
        return;
    range->first = range->end == 0 ? row->first + least : MIN(range->first, row->first + least);
    range->end = MAX(range->end, MIN(row->first + row->count + most, band->length + 1));
}

/* Gives a place the next cells, all TOO_DEAR. Returns NULL if its row stays empty. */
static inline uint32_t *start_row(struct band *band, uint32_t id, struct range_of_rests range)
{
    struct row row = {range.first, range.end - range.first, (uint32_t)band->cells.count, TOO_DEAR};
    band->rows.items[id] = (struct row){.elsewhere = TOO_DEAR};
    if (range.end == 0 || !BAND_RESERVE(band, band->cells, (uint64_t)row.offset + row.count))
        return NULL;
    band->rows.items[id] = row;
    band->cells.count += row.count;
    budget_spend(band_budget(band), CYCLES_PER_ROW + (uint64_t)CYCLES_PER_CELL * row.count);
    uint32_t *cells = band->cells.items + row.offset;
    return band_fill(band, cells, (uint8_t)TOO_DEAR, row.count) ? cells : NULL;
}

/* Lowers a row to what it costs to go on at `target`: for nothing, or else by an edit. */
static void lower_row(struct band *band, uint32_t id, uint32_t target, const struct edit_plan *plan)
{
    const struct row *row = &band->rows.items[id];
    const struct row *from = &band->rows.items[target];
    uint32_t first = from->first + (plan ? plan->to.length : 0);
    uint32_t end = MIN(first + from->count, row->first + row->count);
    uint32_t *cells = band->cells.items;
    for (uint32_t rest = first; rest < end; rest++) {
        if (plan && !is_given_at(band, plan, rest))
            continue;
        uint32_t cost = cells[from->offset + rest - first] + (plan ? plan->price : 0);
        uint32_t *cell = &cells[row->offset + rest - row->first];
        *cell = MIN(*cell, cost);
    }
    budget_spend(band_budget(band), (uint64_t)CYCLES_PER_CELL * from->count);
}

static void fill_fork(struct band *band, uint32_t id, const struct place *place)
{
    struct row *rows = band->rows.items;
    if (rows[place->next].count == 0 || rows[place->value].count == 0) {
        rows[id] = rows[rows[place->next].count == 0 ? place->value : place->next];
        return;
    }
    struct range_of_rests range = {0};
    take_in(band, &range, &rows[place->next], 0, 0);
    take_in(band, &range, &rows[place->value], 0, 0);
    if (start_row(band, id, range)) {
        lower_row(band, id, place->next, NULL);
        lower_row(band, id, place->value, NULL);
    }
}

/* ---- Narrowing ---- */

enum { BLOCK = 16, BLOCKS_IN_WIDE_ROW = 4 };

static bool is_wide(const struct band *band, const struct row *row)
{
    return row->count >= (band->is_frugal ? 2 : BLOCKS_IN_WIDE_ROW * BLOCK);
}

/* The least of the cells from `at`, or of the last block. */
static uint32_t least_in_block(const uint32_t *cells, uint32_t count, uint32_t at)
{
    const uint32_t *block = cells + MIN(at, count - BLOCK);
    int32_t least = (int32_t)TOO_DEAR; /* signed, which is quicker in the vectors of SSE2 */
    for (size_t i = 0; i < BLOCK; i++)
        least = MIN(least, (int32_t)block[i]);
    return (uint32_t)least;
}

/* The cells from the first to the last block that is within the margin of the cheapest. */
static struct row cheapest_part(struct band *band, const struct row *row)
{
    const uint32_t *cells = band->cells.items + row->offset;
    uint32_t size = band->is_frugal ? 1 : BLOCK;
    uint32_t blocks = (row->count + size - 1) / size;
    if (!BAND_RESERVE(band, band->block_costs, blocks))
        return *row;
    uint32_t *costs = band->block_costs.items;
    uint32_t least = TOO_DEAR;
    for (uint32_t i = 0; i < blocks; i++) {
        costs[i] = size == 1 ? cells[i] : least_in_block(cells, row->count, i * BLOCK);
        least = MIN(least, costs[i]);
    }
    uint32_t elsewhere = TOO_DEAR;
    uint32_t first = 0;
    for (; costs[first] >= least + band->margin; first++)
        elsewhere = MIN(elsewhere, costs[first]);
    for (; costs[blocks - 1] >= least + band->margin; blocks--)
        elsewhere = MIN(elsewhere, costs[blocks - 1]);
    uint32_t start = MIN(first * size, row->count - size);
    uint32_t end = MIN(blocks * size, row->count);
    return (struct row){row->first + start, end - start, row->offset + start, elsewhere};
}

/* Narrows a row that no other needs any more, and moves those up to `newest` into the gap. */
static void narrow_row(struct band *band, uint32_t id, uint32_t newest)
{
    struct row *rows = band->rows.items;
    uint32_t *cells = band->cells.items;
    struct row part = cheapest_part(band, &rows[id]);
    uint32_t end = rows[id].offset + rows[id].count;
    uint32_t gap = rows[id].count - part.count;
    memmove(cells + rows[id].offset, cells + part.offset, part.count * sizeof *cells);
    memmove(cells + end - gap, cells + end, (band->cells.count - end) * sizeof *cells);
    band->cells.count -= gap;
    part.offset = rows[id].offset;
    rows[id] = part;
    while (++id <= newest)
        rows[id].offset -= rows[id].offset >= end ? gap : 0;
}

/* In a string, a row is used by the next few places only. */
static void narrow_used_rows(struct band *band, uint32_t newest)
{
    const struct place *places = band->unrolled.places.items;
    for (uint32_t id = newest - MIN(newest, AREX_MAX_RULE_SYMBOLS); id < newest; id++)
        if (is_wide(band, &band->rows.items[id]) && places[id].last_user == newest &&
            has_leaf(&places[id]))
            narrow_row(band, id, newest);
}

/* ---- The row of a symbol or a test ---- */

/* Whether the prices of the leaf leave an edit out. */
static bool is_long(const struct edit_plan *plan)
{
    return plan->from.length > 1 || plan->to.length > 1;
}

static uint32_t long_edit_end(const struct band *band, const struct place *place)
{
    bool has_any = place->first_reach < place->end_reach ||
                   band->unrolled.leaves.items[place->leaf].gives_several;
    return has_any ? edit_count(band, place) : 0;
}

/* What going on from a place costs without reading. */
static uint32_t price_of_passing(const struct band *band, const struct place *place)
{
    return place->kind == PLACE_TEST ? 0 : band->unrolled.leaves.items[place->leaf].deletion;
}

struct sweep {
    const uint32_t *reading, *insertion; /* prices for each class */
    uint32_t passing;
    uint32_t last, diagonal; /* the cells of one rest less, in this row and in the next place's */
};

/*
 * Lowers cells by reading a symbol, by passing on without one, and by inserting one. A long match
 * spends most of its time here, and inlined the loop would not keep its values in registers.
 */
__attribute__((noinline)) static void sweep_cells(struct sweep *sweep, uint32_t *cells,
                                                  const uint16_t *classes, const uint32_t *ahead,
                                                  size_t count)
{
    struct sweep at = *sweep;
    for (size_t i = 0; i < count; i++) {
        uint32_t cost = MIN(at.diagonal + at.reading[classes[i]], cells[i]);
        at.diagonal = ahead[i];
        cost = MIN(cost, at.diagonal + at.passing);
        /* Keeps the compiler from putting those minima on the chain from cell to cell. */
        __asm__("" : "+r"(cost));
        cells[i] = at.last = MIN(cost, at.last + at.insertion[classes[i]]);
    }
    sweep->last = at.last;
    sweep->diagonal = at.diagonal;
}

static void sweep_row(struct band *band, const struct place *place, const struct row *row)
{
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    const uint32_t *prices = band->unrolled.prices.items;
    struct sweep sweep = {prices + leaf->reading, prices + leaf->insertion,
                          price_of_passing(band, place), TOO_DEAR, TOO_DEAR};
    const struct row *next = &band->rows.items[place->next];
    const uint16_t *classes = band->classes.items + row->first;
    uint32_t *cells = band->cells.items + row->offset;
    size_t start = next->count > 0 ? next->first - row->first : 0;
    for (size_t i = 0; i < start; i++)
        cells[i] = sweep.last = MIN(cells[i], sweep.last + sweep.insertion[classes[i]]);
    sweep_cells(&sweep, cells + start, classes + start, band->cells.items + next->offset,
                next->count);
    for (size_t i = start + next->count; i < row->count; i++, sweep.diagonal = TOO_DEAR) {
        uint32_t cost = MIN(sweep.diagonal + sweep.reading[classes[i]], cells[i]);
        cells[i] = sweep.last = MIN(cost, sweep.last + sweep.insertion[classes[i]]);
    }
}

/* Lengthens the newest row for as long as insertions keep it in the band. */
static void extend_row(struct band *band, const struct place *place, struct row *row)
{
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    const uint32_t *insertion = band->unrolled.prices.items + leaf->insertion;
    uint32_t cost = band->cells.items[band->cells.count - 1];
    for (uint32_t rest = row->first + row->count; rest <= band->length; rest++) {
        cost += insertion[band->classes.items[rest]];
        if (!is_in_band(band, place, rest, cost) ||
            !BAND_RESERVE(band, band->cells, band->cells.count + 1))
            return;
        band->cells.items[band->cells.count++] = cost;
        row->count++;
    }
}

static void fill_leaf(struct band *band, uint32_t id, const struct place *place)
{
    const struct unrolled_edit *edits = band->unrolled.edits.items;
    struct row *rows = band->rows.items;
    uint32_t end = long_edit_end(band, place);
    struct range_of_rests range = {0};
    take_in(band, &range, &rows[place->next], 0, 1);
    for (uint32_t i = 0; i < end; i++) {
        const struct unrolled_edit *edit = &edits[edit_at(band, place, i)];
        if (is_long(&edit->plan))
            take_in(band, &range, &rows[place_after(band, id, edit)], edit->plan.to.length,
                    edit->plan.to.length);
    }
    if (!start_row(band, id, range))
        return;
    for (uint32_t i = 0; i < end; i++) {
        const struct unrolled_edit *edit = &edits[edit_at(band, place, i)];
        if (is_long(&edit->plan))
            lower_row(band, id, place_after(band, id, edit), &edit->plan);
    }
    sweep_row(band, place, &rows[id]);
    extend_row(band, place, &rows[id]);
    cut_off(band, id);
    band->cells.count = rows[id].offset + rows[id].count;
    if (is_wide(band, &rows[id]))
        narrow_used_rows(band, id);
}

/* ---- Loops, whose rows depend on each other, and so are filled a column at a time ---- */

static uint32_t cost_by_next_cells(const struct band *band, uint32_t id, uint32_t rest)
{
    const struct place *place = &band->unrolled.places.items[id];
    uint32_t cost = cost_to_end(band, place->next, rest);
    if (place->kind == PLACE_FORK)
        return MIN(cost, cost_to_end(band, place->value, rest));
    if (!has_leaf(place))
        return cost;
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    const uint32_t *prices = band->unrolled.prices.items + band->classes.items[rest];
    cost += price_of_passing(band, place);
    cost = MIN(cost, prices[leaf->reading] + cost_to_end(band, place->next, rest - 1));
    cost = MIN(cost, prices[leaf->insertion] + cost_to_end(band, id, rest - 1));
    for (uint32_t i = 0, end = long_edit_end(band, place); i < end; i++) {
        const struct unrolled_edit *edit = &band->unrolled.edits.items[edit_at(band, place, i)];
        const struct edit_plan *plan = &edit->plan;
        budget_spend(band_budget(band), CYCLES_PER_CELL);
        if (is_long(plan) && is_given_at(band, plan, rest))
            cost = MIN(cost, plan->price + cost_to_end(band, place_after(band, id, edit),
                                                       rest - plan->to.length));
    }
    return cost;
}

/* Says whether it lowered any cell. */
static bool lower_column(struct band *band, uint32_t first, uint32_t end, uint32_t rest)
{
    bool lowered = false;
    for (uint32_t id = first; id < end; id++) {
        uint32_t cost = cost_by_next_cells(band, id, rest);
        uint32_t *cell = &band->cells.items[band->rows.items[id].offset + rest];
        if (cost < *cell && cost <= band->cost) {
            *cell = cost;
            lowered = true;
        }
    }
    budget_spend(band_budget(band), (uint64_t)CYCLES_PER_LOOP_CELL * (end - first));
    return lowered;
}

static void fill_loop(struct band *band, uint32_t first, uint32_t end)
{
    uint64_t needed = band->cells.count + (uint64_t)(end - first) * (band->length + 1);
    if (!BAND_RESERVE(band, band->cells, needed))
        return;
    for (uint32_t id = first; id < end && band_keeps_lead(band); id++)
        start_row(band, id, (struct range_of_rests){0, band->length + 1});
    for (uint32_t rest = 0; rest <= band->length && band_keeps_lead(band);)
        rest += !lower_column(band, first, end, rest);
    for (uint32_t id = first; id < end && band_keeps_lead(band); id++)
        cut_off(band, id);
}

/* Fills the row of a place, and perhaps more. Returns the place after the last. */
static uint32_t fill_rows(struct band *band, uint32_t id)
{
    const struct place *place = &band->unrolled.places.items[id];
    uint32_t end = MAX(id + 1, place->loop_end);
    if (place->loop_end > 0 ||
        (has_leaf(place) && band->unrolled.leaves.items[place->leaf].inserts_several))
        fill_loop(band, id, end);
    else if (has_leaf(place))
        fill_leaf(band, id, place);
    else if (place->kind == PLACE_FORK)
        fill_fork(band, id, place);
    else
        band->rows.items[id] = band->rows.items[place->next];
    budget_spend(band_budget(band), CYCLES_PER_ROW);
    return end;
}

void find_costs_to_end(struct band *band, bool may_end_early)
{
    band->cells.count = 0;
    if (!BAND_RESERVE(band, band->rows, band->unrolled.places.count))
        return;
    uint32_t ends = may_end_early ? band->length + 1 : 1;
    uint32_t *cells = start_row(band, 0, (struct range_of_rests){0, ends});
    if (!cells || !band_fill(band, cells, 0, ends))
        return;
    cut_off(band, 0);
    for (uint32_t id = 1; id < band->unrolled.places.count && band_keeps_lead(band);)
        id = fill_rows(band, id);
}
