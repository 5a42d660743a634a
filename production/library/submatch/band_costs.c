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

bool band_may_grow(struct band *band, size_t capacity, uint64_t needed, size_t item_size)
{
    const struct budget *budget = band_budget(band);
    uint64_t added = MAX(needed, 2 * (uint64_t)capacity + 32) - capacity;
    band->gave_up |= added > (budget->size - budget->used) / 2 / item_size || needed > INT32_MAX;
    return !band->gave_up;
}

static void read_classes(struct band *band, const struct parse_request *request)
{
    const struct alphabet *alphabet = band->unrolled.tagged->terms.alphabet;
    const arex_match *match = &request->match;
    /* A match too long to have a visit for each byte is not worth reading. */
    if (!band_may_grow(band, 0, match->end - match->start, sizeof(struct visit)) ||
        !BAND_RESERVE(band, band->classes, match->end - match->start + 1))
        return;
    uint32_t length = 0;
    for (size_t at = match->end; at > match->start;) {
        struct token token = token_before(alphabet, &request->text, at);
        band->classes.items[++length] = (uint16_t)token.class_id;
        at -= token.length;
    }
    band->length = length;
    budget_spend(band_budget(band), (uint64_t)CYCLES_PER_CELL * length);
}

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

static void cut_off(struct band *band, uint32_t id)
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
    band->rows.items[id] = (struct row){row.first + cut, row.count - cut, row.offset + cut};
}

/* Some rests. It is empty if `end` is 0. */
struct range_of_rests {
    uint32_t first, end;
};

/* Takes in the rests from which reading `least` to `most` symbols leads into a row. */
static void take_in(const struct band *band, struct range_of_rests *range, const struct row *row,
                    uint32_t least, uint32_t most)
{
    if (row->count == 0 || row->first + least > band->length)
        return;
    range->first = range->end == 0 ? row->first + least : MIN(range->first, row->first + least);
    range->end = MAX(range->end, MIN(row->first + row->count + most, band->length + 1));
}

/* Gives a place the next cells, all TOO_DEAR. Returns NULL if its row stays empty. */
static uint32_t *start_row(struct band *band, uint32_t id, struct range_of_rests range)
{
    struct row row = {range.first, range.end - range.first, band->cells.count};
    band->rows.items[id] = (struct row){0};
    if (range.end == 0 || !BAND_RESERVE(band, band->cells, row.offset + row.count))
        return NULL;
    band->rows.items[id] = row;
    band->cells.count += row.count;
    budget_spend(band_budget(band), CYCLES_PER_ROW + (uint64_t)CYCLES_PER_CELL * row.count);
    return memset(band->cells.items + row.offset, (uint8_t)TOO_DEAR, row.count * sizeof(uint32_t));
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

/* ---- The row of a symbol or a test ---- */

static bool is_long(const struct edit_plan *plan)
{
    return plan->from.length > 1 || plan->to.length > 1;
}

static uint32_t long_edit_end(const struct band *band, const struct place *place)
{
    return has_long_edits(band, place) ? edit_count(band, place) : 0;
}

/* What going on from a place costs without reading. */
static uint32_t price_of_passing(const struct band *band, const struct place *place)
{
    return place->kind == PLACE_TEST ? 0 : band->unrolled.leaves.items[place->leaf].deletion;
}

/*
 * Lowers the row by reading a symbol, passing on without one, and inserting one. Nearly all the
 * time of a long match is spent in the middle loop.
 */
static void sweep_row(struct band *band, const struct place *place, const struct row *row)
{
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    const uint32_t *reading = band->unrolled.prices.items + leaf->reading;
    const uint32_t *insertion = band->unrolled.prices.items + leaf->insertion;
    const uint32_t passing = price_of_passing(band, place);
    const struct row *next = &band->rows.items[place->next];
    const uint16_t *classes = band->classes.items + row->first;
    uint32_t *cells = band->cells.items + row->offset;
    const uint32_t *ahead = band->cells.items + next->offset;
    size_t start = next->count > 0 ? next->first - row->first : 0;
    size_t end = start + next->count;
    uint32_t last = TOO_DEAR;
    uint32_t diagonal = TOO_DEAR;
    size_t i = 0;
    for (; i < start; i++)
        cells[i] = last = MIN(cells[i], last + insertion[classes[i]]);
    for (; i < end; i++) {
        uint32_t cost = MIN(diagonal + reading[classes[i]], cells[i]);
        diagonal = ahead[i - start];
        cost = MIN(cost, diagonal + passing);
        /* Keeps the compiler from putting those minima on the chain from cell to cell. */
        __asm__("" : "+r"(cost));
        cells[i] = last = MIN(cost, last + insertion[classes[i]]);
    }
    for (; i < row->count; i++, diagonal = TOO_DEAR) {
        uint32_t cost = MIN(diagonal + reading[classes[i]], cells[i]);
        cells[i] = last = MIN(cost, last + insertion[classes[i]]);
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
}

/* ---- Loops, whose rows depend on each other, and so are filled a column at a time ---- */

static uint32_t cost_by_next_cells(const struct band *band, uint32_t id, uint32_t rest)
{
    const struct place *place = &band->unrolled.places.items[id];
    uint32_t cost = cost_to_end(band, place->next, rest);
    if (place->kind == PLACE_FORK)
        return MIN(cost, cost_to_end(band, place->value, rest));
    if (place->kind != PLACE_SYMBOL && place->kind != PLACE_TEST)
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
    for (uint32_t id = first; id < end && band_goes_on(band); id++)
        start_row(band, id, (struct range_of_rests){0, band->length + 1});
    for (uint32_t rest = 0; rest <= band->length && band_goes_on(band);)
        rest += !lower_column(band, first, end, rest);
    for (uint32_t id = first; id < end && band_goes_on(band); id++)
        cut_off(band, id);
}

/* Fills the row of a place, and perhaps more. Returns the place after the last. */
static uint32_t fill_rows(struct band *band, uint32_t id)
{
    const struct place *place = &band->unrolled.places.items[id];
    bool has_leaf = place->kind == PLACE_SYMBOL || place->kind == PLACE_TEST;
    uint32_t end = MAX(id + 1, place->loop_end);
    if (place->loop_end > 0 ||
        (has_leaf && band->unrolled.leaves.items[place->leaf].inserts_several))
        fill_loop(band, id, end);
    else if (has_leaf)
        fill_leaf(band, id, place);
    else if (place->kind == PLACE_FORK)
        fill_fork(band, id, place);
    else
        band->rows.items[id] = band->rows.items[place->next];
    budget_spend(band_budget(band), CYCLES_PER_ROW);
    return end;
}

void find_costs_to_end(struct band *band, const struct parse_request *request)
{
    band->cost = request->match.cost;
    band->cells.count = 0;
    read_classes(band, request);
    if (!band_goes_on(band) || !BAND_RESERVE(band, band->rows, band->unrolled.places.count))
        return;
    band->classes.items[0] = 0; /* any class will do, since no row has the rest below 0 */
    uint32_t ends = request->may_end_early ? band->length + 1 : 1;
    uint32_t *cells = start_row(band, 0, (struct range_of_rests){0, ends});
    if (!cells)
        return;
    memset(cells, 0, ends * sizeof *cells);
    cut_off(band, 0);
    for (uint32_t id = 1; id < band->unrolled.places.count && band_goes_on(band);)
        id = fill_rows(band, id);
}
