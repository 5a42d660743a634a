/*
 * Every thread runs one loop: read the next block, search it, then print whichever blocks are due.
 * Reading and printing are done by one thread at a time and in order, so the output does not depend
 * on the number of threads. Blocks live in a small ring, which bounds memory and still lets a
 * thread run ahead of a neighbour that has met a slow block.
 */
#include "pipeline.h"

#include "reader.h"
#include "select.h"

#include <pthread.h>
#include <stdlib.h>

/* As much as the main thread has, since the library recurses on the pattern. */
enum { STACK_BYTES = 8 << 20 };

struct slot {
    struct block block;
    bool is_searched;
};

struct pipeline {
    const struct settings *settings;
    const struct query *query;
    struct slot *ring;
    size_t ring_size;

    pthread_mutex_t reader_lock; /* taken before `lock` */
    struct reader reader;
    struct printer printer; /* belongs to the thread that set `is_printing` */

    pthread_mutex_t lock; /* guards what follows, and each `is_searched` */
    pthread_cond_t progress;
    uint64_t blocks_read;
    uint64_t blocks_printed;
    uint64_t done_input; /* the last of which the printer needs no more */
    bool is_printing;
    bool is_done;
};

/* Waits until at most `count` blocks are unprinted. Returns whether the current input is wanted. */
static bool await_printer(struct pipeline *pipeline, size_t count, bool *is_done)
{
    pthread_mutex_lock(&pipeline->lock);
    while (pipeline->blocks_read - pipeline->blocks_printed > count && !pipeline->is_done)
        pthread_cond_wait(&pipeline->progress, &pipeline->lock);
    *is_done = pipeline->is_done;
    bool is_wanted = !pipeline->is_done && pipeline->done_input != pipeline->reader.number;
    pthread_mutex_unlock(&pipeline->lock);
    return is_wanted;
}

/* A slow pipe may never say more. What it has said is shown first, and may be enough. */
static bool catch_up(void *context)
{
    struct pipeline *pipeline = context;
    bool is_done;
    bool is_wanted = await_printer(pipeline, 0, &is_done);
    /* No block is left to print, and none can come while this thread has the reader. */
    if (!is_done)
        output_flush(&pipeline->printer.output);
    return is_wanted;
}

static struct slot *read_block(struct pipeline *pipeline)
{
    bool is_done;
    pthread_mutex_lock(&pipeline->reader_lock);
    if (!await_printer(pipeline, pipeline->ring_size - 1, &is_done))
        reader_skip_input(&pipeline->reader);
    struct slot *slot = &pipeline->ring[pipeline->blocks_read % pipeline->ring_size];
    bool is_filled = !is_done && reader_next(&pipeline->reader, &slot->block);
    if (is_filled) {
        pthread_mutex_lock(&pipeline->lock);
        pipeline->blocks_read++;
        pthread_mutex_unlock(&pipeline->lock);
    }
    pthread_mutex_unlock(&pipeline->reader_lock);
    return is_filled ? slot : NULL;
}

/* Hands in a searched block, and prints those that are due unless another thread is doing so. */
static void hand_in(struct pipeline *pipeline, struct slot *searched, arex_scratch *scratch)
{
    pthread_mutex_lock(&pipeline->lock);
    searched->is_searched = true;
    while (!pipeline->is_printing && !pipeline->is_done) {
        struct slot *due = &pipeline->ring[pipeline->blocks_printed % pipeline->ring_size];
        if (!due->is_searched)
            break;
        pipeline->is_printing = true;
        pthread_mutex_unlock(&pipeline->lock);
        enum need need = print_block(&pipeline->printer, &due->block, scratch);
        pthread_mutex_lock(&pipeline->lock);
        pipeline->is_printing = due->is_searched = false;
        pipeline->blocks_printed++;
        pipeline->is_done = need == NEED_NOTHING;
        if (need == NEED_NEXT_INPUT)
            pipeline->done_input = due->block.input;
        pthread_cond_broadcast(&pipeline->progress);
    }
    pthread_mutex_unlock(&pipeline->lock);
}

static void *work(void *context)
{
    struct pipeline *pipeline = context;
    arex_scratch *scratch = new_scratch(pipeline->query->pattern);
    for (struct slot *slot; (slot = read_block(pipeline));) {
        select_records(pipeline->settings, pipeline->query, scratch, &slot->block);
        hand_in(pipeline, slot, scratch);
    }
    arex_scratch_free(scratch);
    return NULL;
}

/* If the system refuses a thread, the others do its share. */
static void work_in_threads(struct pipeline *pipeline, size_t count)
{
    pthread_t *threads = zeroed(count, sizeof *threads);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    size_t started = 0;
    while (started + 1 < count &&
           pthread_create(&threads[started], &attributes, work, pipeline) == 0)
        started++;
    work(pipeline);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}

struct outcome run_pipeline(const struct settings *settings, const struct query *query,
                            struct inputs *inputs)
{
    /* A lone thread keeps to one block, which then stays in its cache. */
    struct pipeline pipeline = {.settings = settings,
                                .query = query,
                                .ring_size = 3 * (size_t)settings->threads - 2,
                                .reader_lock = PTHREAD_MUTEX_INITIALIZER,
                                .lock = PTHREAD_MUTEX_INITIALIZER,
                                .progress = PTHREAD_COND_INITIALIZER};
    pipeline.ring = zeroed(pipeline.ring_size, sizeof *pipeline.ring);
    reader_init(&pipeline.reader, settings, query, inputs, catch_up, &pipeline);
    printer_init(&pipeline.printer, settings, query);

    work_in_threads(&pipeline, (size_t)settings->threads);

    reader_free(&pipeline.reader);
    inputs_rewind(inputs);
    for (size_t i = 0; i < pipeline.ring_size; i++)
        block_free(&pipeline.ring[i].block);
    free(pipeline.ring);
    return printer_finish(&pipeline.printer);
}
