#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Stands before each block, so that freeing it can refund the budget. */
union header {
    size_t bytes;
    max_align_t alignment;
};

void budget_forget_failure(struct budget *budget)
{
    budget->error.status = AREX_OK;
    budget->error.offset = AREX_NO_OFFSET;
    budget->error.message[0] = '\0';
}

void budget_init(struct budget *budget, size_t limit)
{
    budget->used = 0;
    budget->limit = MIN(limit, SIZE_MAX / 4);
    budget_forget_failure(budget);
}

void budget_fail(struct budget *budget, arex_status status, size_t offset, const char *format, ...)
{
    if (budget_failed(budget))
        return;
    budget->error.status = status;
    budget->error.offset = offset;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(budget->error.message, sizeof budget->error.message, format, arguments);
    va_end(arguments);
}

static union header *header_of(void *memory)
{
    return memory ? (union header *)memory - 1 : NULL;
}

static void *resize(struct budget *budget, void *memory, size_t count, size_t size)
{
    union header *old = header_of(memory);
    size_t others = budget->used - (old ? old->bytes : 0);
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > budget->limit - others) {
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the pattern needs more than the memory limit of %zu bytes", budget->limit);
        return NULL;
    }
    /* Even an empty array points into its block, or leak checkers would take that for lost. */
    union header *block = realloc(old, sizeof *block + MAX(bytes, 1));
    if (!block) {
        budget_fail(budget, AREX_ERROR_MEMORY, AREX_NO_OFFSET, "out of memory");
        return NULL;
    }
    block->bytes = bytes;
    budget->used = others + bytes;
    return block + 1;
}

void *budget_alloc(struct budget *budget, size_t count, size_t size)
{
    void *memory = resize(budget, NULL, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void budget_free(struct budget *budget, void *memory)
{
    union header *block = header_of(memory);
    if (!block)
        return;
    budget->used -= block->bytes;
    free(block);
}

bool vector_grow(struct budget *budget, void *items, size_t *capacity, size_t needed, size_t size)
{
    enum { FIRST_CAPACITY = 32 };
    size_t grown = MAX(MAX(needed, 2 * *capacity), FIRST_CAPACITY);
    void *memory;
    memcpy(&memory, items, sizeof memory);
    memory = resize(budget, memory, grown, size);
    if (!memory)
        return false;
    memcpy(items, &memory, sizeof memory);
    *capacity = grown;
    return true;
}
