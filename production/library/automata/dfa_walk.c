/*
 * Running the DFA over a text.
 *
 * The fast path is one look-up for each byte, until it meets a special or unknown transition. For
 * an unknown one, the slow path decodes the whole symbol, derives the transition if need be, and
 * writes it into the table for the next time.
 */
#include "automata/dfa.h"

enum {
    LONGEST_RUN = 1 << 18, /* bytes, between two looks at the budget */
    CYCLES_PER_RUN = 30    /* a mispredicted branch ends each */
};

/* ---- Columns for bytes ---- */

static uint16_t class_column(uint32_t class_id)
{
    return (uint16_t)(ROW_HEADER + class_id);
}

static bool reads_utf8(const struct dfa *dfa)
{
    return !(dfa->mode & WALK_REVERSED);
}

/*
 * Bytes above ASCII share a column unless well-formedness tells them apart, or one of them is in
 * the encoding of a symbol where a class begins. Two sequences that agree in their columns then
 * have no such symbol between them.
 */
uint32_t dfa_assign_byte_columns(struct dfa *dfa)
{
    static const uint8_t well_formed_cuts[] = {0x80, 0x90, 0xA0, 0xC0, 0xC2, 0xE0, 0xE1,
                                               0xED, 0xEE, 0xF0, 0xF1, 0xF4, 0xF5};
    const struct alphabet *alphabet = dfa->machine->alphabet;
    dfa->terminator = NO_TERMINATOR;
    for (size_t byte = 0; byte < 256; byte++)
        dfa->byte_columns[byte] = class_column(alphabet->low_classes[byte]);
    uint32_t width = class_column(alphabet->class_count) + 2U; /* a line break and a CR */
    if (alphabet->bytes)
        return width;
    if (!reads_utf8(dfa)) { /* the column for a CR stays empty, as it does not read lines either */
        for (size_t byte = 0x80; byte < 256; byte++)
            dfa->byte_columns[byte] = (uint16_t)(width - 1);
        return width;
    }

    bool cuts[257] = {false};
    for (size_t i = 0; i < sizeof well_formed_cuts; i++)
        cuts[well_formed_cuts[i]] = true;
    for (uint32_t i = 1; i < alphabet->interval_count; i++) {
        uint32_t first = alphabet->interval_starts[i];
        if (first == FIRST_SURROGATE || first == LAST_SURROGATE + 1)
            continue;
        uint8_t bytes[MAX_SYMBOL_BYTES];
        for (uint32_t j = symbol_encode(first, false, bytes); j-- > 0;)
            cuts[bytes[j]] = cuts[bytes[j] + 1] = true;
    }
    for (size_t byte = 0x80; byte < 256; byte++) {
        width += cuts[byte];
        dfa->byte_columns[byte] = (uint16_t)(width - 1);
    }
    return width;
}

static void use_terminator(struct dfa *dfa, const struct text *text)
{
    const struct alphabet *alphabet = dfa->machine->alphabet;
    if (dfa->terminator != NO_TERMINATOR)
        dfa->byte_columns[dfa->terminator] = class_column(alphabet->low_classes[dfa->terminator]);
    if (text->terminator != NO_TERMINATOR)
        dfa->byte_columns[text->terminator] = class_column(alphabet->class_count);
    dfa->byte_columns['\r'] =
        class_column(text->crlf ? alphabet->class_count + 1 : alphabet->low_classes['\r']);
    dfa->terminator = text->terminator;
    dfa->crlf = text->crlf;
}

/* Lets the table take the bytes of a token from `row` to `next`. */
static void link_bytes(struct dfa *dfa, uint32_t row, const uint8_t *bytes, uint32_t length,
                       uint32_t next)
{
    bool depends_on_what_follows =
        (dfa->crlf && bytes[0] == '\r') ||
        (!dfa->machine->alphabet->bytes && sequence_length(bytes[0]) > 1);
    if (length == 1 && depends_on_what_follows)
        return;
    uint32_t at = row;
    for (uint32_t i = 0; i + 1 < length; i++) {
        size_t cell = at + dfa->byte_columns[bytes[i]];
        at = dfa->table.items[cell];
        if (at == ROW_UNKNOWN)
            at = dfa_add_pending_row(dfa, row, i + 1);
        if (at == ROW_UNKNOWN)
            return;
        dfa->table.items[cell] = at;
    }
    dfa->table.items[at + dfa->byte_columns[bytes[length - 1]]] = next;
}

/* ---- Walks ---- */

void dfa_start(struct walk *walk)
{
    struct dfa *dfa = walk->dfa = dfa_for_mode(walk->machine, walk->mode);
    if (!dfa)
        return;
    if (dfa->terminator != walk->text->terminator || dfa->crlf != walk->text->crlf)
        use_terminator(dfa, walk->text);
    enum side behind = walk_side(walk, false);
    walk->row = dfa->starts[behind];
    if (walk->row == ROW_UNKNOWN)
        walk->row = dfa_derive_start(dfa, behind);
}

static bool match_ends_here(struct walk *walk)
{
    bool looked = walk->reported;
    walk->reported = true;
    if (looked || !(walk->row & ROW_SPECIAL))
        return false;
    walk->cost =
        walk->dfa->table.items[(walk->row & ~ROW_SPECIAL) + ROW_ACCEPT + walk_side(walk, true)];
    return walk->cost != NO_COST;
}

/* The slow path: decodes a token, derives its transition if need be, and links its bytes. */
static void take_token(struct walk *walk)
{
    struct dfa *dfa = walk->dfa;
    uint32_t row = walk->row & ~ROW_SPECIAL;
    uint32_t flush_count = dfa->flush_count;
    const uint8_t *bytes = walk->text->bytes + walk->position;
    struct token token = walk_take_token(walk);
    dfa->bytes_read += token.length;
    walk->row = dfa->table.items[row + class_column(token.class_id)];
    if (walk->row == ROW_UNKNOWN)
        walk->row = dfa_derive(dfa, row, token.class_id);
    walk->reported = false;
    if (reads_utf8(dfa) && dfa_may_link(dfa, flush_count, row, walk->row))
        link_bytes(dfa, row, bytes, token.length, walk->row);
}

void dfa_back_out_of_symbol(struct walk *walk)
{
    const uint32_t *header = walk->dfa->table.items + (walk->row & ~ROW_SPECIAL);
    if (header[ROW_PENDING] > 0) {
        walk->position -= header[ROW_PENDING];
        walk->row = header[ROW_ORIGIN];
    }
}

/* The hot loop. It ends between tokens: at a special row, at `stop`, or after one slow step. */
__attribute__((always_inline)) static inline void take_bytes(struct walk *walk, size_t stop,
                                                             bool reversed)
{
    struct dfa *dfa = walk->dfa;
    size_t most = MIN(reversed ? walk->position - stop : stop - walk->position, LONGEST_RUN);
    uint32_t row = walk->row & ~ROW_SPECIAL;
    uint32_t next;
    size_t taken = dfa_run(dfa, &row, &next, walk->text->bytes + walk->position, most, reversed);
    bool arrived = taken < most && next != ROW_UNKNOWN;
    taken += arrived;
    dfa->bytes_read += taken;
    budget_spend(walk->machine->budget, CYCLES_PER_RUN + DFA_CYCLES_PER_BYTE * taken);
    walk->position = reversed ? walk->position - taken : walk->position + taken;
    walk->row = arrived ? next : row;
    walk->reported = !arrived;
    if (arrived)
        return;
    dfa_back_out_of_symbol(walk);
    if (!walk_is_at(walk, stop))
        take_token(walk);
}

/* While the state leads back to itself, no look-up waits for the one before. */
void walk_skip_repeats(struct walk *walk, size_t stop)
{
    if (walk->columns || walk_is_at(walk, stop))
        return;
    struct dfa *dfa = walk->dfa;
    const uint32_t *row = dfa->table.items + (walk->row & ~ROW_SPECIAL);
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (row[ROW_ACCEPT + side] != walk->cost)
            return;
    bool reversed = walk->mode & WALK_REVERSED;
    const uint8_t *bytes = walk->text->bytes + walk->position;
    size_t most = MIN(reversed ? walk->position - stop : stop - walk->position, LONGEST_RUN);
    size_t taken = 0;
    while (taken < most &&
           row[dfa->byte_columns[reversed ? *(bytes - 1 - taken) : bytes[taken]]] == walk->row)
        taken++;
    dfa->bytes_read += taken;
    budget_spend(walk->machine->budget, taken);
    walk->position = reversed ? walk->position - taken : walk->position + taken;
}

enum dfa_outcome dfa_next(struct walk *walk, size_t stop)
{
    struct dfa *dfa = walk->dfa;
    for (;;) {
        if (match_ends_here(walk))
            return DFA_MATCH;
        if (walk_is_at(walk, stop) || budget_failed(walk->machine->budget))
            return DFA_STOPPED;
        if ((walk->mode & WALK_ANCHORED) &&
            dfa->table.items[(walk->row & ~ROW_SPECIAL) + ROW_LEAST_COST] > walk->bound)
            return DFA_STOPPED;
        if (walk->may_change && dfa_is_due_for_review(dfa))
            return DFA_DUE_FOR_REVIEW;
        if (walk->mode & WALK_REVERSED)
            take_bytes(walk, stop, true);
        else
            take_bytes(walk, stop, false);
    }
}
