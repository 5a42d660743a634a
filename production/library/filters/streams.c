/*
 * The DFA as a filter, over several parts of a chunk at once. One walk waits on a load for every
 * byte; interleaved walks overlap their waits.
 */
#include "filters/cover.h"

#include "automata/columns.h"
#include "automata/dfa.h"

enum { STREAM_COUNT = 6, CYCLES_PER_BYTE = 2, CYCLES_PER_PAUSE = 80, LONGEST_SHORT_RUN_ON = 1024 };

/* Finds the matches that start in one part of the chunk, wherever they end. */
struct stream {
    struct walk walk;
    size_t stop;
    size_t marked_to;
    uint64_t most_entries; /* that the DFA may have derived */
};

/*
 * Walks on to `stop` alone. False if the DFA has filled up, so that it would have to drop the other
 * streams' rows, or has derived more than the streams are worth.
 */
static bool walk_alone(struct stream *stream, struct cover *cover, size_t stop)
{
    struct walk *walk = &stream->walk;
    enum { BYTES_BETWEEN_LOOKS = 64 };
    dfa_back_out_of_symbol(walk);
    do {
        size_t next_look = MIN(stop, walk->position + BYTES_BETWEEN_LOOKS);
        for (enum dfa_outcome outcome; (outcome = dfa_next(walk, next_look)) != DFA_STOPPED;) {
            if (outcome != DFA_MATCH)
                continue;
            size_t end = MAX(walk->position, stream->marked_to);
            cover_mark(cover, cover_earliest_start(cover, end, stream->marked_to), end);
            stream->marked_to = end;
        }
        if (dfa_is_full(walk->dfa) || walk->dfa->entries_derived > stream->most_entries ||
            budget_failed(walk->machine->budget))
            return false;
    } while (walk->position < stop);
    return true;
}

/* Takes up to `steps` bytes in every stream, while no transition needs a closer look. */
static size_t walk_together(struct stream *streams, size_t steps)
{
    const struct dfa *dfa = streams[0].walk.dfa;
    const uint32_t *table = dfa->table.items;
    const uint8_t *bytes[STREAM_COUNT];
    uint32_t rows[STREAM_COUNT];
    for (size_t i = 0; i < STREAM_COUNT; i++) {
        bytes[i] = streams[i].walk.text->bytes + streams[i].walk.position;
        rows[i] = streams[i].walk.row & ~ROW_NOTABLE;
    }
    size_t step = 0;
    for (; step < steps; step++) {
        uint32_t next[STREAM_COUNT];
        uint32_t tags = 0;
#pragma GCC unroll 8
        for (size_t i = 0; i < STREAM_COUNT; i++) {
            next[i] = table[rows[i] + dfa->byte_columns[bytes[i][step]]];
            tags |= next[i];
        }
        if (tags & ROW_NOTABLE)
            break;
#pragma GCC unroll 8
        for (size_t i = 0; i < STREAM_COUNT; i++)
            rows[i] = next[i];
    }
    for (size_t i = 0; i < STREAM_COUNT; i++) {
        streams[i].walk.position += step;
        streams[i].walk.row = rows[i];
    }
    return step;
}

static bool needs_a_look(const struct walk *walk)
{
    const struct dfa *dfa = walk->dfa;
    return dfa->table.items[walk->row + dfa->byte_columns[walk->text->bytes[walk->position]]] >=
           ROW_NOTABLE;
}

static bool start_streams(struct stream *streams, struct machine *machine,
                          const struct cover *cover, unsigned mode)
{
    const struct text *text = cover->text;
    size_t part = (cover->end - cover->start) / STREAM_COUNT;
    for (size_t i = 0; i < STREAM_COUNT; i++) {
        size_t start = cover->start + i * part;
        size_t end = i + 1 < STREAM_COUNT ? start + part : MIN(cover->end, text->length);
        size_t too_far = end + part + LONGEST_SHORT_RUN_ON;
        streams[i].stop = cover_latest_end(cover, end, MIN(too_far, text->length));
        if (streams[i].stop == too_far)
            return false;
        streams[i].marked_to = start;
        walk_init(&streams[i].walk, machine, text, mode,
                  token_start(machine->alphabet, text, start));
        dfa_start(&streams[i].walk);
    }
    return !budget_failed(machine->budget);
}

static size_t run_streams(struct stream *streams, struct cover *cover)
{
    size_t pauses = 0;
    for (size_t i = 0; i < STREAM_COUNT; i++)
        if (!walk_alone(&streams[i], cover, streams[i].walk.position))
            return FILTER_GAVE_UP;
    for (;; pauses++) {
        size_t steps = SIZE_MAX;
        for (size_t i = 0; i < STREAM_COUNT; i++)
            steps = MIN(steps, streams[i].stop - MIN(streams[i].stop, streams[i].walk.position));
        size_t taken = walk_together(streams, steps);
        streams[0].walk.dfa->bytes_read += STREAM_COUNT * taken;
        if (taken == steps)
            break;
        for (size_t i = 0; i < STREAM_COUNT; i++)
            if (needs_a_look(&streams[i].walk) &&
                !walk_alone(&streams[i], cover, streams[i].walk.position + 1))
                return FILTER_GAVE_UP;
    }
    for (size_t i = 0; i < STREAM_COUNT; i++)
        if (!walk_alone(&streams[i], cover, streams[i].stop))
            return FILTER_GAVE_UP;
    return CYCLES_PER_BYTE * (cover->end - cover->start) + CYCLES_PER_PAUSE * pauses;
}

size_t streams_filter(struct machine *machine, struct cover *cover, unsigned mode,
                      size_t most_cycles)
{
    struct dfa *dfa = dfa_for_mode(machine, machine_mode(machine, mode));
    if (!dfa || dfa->loose_steps > 0 || dfa_is_full(dfa) ||
        (dfa->is_costly && machine->settings->path == AREX_PATH_AUTO &&
         columns_apply(machine, false)))
        return FILTER_GAVE_UP;
    struct stream streams[STREAM_COUNT];
    for (size_t i = 0; i < STREAM_COUNT; i++)
        streams[i].most_entries = dfa->entries_derived + most_cycles / CYCLES_PER_ENTRY;
    dfa->is_pinned = true;
    size_t cycles =
        start_streams(streams, machine, cover, mode) ? run_streams(streams, cover) : FILTER_GAVE_UP;
    dfa->is_pinned = false;
    return cycles;
}
