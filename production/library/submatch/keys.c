/*
 * The order on parses: keys as in specs/standard/submatches.md, cut down to the size of the
 * pattern.
 *
 * A key lists the ends of parts from the outside in, so a parse that is under way has a *hole* for
 * each part that is still open. Two parses that have reached one term share their future, and a
 * hole will be filled with a later end than any that is known. So they can be compared at once,
 * with a hole above every end.
 *
 * Wingbrant compares the offsets in two banks, which forgets all but the last iteration of a
 * repeat. Here, after each symbol, the keys are sorted, and all that stands between two holes is
 * replaced by its rank. Only the holes can yet change the order, and what fills one before the next
 * symbol is always the same offset, so a key holds no offsets at all.
 */
#include "submatch/step.h"

/* Less is better. A part that has closed ends earlier than one that is open. */
enum { CLOSED_SHORTEST, HOLE, CLOSED_LONGEST, FIRST_NUMBER };

static void fill_last_hole(word_vector *words, enum preference preference)
{
    uint32_t *word = &words->items[words->count - 1];
    while (*word != HOLE)
        word--;
    *word = preference == PREFERS_SHORTEST ? CLOSED_SHORTEST : CLOSED_LONGEST;
}

void key_apply(word_vector *words, const struct tagged *tagged, uint32_t tag)
{
    enum tag_kind kind = tag_kind(tag);
    uint32_t value = tag_value(tag);
    if (kind == TAG_BRANCH)
        words->items[words->count++] = FIRST_NUMBER + value;
    else if (kind == TAG_ITERATE || kind == TAG_STOP)
        words->items[words->count++] =
            FIRST_NUMBER + ((kind == TAG_STOP) != tagged_node(tagged, value)->lazy);
    else if (kind == TAG_OPEN && tagged->parts[value].preference != PREFERS_NOTHING)
        words->items[words->count++] = HOLE;
    else if (kind == TAG_CLOSE && tagged->parts[value].preference != PREFERS_NOTHING)
        fill_last_hole(words, tagged->parts[value].preference);
}

static uint32_t shared_length(const struct key *one, const struct key *other)
{
    uint32_t length = 0;
    while (length < one->length && length < other->length &&
           one->words[length] == other->words[length])
        length++;
    return length;
}

int key_compare(const struct key *one, const struct key *other)
{
    uint32_t shared = shared_length(one, other);
    if (shared == one->length || shared == other->length)
        return (one->length > shared) - (other->length > shared);
    return one->words[shared] < other->words[shared] ? -1 : 1;
}

/* The rank of a prefix is the index of the first key that has it. */
void key_rank(word_vector *ranked, size_t previous, const struct key *sorted, uint32_t index)
{
    const struct key *key = &sorted[index];
    uint32_t shared = index > 0 ? shared_length(key, key - 1) : 0;
    bool same = index > 0 && shared == key->length;
    uint32_t *words = ranked->items;
    for (uint32_t i = 0; i < key->length; i++) {
        if (key->words[i] != HOLE)
            continue;
        words[ranked->count++] = i < shared ? words[previous] : FIRST_NUMBER + index;
        words[ranked->count++] = HOLE;
        previous += 2;
    }
    words[ranked->count++] = same ? words[previous] : FIRST_NUMBER + index;
}
