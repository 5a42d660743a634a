/* Sets of classes, as interned bit vectors. */
#include <string.h>

#include "terms/terms.h"

uint32_t set_finish(struct terms *terms)
{
    uint32_t set = intern(terms->budget, &terms->sets, terms->set_buffer, terms->set_words);
    return set == NO_ID ? SET_NONE : set;
}

void set_begin(struct terms *terms)
{
    memset(terms->set_buffer, 0, terms->set_words * sizeof *terms->set_buffer);
}

void set_add_class(struct terms *terms, uint32_t class_id)
{
    terms->set_buffer[class_id / 32] |= 1U << class_id % 32;
}

uint32_t set_from_tree(struct terms *terms, uint32_t tree_set)
{
    if (terms->tree_sets[tree_set] == 0) {
        set_begin(terms);
        for (struct interval_iterator each =
                 intervals_of_set(terms->alphabet, terms->tree, tree_set);
             next_interval(&each);)
            set_add_class(terms, terms->alphabet->interval_classes[each.interval]);
        terms->tree_sets[tree_set] = set_finish(terms) + 1;
    }
    return terms->tree_sets[tree_set] - 1;
}

uint32_t set_of_class(struct terms *terms, uint32_t class_id)
{
    set_begin(terms);
    set_add_class(terms, class_id);
    return set_finish(terms);
}

enum combination { UNION, INTERSECTION, DIFFERENCE };

static uint32_t combine(struct terms *terms, enum combination how, uint32_t one, uint32_t other)
{
    const uint32_t *left = interned_words(&terms->sets, one);
    const uint32_t *right = interned_words(&terms->sets, other);
    for (uint32_t i = 0; i < terms->set_words; i++)
        terms->set_buffer[i] = how == UNION          ? left[i] | right[i]
                               : how == INTERSECTION ? left[i] & right[i]
                                                     : left[i] & ~right[i];
    return set_finish(terms);
}

uint32_t set_union(struct terms *terms, uint32_t one, uint32_t other)
{
    return one == SET_NONE ? other : combine(terms, UNION, one, other);
}

uint32_t set_intersection(struct terms *terms, uint32_t one, uint32_t other)
{
    return combine(terms, INTERSECTION, one, other);
}

uint32_t set_difference(struct terms *terms, uint32_t one, uint32_t other)
{
    return combine(terms, DIFFERENCE, one, other);
}

uint32_t set_without_symbol(struct terms *terms, uint32_t set, uint32_t symbol)
{
    uint32_t class_id = alphabet_class(terms->alphabet, symbol);
    return set_has(terms, set, class_id) ? set_difference(terms, set, set_of_class(terms, class_id))
                                         : set;
}
