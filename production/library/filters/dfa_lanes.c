/*
 * The DFA as a filter, which is the path `streams`.
 *
 * One walk cannot look up a byte until the last look-up has given it a state, so it mostly waits.
 * Here the chunk is cut into six parts, with a *lane* for each, and one loop takes a byte in every
 * lane, so that their waits overlap. A lane that meets a special or unknown transition is taken
 * over it alone. The matches are found out of order, so they become candidates, and the ordinary
 * walk reports them.
 */
#include "filters/candidates.h"

#include "automata/dfa.h"

enum {
    LANE_COUNT = 6,      /* a row and a pointer for each still fit the registers */
    CYCLES_PER_BYTE = 2, /* these two are rough, for the planner */
    CYCLES_PER_PAUSE = 80,
    LONGEST_SHORT_RUN_ON = 1024 /* bytes that a lane may read beyond twice its part */
};

/* Finds the matches that start in one part of the chunk, wherever they end. */
struct lane {
    struct walk walk;
    size_t stop;
    size_t added_to;
    struct pace *pace;
    size_t start;
};

/*
 * Walks on to `stop` alone. False if the DFA has filled up, so that it would have to drop the other
 * lanes' rows, or if the lanes are too slow.
 */
static bool walk_alone(struct lane *lane, struct candidates *candidates, size_t stop)
{
    struct walk *walk = &lane->walk;
    enum { BYTES_BETWEEN_LOOKS = 64 };
    dfa_back_out_of_symbol(walk);
    do {
        size_t next_look = MIN(stop, walk->position + BYTES_BETWEEN_LOOKS);
        for (enum dfa_outcome outcome; (outcome = dfa_next(walk, next_look)) != DFA_STOPPED;) {
            if (outcome != DFA_MATCH)
                continue;
            size_t end = MAX(walk->position, lane->added_to);
            candidates_add(candidates, candidates_earliest_start(candidates, end, lane->added_to),
                           end);
            lane->added_to = end;
        }
        if (dfa_is_full(walk->dfa) ||
            !keeps_pace(lane->pace,
                        LANE_COUNT * (walk->position - MIN(walk->position, lane->start)),
                        candidates->count))
            return false;
    } while (walk->position < stop);
    return true;
}

/* Takes up to `steps` bytes in every lane, while no transition needs a closer look. */
static size_t walk_together(struct lane *lanes, size_t steps)
{
    const struct dfa *dfa = lanes[0].walk.dfa;
    const uint32_t *table = dfa->table.items;
    const uint8_t *bytes[LANE_COUNT];
    uint32_t rows[LANE_COUNT];
    for (size_t i = 0; i < LANE_COUNT; i++) {
        bytes[i] = lanes[i].walk.text->bytes + lanes[i].walk.position;
        rows[i] = lanes[i].walk.row & ~ROW_SPECIAL;
    }
    size_t step = 0;
    for (; step < steps; step++) {
        uint32_t next[LANE_COUNT];
        uint32_t tags = 0;
#pragma GCC unroll 8
        for (size_t i = 0; i < LANE_COUNT; i++) {
            next[i] = table[rows[i] + dfa->byte_columns[bytes[i][step]]];
            tags |= next[i];
        }
        if (tags & ROW_SPECIAL)
            break;
#pragma GCC unroll 8
        for (size_t i = 0; i < LANE_COUNT; i++)
            rows[i] = next[i];
    }
    for (size_t i = 0; i < LANE_COUNT; i++) {
        lanes[i].walk.position += step;
        lanes[i].walk.row = rows[i];
    }
    return step;
}

static bool needs_a_look(const struct walk *walk)
{
    const struct dfa *dfa = walk->dfa;
    return dfa->table.items[walk->row + dfa->byte_columns[walk->text->bytes[walk->position]]] >=
           ROW_SPECIAL;
}

static bool start_lanes(struct lane *lanes, struct machine *machine,
                        const struct candidates *candidates, unsigned mode)
{
    const struct text *text = candidates->text;
    size_t part = (candidates->end - candidates->start) / LANE_COUNT;
    for (size_t i = 0; i < LANE_COUNT; i++) {
        size_t start = candidates->start + i * part;
        size_t end = i + 1 < LANE_COUNT ? start + part : MIN(candidates->end, text->length);
        size_t too_far = end + part + LONGEST_SHORT_RUN_ON;
        lanes[i].stop = candidates_latest_end(candidates, end, MIN(too_far, text->length));
        if (lanes[i].stop == too_far)
            return false;
        lanes[i].added_to = lanes[i].start = start;
        walk_init(&lanes[i].walk, machine, text, mode, token_start(machine->alphabet, text, start));
        dfa_start(&lanes[i].walk);
    }
    return !budget_failed(machine->budget);
}

static bool run_lanes(struct lane *lanes, struct candidates *candidates)
{
    for (size_t i = 0; i < LANE_COUNT; i++)
        if (!walk_alone(&lanes[i], candidates, lanes[i].walk.position))
            return false;
    for (;;) {
        size_t steps = SIZE_MAX;
        for (size_t i = 0; i < LANE_COUNT; i++)
            steps = MIN(steps, lanes[i].stop - MIN(lanes[i].stop, lanes[i].walk.position));
        size_t taken = walk_together(lanes, steps);
        lanes[0].walk.dfa->bytes_read += LANE_COUNT * taken;
        budget_spend(lanes[0].walk.machine->budget,
                     CYCLES_PER_PAUSE + (uint64_t)CYCLES_PER_BYTE * LANE_COUNT * taken);
        if (taken == steps)
            break;
        for (size_t i = 0; i < LANE_COUNT; i++)
            if (needs_a_look(&lanes[i].walk) &&
                !walk_alone(&lanes[i], candidates, lanes[i].walk.position + 1))
                return false;
    }
    for (size_t i = 0; i < LANE_COUNT; i++)
        if (!walk_alone(&lanes[i], candidates, lanes[i].stop))
            return false;
    return true;
}

bool dfa_lanes_filter(struct machine *machine, struct candidates *candidates, unsigned mode,
                      struct pace *pace)
{
    if (machine->has_assertion && candidates->text->has_records) /* whose edges it cannot see */
        return false;
    struct dfa *dfa = dfa_for_mode(machine, machine_mode(machine, mode));
    if (!dfa || dfa->uncached_steps > 0 || dfa_is_full(dfa) ||
        walk_columns(machine, dfa->mode, candidates->end - candidates->start))
        return false;
    struct lane lanes[LANE_COUNT];
    for (size_t i = 0; i < LANE_COUNT; i++)
        lanes[i].pace = pace;
    dfa->is_pinned = true;
    bool finished = start_lanes(lanes, machine, candidates, mode) && run_lanes(lanes, candidates);
    dfa->is_pinned = false;
    return finished;
}
