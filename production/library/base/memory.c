#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Stands before each block, so that the budget can be refunded, and can find all that it gave. */
struct block_header {
    _Alignas(max_align_t) size_t bytes;
    struct block_header *newer, *older;
};

void budget_init(struct budget *budget, size_t size)
{
    *budget = (struct budget){.size = MIN(size, SIZE_MAX / 4), .error.offset = AREX_NO_OFFSET};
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

void budget_ask_to_go_on(struct budget *budget)
{
    const struct stopper *stopper = &budget->stopper;
    budget->cycles_when_asked = budget->cycles;
    if (stopper->handler && !budget_failed(budget) && stopper->handler(stopper->context))
        budget_fail(budget, AREX_ERROR_STOPPED, AREX_NO_OFFSET, "%s",
                    arex_status_text(AREX_ERROR_STOPPED));
}

static struct block_header *header_of(void *memory)
{
    return memory ? (struct block_header *)memory - 1 : NULL;
}

/* Makes two blocks neighbours in the budget's list. Either may be NULL, for an end of it. */
static void link_blocks(struct budget *budget, struct block_header *older,
                        struct block_header *newer)
{
    *(newer ? &newer->older : &budget->newest) = older;
    if (older)
        older->newer = newer;
}

static void *resize(struct budget *budget, void *memory, size_t count, size_t size)
{
    struct block_header old =
        memory ? *header_of(memory) : (struct block_header){.older = budget->newest};
    size_t others = budget->used - old.bytes;
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > budget->size - others) {
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the pattern needs more than the memory limit of %zu bytes", budget->size);
        return NULL;
    }
    struct block_header *block = realloc(header_of(memory), sizeof *block + bytes);
    if (!block) {
        budget_fail(budget, AREX_ERROR_MEMORY, AREX_NO_OFFSET, "out of memory");
        return NULL;
    }
    block->bytes = bytes;
    link_blocks(budget, old.older, block);
    link_blocks(budget, block, old.newer);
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
    struct block_header *block = header_of(memory);
    if (!block)
        return;
    budget->used -= block->bytes;
    link_blocks(budget, block->older, block->newer);
    free(block);
}

static void free_newer_than(struct budget *budget, struct block_header *kept)
{
    for (struct block_header *block = budget->newest, *older; block && block != kept;
         block = older) {
        older = block->older;
        budget->used -= block->bytes;
        free(block);
    }
    link_blocks(budget, kept, NULL);
}

void budget_free_all(struct budget *budget)
{
    free_newer_than(budget, NULL);
}

/* A scope is an empty block, since blocks keep their places in the list when they grow. */
void *budget_open_scope(struct budget *budget)
{
    return resize(budget, NULL, 0, 0);
}

void budget_close_scope(struct budget *budget, void *scope)
{
    if (scope)
        free_newer_than(budget, header_of(scope)->older);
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
