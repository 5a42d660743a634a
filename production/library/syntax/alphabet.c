/*
 * Finding the classes of symbols, by partition refinement.
 *
 * The ends of all the pattern's ranges cut the symbols into intervals, and no set tells two symbols
 * of one interval apart. All the intervals start in one class. Each set in turn then splits every
 * class into the part inside the set and the part outside.
 */
#include "syntax/alphabet.h"

uint32_t alphabet_interval_of(const struct alphabet *alphabet, uint32_t symbol)
{
    uint32_t low = 0;
    for (uint32_t count = alphabet->interval_count; count > 1; count -= count / 2)
        low += alphabet->interval_starts[low + count / 2] <= symbol ? count / 2 : 0;
    return low;
}

struct interval_iterator intervals_of_set(const struct alphabet *alphabet, const struct tree *tree,
                                          uint32_t set)
{
    const uint32_t *ranges = interned_words(&tree->sets, set);
    return (struct interval_iterator){alphabet, ranges, ranges + interned_length(&tree->sets, set),
                                      NO_ID};
}

bool next_interval(struct interval_iterator *each)
{
    if (each->interval != NO_ID) {
        if (each->alphabet->interval_starts[++each->interval] <= each->range[1])
            return true;
        each->range += 2;
    }
    if (each->range == each->end)
        return false;
    each->interval = alphabet_interval_of(each->alphabet, each->range[0]);
    return true;
}

/* The set of every symbol is among the tree's, so the intervals cover them all. */
static bool cut_intervals(struct alphabet *alphabet, struct budget *budget, const struct tree *tree)
{
    size_t count = tree->sets.words.count;
    uint32_t *starts = alphabet->interval_starts = budget_alloc(budget, count, sizeof *starts);
    if (!starts)
        return false;
    for (size_t i = 0; i < count; i++)
        starts[i] = tree->sets.words.items[i] + i % 2;
    alphabet->interval_count = (uint32_t)sort_unique_records(starts, count, 1) - 1;
    alphabet->interval_classes = budget_alloc(budget, alphabet->interval_count, sizeof(uint32_t));
    return alphabet->interval_classes != NULL;
}

struct class_size {
    uint32_t intervals;
    uint32_t inside;  /* of them in the set at hand that are yet to move */
    uint32_t new_one; /* where those go, or 0 before that is decided */
};

static void split_classes(struct alphabet *alphabet, struct class_size *sizes,
                          const struct interval_iterator *set)
{
    uint32_t *classes = alphabet->interval_classes;
    for (struct interval_iterator each = *set; next_interval(&each);)
        sizes[classes[each.interval]].inside++;
    for (struct interval_iterator each = *set; next_interval(&each);) {
        struct class_size *old = &sizes[classes[each.interval]];
        if (old->new_one == 0 && old->inside == old->intervals)
            old->inside = 0;
        if (old->inside == 0)
            continue;
        if (old->new_one == 0)
            old->new_one = alphabet->class_count++;
        classes[each.interval] = old->new_one;
        sizes[old->new_one].intervals++;
        old->intervals--;
        if (--old->inside == 0)
            old->new_one = 0;
    }
}

static void find_classes(struct alphabet *alphabet, struct budget *budget, const struct tree *tree)
{
    struct class_size *sizes = budget_alloc(budget, alphabet->interval_count, sizeof *sizes);
    if (!sizes)
        return;
    alphabet->class_count = 1;
    sizes[0].intervals = alphabet->interval_count;
    if (!alphabet->bytes) {
        alphabet->interval_classes[alphabet_interval_of(alphabet, FIRST_SURROGATE)] = NO_ID;
        sizes[0].intervals--;
    }
    for (uint32_t set = 0; set < interner_count(&tree->sets); set++) {
        struct interval_iterator each = intervals_of_set(alphabet, tree, set);
        split_classes(alphabet, sizes, &each);
    }
    budget_free(budget, sizes);
    if (alphabet->class_count > MAX_CLASSES)
        budget_fail(budget, AREX_ERROR_LIMIT, AREX_NO_OFFSET,
                    "the pattern tells apart more than the limit of %d kinds of symbol",
                    MAX_CLASSES);
}

static void find_sides(struct alphabet *alphabet, struct budget *budget, const struct tree *tree)
{
    alphabet->sides = budget_alloc(budget, alphabet->class_count, sizeof *alphabet->sides);
    if (!alphabet->sides)
        return;
    for (uint32_t class_id = 0; class_id < alphabet->class_count; class_id++)
        alphabet->sides[class_id] = SIDE_OTHER;
    if (tree->line_end != NO_ID)
        alphabet
            ->sides[alphabet->interval_classes[alphabet_interval_of(alphabet, tree->line_end)]] =
            SIDE_NEWLINE;
    if (!tree->tests_words)
        return;
    for (struct interval_iterator each = intervals_of_set(alphabet, tree, tree->word_set);
         next_interval(&each);)
        alphabet->sides[alphabet->interval_classes[each.interval]] = SIDE_WORD;
}

void alphabet_build(struct alphabet *alphabet, struct budget *budget, const struct tree *tree)
{
    alphabet->bytes = (tree->flags & AREX_BYTES) != 0;
    if (cut_intervals(alphabet, budget, tree))
        find_classes(alphabet, budget, tree);
    if (budget_failed(budget))
        return;
    for (uint32_t symbol = 0, interval = 0; symbol < 256; symbol++) {
        interval += alphabet->interval_starts[interval + 1] <= symbol;
        alphabet->low_classes[symbol] = (uint16_t)alphabet->interval_classes[interval];
    }
    find_sides(alphabet, budget, tree);
}
