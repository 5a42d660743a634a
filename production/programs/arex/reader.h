/* Turns the inputs into one sequence of blocks. Each input gives at least one. */
#ifndef AREX_GREP_READER_H
#define AREX_GREP_READER_H

#include "common/decoder.h"
#include "common/source.h"
#include "inputs.h"
#include "query.h"
#include "splitter.h"

/* Called before a wait for a slow input. Returns whether the rest of that input is still wanted. */
typedef bool (*wait_handler)(void *context);

struct reader {
    const struct settings *settings;
    const struct query *query;
    struct inputs *inputs;
    wait_handler before_waiting;
    void *context;
    struct splitter splitter;
    struct normalizer normalizer;
    bool has_warned_of_sequences, has_warned_of_accents; /* once is enough for all the inputs */

    /* The current input */
    uint64_t number; /* counts the inputs, from 1 */
    struct input input;
    struct source source;
    struct decoder decoder;
    uint64_t offset;   /* of the next block */
    off_t stdin_start; /* where standard input stood, if -m may put it back; or -1 */
};

void reader_init(struct reader *reader, const struct settings *settings, const struct query *query,
                 struct inputs *inputs, wait_handler before_waiting, void *context);
void reader_free(struct reader *reader);

/* Fills the next block, or returns false when no input is left. */
bool reader_next(struct reader *reader, struct block *block);

/* Leaves the rest of the current input unread. */
void reader_skip_input(struct reader *reader);

#endif
