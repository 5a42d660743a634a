#include "search/scan.h"

void scan_start(struct scan *scan, arex_scratch *scratch, const struct text *text, unsigned mode)
{
    /* Field by field: clearing the cover's marks would cost more than searching a short text. */
    scan->scratch = scratch;
    scan->mode = mode;
    scan->last_end = text->length;
    scan->cover.text = text;
    scan->cover.longest = scratch->machine.longest;
    scan->cover.reach = machine_reach(&scratch->machine);
    scan->cover.start = scan->cover.end = scan->cover.overhang = 0;
    scan->run.end = 0;
    scan_resume(scan, 0);
}

void scan_resume(struct scan *scan, size_t position)
{
    scan->walking = false;
    scan->run = (arex_span){position, MAX(position, scan->run.end)};
}

static bool next_run(struct scan *scan)
{
    struct arex_scratch *scratch = scan->scratch;
    struct cover *cover = &scan->cover;
    for (size_t from = scan->run.end; from <= scan->last_end && !budget_failed(&scratch->budget);
         from = cover->end) {
        if (from >= cover->end &&
            !planner_filter(&scratch->planner, &scratch->machine, cover, from, scan->mode)) {
            scan->run = (arex_span){from, cover->text->length + 1};
            return true;
        }
        if (cover_next_run(cover, from, &scan->run))
            return true;
    }
    return false;
}

bool scan_next(struct scan *scan)
{
    struct machine *machine = &scan->scratch->machine;
    const struct text *text = scan->cover.text;
    for (;;) {
        if (scan->walking && walk_next(&scan->walk, MIN(scan->run.end, scan->last_end)))
            return true;
        bool run_is_done = scan->walking || scan->run.start == scan->run.end;
        if (run_is_done && !next_run(scan))
            return false;
        size_t start = token_start(machine->alphabet, text, scan->run.start);
        if (!scan->walking || start > scan->walk.position)
            walk_start(&scan->walk, machine, text, scan->mode, start);
        scan->walking = true;
    }
}
