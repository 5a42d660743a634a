/*
 * Wingbrant's DFA with bank updates (his Algorithms 5 and 6), built as texts need it.
 *
 * A state is all the parses that are under way, without their banks. A transition holds the next
 * state and a transfer, which says which bank each next bank copies, and how to update it.
 *
 * He carries out each transfer as it comes, which takes time for every bank. But only one bank
 * matters in the end. So the walk just logs its transfers, and then follows the winner back through
 * the log to collect its updates. A symbol costs one look-up on the way there and one on the way
 * back. When the log or the DFA is full, every bank is brought up to date in the same way, so
 * memory does not grow with the text.
 */
#include "submatch/bank_dfa.h"

#include <string.h>

enum { MOST_CACHE_BYTES = 1 << 30, MOST_LOGGED = 1 << 14, CYCLES_PER_LOOK_UP = 6 };

static struct budget *budget_of(const struct bank_dfa *dfa)
{
    return dfa->stepper.tagged->terms.budget;
}

void bank_dfa_init(struct bank_dfa *dfa, struct tagged *tagged, struct banks *banks,
                   size_t most_bytes)
{
    dfa->stepper.tagged = tagged;
    dfa->banks = banks;
    dfa->most_bytes = MIN(most_bytes, MOST_CACHE_BYTES);
    dfa->width = tagged->terms.alphabet->class_count + SIDE_COUNT;
}

/* ---- The log ---- */

static void add_bank_from_log(struct bank_dfa *dfa, uint32_t bank)
{
    const uint32_t *transfers = dfa->transfers.items;
    const struct logged_transfer *log = dfa->log.items;
    for (size_t i = dfa->log.count; i-- > 0;) {
        const uint32_t *transfer = transfers + log[i].transfer;
        const uint32_t *entry = transfer + TRANSFER_HEADER + 2 * (size_t)bank;
        bank = entry[0];
        if (entry[1] == 0)
            continue;
        for (const uint32_t *update = transfer + entry[1]; *update != UPDATE_NONE; update++)
            banks_list_update(dfa->banks, *update, log[i].position);
    }
    budget_spend(budget_of(dfa), CYCLES_PER_LOOK_UP * dfa->log.count);
    banks_add(dfa->banks, bank);
}

static void update_banks(struct bank_dfa *dfa)
{
    if (dfa->log.count == 0)
        return;
    uint32_t last = dfa->log.items[dfa->log.count - 1].transfer;
    uint32_t count = dfa->transfers.items[last + TRANSFER_BANK_COUNT];
    for (uint32_t bank = 0; bank < count && !budget_failed(budget_of(dfa)); bank++)
        add_bank_from_log(dfa, bank);
    banks_advance(dfa->banks);
    dfa->log.count = 0;
}

/* ---- States ---- */

static void flush(struct bank_dfa *dfa)
{
    interner_clear(&dfa->states);
    dfa->table.count = dfa->transfers.count = 0;
    dfa->epoch = dfa->stepper.tagged->terms.epoch;
    memset(dfa->starts, 0, sizeof dfa->starts);
}

static bool is_full(const struct bank_dfa *dfa)
{
    size_t bytes = interner_bytes(&dfa->states) + dfa->table.count * sizeof *dfa->table.items +
                   dfa->transfers.count * sizeof *dfa->transfers.items;
    return bytes > dfa->most_bytes || tagged_is_full(dfa->stepper.tagged);
}

/* NO_ID after a failure. */
static uint32_t row_of_state(struct bank_dfa *dfa, const uint32_t *state, size_t length)
{
    struct budget *budget = budget_of(dfa);
    if (budget_failed(budget) || !VECTOR_RESERVE(budget, dfa->table, dfa->table.count + dfa->width))
        return NO_ID;
    uint32_t id = intern(budget, &dfa->states, state, length);
    if (id == NO_ID)
        return NO_ID;
    uint32_t row = id * dfa->width;
    if (row == dfa->table.count) {
        memset(dfa->table.items + row, 0, dfa->width * sizeof *dfa->table.items);
        dfa->table.count += dfa->width;
        budget_spend(budget, dfa->width);
    }
    return row;
}

/* Drops every state but that of `row`, and returns its row afterwards. */
static uint32_t make_room(struct bank_dfa *dfa, uint32_t row)
{
    word_vector *kept = &dfa->stepper.next;
    size_t length = interned_length(&dfa->states, row / dfa->width);
    update_banks(dfa);
    if (budget_failed(budget_of(dfa)) || !VECTOR_RESERVE(budget_of(dfa), *kept, length))
        return NO_ID;
    memcpy(kept->items, interned_words(&dfa->states, row / dfa->width), length * sizeof(uint32_t));
    if (tagged_is_full(dfa->stepper.tagged))
        tagged_compact(dfa->stepper.tagged, kept->items + STATE_HEADER,
                       kept->items[STATE_BANK_COUNT]);
    flush(dfa);
    return row_of_state(dfa, kept->items, length);
}

/* Returns the row, which may have moved, once its transition is known; or else NO_ID. */
static uint32_t derive(struct bank_dfa *dfa, uint32_t row, uint32_t column, int64_t *credit)
{
    struct budget *budget = budget_of(dfa);
    uint64_t first_cycle = budget->cycles;
    if (*credit <= 0)
        return NO_ID;
    if (is_full(dfa))
        row = make_room(dfa, row);
    if (dfa->transfers.count == 0)
        VECTOR_PUSH(budget, dfa->transfers, 0); /* so that none has the offset 0 */
    if (budget_failed(budget))
        return NO_ID;
    uint32_t transfer = (uint32_t)dfa->transfers.count;
    step_parses(&dfa->stepper, interned_words(&dfa->states, row / dfa->width), column,
                &dfa->transfers);
    uint32_t next = row_of_state(dfa, dfa->stepper.next.items, dfa->stepper.next.count);
    *credit -= (int64_t)(budget->cycles - first_cycle);
    if (next == NO_ID)
        return NO_ID;
    dfa->table.items[row + column] = (struct bank_transition){next, transfer};
    return row;
}

/* NO_ID if it must not be derived, or after a failure. */
static uint32_t start_row(struct bank_dfa *dfa, const struct parse_request *request,
                          bool may_derive)
{
    struct tagged *tagged = dfa->stepper.tagged;
    enum side before = side_before(tagged->terms.alphabet, &request->text, request->match.start);
    uint32_t cost = request->match.cost;
    uint32_t *starts = dfa->starts[request->may_end_early][before];
    if (dfa->epoch != tagged->terms.epoch)
        flush(dfa);
    if (cost < CACHED_START_COSTS && starts[cost] > 0)
        return starts[cost] - 1;
    if (dfa->table.count == 0 && !may_derive)
        return NO_ID;
    if (is_full(dfa))
        flush(dfa);
    uint32_t term = tagged_start(tagged, tagged->terms.tree->root);
    uint32_t state[] = {before, request->may_end_early, 1, term, cost, 0};
    uint32_t row = row_of_state(dfa, state, COUNT_OF(state));
    if (cost < CACHED_START_COSTS)
        starts[cost] = row + 1;
    return row;
}

/* ---- Walking ---- */

/*
 * Follows known transitions for as long as the log has room, and returns the column that is due
 * where it stops.
 */
static uint32_t run(struct bank_dfa *dfa, const struct parse_request *request, uint32_t *row,
                    size_t *position)
{
    const struct alphabet *alphabet = dfa->stepper.tagged->terms.alphabet;
    const struct bank_transition *table = dfa->table.items;
    const uint8_t *bytes = request->text.bytes;
    const size_t end = request->match.end;
    struct logged_transfer *next = dfa->log.items + dfa->log.count;
    const struct logged_transfer *full = dfa->log.items + dfa->log.capacity;
    size_t at = *position;
    uint32_t state = *row;
    uint32_t column;
    for (;;) {
        if (at >= end) {
            column = alphabet->class_count + side_after(alphabet, &request->text, end);
            break;
        }
        struct token token = {alphabet->low_classes[bytes[at]], 1};
        if (bytes[at] >= 0x80)
            token = token_at(alphabet, &request->text, at);
        column = token.class_id;
        struct bank_transition transition = table[(size_t)state + column];
        if (transition.transfer == 0 || next == full)
            break;
        *next++ = (struct logged_transfer){at, transition.transfer};
        state = transition.row;
        at += token.length;
    }
    dfa->log.count = (size_t)(next - dfa->log.items);
    *row = state;
    *position = at;
    return column;
}

enum parse_outcome bank_dfa_parse(struct bank_dfa *dfa, const struct parse_request *request,
                                  int64_t *credit)
{
    struct budget *budget = budget_of(dfa);
    size_t position = request->match.start;
    size_t most_logged = MIN(dfa->most_bytes / sizeof *dfa->log.items, MOST_LOGGED);
    size_t room = MIN(request->match.end - position, most_logged) + 1;
    uint32_t row = start_row(dfa, request, *credit > 0);
    if (row != NO_ID && VECTOR_RESERVE(budget, dfa->log, room))
        banks_start(dfa->banks, position);
    dfa->log.count = 0;
    while (row != NO_ID && !budget_failed(budget)) {
        uint32_t column = run(dfa, request, &row, &position);
        uint32_t transfer = dfa->table.items[row + column].transfer;
        if (transfer == 0) {
            row = derive(dfa, row, column, credit);
        } else if (dfa->log.count == dfa->log.capacity) {
            update_banks(dfa);
        } else {
            dfa->log.items[dfa->log.count++] = (struct logged_transfer){position, transfer};
            update_banks(dfa);
            bool found = !budget_failed(budget) && dfa->banks->now.traces.count > 0;
            return found ? PARSE_FOUND : PARSE_NONE;
        }
    }
    return budget_failed(budget) ? PARSE_NONE : PARSE_GIVEN_UP;
}
