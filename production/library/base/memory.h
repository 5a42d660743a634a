/*
 * Allocation within a budget, and the record of the first failure.
 *
 * Each public handle has a budget, which owns every block that it gave. So what lasts as long as
 * the handle needs no code to free it, and only temporaries are freed one by one.
 *
 * Failure is sticky. Code that builds things goes on with a harmless value when an allocation
 * fails, and its caller tests budget_failed once and throws the result away.
 *
 * Work is charged to the budget too. Every so often the caller's stop handler is asked whether to
 * go on, and a refusal is a failure like any other.
 */
#ifndef AREX_BASE_MEMORY_H
#define AREX_BASE_MEMORY_H

#include <stdbool.h>

#include "arex.h"

struct stopper {
    arex_stop_handler handler; /* may be NULL */
    void *context;
};

struct budget {
    size_t used, size; /* in bytes */
    struct block_header *newest;
    uint64_t cycles, cycles_when_asked; /* a rough count of all the work so far */
    struct stopper stopper;
    arex_error error;
};

static inline bool budget_failed(const struct budget *budget)
{
    return budget->error.status != AREX_OK;
}

void budget_init(struct budget *budget, size_t size);

/* Records a failure, unless there is one already. */
__attribute__((format(printf, 4, 5))) void budget_fail(struct budget *budget, arex_status status,
                                                       size_t offset, const char *format, ...);

enum { CYCLES_BETWEEN_ASKING = 2000000 };

void budget_ask_to_go_on(struct budget *budget);

/* Counts work, in rough processor cycles. Any loop that may run for a millisecond calls this. */
static inline void budget_spend(struct budget *budget, uint64_t cycles)
{
    budget->cycles += cycles;
    if (budget->cycles - budget->cycles_when_asked > CYCLES_BETWEEN_ASKING)
        budget_ask_to_go_on(budget);
}

/* Zeroed memory, or NULL with the failure recorded. */
void *budget_alloc(struct budget *budget, size_t count, size_t size);
void budget_free(struct budget *budget, void *memory);
void budget_free_all(struct budget *budget);

/*
 * Closing a scope frees every block that was first allocated since it was opened. So a vector that
 * is to outlive the scope, and may grow within it, must have its block beforehand.
 */
void *budget_open_scope(struct budget *budget);
void budget_close_scope(struct budget *budget, void *scope);

/* The bytes that one cache may use. A scratch has up to nine, and an array may be half empty. */
static inline size_t budget_cache_size(const struct budget *budget, size_t wanted)
{
    return wanted < budget->size / 16 ? wanted : budget->size / 16;
}

/* Whether something that is only there for speed may take this much more. Any array may double. */
static inline bool budget_has_spare(const struct budget *budget, size_t bytes)
{
    size_t share = budget->size / 3;
    return !budget_failed(budget) && bytes <= share && budget->used <= share - bytes;
}

/* The first address in a block that is a multiple of `alignment`. */
static inline void *aligned_to(void *memory, size_t alignment)
{
    return (char *)memory + (alignment - (uintptr_t)memory % alignment) % alignment;
}

/* A growing array. All zero is empty. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, capacity;                                                                    \
    }

typedef VECTOR(uint32_t) word_vector;

/* `items` is the address of the vector's pointer. A failure leaves the vector as it was. */
bool vector_grow(struct budget *budget, void *items, size_t *capacity, size_t needed, size_t size);

#define VECTOR_RESERVE(budget, vector, needed)                                                     \
    ((needed) <= (vector).capacity ||                                                              \
     vector_grow(budget, &(vector).items, &(vector).capacity, needed, sizeof *(vector).items))

/* `item` must not read the vector itself, which may move first. */
#define VECTOR_PUSH(budget, vector, item)                                                          \
    do {                                                                                           \
        if (VECTOR_RESERVE(budget, vector, (vector).count + 1))                                    \
            (vector).items[(vector).count++] = (item);                                             \
    } while (0)

#define VECTOR_FREE(budget, vector)                                                                \
    (budget_free(budget, (vector).items), (vector).items = NULL,                                   \
     (vector).count = (vector).capacity = 0)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* ---- status.c ---- */

/* Each ends a public call: it gives the status, and fills `error` unless that is NULL. */
arex_status report_outcome(const struct budget *budget, arex_error *error);
arex_status report_status(arex_status status, arex_error *error);

#endif
