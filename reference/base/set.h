/* Lists and sets of numbers: of symbols, of classes of symbols, or of contexts. */
#ifndef REFERENCE_SET_H
#define REFERENCE_SET_H

#include "base/arena.h"
#include "core/types.h"

struct list {
    uint32_t *items;
    size_t count;
};

void ref_append(struct arena *arena, struct list *list, uint32_t item);

/* A set is normal when its ranges ascend and do not touch. Adding to it may undo that. */
struct set {
    struct range *ranges;
    size_t count;
};

struct set ref_set_of(struct arena *arena, uint32_t low, uint32_t high);
void ref_set_add(struct arena *arena, struct set *set, uint32_t low, uint32_t high);
void ref_set_add_all(struct arena *arena, struct set *set, struct set more);
void ref_set_normalise(struct set *set);

/* These take normal sets, and return normal sets. */
bool ref_set_has(struct set set, uint32_t member);
struct set ref_set_minus(struct arena *arena, struct set set, struct set unwanted);
struct set ref_set_common(struct arena *arena, struct set one, struct set other);

/* Ascending: 0, and each number at which one of the ranges begins or has just ended. */
struct list ref_cuts(struct arena *arena, struct set ranges);

/* Orders uint32_t for qsort. */
int ref_ascending(const void *one, const void *other);

#endif
