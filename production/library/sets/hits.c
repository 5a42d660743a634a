/*
 * From a text to the members that match in it.
 *
 * The text is coded a block at a time, and the blocks overlap by the longest occurrence of a needle. A
 * filter's *hit* is first checked against the whole needle, by Myers's algorithm on the codes. If the
 * needle is there, the text round it is a window for its member, which is searched at once or noted.
 * A line that has a match is *settled*, and the filters skip it from then on.
 *
 * The members that have no filter are then searched alone. So is one whose false hits have cost more
 * than that would, which is how no text can make a set much slower than its members one by one.
 */
#include <string.h>

#include "sets/scratch.h"

/* To compile a member and build its first automata, in memory that has not been touched yet. */
enum { CYCLES_TO_START_ALONE = 3000000 };

enum goal { GOAL_ANY, GOAL_BEST, GOAL_LINES, GOAL_WINDOWS };

struct hunt {
    struct arex_set_scratch *scratch;
    const struct text *text;
    arex_span range;
    enum goal goal;
    bool is_done;
    bool found;
    struct numbered_match best;
    uint8_t *marks; /* of GOAL_LINES */
    size_t marked;
    size_t offset; /* of the lines that a member is searching alone */
};

/* ---- Windows ---- */

static int keep_best(void *context, size_t number, const arex_match *match)
{
    struct hunt *hunt = context;
    struct numbered_match found = {*match, (uint32_t)number};
    if (!hunt->found || is_better(&found, &hunt->best))
        hunt->best = found;
    hunt->found = true;
    return 0;
}

/* Says whether the window may have been of use. */
static bool take_window(struct hunt *hunt, struct window window)
{
    if (hunt->goal == GOAL_WINDOWS) {
        note_window(hunt->scratch, window);
        return true;
    }
    struct inquiry inquiry = {hunt->goal == GOAL_BEST ? ASK_BEST : ASK_CONTAINS, keep_best,
                              .context = hunt};
    ask_member(hunt->scratch, hunt->text, window, &inquiry);
    hunt->is_done |= inquiry.found && hunt->goal == GOAL_ANY;
    return inquiry.found;
}

/* A member with no longest match has the same window for every hit, which is searched only once. */
static bool is_repeated(struct hunt *hunt, uint32_t number, arex_span span)
{
    return hunt->goal != GOAL_WINDOWS && hunt->scratch->set->members[number].longest == UNBOUNDED &&
           !note_window(hunt->scratch, (struct window){span, .number = number});
}

/* `ends` runs from the first to the last symbol at which the needle ends. */
static arex_span window_round(const struct hunt *hunt, const struct needle *needle, arex_span ends)
{
    const struct arex_set *set = hunt->scratch->set;
    uint32_t longest = set->members[needle->member].longest;
    if (longest == UNBOUNDED)
        return hunt->range;
    /* An edge is no part of the match, which may go on past it with insertions. */
    uint32_t before = needle->has_edges ? longest : longest - (longest > 0);
    uint32_t after = !needle->is_whole ? longest : needle->has_edges ? needle->edits : 1;
    return widen(set, hunt->text, ends, before, after, hunt->range);
}

/* ---- Lines ---- */

static void mark_line(struct hunt *hunt, size_t start, size_t terminator)
{
    hunt->marked += hunt->marks[start] ? 0 : terminator + 1 - start;
    memset(hunt->marks + start, 1, terminator + 1 - start);
}

/* The first code whose symbol starts at `offset` or later, the edge before the block aside. */
static size_t code_from(const struct block_of_codes *block, size_t offset)
{
    if (offset > block->end)
        return block->count;
    offset -= MIN(offset, block->start);
    if (!block->has_offsets)
        return offset + 1;
    size_t low = 1;
    for (size_t high = block->count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (block->offsets[middle] < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void settle_line(struct hunt *hunt, size_t position)
{
    struct block_of_codes *block = &hunt->scratch->block;
    size_t start = line_start(hunt->text, position, 0);
    size_t terminator = line_end(hunt->text, position, hunt->text->length);
    mark_line(hunt, start, terminator);
    size_t first = code_from(block, start);
    memset(block->is_settled + first, 1, code_from(block, terminator + 1) - first);
}

/* Searches the part of `span` that lies in the line at `position`. Returns the next line's start. */
static size_t search_line(struct hunt *hunt, uint32_t number, arex_span span, size_t position,
                          bool *found)
{
    const struct text *text = hunt->text;
    /* Only one symbol beyond the window matters to assertions, and a CR may stand in its way. */
    arex_span seen = widen(hunt->scratch->set, text, span, 2, 2, hunt->range);
    size_t start = line_start(text, position, seen.start);
    size_t terminator = line_end(text, position, seen.end);
    size_t end = end_before_cr(text, start, terminator);
    bool is_past_last_line = start == text->length;
    if (hunt->marks[position] || is_past_last_line ||
        is_repeated(hunt, number, (arex_span){start, end}))
        return terminator + 1;
    struct text line = plain_text((const char *)text->bytes + start, end - start);
    struct window window = {{MIN(MAX(span.start, start), end) - start, MIN(span.end, end) - start},
                            .number = number};
    struct inquiry inquiry = {.question = ASK_CONTAINS};
    ask_member(hunt->scratch, &line, window, &inquiry);
    if (inquiry.found)
        settle_line(hunt, position);
    *found |= inquiry.found;
    return terminator + 1;
}

static int mark_member_line(void *context, size_t start, size_t end)
{
    struct hunt *hunt = context;
    end += hunt->offset;
    mark_line(hunt, hunt->offset + start,
              end + (end < hunt->text->length && is_crlf_at(hunt->text, end)));
    return 0;
}

/* Once most lines are marked, it is quicker to search only the others. */
static void mark_lines_alone(struct hunt *hunt, uint32_t number)
{
    enum { FEW = 16 };
    size_t length = hunt->text->length;
    bool skips = length + 1 - hunt->marked <= length / FEW;
    for (size_t start = 0, end; start < length; start = end) {
        const uint8_t *open = skips ? memchr(hunt->marks + start, 0, length - start) : hunt->marks;
        if (!open)
            return;
        hunt->offset = (size_t)(open - hunt->marks);
        const uint8_t *marked = skips ? memchr(open, 1, length - hunt->offset) : NULL;
        end = marked ? (size_t)(marked - hunt->marks) : length;
        struct text lines = *hunt->text;
        lines.bytes += hunt->offset;
        lines.length = end - hunt->offset;
        member_lines(hunt->scratch, number, &lines, mark_member_line, hunt);
    }
}

/* ---- Hits ---- */

/* Of the codes from `first` to `last`, those at which the needle ends. None if start is above end. */
static arex_span find_ends(struct arex_set_scratch *scratch, const struct needle *needle,
                           uint32_t edits, uint32_t first, uint32_t last)
{
    const struct arex_set *set = scratch->set;
    const uint8_t *codes = codes_of(&scratch->block);
    uint64_t places[MOST_CODES];
    find_places(set, needle, places);
    const uint64_t swaps = set->has_swaps ? UINT64_MAX : 0;
    const uint32_t top = needle->length - 1U;
    uint64_t up_more = UINT64_MAX, up_less = 0, same = 0, last_equal = 0;
    uint64_t distance = needle->length;
    uint64_t within = 0; /* a bit for each code, with `last` lowest */
    for (uint32_t at = first - MIN(first, top + edits); at <= last; at++) {
        uint64_t equal = places[codes[at]];
        same = (((equal & up_more) + up_more) ^ up_more) | equal | up_less |
               ((~same & equal) << 1 & last_equal);
        last_equal = equal & swaps;
        uint64_t left_more = up_less | ~(same | up_more);
        uint64_t left_less = up_more & same;
        distance += (left_more >> top & 1) - (left_less >> top & 1);
        up_more = left_less << 1 | ~(same | left_more << 1);
        up_less = left_more << 1 & same;
        within = within << 1 | (distance <= edits);
    }
    within &= UINT64_MAX >> (63 - (last - first));
    if (!within)
        return (arex_span){1, 0};
    return (arex_span){last - 63 + (uint32_t)__builtin_clzll(within),
                       last - (uint32_t)__builtin_ctzll(within)};
}

/* Leaves out the ends that have just been checked. Returns whether any are left. */
static bool trim_checked(struct arex_set_scratch *scratch, uint32_t needle, uint32_t *first,
                         uint32_t *last)
{
    struct checked_ends *checked = &scratch->checked[needle % CHECKED_NEEDLES];
    struct checked_ends old = *checked;
    *checked =
        (struct checked_ends){scratch->blocks_filtered, needle, (uint16_t)*first, (uint16_t)*last};
    if (old.block != checked->block || old.needle != needle || *first > old.last ||
        *last < old.first)
        return true;
    checked->first = MIN(checked->first, old.first);
    checked->last = MAX(checked->last, old.last);
    if (*first >= old.first)
        *first = old.last + 1U;
    else if (*last <= old.last)
        *last = old.first - 1U;
    return *first <= *last;
}

/* No more edits than this can be in a match that is as cheap as the best so far. */
static uint32_t edits_of_use(const struct hunt *hunt, const struct needle *needle)
{
    const struct arex_set *set = hunt->scratch->set;
    const uint32_t *prices = set->options->costs.prices;
    if (hunt->goal != GOAL_BEST || !hunt->found || !needle->is_whole ||
        !set->members[needle->member].is_plain)
        return needle->edits;
    uint32_t cheapest = MIN(MIN(prices[0], prices[1]), MIN(prices[2], prices[3]));
    return MIN(needle->edits, hunt->best.match.cost / MAX(cheapest, 1));
}

static void count_waste(struct arex_set_scratch *scratch, const struct needle *needle,
                        uint64_t cycles)
{
    enum { UNIT = 64, MOST_TAKEN_OFF = 1024 };
    struct member_state *state = &scratch->states[needle->member];
    state->waste = (uint32_t)MIN(state->waste + cycles / UNIT, TAKEN_OFF - 1);
    uint64_t alone = CYCLES_TO_START_ALONE + scratch->bytes_filtered * (1 + 3U * needle->edits);
    if (state->waste <= alone / UNIT || scratch->taken_off.count == MOST_TAKEN_OFF ||
        scratch->set->options->settings.path != AREX_PATH_AUTO || !has_room_for_resident(scratch))
        return;
    VECTOR_PUSH(&scratch->budget, scratch->taken_off, needle->member);
    if (!budget_failed(&scratch->budget))
        state->waste = TAKEN_OFF;
}

static bool take_ends(struct hunt *hunt, const struct needle *needle, arex_span codes)
{
    const struct block_of_codes *block = &hunt->scratch->block;
    arex_span ends = {offset_of_code(block, (uint32_t)codes.start),
                      offset_of_code(block, (uint32_t)codes.end)};
    arex_span span = window_round(hunt, needle, ends);
    if (hunt->goal != GOAL_LINES)
        return !is_repeated(hunt, needle->member, span) &&
               take_window(hunt, (struct window){span, .number = needle->member});
    bool found = false;
    for (size_t position = ends.start; position <= ends.end;)
        position = search_line(hunt, needle->member, span, position, &found);
    return found;
}

static void take_hit(void *context, uint32_t id, uint32_t end)
{
    struct hunt *hunt = context;
    struct arex_set_scratch *scratch = hunt->scratch;
    struct block_of_codes *block = &scratch->block;
    const struct needle *needle = &scratch->set->needles.items[id];
    uint32_t leeway = scratch->set->has_shifts ? needle->edits : 0;
    uint32_t first = end - MIN(end, leeway);
    uint32_t last = MIN(end + leeway, block->count - 1);
    if (hunt->is_done || first > last || !trim_checked(scratch, id, &first, &last) ||
        (scratch->taken_off.count > 0 && scratch->states[needle->member].waste == TAKEN_OFF))
        return;
    uint64_t cycles_before = scratch->budget.cycles;
    budget_spend(&scratch->budget, cycles_of_hit(needle->length, needle->edits));
    arex_span ends = find_ends(scratch, needle, edits_of_use(hunt, needle), first, last);
    if (ends.start > ends.end || !take_ends(hunt, needle, ends))
        count_waste(scratch, needle, scratch->budget.cycles - cycles_before);
    hunt->is_done |= budget_failed(&scratch->budget);
    if (hunt->is_done)
        memset(block->is_settled, 1, block->count);
}

/* ---- The whole search ---- */

static void filter_block(struct hunt *hunt, const struct set_plan *plan)
{
    struct arex_set_scratch *scratch = hunt->scratch;
    const struct block_of_codes *block = &scratch->block;
    struct hit_handler handler = {take_hit, hunt};
    scratch->blocks_filtered++;
    scratch->bytes_filtered += block->count;
    if (plan->index)
        index_scan(plan->index, block, &scratch->sifting, &scratch->budget, handler);
    /* The last packs have the shortest needles, which settle most. */
    for (size_t i = plan->packs.count; i-- > 0 && !budget_failed(&scratch->budget);)
        for (arex_span stretch = {0, 0}; next_open_stretch(block, &stretch);) {
            stretch.end =
                plan->packs.items[i].kernel(&plan->packs.items[i], block, stretch, handler);
            budget_spend(&scratch->budget, PACK_CYCLES * (stretch.end - stretch.start));
        }
}

static void run_filters(struct hunt *hunt, const struct set_plan *plan)
{
    struct arex_set_scratch *scratch = hunt->scratch;
    const struct arex_set *set = scratch->set;
    struct block_of_codes *block = &scratch->block;
    scratch->windows.count = 0;
    scratch->keeps_windows = hunt->goal == GOAL_WINDOWS;
    if (!plan->index && plan->packs.count == 0)
        return;
    uint32_t overlap = set->codes->overlap;
    size_t symbols = MIN(overlap + portion_bytes(set) / 8, BLOCK_SYMBOLS);
    for (arex_span rest = hunt->range; !hunt->is_done && !budget_failed(&scratch->budget);) {
        code_block(set, hunt->text->bytes, rest, symbols, block);
        filter_block(hunt, plan);
        if (block->end == rest.end)
            return;
        rest.start = offset_of_code(block, block->count - 1 - overlap);
        if (hunt->marks && hunt->marks[rest.start])
            rest.start = line_end(hunt->text, rest.start, rest.end);
        /* No match further on can be better than an exact one that ends before it starts. */
        if (hunt->goal == GOAL_BEST && hunt->found && hunt->best.match.cost == 0 &&
            rest.start > hunt->best.match.start &&
            (rest.start - hunt->best.match.start) / MAX_SYMBOL_BYTES > set->longest)
            return;
    }
}

static void search_alone(struct hunt *hunt, const word_vector *numbers)
{
    for (size_t i = 0; i < numbers->count; i++) {
        if (hunt->is_done || budget_failed(&hunt->scratch->budget))
            return;
        if (hunt->goal == GOAL_LINES) {
            mark_lines_alone(hunt, numbers->items[i]);
            hunt->is_done = hunt->marked > hunt->text->length;
        } else {
            take_window(hunt, (struct window){hunt->range, numbers->items[i], true});
        }
    }
}

/* The plan for long texts has more members alone, so it waits until starting those will have paid. */
static const struct set_plan *plan_for(struct arex_set_scratch *scratch, size_t length)
{
    enum { SHORTEST_LONG_TEXT = 2048 };
    const struct set_plan *for_short = scratch->set->plans[PLAN_SHORT_TEXTS];
    const struct set_plan *for_long = scratch->set->plans[PLAN_LONG_TEXTS];
    if (length < SHORTEST_LONG_TEXT)
        return for_short;
    scratch->bytes_seen += length;
    double more_alone = (double)for_long->alone.count - (double)for_short->alone.count;
    double saving = (double)scratch->bytes_seen * (for_short->cost - for_long->cost);
    return saving >= more_alone * CYCLES_TO_START_ALONE ? for_long : for_short;
}

static void run_hunt(struct hunt *hunt)
{
    struct arex_set_scratch *scratch = hunt->scratch;
    const struct set_plan *plan = plan_for(scratch, hunt->range.end - hunt->range.start);
    run_filters(hunt, plan);
    search_alone(hunt, &plan->alone);
    search_alone(hunt, &scratch->taken_off);
}

bool find_any(struct arex_set_scratch *scratch, const struct text *text)
{
    struct hunt hunt = {scratch, text, {0, text->length}, .goal = GOAL_ANY};
    run_hunt(&hunt);
    return hunt.found;
}

bool find_best(struct arex_set_scratch *scratch, const struct text *text,
               struct numbered_match *best)
{
    struct hunt hunt = {scratch, text, {0, text->length}, .goal = GOAL_BEST};
    run_hunt(&hunt);
    *best = hunt.best;
    return hunt.found;
}

void mark_lines(struct arex_set_scratch *scratch, const struct text *text, uint8_t *marks)
{
    struct hunt hunt = {scratch, text, {0, text->length}, .goal = GOAL_LINES};
    hunt.marks = marks;
    run_hunt(&hunt);
}

static int mark_record(void *context, size_t index)
{
    struct hunt *hunt = context;
    hunt->marked += !hunt->marks[index];
    hunt->marks[index] = 1;
    return 0;
}

static void mark_records_alone(struct hunt *hunt, const word_vector *numbers,
                               const arex_span *records, size_t count)
{
    struct arex_set_scratch *scratch = hunt->scratch;
    for (size_t i = 0;
         i < numbers->count && hunt->marked < count && !budget_failed(&scratch->budget); i++)
        member_records(scratch, numbers->items[i], hunt->text, records, count, mark_record, hunt);
}

/* The filters take one record at a time, and a member that is alone takes them all as one text. */
void mark_records(struct arex_set_scratch *scratch, const struct text *text,
                  const arex_span *records, size_t count, uint8_t *marks)
{
    const struct set_plan *plan = plan_for(scratch, records[count - 1].end - records->start);
    struct hunt all = {scratch, .text = text};
    all.marks = marks;
    for (size_t i = 0; i < count && (plan->index || plan->packs.count > 0); i++) {
        struct text record = plain_text((const char *)text->bytes + records[i].start,
                                        records[i].end - records[i].start);
        struct hunt hunt = {scratch, &record, {0, record.length}, .goal = GOAL_ANY};
        run_filters(&hunt, plan);
        if (hunt.found)
            mark_record(&all, i);
    }
    mark_records_alone(&all, &plan->alone, records, count);
    mark_records_alone(&all, &scratch->taken_off, records, count);
}

void gather_windows(struct arex_set_scratch *scratch, const struct text *text, arex_span range)
{
    run_hunt(&(struct hunt){scratch, text, range, .goal = GOAL_WINDOWS});
    join_windows(scratch, 0);
}
