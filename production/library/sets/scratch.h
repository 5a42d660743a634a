/* What the searches of a set write to, and the steps that they share. */
#ifndef AREX_SETS_SCRATCH_H
#define AREX_SETS_SCRATCH_H

#include "sets/filters.h"

/* What a scratch knows of each member. */
struct member_state {
    uint32_t resident; /* its index in `residents` plus 1, if it is compiled */
    uint32_t window;   /* where its last one may be in `windows` */
    uint32_t waste;    /* the cycles that its false hits have cost, or TAKEN_OFF */
};

#define TAKEN_OFF UINT32_MAX /* the filters, to be searched alone */

/* A member that is compiled. */
struct resident {
    uint32_t number;
    size_t bytes;
    arex_pattern *pattern;
    arex_scratch *scratch;
};

/* A part of the text in which a member may have matches. Each of them lies wholly in one. */
struct window {
    arex_span span;
    uint32_t number;
    bool is_alone; /* no filter has chosen it */
};

struct numbered_match {
    arex_match match;
    uint32_t number;
};

typedef VECTOR(struct numbered_match) match_vector;

/* The ends of a needle that were checked last. A needle that occurs is hit many times over. */
struct checked_ends {
    uint64_t block;
    uint32_t needle;
    uint16_t first, last;
};

enum { CHECKED_NEEDLES = 256 };

struct arex_set_scratch {
    const struct arex_set *set;
    struct budget budget;
    unsigned depth; /* of searches under way: a line handler may start one inside another */
    struct member_state *states;

    VECTOR(struct resident) residents;
    size_t resident_bytes;
    uint32_t last_used; /* its index in `residents` plus 1, or 0 */

    uint64_t bytes_seen, bytes_filtered, blocks_filtered;
    word_vector taken_off;
    VECTOR(struct window) windows;
    bool keeps_windows; /* to be searched; otherwise they only recall what has been */
    match_vector heap, taken;
    VECTOR(uint64_t) covered;
    struct checked_ends checked[CHECKED_NEEDLES];
    uint8_t *spare_marks; /* for lines and records: all 0, or NULL */
    struct block_of_codes block;
    struct sifting sifting;
};

static inline bool is_better(const struct numbered_match *one, const struct numbered_match *other)
{
    if (one->match.cost != other->match.cost)
        return one->match.cost < other->match.cost;
    if (one->match.start != other->match.start)
        return one->match.start < other->match.start;
    return one->match.end != other->match.end ? one->match.end > other->match.end
                                              : one->number < other->number;
}

static inline size_t end_before_cr(const struct text *text, size_t start, size_t terminator)
{
    return terminator - (terminator > start && is_crlf_at(text, terminator - 1));
}

/* ---- members.c ---- */

enum question { ASK_CONTAINS, ASK_BEST, ASK_ALL, ASK_SPANS };

/* Where a member's answers go. Under ASK_CONTAINS the match means nothing. */
struct inquiry {
    enum question question;
    arex_set_match_handler handler;
    void *context;
    bool found, is_stopped;
};

/* Every public search runs between these two, as with scratch_begin and scratch_end. */
arex_status set_scratch_begin(struct arex_set_scratch *scratch, bool arguments_are_valid);
arex_status set_scratch_end(struct arex_set_scratch *scratch, bool found);

/* Puts the question to one member, about a window of a text that has no lines. */
void ask_member(struct arex_set_scratch *scratch, const struct text *text, struct window window,
                struct inquiry *inquiry);

/* As arex_lines. */
void member_lines(struct arex_set_scratch *scratch, uint32_t number, const struct text *text,
                  arex_line_handler handler, void *context);

/* As arex_records. */
void member_records(struct arex_set_scratch *scratch, uint32_t number, const struct text *text,
                    const arex_span *records, size_t count, arex_record_handler handler,
                    void *context);

/* Whether one more member can stay compiled. */
bool has_room_for_resident(const struct arex_set_scratch *scratch);

/* ---- plain.c ---- */

enum { LONGEST_PLAIN_RANGE = 700 }; /* bytes. With LONGEST_PLAIN, it keeps costs below the limit */

/* What arex_spans_in gives for a plain member. Returns how many there are. */
size_t plain_spans(struct arex_set_scratch *scratch, const struct text *text, struct window window,
                   arex_match spans[LONGEST_PLAIN_RANGE + 1]);

/* ---- hits.c ---- */

bool find_any(struct arex_set_scratch *scratch, const struct text *text);
bool find_best(struct arex_set_scratch *scratch, const struct text *text,
               struct numbered_match *best);

/* Marks each byte of the lines that hold a match, and the offset where each ends. All start at 0. */
void mark_lines(struct arex_set_scratch *scratch, const struct text *text, uint8_t *marks);

/* The same with a mark for each record, of which there is at least one. */
void mark_records(struct arex_set_scratch *scratch, const struct text *text,
                  const arex_span *records, size_t count, uint8_t *marks);

/* Fills scratch->windows for a range, in the order of their members and then of the text. */
void gather_windows(struct arex_set_scratch *scratch, const struct text *text, arex_span range);

/* ---- windows.c ---- */

/* Returns false if the member's last window already held this one. */
bool note_window(struct arex_set_scratch *scratch, struct window window);

/* Sorts the windows, and joins those of one member that are at most `gap` bytes apart. */
void join_windows(struct arex_set_scratch *scratch, size_t gap);

/* The span, with up to so many more symbols on each side, as far as `within` allows. */
arex_span widen(const struct arex_set *set, const struct text *text, arex_span span,
                uint32_t before, uint32_t after, arex_span within);

/* Of the text that the searches work on at a time. A small cache gives tests many boundaries. */
static inline size_t portion_bytes(const struct arex_set *set)
{
    enum { SMALLEST = 128, USUAL = 256 << 10 };
    return MAX(MIN(budget_cache_size(&set->budget, set->options->settings.cache_size) / 2, USUAL),
               SMALLEST);
}

#endif
