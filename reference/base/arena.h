/*
 * Memory, work and failure. An arena owns all that is allocated from it, so a failure can jump
 * straight back to the entry point and leak nothing. Its two budgets stop an exploding automaton.
 */
#ifndef REFERENCE_ARENA_H
#define REFERENCE_ARENA_H

#include "arex_reference.h"

#include <setjmp.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Where a failure lands, and where it is described. */
struct trap {
    jmp_buf landing;
    struct arex_ref_error *error;
};

struct arena {
    struct trap *trap;
    struct block *blocks;
    size_t bytes;
    uint64_t steps;
};

_Noreturn void ref_fail(struct arena *arena, enum arex_ref_status status, int64_t offset,
                        const char *format, ...) __attribute__((format(printf, 4, 5)));

/* Zeroed memory for `count` items. */
void *ref_allocate(struct arena *arena, size_t count, size_t size);

/* Makes room for one more item in an array of `count`, which may be NULL. It may move. */
void *ref_grow(struct arena *arena, void *array, size_t count, size_t size);

void ref_release(struct arena *arena, void *array);

/* Frees everything, and restores both budgets. */
void ref_clear(struct arena *arena);

/* Accounts for work that the size of the pattern does not bound. */
void ref_spend(struct arena *arena, uint64_t steps);

/* Appends an item, which must not itself append to the same array. */
#define REF_APPEND(arena, array, count, ...)                                                       \
    do {                                                                                           \
        (array) = ref_grow(arena, array, count, sizeof *(array));                                  \
        (array)[count] = __VA_ARGS__;                                                              \
        (count)++;                                                                                 \
    } while (0)

#endif
