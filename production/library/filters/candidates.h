/*
 * What a filter leaves of a chunk of text: the *candidates*, blocks that a walk still has to read.
 *
 * The promise is this. For each end of a match that starts in the chunk, a cheapest such match lies
 * in candidates from its start to its end, or runs on past the chunk to at most `overhang`.
 *
 * Each filter charges its work to the budget, and gives up if it falls behind its *pace*.
 */
#ifndef AREX_FILTERS_CANDIDATES_H
#define AREX_FILTERS_CANDIDATES_H

#include "automata/machine.h"

enum {
    CANDIDATE_BLOCK = 16,
    USUAL_CHUNK = 256 << 10, /* stays in the second-level cache between filter and walk */
    LARGEST_CHUNK = 384 << 10
};

/* How fast a filter has to go, in cycles, with the walk over what it leaves. */
struct pace {
    struct budget *budget;
    uint64_t began;
    float slack, per_byte;
    float walk;        /* for a byte that is left */
    size_t bytes_done; /* when it was last looked at */
    bool is_behind;
};

struct candidates {
    const struct text *text;
    uint32_t longest;     /* match, in symbols */
    size_t longest_bytes; /* the same in bytes, or SIZE_MAX */
    size_t start, end;    /* of the chunk; the last one ends at text->length + 1 */
    size_t overhang;      /* the walk must also read from `end` up to here */
    size_t count;         /* of blocks that are candidates */
    float planned_walk;   /* the cycles for a byte that the planner expected of the walk */
    uint64_t next_review; /* the count of cycles at which it looks again */
    uint64_t blocks[LARGEST_CHUNK / CANDIDATE_BLOCK / 64];
};

/* Begins a chunk, with only what hangs over from the last one. */
void candidates_begin(struct candidates *candidates, size_t start, size_t end);

/* Adds the positions from `first` to `last`, both included. */
void candidates_add(struct candidates *candidates, size_t first, size_t last);

/* Adds the whole chunk, and as far beyond as its matches may go. */
void candidates_add_all(struct candidates *candidates);

/*
 * Adds all that a match may cover if it holds `position`, but nothing past `latest`. Positions come in
 * order, and `added` keeps the last one and its reach. It starts as the empty span where they do.
 */
void candidates_add_round(struct candidates *candidates, arex_span *added, size_t position,
                          size_t latest);

/* Says whether a filter that has done so many bytes, and left `blocks` of them, should go on. */
static inline bool keeps_pace(struct pace *pace, size_t bytes_done, size_t blocks)
{
    float work = (float)(pace->budget->cycles - pace->began) +
                 pace->walk * (float)(blocks * CANDIDATE_BLOCK);
    pace->bytes_done = bytes_done;
    pace->is_behind = work > pace->slack + pace->per_byte * (float)bytes_done;
    return !pace->is_behind && !budget_failed(pace->budget);
}

/* Ends the chunk early. */
void candidates_cut(struct candidates *candidates, size_t end);

/* How far the chunk's matches may go, or SIZE_MAX if that is too far for a filter to follow them. */
size_t candidates_reach(const struct candidates *candidates);

/* How common each byte is in the chunk. */
void candidates_sample(const struct candidates *candidates, float frequencies[256]);

/* How far back a match that ends at `position` or later may start, but not before `earliest`. */
size_t candidates_earliest_start(const struct candidates *candidates, size_t position,
                                 size_t earliest);

/* How far a match that starts at `position` or before may go, but not past `latest`. */
size_t candidates_latest_end(const struct candidates *candidates, size_t position, size_t latest);

/* The first run of candidates from `from` on, if the chunk has one. */
bool candidates_next_run(const struct candidates *candidates, size_t from, arex_span *run);

/* ---- dfa_lanes.c ---- */

/* Adds to the candidates. False if it gave up. */
bool dfa_lanes_filter(struct machine *machine, struct candidates *candidates, unsigned mode,
                      struct pace *pace);

#endif
