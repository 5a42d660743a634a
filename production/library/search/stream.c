/*
 * A text that comes in chunks. One walk goes over all of it, through a small window that
 * holds back the last symbol: it may be incomplete, and an assertion may have to see it.
 */
#include <stdlib.h>
#include <string.h>

#include "search/pattern.h"

enum { WINDOW_BYTES = 4096 };

struct arex_stream {
    arex_scratch *scratch;
    arex_end_handler handler;
    void *context;
    arex_status status; /* AREX_NO_MATCH until there is a match or an error */
    bool started, stopped;
    struct walk walk;
    size_t offset; /* of the window in the text */
    struct text window;
    uint8_t bytes[WINDOW_BYTES];
};

arex_status arex_stream_new(arex_stream **stream, const arex_pattern *pattern,
                            arex_end_handler handler, void *context)
{
    if (stream)
        *stream = NULL;
    if (!stream || !pattern || !handler)
        return AREX_ERROR_ARGUMENT;
    arex_stream *made = calloc(1, sizeof *made);
    if (!made || arex_scratch_new(&made->scratch, pattern) != AREX_OK) {
        free(made);
        return AREX_ERROR_MEMORY;
    }
    made->handler = handler;
    made->context = context;
    made->window = (struct text){.bytes = made->bytes, .terminator = NO_TERMINATOR};
    *stream = made;
    return AREX_OK;
}

void arex_stream_free(arex_stream *stream)
{
    if (stream)
        arex_scratch_free(stream->scratch);
    free(stream);
}

arex_status arex_stream_set_stop_handler(arex_stream *stream, arex_stop_handler handler,
                                         void *context)
{
    return arex_scratch_set_stop_handler(stream ? stream->scratch : NULL, handler, context);
}

const arex_error *arex_stream_error(const arex_stream *stream)
{
    return stream ? arex_scratch_error(stream->scratch) : NULL;
}

static void start(arex_stream *stream)
{
    arex_status status = scratch_begin(stream->scratch, true);
    stream->started = true;
    stream->stopped = status != AREX_OK;
    stream->status = stream->stopped ? status : AREX_NO_MATCH;
    stream->offset = stream->window.length = 0;
    if (stream->stopped)
        return;
    stream->window.before = SIDE_EDGE;
    walk_start(&stream->walk, &stream->scratch->machine, &stream->window, 0, 0, COST_CEILING);
    scratch_end(stream->scratch, false);
}

static void stop_if_failed(arex_stream *stream)
{
    if (budget_failed(&stream->scratch->budget)) {
        stream->status = stream->scratch->budget.error.status;
        stream->stopped = true;
    }
}

static void walk_to(arex_stream *stream, size_t stop)
{
    struct walk *walk = &stream->walk;
    while (!stream->stopped && walk_next(walk, stop) &&
           scratch_check_cost(stream->scratch, walk->cost)) {
        stream->status = AREX_OK;
        stream->stopped =
            stream->handler(stream->context, stream->offset + walk->position, walk->cost);
    }
    stop_if_failed(stream);
}

/* The end of the window, or the start of a sequence there that more bytes may complete. */
static size_t end_of_known_symbols(const arex_stream *stream)
{
    size_t length = stream->window.length;
    bool bytes = stream->scratch->pattern->alphabet.bytes;
    for (size_t back = 1; !bytes && back < MAX_SYMBOL_BYTES && back <= length; back++)
        if (!is_continuation(stream->bytes[length - back]))
            return sequence_length(stream->bytes[length - back]) > back ? length - back : length;
    return length;
}

static void walk_window(arex_stream *stream)
{
    size_t known = end_of_known_symbols(stream);
    if (known == 0)
        return;
    walk_to(stream, token_start(stream->walk.machine->alphabet, &stream->window, known - 1));
    size_t done = stream->walk.position;
    stream->window.before = (uint8_t)walk_side(&stream->walk, false);
    stream->window.length -= done;
    memmove(stream->bytes, stream->bytes + done, stream->window.length);
    stream->offset += done;
    stream->walk.position = 0;
}

arex_status arex_stream_feed(arex_stream *stream, const char *chunk, size_t length)
{
    if (!stream || !is_text(chunk, length))
        return AREX_ERROR_ARGUMENT;
    if (!stream->started)
        start(stream);
    if (!stream->stopped && length > SIZE_MAX - stream->offset - stream->window.length) {
        budget_fail(&stream->scratch->budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the text is too long for its offsets to fit a size_t");
        stop_if_failed(stream);
    }
    while (length > 0 && !stream->stopped) {
        size_t taken = MIN(length, WINDOW_BYTES - stream->window.length);
        memcpy(stream->bytes + stream->window.length, chunk, taken);
        stream->window.length += taken;
        chunk += taken;
        length -= taken;
        walk_window(stream);
    }
    return stream->status < 0 ? stream->status : AREX_OK;
}

arex_status arex_stream_finish(arex_stream *stream)
{
    if (!stream)
        return AREX_ERROR_ARGUMENT;
    if (!stream->started)
        start(stream);
    walk_to(stream, stream->window.length);
    stream->started = false;
    return stream->status;
}
