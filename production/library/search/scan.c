/*
 * The text is filtered a chunk at a time, and the walk reads each run of candidates. Where two runs
 * touch, it carries on, so that no match is cut. Elsewhere it starts afresh.
 */
#include "search/scan.h"

enum { LONGEST_RUN = 2048 }; /* bytes, so that the planner can review a long walk */

void scan_start(struct scan *scan, arex_scratch *scratch, const struct text *text, unsigned mode)
{
    /* Field by field: clearing the candidates would cost more than searching a short text. */
    scan->scratch = scratch;
    scan->mode = mode;
    scan->bound = COST_CEILING;
    scan->last_end = text->length;
    scan->candidates.text = text;
    scan->candidates.longest = scratch->machine.longest;
    scan->candidates.longest_bytes = machine_longest_bytes(&scratch->machine);
    scan->candidates.start = scan->candidates.end = scan->candidates.overhang = 0;
    scan->run.end = 0;
    scan_resume(scan, 0);
}

void scan_resume(struct scan *scan, size_t position)
{
    scan->walking = false;
    scan->run = (arex_span){position, MAX(position, scan->run.end)};
}

bool scan_next_run(struct scan *scan)
{
    struct arex_scratch *scratch = scan->scratch;
    struct candidates *candidates = &scan->candidates;
    for (size_t from = scan->run.end; from <= scan->last_end && !budget_failed(&scratch->budget);
         from = candidates->end) {
        if (from < candidates->end && scratch->budget.cycles > candidates->next_review)
            planner_review(&scratch->machine, candidates, from, scan->mode);
        if (from >= candidates->end &&
            !planner_filter(&scratch->planner, &scratch->machine, candidates, from, scan->mode)) {
            scan->run = (arex_span){from, candidates->text->length + 1};
            return true;
        }
        if (candidates_next_run(candidates, from, &scan->run)) {
            scan->run.end = MIN(scan->run.end, scan->run.start + LONGEST_RUN);
            return true;
        }
    }
    return false;
}

/* About how much more of the text will be walked, if the rest is like this chunk. */
static size_t bytes_ahead(const struct scan *scan)
{
    const struct candidates *candidates = &scan->candidates;
    if (scan->run.end >= candidates->end)
        return 0;
    return (size_t)((float)(candidates->text->length - scan->run.end) *
                    (float)(candidates->count * CANDIDATE_BLOCK) /
                    (float)(candidates->end - candidates->start + CANDIDATE_BLOCK));
}

bool scan_next(struct scan *scan)
{
    struct machine *machine = &scan->scratch->machine;
    const struct text *text = scan->candidates.text;
    for (;;) {
        if (scan->walking && walk_next(&scan->walk, MIN(scan->run.end, scan->last_end)))
            return true;
        bool run_is_done = scan->walking || scan->run.start == scan->run.end;
        if (run_is_done && !scan_next_run(scan))
            return false;
        size_t start = token_start(machine->alphabet, text, scan->run.start);
        if (!scan->walking || start > scan->walk.position)
            walk_start(&scan->walk, machine, text, scan->mode, start, scan->bound);
        scan->walk.bytes_ahead = bytes_ahead(scan);
        scan->walking = true;
    }
}
