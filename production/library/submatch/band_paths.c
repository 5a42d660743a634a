/*
 * The best of the cheapest paths through the band.
 *
 * A depth-first search goes from the start to every situation from which the end may still be
 * reached at the match's cost. There are seldom many more of those than symbols. On the way back,
 * each situation keeps the way on that has the best key.
 *
 * That choice does not depend on how the path got there. A key lists the ends of parts from the
 * outside in, so two ways on are compared first by the ends of the parts that are open, outermost
 * first, and then by whatever each meets next.
 */
#include "submatch/band.h"

#include <string.h>

enum { CYCLES_PER_WAY = 20, CYCLES_PER_VISIT = 60, CYCLES_PER_STEP = 10 };

struct search {
    struct band *band;
    const struct parse_request *request;
    struct tagged *tagged;
    const struct place *places;
    const struct unrolled_edit *edits;
};

/* ---- The ways on from a situation ---- */

/* Forgets the bounds that cannot be reached, so that more paths are in one situation. */
static uint32_t counters_id(const struct search *search, const struct limit *limit,
                            uint32_t counters[COUNTER_COUNT], uint32_t left)
{
    bool matter = false;
    for (size_t i = 0; i < COUNTER_COUNT; i++) {
        if (!can_overdraw(limit, i, counters[i], left))
            counters[i] = UNBOUNDED;
        matter |= counters[i] != UNBOUNDED;
    }
    struct band *band = search->band;
    bool fits = matter && band_may_grow(band, 0, interner_bytes(&band->counters), 2);
    return fits ? intern(band_budget(band), &band->counters, counters, COUNTER_COUNT) : NO_ID;
}

static void cross_boundary(const struct search *search, uint32_t limit_node, struct situation *at)
{
    at->counters = NO_ID;
    if (limit_node == NO_ID)
        return;
    const struct limit *limit = tagged_limit(search->tagged, limit_node);
    uint32_t counters[COUNTER_COUNT];
    memcpy(counters, limit->bounds, sizeof counters);
    at->counters = counters_id(search, limit, counters, at->left);
}

static bool pay(const struct search *search, const struct edit_plan *plan, struct situation *at)
{
    at->left -= plan->price;
    if (at->counters == NO_ID)
        return true;
    const struct limit *limit = tagged_limit(search->tagged, plan->limit_node);
    uint32_t counters[COUNTER_COUNT];
    memcpy(counters, interned_words(&search->band->counters, at->counters), sizeof counters);
    if (limit_spend(limit, counters, (arex_edit_kind)plan->kind, plan->price) == AREX_FORBIDDEN)
        return false;
    at->counters = counters_id(search, limit, counters, at->left);
    return true;
}

static void read_symbols(struct situation *at, uint32_t count)
{
    at->rest -= count;
    if (count > 0) {
        at->not_yet = NO_ID;
        at->was_mute = false;
    }
}

/* The step after the last of those that an edit makes with its symbol number `taken`. */
static uint32_t end_of_steps(const struct edit_plan *plan, uint32_t taken)
{
    return taken + 1 < plan->from.length ? taken + 1 : MAX(plan->from.length, plan->to.length);
}

/* Makes the steps of an edit that fall to the place at hand. */
static void make_steps(const struct search *search, uint32_t edit, struct situation *at)
{
    const struct edit_plan *plan = &search->edits[edit].plan;
    uint32_t given = MIN(end_of_steps(plan, at->taken), plan->to.length);
    at->was_mute |= plan->from.length > 1 && at->not_yet != NO_ID;
    read_symbols(at, given - MIN(given, at->taken));
    if (plan->from.length > 0)
        at->place = search->places[at->place].next;
    bool is_done = at->taken + 1U >= plan->from.length;
    at->edit = is_done ? NO_ID : edit;
    at->taken = is_done ? 0 : at->taken + 1;
}

static inline bool is_matched(const struct band *band, const struct place *place, uint32_t rest)
{
    uint32_t set = band->unrolled.leaves.items[place->leaf].set;
    return rest > 0 && set_has(&band->unrolled.tagged->terms, set, band->classes.items[rest]);
}

static inline bool is_affordable(const struct band *band, const struct unrolled_edit *edit,
                                 const struct situation *at)
{
    uint32_t after =
        cost_to_end(band, place_after(band, at->place, edit), at->rest - edit->plan.to.length);
    return edit->plan.price + after <= at->left && is_given_at(band, &edit->plan, at->rest);
}

static bool start_edit(const struct search *search, uint32_t id, struct situation *at)
{
    const struct edit_plan *plan = &search->edits[id].plan;
    /* To replace a symbol that matches is never better than to read it. */
    bool is_needless = plan->from.length == 1 && plan->to.length == 1 &&
                       is_matched(search->band, &search->places[at->place], at->rest);
    if (is_needless || !is_affordable(search->band, &search->edits[id], at) ||
        !pay(search, plan, at))
        return false;
    make_steps(search, id, at);
    return true;
}

static bool continue_edit(const struct search *search, uint32_t set, struct situation *at)
{
    const struct unrolled_edit *edit = &search->edits[at->edit];
    if (at->taken + 1U == edit->plan.from.length
            ? at->place != edit->last
            : !plan_can_take(&search->tagged->terms, &edit->plan, at->taken, set))
        return false;
    make_steps(search, at->edit, at);
    return true;
}

static uint32_t context_of_rest(const struct search *search, uint32_t rest)
{
    const struct alphabet *alphabet = search->tagged->terms.alphabet;
    const struct parse_request *request = search->request;
    const uint16_t *classes = search->band->classes.items;
    enum side before = rest < search->band->length
                           ? alphabet->sides[classes[rest + 1]]
                           : side_before(alphabet, &request->text, request->match.start);
    enum side after = rest > 0 ? alphabet->sides[classes[rest]]
                               : side_after(alphabet, &request->text, request->match.end);
    return context_bit(before, after);
}

/* Goes on with no edit of the place's own. */
static bool pass_place(const struct search *search, uint32_t way, struct situation *at)
{
    const struct band *band = search->band;
    const struct place *place = &search->places[at->place];
    bool is_in_edit = at->edit != NO_ID;
    if (place->kind == PLACE_SYMBOL) {
        if (is_in_edit)
            return continue_edit(search, band->unrolled.leaves.items[place->leaf].set, at);
        if (!is_matched(band, place, at->rest))
            return false;
        read_symbols(at, 1);
    } else if (place->kind == PLACE_TEST && place->value != EVERY_CONTEXT) {
        if (is_in_edit || !(place->value & context_of_rest(search, at->rest)))
            return false;
    } else if (place->kind == PLACE_BOUNDARY) {
        if (is_in_edit)
            return false;
        cross_boundary(search, place->value, at);
    } else if (place->kind == PLACE_FRESH) {
        at->not_yet = place->value;
    }
    at->place = way == 0 ? place->next : place->value;
    return is_in_edit || cost_to_end(band, at->place, at->rest) <= at->left;
}

/* Whether some edit may keep to the cost. Nearly always the prices of the leaf show that none can. */
static inline bool may_edit(const struct band *band, const struct place *place,
                            const struct situation *at, bool matches)
{
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    const uint32_t *prices = band->unrolled.prices.items + band->classes.items[at->rest];
    if (leaf->deletion + cost_to_end(band, place->next, at->rest) <= at->left ||
        prices[leaf->insertion] + cost_to_end(band, at->place, at->rest - 1) <= at->left ||
        (!matches &&
         prices[leaf->reading] + cost_to_end(band, place->next, at->rest - 1) <= at->left))
        return true;
    for (uint32_t i = place->first_reach; i < place->end_reach; i++)
        if (is_affordable(band, &band->unrolled.edits.items[i], at))
            return true;
    return leaf->gives_several;
}

/*
 * Reads the plain symbols that come next: those that match and leave no choice, and so need no
 * visit. Some get one all the same, so that paths which have met soon find out.
 */
static uint8_t skip_plain_symbols(const struct search *search, struct situation *at)
{
    enum { VISITED_EVERY = 32 };
    uint8_t count = 0;
    for (; at->edit == NO_ID && at->place % VISITED_EVERY != 0 && count < VISITED_EVERY; count++) {
        const struct place *place = &search->places[at->place];
        if (place->kind != PLACE_SYMBOL || !place->ends_leaf ||
            !is_matched(search->band, place, at->rest) || may_edit(search->band, place, at, true))
            break;
        read_symbols(at, 1);
        at->place = place->next;
    }
    budget_spend(band_budget(search->band), (uint64_t)CYCLES_PER_WAY * count);
    return count;
}

static uint32_t way_count(const struct search *search, const struct situation *at)
{
    const struct place *place = &search->places[at->place];
    if (!has_leaf(place))
        return place->kind == PLACE_FORK ? 2 : place->kind != PLACE_END;
    bool edits = at->edit == NO_ID &&
                 may_edit(search->band, place, at, is_matched(search->band, place, at->rest));
    return 1 + (edits ? edit_count(search->band, place) : 0);
}

/* The edit that a way on starts, or NO_ID. */
static uint32_t edit_of_way(const struct search *search, uint32_t id, uint32_t way)
{
    const struct place *place = &search->places[id];
    return way == 0 || place->kind == PLACE_FORK ? NO_ID : edit_at(search->band, place, way - 1);
}

/* Says whether there is another way on that may keep to the cost, and where it leads. */
static bool find_next_way(const struct search *search, struct visit *visit, struct situation *next)
{
    while (visit->untried > 0) {
        uint32_t way = --visit->untried;
        uint32_t edit = edit_of_way(search, visit->at.place, way);
        *next = visit->at;
        if (edit == NO_ID ? !pass_place(search, way, next) : !start_edit(search, edit, next))
            continue;
        if (next->place == next->not_yet) {
            /* The iteration is silent. That matters only if an edit reaches across it. */
            search->band->gave_up |= next->was_mute;
            continue;
        }
        visit->skipping = skip_plain_symbols(search, next);
        if (visit->skipping == 0 ||
            cost_to_end(search->band, next->place, next->rest) <= next->left)
            return true;
    }
    return false;
}

/* ---- Comparing two ways on ---- */

static enum preference preference_at(const struct search *search, const struct visit *visit,
                                     enum tag_kind kind)
{
    const struct place *place = &search->places[visit->at.place];
    return place->kind == PLACE_TAG && tag_kind(place->value) == kind
               ? search->tagged->parts[tag_value(place->value)].preference
               : PREFERS_NOTHING;
}

/* What the end of a part puts in a key. Less is better. */
static uint32_t word_of_end(const struct search *search, uint32_t closer)
{
    const struct visit *visit = &search->band->visits.items[closer];
    bool longest = preference_at(search, visit, TAG_CLOSE) == PREFERS_LONGEST;
    return longest ? visit->at.rest : search->band->length - visit->at.rest;
}

/* The closer of the part round the one that `closer` closes. */
static uint32_t outer_closer(const struct visit *visits, uint32_t closer)
{
    return visits[visits[closer].best].closer;
}

/* Negative if the ends of the open parts are better after visit `one`. */
static int compare_open_parts(const struct search *search, uint32_t one, uint32_t other)
{
    const struct visit *visits = search->band->visits.items;
    int order = 0;
    for (one = visits[one].closer, other = visits[other].closer; one != other;
         one = outer_closer(visits, one), other = outer_closer(visits, other)) {
        if (visits[one].at.rest != visits[other].at.rest)
            order = word_of_end(search, one) < word_of_end(search, other) ? -1 : 1;
        budget_spend(band_budget(search->band), CYCLES_PER_STEP);
    }
    return order;
}

/* A point of a path: so many plain symbols before a visit. */
struct point {
    const struct visit *visit;
    uint32_t skipped;
};

static bool is_insertion(const struct search *search, const struct visit *visit)
{
    uint32_t edit = edit_of_way(search, visit->at.place, visit->choice);
    return edit != NO_ID && search->edits[edit].plan.from.length == 0;
}

/* Moves along a path past the next word of its key, and returns that; NO_ID at the end. */
static uint32_t next_word(const struct search *search, struct point *point)
{
    const struct band *band = search->band;
    while (point->skipped == 0) {
        const struct visit *visit = point->visit;
        const struct place *place = &search->places[visit->at.place];
        if (place->kind == PLACE_END)
            return NO_ID;
        *point = (struct point){&band->visits.items[visit->best], visit->skipped};
        budget_spend(band_budget(band), CYCLES_PER_STEP);
        if (place->ends_leaf && !is_insertion(search, visit))
            return band->length - (point->visit->at.rest + point->skipped);
        if (place->kind == PLACE_FORK)
            return visit->choice;
        if (preference_at(search, visit, TAG_OPEN) != PREFERS_NOTHING)
            return word_of_end(search, point->visit->closer);
    }
    return band->length - (point->visit->at.rest + --point->skipped);
}

static uint64_t rank_of_choice(const struct search *search, const struct visit *visit)
{
    uint32_t edit = edit_of_way(search, visit->at.place, visit->choice);
    return edit == NO_ID ? 0 : edit_rank(&search->edits[edit].plan);
}

/* The two are one visit, with different ways on. */
static bool is_better(const struct search *search, const struct visit *one,
                      const struct visit *other)
{
    int order = compare_open_parts(search, one->best, other->best);
    if (order != 0)
        return order < 0;
    struct point mine = {one, 0};
    struct point theirs = {other, 0};
    while (mine.visit != theirs.visit || mine.skipped != theirs.skipped) {
        uint32_t my_word = next_word(search, &mine);
        uint32_t their_word = next_word(search, &theirs);
        if (my_word != their_word)
            return my_word < their_word;
        if (my_word == NO_ID)
            break;
    }
    return rank_of_choice(search, one) < rank_of_choice(search, other);
}

/* The way that visit `id` has just tried leads to `next`, which is finished. */
static void consider(const struct search *search, uint32_t id, uint32_t next)
{
    struct visit *visits = search->band->visits.items;
    struct visit *visit = &visits[id];
    if (visits[next].best == NO_ID && visits[next].at.place != 0)
        return;
    if (visit->best != NO_ID) {
        struct visit rival = *visit;
        rival.best = next;
        rival.choice = visit->untried;
        rival.skipped = visit->skipping;
        if (!is_better(search, &rival, visit))
            return;
    }
    visit->best = next;
    visit->choice = visit->untried;
    visit->skipped = visit->skipping;
    visit->closer = visits[next].closer;
    if (preference_at(search, visit, TAG_CLOSE) != PREFERS_NOTHING)
        visit->closer = id;
    else if (preference_at(search, visit, TAG_OPEN) != PREFERS_NOTHING)
        visit->closer = outer_closer(visits, visit->closer);
}

/* ---- The search ---- */

/* The slot that holds the visit to a situation, or else the empty one where it belongs. */
static uint32_t *slot_of(const struct band *band, const struct situation *at)
{
    uint64_t hash =
        ((uint64_t)at->place << 32 | at->rest) * 0x9E3779B97F4A7C15U +
        ((uint64_t)at->left << 32 | (at->counters ^ at->edit << 8)) * 0xC2B2AE3D27D4EB4FU;
    for (size_t i = (size_t)(hash >> 32);; i++) {
        uint32_t *slot = &band->slots.items[i & (band->slots.count - 1)];
        if (*slot == 0 || memcmp(&band->visits.items[*slot - 1].at, at, sizeof *at) == 0)
            return slot;
    }
}

/* Makes the slots afresh, with room for `count` visits. */
static bool make_slots(struct band *band, size_t count)
{
    size_t size = 16;
    while (size < 2 * count)
        size *= 2;
    if (!BAND_RESERVE(band, band->slots, size) || !band_fill(band, band->slots.items, 0, size))
        return false;
    band->slots.count = size;
    for (uint32_t id = 0; id < band->visits.count && band_goes_on(band); id++) {
        *slot_of(band, &band->visits.items[id].at) = id + 1;
        budget_spend(band_budget(band), CYCLES_PER_VISIT);
    }
    return band_goes_on(band);
}

/* The visit to a situation, which is added if there is none. NO_ID if there is no room. */
static uint32_t visit_to(const struct search *search, const struct situation *at, uint32_t caller)
{
    struct band *band = search->band;
    size_t count = band->visits.count;
    if (!BAND_RESERVE(band, band->visits, count + 1) ||
        (2 * count >= band->slots.count && !make_slots(band, 2 * count)))
        return NO_ID;
    uint32_t *slot = slot_of(band, at);
    if (*slot == 0) {
        uint32_t ways = way_count(search, at);
        budget_spend(band_budget(band), CYCLES_PER_VISIT + (uint64_t)CYCLES_PER_WAY * ways);
        band->visits.items[count] = (struct visit){
            .at = *at, .best = NO_ID, .closer = NO_ID, .untried = ways, .caller = caller};
        *slot = (uint32_t)++band->visits.count;
        const struct row *row = &band->rows.items[at->place];
        band->is_too_narrow |=
            at->edit == NO_ID && row->elsewhere <= at->left && at->rest - row->first >= row->count;
        /* A parse is cheaper than the match. Whether that matters takes more than a band. */
        band->gave_up |= at->place == 0 && at->left > 0;
    }
    return *slot - 1;
}

static void visit_all(const struct search *search)
{
    struct band *band = search->band;
    struct situation at = {
        band->unrolled.start, band->length, band->cost, NO_ID, NO_ID, NO_ID, 0, 0};
    band->visits.count = 0;
    interner_clear(&band->counters);
    size_t expected = band->length / 4;
    if (!BAND_RESERVE(band, band->visits, expected) || !make_slots(band, expected))
        return;
    uint32_t id = visit_to(search, &at, NO_ID);
    while (id != NO_ID && band_keeps_lead(band)) {
        struct visit *visit = &band->visits.items[id];
        uint32_t next = id;
        if (find_next_way(search, visit, &at)) {
            size_t count = band->visits.count;
            next = visit_to(search, &at, id);
            if (next >= count) {
                id = next;
                continue;
            }
        } else {
            id = visit->caller;
        }
        if (id != NO_ID)
            consider(search, id, next);
    }
}

/* ---- From the best path to a bank ---- */

static size_t position_after(const struct search *search, size_t position, uint32_t symbols)
{
    const struct text *text = &search->request->text;
    const arex_match *match = &search->request->match;
    if (match->end - match->start == search->band->length)
        return position + symbols;
    while (symbols-- > 0)
        position += symbol_at(text->bytes + position, text->length - position, false).length;
    return position;
}

/* Lists the updates of a visit's best way on, in their order. */
static void list_updates(const struct search *search, const struct visit *visit, size_t position)
{
    const struct place *place = &search->places[visit->at.place];
    struct banks *banks = search->band->banks;
    uint32_t update = place->kind == PLACE_TAG ? update_of_tag(search->tagged, place->value) : 0;
    if (update != UPDATE_NONE)
        banks_list_update(banks, update, position);
    uint32_t edit = place->kind == PLACE_SYMBOL && visit->at.edit != NO_ID
                        ? visit->at.edit
                        : edit_of_way(search, visit->at.place, visit->choice);
    if (edit == NO_ID || !banks->keeps_traceback)
        return;
    const struct edit_plan *plan = &search->edits[edit].plan;
    struct edit_step step = {tagged_plan_id(search->tagged, plan), visit->at.taken, NO_ID};
    for (; step.index < end_of_steps(plan, visit->at.taken); step.index++) {
        bool reads = step.index < plan->to.length;
        enum update_kind kind = reads ? UPDATE_READING_STEP : UPDATE_STEP;
        banks_list_update(banks, make_update(kind, tagged_step_id(search->tagged, step)), position);
        position = position_after(search, position, reads);
    }
}

static void fill_bank(const struct search *search)
{
    struct band *band = search->band;
    struct banks *banks = band->banks;
    size_t position = search->request->match.start;
    banks_start(banks, position);
    for (const struct visit *visit = band->visits.items; visit->at.place != 0 && band_goes_on(band);
         visit = &band->visits.items[visit->best]) {
        list_updates(search, visit, position);
        position = position_after(search, position,
                                  visit->at.rest - band->visits.items[visit->best].at.rest);
        budget_spend(band_budget(band), CYCLES_PER_STEP);
    }
    banks_list_update(banks, make_update(UPDATE_END, 0), position);
    struct placed_update *updates = banks->updates.items;
    for (size_t i = 0, end = banks->updates.count; i + 1 < end; i++) {
        struct placed_update first = updates[i];
        updates[i] = updates[--end];
        updates[end] = first;
    }
    banks_add(banks, 0);
    banks_advance(banks);
}

bool find_best_path(struct band *band, const struct parse_request *request)
{
    struct search search = {band, request, band->unrolled.tagged, band->unrolled.places.items,
                            band->unrolled.edits.items};
    visit_all(&search);
    if (!band_goes_on(band) || band->visits.items[0].best == NO_ID)
        return false;
    fill_bank(&search);
    return true;
}
