/* The band, which finds the best parse where a DFA would not pay. band.c gives the idea. */
#ifndef AREX_SUBMATCH_BAND_H
#define AREX_SUBMATCH_BAND_H

#include <string.h>

#include "submatch/banks.h"
#include "submatch/request.h"
#include "submatch/unrolled.h"

/* The costs of one place, for `count` rests from `first` up. */
struct row {
    uint32_t first, count;
    uint32_t offset;    /* in band->cells */
    uint32_t elsewhere; /* no other rest costs less; TOO_DEAR unless the row was narrowed */
};

/* All that the future of a path depends on. */
struct situation {
    uint32_t place, rest;
    uint32_t left;     /* to spend */
    uint32_t counters; /* what is left of the limit's bounds, or NO_ID if they cannot be reached */
    uint32_t not_yet;  /* a place that it may not get to before it has read a symbol, or NO_ID */
    uint32_t edit;     /* that is under way, or NO_ID */
    uint16_t taken;    /* symbols of the pattern, by that edit */
    uint16_t was_mute; /* since `not_yet` was set, such an edit took a symbol and gave none */
};

/* A situation, and the best way on from it that is known. */
struct visit {
    struct situation at;
    uint32_t best;   /* the visit that it leads to, or NO_ID */
    uint32_t choice; /* of the ways on from the place */
    uint32_t closer; /* the visit that closes the innermost open part with a preference, or NO_ID */
    uint32_t untried;          /* the ways on are tried from the last to the first */
    uint8_t skipped, skipping; /* plain symbols after the best way, and after the one being tried */
    uint32_t caller;           /* the visit that first led here */
};

/* Another way to the answer. It gets a turn whenever the band has taken long. */
struct rival {
    bool (*take_turn)(void *context, uint64_t cycles); /* says whether it has answered */
    void *context;
    uint64_t cycles, due; /* of the band between turns, and the count at which the next is due */
};

/* parse_finder_init sets the first four fields, and the others start zeroed. */
struct band {
    struct unrolled unrolled;
    struct banks *banks;
    struct rival rival; /* `take_turn` may be NULL */
    bool is_frugal;     /* narrows every row, cell by cell, and starts with the least margin */
    bool gave_up;
    uint32_t margin; /* a narrowed row keeps the cells that are dearer than its cheapest by less */
    bool is_too_narrow; /* a path may keep to the cost outside such a row */

    uint32_t length, cost;    /* of the match; the length is in symbols */
    VECTOR(uint16_t) classes; /* for each rest from 1 up, that of the next symbol */
    VECTOR(struct row) rows;  /* for each place */
    word_vector cells, block_costs;

    VECTOR(struct visit) visits;
    word_vector slots; /* 1 + the visit, by hash */
    struct interner counters;
};

static inline struct budget *band_budget(const struct band *band)
{
    return band->unrolled.tagged->terms.budget;
}

static inline uint32_t cost_to_end(const struct band *band, uint32_t place, uint32_t rest)
{
    const struct row *row = &band->rows.items[place];
    return rest - row->first < row->count ? band->cells.items[row->offset + rest - row->first]
                                          : row->elsewhere;
}

/* Whether the text goes on with what the edit gives. */
static inline bool is_given_at(const struct band *band, const struct edit_plan *plan, uint32_t rest)
{
    if (plan->to.length > rest)
        return false;
    for (uint32_t i = 0; i < plan->to.length; i++)
        if (!set_has(&band->unrolled.tagged->terms, plan->to.sets[i],
                     band->classes.items[rest - i]))
            return false;
    return true;
}

/* Where a path is after the whole of an edit that starts at `place`. */
static inline uint32_t place_after(const struct band *band, uint32_t place,
                                   const struct unrolled_edit *edit)
{
    if (edit->plan.from.length == 0)
        return place;
    return band->unrolled.places.items[edit->plan.from.length > 1 ? edit->last : place].next;
}

static inline uint32_t edit_count(const struct band *band, const struct place *place)
{
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    return leaf->end_edit - leaf->first_edit + place->end_reach - place->first_reach;
}

/* The index in unrolled.edits of each edit of a symbol or a test. */
static inline uint32_t edit_at(const struct band *band, const struct place *place, uint32_t index)
{
    const struct leaf *leaf = &band->unrolled.leaves.items[place->leaf];
    uint32_t shared = leaf->end_edit - leaf->first_edit;
    return index < shared ? leaf->first_edit + index : place->first_reach + index - shared;
}

/* ---- band.c ---- */

enum parse_outcome band_parse(struct band *band, const struct parse_request *request);

/* Whether the memory limit has room to spare for an array to grow. If not, the band gives up. */
bool band_may_grow(struct band *band, size_t capacity, uint64_t needed, size_t item_size);

#define BAND_RESERVE(band, vector, needed)                                                         \
    ((needed) <= (vector).capacity ||                                                              \
     (band_may_grow(band, (vector).capacity, needed, sizeof *(vector).items) &&                    \
      VECTOR_RESERVE(band_budget(band), vector, (size_t)(needed))))

static inline bool band_goes_on(const struct band *band)
{
    return !band->gave_up && !band->is_too_narrow && !budget_failed(band_budget(band));
}

/* As memset. Fresh memory is slow, so it may be stopped on the way, and then returns false. */
static inline bool band_fill(struct band *band, uint32_t *words, uint8_t byte, size_t count)
{
    enum { MOST_AT_ONCE = 1 << 14, CYCLES_PER_FRESH_WORD = 8 };
    for (; count > MOST_AT_ONCE && band_goes_on(band);
         count -= MOST_AT_ONCE, words += MOST_AT_ONCE) {
        memset(words, byte, MOST_AT_ONCE * sizeof *words);
        budget_spend(band_budget(band), (uint64_t)CYCLES_PER_FRESH_WORD * MOST_AT_ONCE);
    }
    if (count <= MOST_AT_ONCE)
        memset(words, byte, count * sizeof *words);
    return count <= MOST_AT_ONCE;
}

void band_give_turn(struct band *band);

/* As band_goes_on, once the rival has had any turn that is due. */
static inline bool band_keeps_lead(struct band *band)
{
    if (band_budget(band)->cycles > band->rival.due)
        band_give_turn(band);
    return band_goes_on(band);
}

/* ---- band_costs.c ---- */

void find_costs_to_end(struct band *band, bool may_end_early);

/* ---- band_paths.c ---- */

/* Says whether there is one. If so, it leaves the best as the only bank. */
bool find_best_path(struct band *band, const struct parse_request *request);

#endif
