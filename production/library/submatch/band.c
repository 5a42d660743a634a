/*
 * The best parse by way of a *band*: the cells of the edit-distance table that a parse with the
 * match's cost can pass through.
 *
 * A cell is a place of the unrolled pattern and a *rest*, the number of symbols of the match that
 * are yet to be read. band_costs.c finds what it costs at least to get from each cell to the end.
 * band_paths.c then needs to visit only the paths that can still keep to the match's cost.
 *
 * Those paths nearly always run close to the cheapest cell of each row, so of a wide row only that
 * part is stored. If a path wants to leave it, both are done again with a wider margin.
 */
#include "submatch/band.h"

enum {
    FIRST_MARGIN = 10, /* insertions or deletions */
    MARGIN_GROWTH = 8,
    /* What a string takes, with room to spare. A band that takes more may be the wrong way. */
    USUAL_CYCLES_PER_SYMBOL = 1000,
    USUAL_CYCLES_PER_CELL = 8,
    USUAL_CYCLES_PER_NODE = 100,
    CYCLES_PER_BYTE = 3
};

bool band_may_grow(struct band *band, size_t capacity, uint64_t needed, size_t item_size)
{
    const struct budget *budget = band_budget(band);
    size_t most = budget->size / 3 * 2; /* the rest is for the rival */
    uint64_t added = MAX(needed, 2 * (uint64_t)capacity + 32) - capacity;
    band->gave_up |= added > (most - MIN(most, budget->used)) / item_size || needed > INT32_MAX;
    return !band->gave_up;
}

void band_give_turn(struct band *band)
{
    struct rival *rival = &band->rival;
    if (rival->take_turn && band_goes_on(band))
        band->gave_up = rival->take_turn(rival->context, rival->cycles);
    rival->cycles += rival->cycles / 2;
    rival->due = band_budget(band)->cycles + rival->cycles;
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
    band->classes.items[0] = 0; /* any class will do, since no path reads past the end */
    for (size_t at = match->end; at > match->start && band_goes_on(band);) {
        struct token token = token_before(alphabet, &request->text, at);
        band->classes.items[++length] = (uint16_t)token.class_id;
        at -= token.length;
        budget_spend(band_budget(band), CYCLES_PER_BYTE);
    }
    band->length = length;
}

static bool search_band(struct band *band, const struct parse_request *request)
{
    const struct unrolled *unrolled = &band->unrolled;
    uint32_t price = MAX(1, MIN(unrolled->growth, unrolled->shrinkage));
    uint64_t width = MIN(band->cost / price, band->length);
    band->rival.cycles =
        band->length * (USUAL_CYCLES_PER_SYMBOL + USUAL_CYCLES_PER_CELL * width) +
        USUAL_CYCLES_PER_NODE * (uint64_t)unrolled->tagged->terms.tree->nodes.count;
    for (uint64_t margin = band->is_frugal ? 1 : (uint64_t)FIRST_MARGIN * price;;
         margin *= MARGIN_GROWTH) {
        band->margin = (uint32_t)MIN(margin, TOO_DEAR);
        band->rival.due = band_budget(band)->cycles + band->rival.cycles;
        find_costs_to_end(band, request->may_end_early);
        bool found = band_goes_on(band) && find_best_path(band, request);
        if (!band->is_too_narrow)
            return found;
        band->is_too_narrow = false;
    }
}

/* What one long match took must not be missed by later searches. */
static void give_back_memory(struct band *band)
{
    struct budget *budget = band_budget(band);
    size_t bytes = (band->cells.capacity + band->slots.capacity) * sizeof(uint32_t) +
                   band->visits.capacity * sizeof(struct visit) + interner_bytes(&band->counters);
    if (!band->gave_up && bytes <= band->unrolled.most_bytes)
        return;
    VECTOR_FREE(budget, band->classes);
    VECTOR_FREE(budget, band->cells);
    VECTOR_FREE(budget, band->visits);
    VECTOR_FREE(budget, band->slots);
    interner_free(budget, &band->counters);
}

enum parse_outcome band_parse(struct band *band, const struct parse_request *request)
{
    band->gave_up = !unroll(&band->unrolled);
    band->cost = request->match.cost;
    if (band_goes_on(band))
        read_classes(band, request);
    bool found = band_goes_on(band) && search_band(band, request);
    give_back_memory(band);
    if (budget_failed(band_budget(band)))
        return PARSE_NONE;
    return found ? PARSE_FOUND : band->gave_up ? PARSE_GIVEN_UP : PARSE_NONE;
}
