/* An arena is a doubly linked list of blocks from malloc, so sanitizers see each one. */
#include "base/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_MIB 512
#define MAX_BYTES ((size_t)MAX_MIB << 20)
#define MAX_STEPS 60000000

struct block {
    struct block *previous, *next;
    size_t size, padding; /* what follows keeps malloc's alignment */
};

void ref_fail(struct arena *arena, enum arex_ref_status status, int64_t offset, const char *format,
              ...)
{
    struct arex_ref_error *error = arena->trap->error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    error->offset = offset;
    longjmp(arena->trap->landing, 1);
}

void *ref_allocate(struct arena *arena, size_t count, size_t size)
{
    if (count > (MAX_BYTES - arena->bytes) / size)
        ref_fail(arena, AREX_REF_OVER_BUDGET, AREX_REF_NULL,
                 "the reference would need more than %d MiB of memory", MAX_MIB);
    struct block *block = calloc(1, sizeof *block + count * size);
    if (!block)
        ref_fail(arena, AREX_REF_OVER_BUDGET, AREX_REF_NULL, "the reference ran out of memory");
    block->size = count * size;
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
    arena->bytes += block->size;
    return block + 1;
}

void *ref_grow(struct arena *arena, void *array, size_t count, size_t size)
{
    if (!array)
        return ref_allocate(arena, 1, size);
    if (((struct block *)array - 1)->size > count * size)
        return array;
    void *larger = ref_allocate(arena, 2 * count + 1, size);
    memcpy(larger, array, count * size);
    ref_release(arena, array);
    return larger;
}

void ref_release(struct arena *arena, void *array)
{
    if (!array)
        return;
    struct block *block = (struct block *)array - 1;
    if (block->previous)
        block->previous->next = block->next;
    else
        arena->blocks = block->next;
    if (block->next)
        block->next->previous = block->previous;
    arena->bytes -= block->size;
    free(block);
}

void ref_clear(struct arena *arena)
{
    for (struct block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (struct arena){.trap = arena->trap};
}

void ref_spend(struct arena *arena, uint64_t steps)
{
    if (steps > MAX_STEPS - arena->steps)
        ref_fail(arena, AREX_REF_OVER_BUDGET, AREX_REF_NULL,
                 "the reference would need more than %d steps to build the automaton", MAX_STEPS);
    arena->steps += steps;
}
