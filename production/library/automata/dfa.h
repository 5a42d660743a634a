/*
 * The lazy DFA: each state is a frontier, and a transition is derived when a text first needs it.
 *
 * The states live within a byte budget, and are all dropped when it is full. If that happens before
 * they have paid for themselves, the DFA steps frontiers for a while without keeping them. Either
 * way a symbol costs at most one step, so time is linear in the text.
 *
 * The table has a row for each state: a header, a column for each class, and one for a line break.
 * A forward DFA also reads UTF-8 straight from the table, a byte at a time. It has more columns for
 * the bytes above ASCII, and *pending* rows for the middle of a symbol. Only well-formed sequences
 * are linked through these, so an invalid byte falls out to the slow path by itself.
 */
#ifndef AREX_AUTOMATA_DFA_H
#define AREX_AUTOMATA_DFA_H

#include "automata/machine.h"

enum {
    ROW_STATE,              /* its id among the states */
    ROW_ORIGIN = ROW_STATE, /* a pending row has instead the row where the symbol began */
    ROW_PENDING,            /* how many bytes of a symbol have been read */
    ROW_LEAST_COST,         /* the least cost of an entry */
    ROW_ACCEPT,             /* the cost of a match that ends here, for each side that may follow */
    ROW_HEADER = ROW_ACCEPT + SIDE_COUNT
};

/*
 * A transition is the offset of a row. It is special if a match may end there or none can any more,
 * so that one comparison finds those, and the unknown ones.
 */
#define ROW_SPECIAL 0x80000000U
#define ROW_UNKNOWN UINT32_MAX
#define ROW_UNCACHED 0U /* holds the one state that is not kept; nothing links to it or from it */

enum { FIRST_REVIEW = 100000 }; /* cycles: about what columns take to build, for a short pattern */

struct dfa {
    struct machine *machine;
    unsigned mode;
    uint32_t width; /* of a row */
    word_vector table;
    struct interner states; /* the side behind, then the sorted entries */
    word_vector rows;       /* of each state */
    word_vector key;
    uint32_t starts[SIDE_COUNT];
    uint32_t flush_count;
    bool is_pinned; /* several walks hold rows, so none may be dropped; they watch dfa_is_full */

    entry_vector uncached_entries;
    enum side uncached_side;
    size_t uncached_steps; /* left before states are kept again */

    uint64_t bytes_read, bytes_read_at_flush;
    uint64_t bytes_on_columns; /* read in its place */
    uint64_t cycles_derived;
    uint64_t next_review; /* the cycles_derived at which to ask whether columns would be better */

    int terminator; /* for which `byte_columns` is set up */
    bool crlf;
    uint16_t byte_columns[256];
};

enum dfa_outcome { DFA_MATCH, DFA_STOPPED, DFA_DUE_FOR_REVIEW };

static inline bool dfa_is_due_for_review(const struct dfa *dfa)
{
    return dfa->cycles_derived > dfa->next_review;
}

/* For known transitions. A larger table is read from a slower cache. */
static inline float dfa_cycles_per_byte(const struct dfa *dfa)
{
    enum { FIRST_LEVEL = 64 << 10, SECOND_LEVEL = 2 << 20 };
    size_t bytes = dfa->table.count * sizeof *dfa->table.items;
    return DFA_CYCLES_PER_BYTE * (bytes < FIRST_LEVEL ? 1 : bytes < SECOND_LEVEL ? 1.5F : 3);
}

/* The entries of a row, until the next state is derived. `behind` may be NULL. */
entry_vector dfa_entries(const struct dfa *dfa, uint32_t row, enum side *behind);

void dfa_flush(struct dfa *dfa);
bool dfa_is_full(const struct dfa *dfa);

/* For a DFA that is pinned and derived whole. False after a failure, or with one recorded. */
bool dfa_has_room_for_row(const struct dfa *dfa);

/* The machine's DFA for a mode, made on first use; NULL after a failure. */
struct dfa *dfa_for_mode(struct machine *machine, unsigned mode);

/* ---- dfa_states.c: each returns a transition. It may flush the DFA, and move the table ---- */

uint32_t dfa_derive_start(struct dfa *dfa, enum side behind);
uint32_t dfa_derive(struct dfa *dfa, uint32_t row, uint32_t class_id);

/* A new row for `pending` bytes into a symbol from `row`, or ROW_UNKNOWN if there is no room. */
uint32_t dfa_add_pending_row(struct dfa *dfa, uint32_t row, uint32_t pending);

/* ---- dfa_walk.c ---- */

/* Gives each byte a column, and returns the width of a row that has them all. */
uint32_t dfa_assign_byte_columns(struct dfa *dfa);

void dfa_start(struct walk *walk);
enum dfa_outcome dfa_next(struct walk *walk, size_t stop);

/* Takes a walk on a pending row back to where its symbol began. dfa_next needs it there. */
void dfa_back_out_of_symbol(struct walk *walk);

/* Whether a transition may be recorded, given the count of flushes from before it was derived. */
static inline bool dfa_may_link(const struct dfa *dfa, uint32_t flush_count, uint32_t row,
                                uint32_t next)
{
    return flush_count == dfa->flush_count && row != ROW_UNCACHED &&
           (next & ~ROW_SPECIAL) != ROW_UNCACHED;
}

/*
 * Takes up to `most` bytes from `bytes` on, or before it, and returns how many. If they are fewer,
 * `next` is the special or unknown transition that it stopped at.
 */
static inline size_t dfa_run(const struct dfa *dfa, uint32_t *row, uint32_t *next,
                             const uint8_t *bytes, size_t most, bool reversed)
{
    const uint32_t *table = dfa->table.items;
    size_t at = *row;
    size_t taken = 0;
    *next = ROW_UNKNOWN;
    for (; taken < most; taken++) {
        const uint32_t *column =
            table + dfa->byte_columns[reversed ? *(bytes - 1 - taken) : bytes[taken]];
        /* Keeps the compiler from adding the column to the row, on the chain from load to load. */
        __asm__("" : "+r"(column));
        uint32_t transition = column[at];
        if (transition >= ROW_SPECIAL) {
            *next = transition;
            break;
        }
        at = transition;
    }
    *row = (uint32_t)at;
    return taken;
}

/* Whether the known transitions already show that a walk over all the text finds nothing. */
static inline bool dfa_rules_out(struct dfa *dfa, const uint8_t *bytes, size_t length)
{
    uint32_t row = dfa->starts[SIDE_EDGE];
    uint32_t next;
    if (row >= ROW_SPECIAL || dfa->terminator != NO_TERMINATOR)
        return false;
    size_t taken = dfa_run(dfa, &row, &next, bytes, length, false);
    dfa->bytes_read += taken;
    if (taken == length)
        return dfa->table.items[row + ROW_PENDING] == 0;
    return next != ROW_UNKNOWN &&
           dfa->table.items[(next & ~ROW_SPECIAL) + ROW_LEAST_COST] == NO_COST;
}

#endif
