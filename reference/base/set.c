/* A set is a list of ranges. Anything may be added to its end; sorting and merging make it normal. */
#include "base/set.h"

#include <stdlib.h>

int ref_ascending(const void *one, const void *other)
{
    uint32_t a = *(const uint32_t *)one, b = *(const uint32_t *)other;
    return (a > b) - (a < b);
}

void ref_append(struct arena *arena, struct list *list, uint32_t item)
{
    REF_APPEND(arena, list->items, list->count, item);
}

struct set ref_set_of(struct arena *arena, uint32_t low, uint32_t high)
{
    struct set set = {0};
    ref_set_add(arena, &set, low, high);
    return set;
}

void ref_set_add(struct arena *arena, struct set *set, uint32_t low, uint32_t high)
{
    REF_APPEND(arena, set->ranges, set->count, (struct range){low, high});
}

void ref_set_add_all(struct arena *arena, struct set *set, struct set more)
{
    for (size_t i = 0; i < more.count; i++)
        ref_set_add(arena, set, more.ranges[i].low, more.ranges[i].high);
}

void ref_set_normalise(struct set *set)
{
    if (set->count < 2)
        return;
    qsort(set->ranges, set->count, sizeof *set->ranges, ref_ascending); /* by `low` */
    size_t last = 0;
    for (size_t i = 1; i < set->count; i++) {
        struct range next = set->ranges[i];
        if (next.low > set->ranges[last].high + 1)
            set->ranges[++last] = next;
        else if (next.high > set->ranges[last].high)
            set->ranges[last].high = next.high;
    }
    set->count = last + 1;
}

/* The index of the first range that does not end before `member`. */
static size_t first_reaching(struct set set, uint32_t member)
{
    size_t low = 0, high = set.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (set.ranges[middle].high < member)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool ref_set_has(struct set set, uint32_t member)
{
    size_t i = first_reaching(set, member);
    return i < set.count && set.ranges[i].low <= member;
}

struct set ref_set_minus(struct arena *arena, struct set set, struct set unwanted)
{
    struct set rest = {0};
    for (size_t i = 0; i < set.count; i++) {
        uint32_t low = set.ranges[i].low, high = set.ranges[i].high;
        for (size_t j = first_reaching(unwanted, low);
             j < unwanted.count && unwanted.ranges[j].low <= high; j++) {
            if (low < unwanted.ranges[j].low)
                ref_set_add(arena, &rest, low, unwanted.ranges[j].low - 1);
            low = unwanted.ranges[j].high + 1;
        }
        if (low <= high)
            ref_set_add(arena, &rest, low, high);
    }
    return rest;
}

struct set ref_set_common(struct arena *arena, struct set one, struct set other)
{
    struct set only_in_one = ref_set_minus(arena, one, other);
    struct set common = ref_set_minus(arena, one, only_in_one);
    ref_release(arena, only_in_one.ranges);
    return common;
}

struct list ref_cuts(struct arena *arena, struct set ranges)
{
    struct list cuts = {0};
    ref_append(arena, &cuts, 0);
    for (size_t i = 0; i < ranges.count; i++) {
        ref_append(arena, &cuts, ranges.ranges[i].low);
        ref_append(arena, &cuts, ranges.ranges[i].high + 1);
    }
    qsort(cuts.items, cuts.count, sizeof *cuts.items, ref_ascending);
    size_t distinct = 1;
    for (size_t i = 1; i < cuts.count; i++)
        if (cuts.items[i] != cuts.items[distinct - 1])
            cuts.items[distinct++] = cuts.items[i];
    return (struct list){cuts.items, distinct};
}
