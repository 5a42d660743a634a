/*
 * The end of a step. The paths that survive are sorted by their keys, and each becomes a bank.
 *
 * Two paths with one key have the same spans, and differ only in the edits inside a leaf. Of those,
 * the better is the one whose move ranks lower where they first part (see edit_rank). Banks with
 * one key are kept in that order too. So the band, which has no terms, can give the same script.
 */
#include "submatch/step.h"

#include <string.h>

enum { CYCLES_PER_KEY = 30, CYCLES_PER_WORD = 4 };

static struct budget *budget_of(const struct stepper *stepper)
{
    return stepper->tagged->terms.budget;
}

/* Lists the paths that lead up to `path`, the longest first. */
static void trace_route(const struct stepper *stepper, const struct path *path, word_vector *route)
{
    route->count = 0;
    for (uint32_t id = path->earlier; id != NO_ID; id = stepper->paths.items[id].earlier)
        VECTOR_PUSH(budget_of(stepper), *route, id);
    budget_spend(budget_of(stepper), CYCLES_PER_KEY + CYCLES_PER_WORD * route->count);
}

/* The move of `path` that has `index` before it, given its route. */
static const struct path *move_of(const struct stepper *stepper, const struct path *path,
                                  const word_vector *route, size_t index)
{
    return index < route->count ? &stepper->paths.items[route->items[route->count - 1 - index]]
                                : path;
}

/* Appends the key of `path` to stepper->key_words, and returns its length. */
static uint32_t spell_key(struct stepper *stepper, const struct path *path)
{
    const struct generation *now = &stepper->now;
    size_t first = path->bank > 0 ? now->key_ends[path->bank - 1] : 0;
    size_t end = now->key_ends[path->bank];
    word_vector *words = &stepper->key_words;
    word_vector *route = &stepper->routes[0];
    size_t start = words->count;
    trace_route(stepper, path, route);
    if (!VECTOR_RESERVE(budget_of(stepper), *words, start + end - first + route->count + 1) ||
        budget_failed(budget_of(stepper)))
        return 0;
    for (size_t i = first; i < end; i++)
        words->items[words->count++] = now->keys[i];
    for (size_t i = 0; i <= route->count; i++)
        key_apply(words, stepper->tagged, move_of(stepper, path, route, i)->tag);
    budget_spend(budget_of(stepper), CYCLES_PER_WORD * (words->count - start));
    return (uint32_t)(words->count - start);
}

static bool wins_tie(struct stepper *stepper, const struct path *one, const struct path *other)
{
    if (one->bank != other->bank || budget_failed(budget_of(stepper)))
        return one->bank < other->bank;
    word_vector *routes = stepper->routes;
    trace_route(stepper, one, &routes[0]);
    trace_route(stepper, other, &routes[1]);
    for (size_t i = 0; i <= MIN(routes[0].count, routes[1].count); i++) {
        const struct path *mine = move_of(stepper, one, &routes[0], i);
        const struct path *theirs = move_of(stepper, other, &routes[1], i);
        int order = (tag_kind(mine->tag) == TAG_SILENT) - (tag_kind(theirs->tag) == TAG_SILENT);
        if (order == 0)
            order = compare_steps(stepper->tagged, mine->step, theirs->step);
        if (order != 0)
            return order < 0;
    }
    return routes[0].count < routes[1].count;
}

bool path_is_better(struct stepper *stepper, const struct path *one, const struct path *other)
{
    stepper->key_words.count = 0;
    struct key left = {.length = spell_key(stepper, one)};
    struct key right = {.length = spell_key(stepper, other)};
    if (budget_failed(budget_of(stepper)))
        return false;
    left.words = stepper->key_words.items;
    right.words = left.words + left.length;
    int order = key_compare(&left, &right);
    return order != 0 ? order < 0 : wins_tie(stepper, one, other);
}

static bool sorts_before(struct stepper *stepper, const struct key *one, const struct key *other)
{
    budget_spend(budget_of(stepper), CYCLES_PER_KEY + one->length);
    int order = key_compare(one, other);
    const struct path *paths = stepper->paths.items;
    return order != 0 ? order < 0 : wins_tie(stepper, &paths[one->owner], &paths[other->owner]);
}

/* A merge sort, since qsort can neither be given the stepper nor be stopped. */
static void sort_keys(struct stepper *stepper, struct key *keys, size_t count)
{
    if (count < 2 || budget_failed(budget_of(stepper)))
        return;
    size_t half = count / 2;
    sort_keys(stepper, keys, half);
    sort_keys(stepper, keys + half, count - half);
    struct key *front = memcpy(stepper->merged.items, keys, half * sizeof *keys);
    for (size_t i = 0, j = half, merged = 0; i < half; merged++)
        keys[merged] =
            j < count && sorts_before(stepper, &keys[j], &front[i]) ? keys[j++] : front[i++];
}

static void sort_survivors(struct stepper *stepper, size_t first)
{
    struct budget *budget = budget_of(stepper);
    stepper->key_words.count = stepper->survivors.count = 0;
    for (size_t id = first; id < stepper->paths.count && !budget_failed(budget); id++) {
        if (stepper->paths.items[id].beaten)
            continue;
        struct key key = {NULL, spell_key(stepper, &stepper->paths.items[id]), (uint32_t)id};
        VECTOR_PUSH(budget, stepper->survivors, key);
    }
    size_t count = stepper->survivors.count;
    if (budget_failed(budget) || !VECTOR_RESERVE(budget, stepper->merged, count / 2))
        return;
    const uint32_t *words = stepper->key_words.items;
    for (size_t i = 0; i < count; words += stepper->survivors.items[i++].length)
        stepper->survivors.items[i].words = words;
    sort_keys(stepper, stepper->survivors.items, count);
}

static void write_state(struct stepper *stepper)
{
    word_vector *next = &stepper->next;
    size_t count = stepper->survivors.count;
    size_t first_key = STATE_HEADER + 3 * count;
    if (!VECTOR_RESERVE(budget_of(stepper), *next,
                        first_key + 2 * stepper->key_words.count + count))
        return;
    next->items[STATE_BANK_COUNT] = (uint32_t)count;
    next->count = first_key;
    for (size_t i = 0, previous = 0; i < count && !budget_failed(budget_of(stepper)); i++) {
        const struct path *path = &stepper->paths.items[stepper->survivors.items[i].owner];
        size_t start = next->count;
        key_rank(next, previous, stepper->survivors.items, (uint32_t)i);
        budget_spend(budget_of(stepper), stepper->survivors.items[i].length);
        previous = start;
        uint32_t *bank = next->items + STATE_HEADER + i;
        bank[0] = path->term;
        bank[count] = path->left;
        bank[2 * count] = (uint32_t)(next->count - first_key);
    }
}

/* Appends the updates of a path, and says whether it has any. */
static bool write_updates(struct stepper *stepper, uint32_t last, bool reads,
                          word_vector *transfers)
{
    struct budget *budget = budget_of(stepper);
    size_t start = transfers->count;
    for (uint32_t id = last; id != NO_ID; id = stepper->paths.items[id].earlier) {
        const struct path *move = &stepper->paths.items[id];
        uint32_t update = update_of_tag(stepper->tagged, move->tag);
        budget_spend(budget, CYCLES_PER_WORD);
        if (move->step != NO_ID)
            update =
                make_update(reads && id == last ? UPDATE_READING_STEP : UPDATE_STEP, move->step);
        if (update != UPDATE_NONE)
            VECTOR_PUSH(budget, *transfers, update);
    }
    if (transfers->count == start)
        return false;
    VECTOR_PUSH(budget, *transfers, UPDATE_NONE);
    return true;
}

static void write_transfer(struct stepper *stepper, bool reads, word_vector *transfers)
{
    size_t count = stepper->survivors.count;
    size_t start = transfers->count;
    if (!VECTOR_RESERVE(budget_of(stepper), *transfers, start + TRANSFER_HEADER + 2 * count))
        return;
    transfers->count += TRANSFER_HEADER + 2 * count;
    transfers->items[start + TRANSFER_BANK_COUNT] = (uint32_t)count;
    for (size_t i = 0; i < count && !budget_failed(budget_of(stepper)); i++) {
        uint32_t last = stepper->survivors.items[i].owner;
        uint32_t offset = (uint32_t)(transfers->count - start);
        bool has_updates = write_updates(stepper, last, reads, transfers);
        uint32_t *bank = transfers->items + start + TRANSFER_HEADER + 2 * i;
        bank[0] = stepper->paths.items[last].bank;
        bank[1] = has_updates ? offset : 0;
    }
}

void keep_survivors(struct stepper *stepper, size_t first, bool reads, word_vector *transfers)
{
    sort_survivors(stepper, first);
    if (!budget_failed(budget_of(stepper)))
        drop_subsumed(stepper);
    if (budget_failed(budget_of(stepper)))
        return;
    write_state(stepper);
    write_transfer(stepper, reads, transfers);
}
