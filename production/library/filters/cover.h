/*
 * What a filter says about a chunk of text: the blocks that a walk still has to read.
 *
 * The promise is this. For each end of a match that starts in the chunk, a cheapest such match lies
 * in marked blocks from its start to its end, or runs on past the chunk to at most `overhang`.
 */
#ifndef AREX_FILTERS_COVER_H
#define AREX_FILTERS_COVER_H

#include "automata/machine.h"

enum {
    COVER_BLOCK = 16,
    USUAL_CHUNK = 256 << 10, /* stays in the second-level cache between filter and walk */
    LARGEST_CHUNK = 384 << 10
};

/* What a filter returns, in place of its cycles, when its marks do not keep the promise. */
#define FILTER_GAVE_UP SIZE_MAX

struct cover {
    const struct text *text;
    uint32_t longest;  /* match, in symbols */
    size_t reach;      /* the same in bytes, or SIZE_MAX */
    size_t start, end; /* of the chunk; the last one ends at text->length + 1 */
    size_t overhang;   /* the walk must also read from `end` up to here */
    size_t marked;     /* blocks */
    uint64_t marks[LARGEST_CHUNK / COVER_BLOCK / 64];
};

/* Begins a chunk, with only what hangs over from the last one marked. */
void cover_begin(struct cover *cover, size_t start, size_t end);

/* Marks the positions from `first` to `last`, both included. */
void cover_mark(struct cover *cover, size_t first, size_t last);

/* Marks the whole chunk, and as far beyond as its matches may go. */
void cover_everything(struct cover *cover);

/* How far back a match that ends at `position` or later may start, but not before `floor`. */
size_t cover_earliest_start(const struct cover *cover, size_t position, size_t floor);

/* How far a match that starts at `position` or before may go, but not past `ceiling`. */
size_t cover_latest_end(const struct cover *cover, size_t position, size_t ceiling);

/* The first run of marked positions from `from` on, if the chunk has one. */
bool cover_next_run(const struct cover *cover, size_t from, arex_span *run);

/* ---- streams.c ---- */

/* Marks the cover and returns about how many cycles it took, or returns FILTER_GAVE_UP. */
size_t streams_filter(struct machine *machine, struct cover *cover, unsigned mode,
                      size_t most_cycles);

#endif
