/* The grep's reader, selection and printer, as the stages that common/in_order.c runs. */
#include "pipeline.h"

#include "common/in_order.h"
#include "reader.h"
#include "select.h"

struct pipeline {
    const struct settings *settings;
    const struct query *query;
    struct ring *ring;
    struct reader reader;
    struct printer printer;
    _Atomic size_t done_input; /* the last of which the printer needs no more */
};

static bool wants_current_input(const struct pipeline *pipeline)
{
    return pipeline->done_input != (size_t)pipeline->reader.number;
}

/* A slow pipe may never say more. What it has said is shown first, and may be enough. */
static bool catch_up(void *context)
{
    struct pipeline *pipeline = context;
    if (!await_printing(pipeline->ring))
        return false;
    output_flush(&pipeline->printer.output);
    return wants_current_input(pipeline);
}

static bool read_stage(void *context, void *block, struct ring *ring)
{
    struct pipeline *pipeline = context;
    pipeline->ring = ring;
    if (!wants_current_input(pipeline))
        reader_skip_input(&pipeline->reader);
    return reader_next(&pipeline->reader, block);
}

static void search_stage(void *context, void *block, void *searcher)
{
    const struct pipeline *pipeline = context;
    select_records(pipeline->settings, searcher, block);
}

static bool print_stage(void *context, void *block, void *searcher)
{
    struct pipeline *pipeline = context;
    enum need need = print_block(&pipeline->printer, block, searcher);
    if (need == NEED_NEXT_INPUT)
        pipeline->done_input = (size_t)pipeline->printer.input;
    return need != NEED_NOTHING;
}

static void *start_thread(void *context)
{
    const struct pipeline *pipeline = context;
    return searcher_new(pipeline->query);
}

static void stop_thread(void *searcher)
{
    searcher_free(searcher);
}

static void free_block(void *block)
{
    block_free(block);
}

struct outcome run_pipeline(const struct settings *settings, const struct query *query,
                            struct inputs *inputs)
{
    static const struct stages stages = {sizeof(struct block), free_block, start_thread,
                                         stop_thread,          read_stage, search_stage,
                                         print_stage};
    struct pipeline pipeline = {.settings = settings, .query = query};
    reader_init(&pipeline.reader, settings, query, inputs, catch_up, &pipeline);
    printer_init(&pipeline.printer, settings, query);
    run_in_order(&stages, &pipeline, settings->threads);
    reader_free(&pipeline.reader);
    inputs_rewind(inputs);
    return printer_finish(&pipeline.printer);
}
