#include "proved/matcher.h"
static bool relax(int64_t *column, const struct arc *a, int64_t rank)
{
    if (rank == NO_PATH)
        return false;
    rank += a->cost * RANKS_PER_COST;
    if (rank > LAST_RANK)
        rank = LAST_RANK;
    if (rank >= column[a->to])
        return false;
    column[a->to] = rank;
    return true;
}
void ref_match(struct clones clones, struct text text, bool anchored, int64_t *column,
               int64_t *spare, int64_t *ranks)
{
    for (uint32_t i = 0; i <= text.length; i++) {
        int64_t *t = column;
        column = spare;
        spare = t;
        for (int32_t q = 0; q < clones.state_count; q++)
            column[q] = NO_PATH;
        if (!i || !anchored)
            column[clones.start] = i;
        const struct arc *end = clones.arcs + clones.arc_count;
        if (i)
            for (const struct arc *a = clones.arcs; a < end; a++)
                if (a->label == LABEL_SYMBOL && a->low <= (int64_t)text.symbols[i - 1] &&
                    (int64_t)text.symbols[i - 1] <= a->high)
                    relax(column, a, spare[a->from]);
        for (bool changed = true; changed;) {
            changed = false;
            for (const struct arc *a = clones.arcs; a < end; a++)
                if (a->label == LABEL_EMPTY ||
                    (a->label == LABEL_MARK && a->low <= (int64_t)text.contexts[i] &&
                     (int64_t)text.contexts[i] <= a->high))
                    changed |= relax(column, a, column[a->from]);
        }
        ranks[i] = column[clones.final];
    }
}
uint32_t ref_best_end(const int64_t *ranks, uint32_t length)
{
    uint32_t best = 0;
    for (uint32_t i = 1; i <= length; i++)
        if (ranks[i] <= ranks[best])
            best = i;
    return best;
}
