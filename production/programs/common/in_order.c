/*
 * Every thread runs one loop: read the next block, search it, then print whichever blocks are due.
 * Reading and printing are done by one thread at a time and in order, so the output does not depend
 * on the number of threads. Blocks live in a small ring, which bounds memory and still lets a
 * thread run ahead of a neighbour that has met a slow block.
 */
#include "common/in_order.h"

#include "common/bytes.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

/* As much as the main thread has, since the library recurses on the pattern. */
enum { STACK_BYTES = 8 << 20 };

struct slot {
    void *block;
    bool is_searched;
};

struct ring {
    const struct stages *stages;
    void *context;
    struct slot *slots;
    size_t size;

    pthread_mutex_t reader_lock; /* taken before `lock` */
    pthread_mutex_t lock;        /* guards what follows, and each `is_searched` */
    pthread_cond_t progress;
    uint64_t blocks_read;
    uint64_t blocks_printed;
    bool is_printing;
    bool is_done;
};

/* Waits until at most `count` blocks are unprinted. Returns whether more are needed. */
static bool await_unprinted(struct ring *ring, size_t count)
{
    pthread_mutex_lock(&ring->lock);
    while (ring->blocks_read - ring->blocks_printed > count && !ring->is_done)
        pthread_cond_wait(&ring->progress, &ring->lock);
    bool needs_more = !ring->is_done;
    pthread_mutex_unlock(&ring->lock);
    return needs_more;
}

bool await_printing(struct ring *ring)
{
    return await_unprinted(ring, 0);
}

static struct slot *read_block(struct ring *ring)
{
    pthread_mutex_lock(&ring->reader_lock);
    struct slot *slot = &ring->slots[ring->blocks_read % ring->size];
    bool is_filled = await_unprinted(ring, ring->size - 1) &&
                     ring->stages->read(ring->context, slot->block, ring);
    if (is_filled) {
        pthread_mutex_lock(&ring->lock);
        ring->blocks_read++;
        pthread_mutex_unlock(&ring->lock);
    }
    pthread_mutex_unlock(&ring->reader_lock);
    return is_filled ? slot : NULL;
}

/* Hands in a searched block, and prints those that are due unless another thread is doing so. */
static void hand_in(struct ring *ring, struct slot *searched, void *scratch)
{
    pthread_mutex_lock(&ring->lock);
    searched->is_searched = true;
    while (!ring->is_printing && !ring->is_done) {
        struct slot *due = &ring->slots[ring->blocks_printed % ring->size];
        if (!due->is_searched)
            break;
        ring->is_printing = true;
        pthread_mutex_unlock(&ring->lock);
        bool needs_more = ring->stages->print(ring->context, due->block, scratch);
        pthread_mutex_lock(&ring->lock);
        ring->is_printing = due->is_searched = false;
        ring->blocks_printed++;
        ring->is_done = !needs_more;
        pthread_cond_broadcast(&ring->progress);
    }
    pthread_mutex_unlock(&ring->lock);
}

static void *work(void *argument)
{
    struct ring *ring = argument;
    void *scratch = ring->stages->new_scratch(ring->context);
    for (struct slot *slot; (slot = read_block(ring));) {
        ring->stages->search(ring->context, slot->block, scratch);
        hand_in(ring, slot, scratch);
    }
    ring->stages->free_scratch(scratch);
    return NULL;
}

/* If the system refuses a thread, the others do its share. */
static void work_in_threads(struct ring *ring, size_t count)
{
    pthread_t *threads = zeroed(count, sizeof *threads);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    size_t started = 0;
    while (started + 1 < count && pthread_create(&threads[started], &attributes, work, ring) == 0)
        started++;
    work(ring);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}

static size_t processor_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : count > MAX_THREADS ? MAX_THREADS : (size_t)count;
}

void run_in_order(const struct stages *stages, void *context, uint64_t threads)
{
    size_t count = threads > 0 ? (size_t)threads : processor_count();
    /* A lone thread keeps to one block, which then stays in its cache. */
    struct ring ring = {.stages = stages,
                        .context = context,
                        .size = 3 * count - 2,
                        .reader_lock = PTHREAD_MUTEX_INITIALIZER,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .progress = PTHREAD_COND_INITIALIZER};
    ring.slots = zeroed(ring.size, sizeof *ring.slots);
    for (size_t i = 0; i < ring.size; i++)
        ring.slots[i].block = zeroed(1, stages->block_size);

    work_in_threads(&ring, count);

    for (size_t i = 0; i < ring.size; i++) {
        stages->free_block(ring.slots[i].block);
        free(ring.slots[i].block);
    }
    free(ring.slots);
}
