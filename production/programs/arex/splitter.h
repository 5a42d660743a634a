/* Finds where the whole records of a block end, as its text arrives. */
#ifndef AREX_GREP_SPLITTER_H
#define AREX_GREP_SPLITTER_H

#include "block.h"

/* What is known of the text that follows the block. */
enum sequel { SEQUEL_AT_HAND, SEQUEL_DELAYED, SEQUEL_NONE };

struct splitter {
    arex_scratch *scratch; /* of the delimiter, under -d */
    bool is_fixed;         /* no text after a delimiter can change it */
    struct bytes rest;     /* what the next block starts with */
    size_t lead;           /* under -d, the length of the delimiter that `rest` starts with */
    size_t searched;       /* how much of the block is known to hold no whole record */
};

void splitter_init(struct splitter *splitter, const struct layout *layout,
                   const arex_pattern *delimiter);
void splitter_free(struct splitter *splitter);

void splitter_start_input(struct splitter *splitter);
void splitter_start_block(struct splitter *splitter, struct block *block);

/*
 * Returns whether the block is complete: it holds a whole record, or its input has ended or failed.
 * Its text then stops after the last whole record, and `*consumed` is how far on the next starts.
 */
bool splitter_cut(struct splitter *splitter, struct block *block, enum sequel sequel,
                  size_t *consumed);

#endif
