/*
 * Choosing what each walk runs on.
 *
 * The lazy DFA is the fastest once it knows the text's usual steps, but nothing says beforehand
 * whether it ever will. Columns take the same time whatever the text. So the DFA has an *allowance* of
 * work for deriving: all that it has saved over columns, and a share of the search's other work as a
 * stake. When it looks set to need more than that, columns take over from the state that the walk is
 * in. Once they have earned the DFA a larger stake, the next walk tries it again.
 *
 * So a search never takes much longer than on columns alone, and a DFA that pays is built in the end.
 */
#include "automata/columns.h"
#include "automata/dfa.h"

#define STAKE 0.35F
/* Filters may leave columns little to do and a DFA still help. So it gets this much of the whole text's worth. */
#define FIRST_STAKE 0.1F
enum { MOST_BYTES_FOR_FIRST_STAKE = 800000 };

static bool may_pay(const struct dfa *dfa, const struct columns *columns, size_t bytes_ahead)
{
    float rate = columns_cycles_per_byte(columns);
    float allowance = (rate - dfa_cycles_per_byte(dfa)) * (float)dfa->bytes_read +
                      STAKE * rate * (float)(dfa->bytes_on_columns + bytes_ahead);
    /*
     * The work of deriving tends to grow as the square root of the text. That says how much more
     * there will be before a byte takes no longer than on columns.
     */
    float derived = (float)dfa->cycles_derived;
    float latest_rate = derived / (2 * (float)(dfa->bytes_read + 1));
    float first_stake =
        FIRST_STAKE * rate * (float)MIN(dfa->machine->bytes_offered, MOST_BYTES_FOR_FIRST_STAKE);
    return derived < first_stake || derived * MAX(1, latest_rate / rate) < allowance;
}

/* Returns the columns that had better take over, or NULL with the DFA's next review set. */
static struct columns *review(struct machine *machine, struct dfa *dfa, size_t bytes_ahead)
{
    struct columns *columns =
        columns_for(machine, dfa->mode & WALK_REVERSED, MAX(dfa->cycles_derived, FIRST_REVIEW));
    if (columns && !may_pay(dfa, columns, bytes_ahead))
        return columns;
    dfa->next_review = dfa->cycles_derived + dfa->cycles_derived / 4;
    return NULL;
}

struct columns *walk_columns(struct machine *machine, unsigned mode, size_t bytes_ahead)
{
    enum { FORCED_CYCLES = 1 << 24 };
    arex_path path = machine->settings->path;
    if (path == AREX_PATH_COLUMNS || path == AREX_PATH_CELLS)
        return columns_for(machine, mode & WALK_REVERSED, FORCED_CYCLES);
    struct dfa *dfa = machine->dfas[mode];
    return dfa && dfa_is_due_for_review(dfa) ? review(machine, dfa, bytes_ahead) : NULL;
}

float walk_cycles_per_byte(struct machine *machine, unsigned mode)
{
    enum { BYTES_TO_COME = 1 << 16 }; /* over which the deriving so far will be spread, at least */
    mode = machine_mode(machine, mode);
    const struct columns *columns = walk_columns(machine, mode, 0);
    const struct dfa *dfa = machine->dfas[mode];
    if (columns || !dfa)
        return columns ? columns_cycles_per_byte(columns) : DFA_CYCLES_PER_BYTE;
    return dfa_cycles_per_byte(dfa) +
           (float)dfa->cycles_derived / (float)(dfa->bytes_read + BYTES_TO_COME);
}

void walk_start(struct walk *walk, struct machine *machine, const struct text *text, unsigned mode,
                size_t origin, uint32_t bound)
{
    walk_init(walk, machine, text, mode, origin);
    walk->bound = bound;
    if (budget_failed(machine->budget))
        return;
    struct columns *columns = walk_columns(machine, walk->mode, 0);
    walk->may_change = !columns;
    if (columns)
        columns_start(walk, columns);
    else
        dfa_start(walk);
}

static void reconsider(struct walk *walk, size_t stop)
{
    struct dfa *dfa = walk->dfa;
    struct budget *budget = walk->machine->budget;
    /* An anchored walk mostly ends long before it has to. */
    size_t ahead =
        walk->mode & WALK_ANCHORED ? 0 : MAX(stop, walk->position) - MIN(stop, walk->position);
    struct columns *columns = review(walk->machine, dfa, ahead + walk->bytes_ahead);
    if (!columns)
        return;
    uint64_t cycles = budget->cycles;
    entry_vector entries = dfa_entries(dfa, walk->row & ~ROW_SPECIAL, NULL);
    columns_take_over(walk, columns, &entries);
    dfa->cycles_derived += budget->cycles - cycles;
    walk->may_change = false;
}

bool walk_next(struct walk *walk, size_t stop)
{
    struct machine *machine = walk->machine;
    while (!budget_failed(machine->budget)) {
        if (walk->columns) {
            size_t from = walk->position;
            bool found = columns_next(walk, stop);
            struct dfa *dfa = machine->dfas[walk->mode];
            if (dfa)
                dfa->bytes_on_columns += MAX(from, walk->position) - MIN(from, walk->position);
            return found && !budget_failed(machine->budget);
        }
        enum dfa_outcome outcome = dfa_next(walk, stop);
        if (outcome != DFA_DUE_FOR_REVIEW)
            return outcome == DFA_MATCH && !budget_failed(machine->budget);
        reconsider(walk, stop);
    }
    return false;
}

size_t walk_farthest(struct walk *walk, size_t stop)
{
    size_t farthest = walk->origin;
    while (walk_next(walk, stop))
        if (walk->cost <= walk->bound) {
            walk_skip_repeats(walk, stop);
            farthest = walk->position;
        }
    return farthest;
}
