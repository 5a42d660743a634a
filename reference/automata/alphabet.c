/* Cut the symbols wherever a mentioned set begins or ends, then let each set split the classes. */
#include "automata/alphabet.h"

#include <stdlib.h>

static size_t piece_of(const struct alphabet *alphabet, uint32_t symbol)
{
    size_t low = 0, high = alphabet->cut_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (alphabet->cuts[middle] <= symbol)
            low = middle;
        else
            high = middle;
    }
    return low;
}

uint32_t ref_class_of(const struct alphabet *alphabet, uint32_t symbol)
{
    return alphabet->classes[piece_of(alphabet, symbol)];
}

static void cut_round(struct arena *arena, struct alphabet *alphabet, struct set set)
{
    for (size_t i = 0; i < set.count; i++) {
        REF_APPEND(arena, alphabet->cuts, alphabet->cut_count, set.ranges[i].low);
        REF_APPEND(arena, alphabet->cuts, alphabet->cut_count, set.ranges[i].high + 1);
    }
}

static struct alphabet cut(struct arena *arena, const struct syntax *syntax)
{
    struct alphabet alphabet = {0};
    REF_APPEND(arena, alphabet.cuts, alphabet.cut_count, 0);
    cut_round(arena, &alphabet, syntax->universe);
    for (const struct mention *mention = syntax->mentions; mention; mention = mention->next)
        cut_round(arena, &alphabet, mention->symbols);
    qsort(alphabet.cuts, alphabet.cut_count, sizeof *alphabet.cuts, ref_ascending);
    size_t distinct = 1;
    for (size_t i = 1; i < alphabet.cut_count; i++)
        if (alphabet.cuts[i] != alphabet.cuts[distinct - 1])
            alphabet.cuts[distinct++] = alphabet.cuts[i];
    alphabet.cut_count = distinct;
    alphabet.classes = ref_allocate(arena, distinct, sizeof *alphabet.classes);
    return alphabet;
}

/* The pieces of a set, in order. The caller releases them. */
static size_t *pieces_of(struct arena *arena, const struct alphabet *alphabet, struct set set,
                         size_t *count)
{
    size_t *pieces = NULL;
    *count = 0;
    for (size_t i = 0; i < set.count; i++)
        for (size_t piece = piece_of(alphabet, set.ranges[i].low);
             alphabet->cuts[piece] <= set.ranges[i].high; piece++)
            REF_APPEND(arena, pieces, *count, piece);
    ref_spend(arena, *count);
    return pieces;
}

/* For each class so far, the last class that was split off it. */
struct splits {
    uint32_t *heirs;
    size_t count;
};

/* Moves the pieces of a set into new classes, one for each class that they were of. */
static void split(struct arena *arena, struct alphabet *alphabet, struct splits *splits,
                  struct set set)
{
    size_t count, first_new = splits->count;
    size_t *pieces = pieces_of(arena, alphabet, set, &count);
    for (size_t i = 0; i < count; i++) {
        uint32_t *class = &alphabet->classes[pieces[i]];
        if (splits->heirs[*class] < first_new) {
            splits->heirs[*class] = (uint32_t)splits->count;
            REF_APPEND(arena, splits->heirs, splits->count, 0);
        }
        *class = splits->heirs[*class];
    }
    ref_release(arena, pieces);
}

static struct set classes_of(struct arena *arena, const struct alphabet *alphabet, struct set set)
{
    size_t count;
    size_t *pieces = pieces_of(arena, alphabet, set, &count);
    struct set classes = {0};
    for (size_t i = 0; i < count; i++)
        ref_set_add(arena, &classes, alphabet->classes[pieces[i]], alphabet->classes[pieces[i]]);
    ref_release(arena, pieces);
    ref_set_normalise(&classes);
    return classes;
}

struct alphabet ref_alphabet(struct arena *arena, const struct syntax *syntax)
{
    struct alphabet alphabet = cut(arena, syntax);
    struct splits splits = {.heirs = ref_allocate(arena, 1, sizeof *splits.heirs), .count = 1};
    for (const struct mention *mention = syntax->mentions; mention; mention = mention->next)
        split(arena, &alphabet, &splits, mention->symbols);

    /* One more split, by the universe, numbers the classes that are left without a gap. */
    uint32_t first = (uint32_t)splits.count;
    split(arena, &alphabet, &splits, syntax->universe);
    alphabet.class_count = (uint32_t)splits.count - first;
    for (size_t piece = 0; piece < alphabet.cut_count; piece++)
        if (alphabet.classes[piece] >= first)
            alphabet.classes[piece] -= first;

    for (struct mention *mention = syntax->mentions; mention; mention = mention->next)
        mention->classes = classes_of(arena, &alphabet, mention->symbols);
    return alphabet;
}
