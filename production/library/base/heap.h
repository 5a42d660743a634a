/* A binary heap in a VECTOR, for items of any one type. The first item precedes all the others. */
#ifndef AREX_BASE_HEAP_H
#define AREX_BASE_HEAP_H

#include "base/memory.h"

/* `precedes` takes pointers to two items. `item` is a variable. A failure adds nothing. */
#define HEAP_PUSH(budget, heap, item, precedes)                                                    \
    do {                                                                                           \
        if (!VECTOR_RESERVE(budget, heap, (heap).count + 1))                                       \
            break;                                                                                 \
        size_t at = (heap).count++;                                                                \
        for (; at > 0 && precedes(&(item), &(heap).items[(at - 1) / 2]); at = (at - 1) / 2)        \
            (heap).items[at] = (heap).items[(at - 1) / 2];                                         \
        (heap).items[at] = (item);                                                                 \
    } while (0)

#define HEAP_DROP_FIRST(heap, precedes)                                                            \
    do {                                                                                           \
        size_t last = --(heap).count;                                                              \
        size_t at = 0;                                                                             \
        for (size_t child = 1; child < last; at = child, child = 2 * child + 1) {                  \
            child += child + 1 < last && precedes(&(heap).items[child + 1], &(heap).items[child]); \
            if (!precedes(&(heap).items[child], &(heap).items[last]))                              \
                break;                                                                             \
            (heap).items[at] = (heap).items[child];                                                \
        }                                                                                          \
        (heap).items[at] = (heap).items[last];                                                     \
    } while (0)

#endif
