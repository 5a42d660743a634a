/*
 * Partition refinement. The symbols are cut into intervals wherever one of the pattern's sets begins
 * or ends. At first all the intervals are of one class. Each set in turn then splits every class in
 * two: the intervals that are inside the set, and the rest.
 */
#include "automata/alphabet.h"

static uint32_t interval_of(const struct alphabet *alphabet, uint32_t symbol)
{
    size_t low = 0, high = alphabet->cuts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (alphabet->cuts.items[middle] <= symbol)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}

uint32_t ref_class_of(const struct alphabet *alphabet, uint32_t symbol)
{
    return alphabet->classes[interval_of(alphabet, symbol)];
}

/* The least member that a set has in each interval, ascending. The caller releases the items. */
static struct list samples_of(struct arena *arena, const struct alphabet *alphabet, struct set set)
{
    struct list samples = {0};
    for (size_t i = 0; i < set.count; i++)
        for (uint32_t symbol = set.ranges[i].low; symbol <= set.ranges[i].high;
             symbol = alphabet->cuts.items[interval_of(alphabet, symbol) + 1])
            ref_append(arena, &samples, symbol);
    ref_spend(arena, samples.count);
    return samples;
}

/* `offshoots` has an item for each class so far: the last class that was split off it. */
static void split(struct arena *arena, struct alphabet *alphabet, struct list *offshoots,
                  struct set set)
{
    size_t first_new = offshoots->count;
    struct list samples = samples_of(arena, alphabet, set);
    for (size_t i = 0; i < samples.count; i++) {
        uint32_t *class = &alphabet->classes[interval_of(alphabet, samples.items[i])];
        if (offshoots->items[*class] < first_new) {
            offshoots->items[*class] = (uint32_t)offshoots->count;
            ref_append(arena, offshoots, 0);
        }
        *class = offshoots->items[*class];
    }
    ref_release(arena, samples.items);
}

static struct set classes_of(struct arena *arena, const struct alphabet *alphabet, struct set set)
{
    struct list samples = samples_of(arena, alphabet, set);
    struct set classes = {0};
    for (size_t i = 0; i < samples.count; i++) {
        uint32_t class = ref_class_of(alphabet, samples.items[i]);
        ref_set_add(arena, &classes, class, class);
    }
    ref_release(arena, samples.items);
    ref_set_normalise(&classes);
    return classes;
}

struct alphabet ref_alphabet(struct arena *arena, const struct syntax *syntax)
{
    struct set ranges = {0};
    ref_set_add_all(arena, &ranges, syntax->universe);
    for (const struct symbol_set *set = syntax->symbol_sets; set; set = set->next)
        ref_set_add_all(arena, &ranges, set->symbols);
    struct alphabet alphabet = {.cuts = ref_cuts(arena, ranges)};
    alphabet.classes = ref_allocate(arena, alphabet.cuts.count, sizeof *alphabet.classes);

    struct list offshoots = {0};
    ref_append(arena, &offshoots, 0);
    for (const struct symbol_set *set = syntax->symbol_sets; set; set = set->next)
        split(arena, &alphabet, &offshoots, set->symbols);

    /* One more split, by the universe, numbers the classes that are left without a gap. */
    uint32_t first = (uint32_t)offshoots.count;
    split(arena, &alphabet, &offshoots, syntax->universe);
    for (size_t i = 0; i < alphabet.cuts.count; i++)
        if (alphabet.classes[i] >= first)
            alphabet.classes[i] -= first;
    alphabet.class_count = (uint32_t)offshoots.count - first;
    alphabet.every_class = ref_set_of(arena, 0, alphabet.class_count - 1);
    for (uint32_t n = 0; n < alphabet.class_count || n < CONTEXT_COUNT; n++)
        ref_set_add(arena, &alphabet.singles, n, n);

    for (struct symbol_set *set = syntax->symbol_sets; set; set = set->next)
        set->classes = classes_of(arena, &alphabet, set->symbols);
    return alphabet;
}

struct list ref_members(struct arena *arena, const struct alphabet *alphabet, struct set among)
{
    struct range by_legibility[] = {{'a', 'z'}, {'!', '~'}, {0, LAST_SYMBOL}};
    bool *has_member = ref_allocate(arena, alphabet->class_count, sizeof *has_member);
    struct list members = {0};
    for (size_t i = 0; i < COUNT_OF(by_legibility); i++) {
        struct set tried = ref_set_common(arena, among, (struct set){&by_legibility[i], 1});
        struct list samples = samples_of(arena, alphabet, tried);
        for (size_t j = 0; j < samples.count; j++) {
            uint32_t class = ref_class_of(alphabet, samples.items[j]);
            if (!has_member[class])
                ref_append(arena, &members, samples.items[j]);
            has_member[class] = true;
        }
    }
    return members;
}
