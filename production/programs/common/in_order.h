/* Searches the blocks of some input in several threads, and prints them in the input's order. */
#ifndef AREX_PROGRAMS_IN_ORDER_H
#define AREX_PROGRAMS_IN_ORDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_THREADS = 256 };

/* clang-format off */
/* The row of -j, for a table of options. `place` sets its field, which is a uint64_t. */
#define THREADS_OPTION(place)                                                                      \
    {"-j --threads", "NUM", "search with NUM threads (1); 0 uses every processor", read_number,    \
     place, MAX_THREADS, .details = "The output does not change."}
/* clang-format on */

struct ring;

/* What a program does with its blocks. A block starts as zeros, and is used again and again. */
struct stages {
    size_t block_size;
    void (*free_block)(void *block);

    /* Each thread has a scratch of its own. */
    void *(*new_scratch)(void *context);
    void (*free_scratch)(void *scratch);

    /* One thread at a time reads. It returns false when no input is left. */
    bool (*read)(void *context, void *block, struct ring *ring);
    void (*search)(void *context, void *block, void *scratch);
    /* One thread at a time prints. It returns false when nothing more is needed. */
    bool (*print)(void *context, void *block, void *scratch);
};

/* With `threads` at 0, there is one for each processor. */
void run_in_order(const struct stages *stages, void *context, uint64_t threads);

/*
 * For `read`: waits until every earlier block is printed, so that no thread prints until `read`
 * returns. It returns false, perhaps sooner, if nothing more is needed.
 */
bool await_printing(struct ring *ring);

#endif
