/*
 * All that one thread derives from a pattern, and walks over a text with it.
 *
 * A walk reads a text from some position and stops wherever a match ends. Every search is made of
 * walks. Only the newest walk of a machine may go on, since starting one may empty any cache.
 */
#ifndef AREX_AUTOMATA_MACHINE_H
#define AREX_AUTOMATA_MACHINE_H

#include "automata/frontier.h"
#include "automata/layers.h"
#include "automata/text.h"

enum { DFA_CYCLES_PER_BYTE = 6 }; /* each look-up waits for the one before */

enum walk_mode {
    WALK_REVERSED = 1 << 0, /* right to left, so that it finds where matches start */
    WALK_ANCHORED = 1 << 1, /* only matches from the walk's origin */
    WALK_NONEMPTY = 1 << 2, /* only matches of at least one symbol */
    WALK_UNPRICED = 1 << 3, /* the caller will not look at costs */
    WALK_MODE_COUNT = 1 << 4
};

struct machine {
    struct budget *budget;
    const struct settings *settings;
    const struct alphabet *alphabet;
    struct terms terms;
    struct frontier frontier;
    entry_vector entries, spare_entries; /* working space of one step */

    /* The limit round the whole pattern, or NULL, and the node inside it. */
    const struct limit *outer;
    uint32_t body;
    /*
     * Where all of a match's cost is the outer limit's, and that limit bounds only the cost, terms
     * leave this out, and entries that are dearer are dropped. Otherwise it is UNBOUNDED.
     */
    uint32_t bound;
    struct layers layers; /* of the columns, where there is no such bound */
    bool has_assertion;
    uint32_t longest; /* match, in symbols; may be UNBOUNDED */

    uint32_t roots[2];      /* forwards and reversed; NO_ID before first use */
    uint32_t crowded_at;    /* the number of terms at which to look at their memory again */
    size_t kept_bytes;      /* of terms, after the last compaction */
    uint64_t bytes_offered; /* to the filters, so far */
    struct dfa *dfas[WALK_MODE_COUNT];
    struct columns *columns[2];
};

/* `machine` starts zeroed. */
void machine_init(struct machine *machine, struct budget *budget, const struct tree *tree,
                  const struct alphabet *alphabet, const struct settings *settings);
uint32_t machine_root(struct machine *machine, bool reversed);

/* If terms crowd the memory, drops all but those of `live`, and empties every DFA. */
bool machine_compact(struct machine *machine, entry_vector *live);

/* No match has more bytes. SIZE_MAX if there is no such bound. */
size_t machine_longest_bytes(const struct machine *machine);

struct walk {
    struct machine *machine;
    const struct text *text;
    unsigned mode;
    size_t origin, position;
    uint32_t cost;      /* of the cheapest match that ends at `position` */
    uint32_t bound;     /* the walk may leave out the matches that cost more; it is never raised */
    size_t bytes_ahead; /* that the search expects to walk after `stop` */
    bool reported;      /* `position` has been looked at */
    bool may_change;    /* from the DFA to columns */
    struct columns *columns; /* NULL while the walk is on the DFA */
    struct dfa *dfa;
    uint32_t row;
};

/* The mode that serves for `mode`. Under a bound the costs decide what matches, so they are kept. */
static inline unsigned machine_mode(const struct machine *machine, unsigned mode)
{
    return machine->bound == UNBOUNDED ? mode : mode & ~(unsigned)WALK_UNPRICED;
}

/* Sets up a walk that has yet to be given an automaton. */
static inline void walk_init(struct walk *walk, struct machine *machine, const struct text *text,
                             unsigned mode, size_t origin)
{
    walk->machine = machine;
    walk->text = text;
    walk->mode = machine_mode(machine, mode);
    walk->origin = walk->position = origin;
    walk->bound = COST_CEILING;
    walk->reported = walk->may_change = false;
    walk->bytes_ahead = 0;
    walk->columns = NULL;
    walk->dfa = NULL;
}

/* The columns that a walk in this mode would start on, or NULL for the DFA. */
struct columns *walk_columns(struct machine *machine, unsigned mode, size_t bytes_ahead);

/* About what a walk has been taking, for the planner. */
float walk_cycles_per_byte(struct machine *machine, unsigned mode);

/* `origin` is the start of a token. `bound` is the walk's first, or COST_CEILING. */
void walk_start(struct walk *walk, struct machine *machine, const struct text *text, unsigned mode,
                size_t origin, uint32_t bound);

/*
 * Goes to the next position where a match ends, the origin included, and says whether there was
 * one. It reads no token that starts at `stop` or beyond. A failure in the budget ends the walk.
 */
bool walk_next(struct walk *walk, size_t stop);

/*
 * For a caller that wants only the last of a run of ends at one cost, as after `.*`. Having just
 * reported a match, the walk may move on towards `stop`, to a later one with the same cost.
 */
void walk_skip_repeats(struct walk *walk, size_t stop);

/* Walks to `stop`, and returns the last position where a match ended within the bound. */
size_t walk_farthest(struct walk *walk, size_t stop);

static inline bool walk_is_at(const struct walk *walk, size_t stop)
{
    return walk->mode & WALK_REVERSED ? walk->position <= stop : walk->position >= stop;
}

/* What lies ahead of the walk or behind it, as far as the pattern's assertions care. */
__attribute__((always_inline)) static inline enum side walk_side(const struct walk *walk,
                                                                 bool ahead)
{
    const struct machine *machine = walk->machine;
    if (!machine->has_assertion)
        return SIDE_EDGE;
    return ahead != ((walk->mode & WALK_REVERSED) != 0)
               ? side_after(machine->alphabet, walk->text, walk->position)
               : side_before(machine->alphabet, walk->text, walk->position);
}

/* Reads the next token, in the walk's direction. */
__attribute__((always_inline)) static inline struct token walk_take_token(struct walk *walk)
{
    const struct alphabet *alphabet = walk->machine->alphabet;
    if (walk->mode & WALK_REVERSED) {
        struct token token = token_before(alphabet, walk->text, walk->position);
        walk->position -= token.length;
        return token;
    }
    struct token token = token_at(alphabet, walk->text, walk->position);
    walk->position += token.length;
    return token;
}

#endif
