/*
 * One tagged term *subsumes* another if they differ only in what is left of limits and of repeats,
 * and it has no less of any. It can then do all that the other can, with the same tags, so the
 * other's bank is of no use unless it is cheaper or has a better key. Without this,
 * (a{1,200}){1,200} would keep 40,000 banks.
 */
#include "submatch/banks.h"

#include "submatch/frames.h"

/* What subsumes a bank is nearly always close in key order, and to try all is quadratic. */
enum { NEIGHBOURS_TRIED = 4 };

/* The one term that stands for all that differ from `term` only in what is left. */
static uint32_t shape_of(struct tagged *tagged, uint32_t term)
{
    if (tagged->info.items[term].shape != NO_ID)
        return tagged->info.items[term].shape;
    struct frame frame = frame_of(tagged, term);
    if (frame.phase == PHASE_LEAF) {
        frame.inner = tagged->terms.info.items[frame.inner].shape;
    } else {
        const struct node *node = tagged_node(tagged, frame.node);
        if (node->kind == NODE_REPEAT)
            frame.progress = MIN(frame.progress, MAX(node->min, 1));
        for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
            frame.left[counter] = frame.left[counter] == UNBOUNDED ? UNBOUNDED : 0;
        frame.inner = shape_of(tagged, frame.inner);
    }
    uint32_t shape = frame_intern(tagged, &frame);
    tagged->info.items[term].shape = shape;
    return shape;
}

/* For terms of one shape. */
static bool subsumes(const struct tagged *tagged, uint32_t wide, uint32_t narrow)
{
    while (wide != narrow) {
        struct frame more = frame_of(tagged, wide);
        struct frame less = frame_of(tagged, narrow);
        if (more.phase == PHASE_LEAF)
            return term_subsumes(&tagged->terms, more.inner, less.inner);
        if (more.progress > less.progress)
            return false;
        for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
            if (more.left[counter] < less.left[counter])
                return false;
        wide = more.inner;
        narrow = less.inner;
    }
    return true;
}

/* Sets bank `index` against `rival`, which has a better key, and those that it links to. */
static void compete(const struct tagged *tagged, struct generation *generation,
                    const uint32_t *links, uint32_t index, uint32_t rival)
{
    uint32_t *terms = generation->terms.items;
    const struct bank *banks = generation->banks.items;
    for (unsigned tried = 0; rival != NO_ID && tried < NEIGHBOURS_TRIED; tried++) {
        uint32_t winner = banks[rival].cost <= banks[index].cost ? rival : index;
        uint32_t loser = winner == rival ? index : rival;
        if (terms[winner] != TAGGED_DEAD && terms[loser] != TAGGED_DEAD &&
            subsumes(tagged, terms[winner], terms[loser]))
            terms[loser] = TAGGED_DEAD;
        rival = links[rival];
    }
}

void drop_subsumed(struct tagged *tagged, struct generation *generation, word_vector *links)
{
    const uint32_t *terms = generation->terms.items;
    if (generation->terms.count < 2 ||
        !VECTOR_RESERVE(tagged->terms.budget, *links, generation->terms.count))
        return;
    for (uint32_t i = 0; i < generation->terms.count; i++) {
        uint32_t shape = shape_of(tagged, terms[i]);
        if (budget_failed(tagged->terms.budget))
            return;
        uint32_t *latest = &tagged->info.items[shape].entry;
        bool seen = *latest < i && tagged->info.items[terms[*latest]].shape == shape;
        links->items[i] = seen ? *latest : NO_ID;
        compete(tagged, generation, links->items, i, links->items[i]);
        if (terms[i] != TAGGED_DEAD)
            *latest = i;
    }
}
