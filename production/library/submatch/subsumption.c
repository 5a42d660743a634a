/*
 * One tagged term *subsumes* another if they differ only in what is left of limits and of repeats,
 * and it has no less of any. It can then do all that the other can, with the same tags, so the
 * other's bank is of no use unless it is cheaper or has a better key. Without this,
 * (a{1,200}){1,200} would keep 40,000 banks.
 */
#include "submatch/step.h"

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

static struct path *survivor(const struct stepper *stepper, uint32_t index)
{
    return &stepper->paths.items[stepper->survivors.items[index].owner];
}

/* Sets survivor `index` against those that it links to, which have better keys. */
static void compete(const struct stepper *stepper, uint32_t index)
{
    const uint32_t *links = stepper->links.items;
    struct path *path = survivor(stepper, index);
    uint32_t link = links[index];
    for (unsigned tried = 0; link != NO_ID && tried < NEIGHBOURS_TRIED; tried++) {
        struct path *rival = survivor(stepper, link);
        const struct path *winner = rival->left >= path->left ? rival : path;
        struct path *loser = winner == rival ? path : rival;
        if (!winner->beaten && !loser->beaten)
            loser->beaten = subsumes(stepper->tagged, winner->term, loser->term);
        link = links[link];
    }
}

void drop_subsumed(struct stepper *stepper)
{
    enum { CYCLES_PER_SURVIVOR = 60 };
    struct tagged *tagged = stepper->tagged;
    size_t count = stepper->survivors.count;
    if (count < 2 || !VECTOR_RESERVE(tagged->terms.budget, stepper->links, count))
        return;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t shape = shape_of(tagged, survivor(stepper, i)->term);
        budget_spend(tagged->terms.budget, CYCLES_PER_SURVIVOR);
        if (budget_failed(tagged->terms.budget))
            return;
        uint32_t *latest = &tagged->info.items[shape].entry;
        bool seen =
            *latest < i && tagged->info.items[survivor(stepper, *latest)->term].shape == shape;
        stepper->links.items[i] = seen ? *latest : NO_ID;
        compete(stepper, i);
        if (!survivor(stepper, i)->beaten)
            *latest = i;
    }
    stepper->survivors.count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!survivor(stepper, i)->beaten)
            stepper->survivors.items[stepper->survivors.count++] = stepper->survivors.items[i];
}
