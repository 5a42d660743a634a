/*
 * Taking the banks over one symbol. The paths that survive are sorted by their keys. Each then
 * becomes a bank: it copies the bank that it came from, and applies its tags to the groups and its
 * edits to the traceback.
 */
#include "submatch/banks.h"

#include <stdlib.h>
#include <string.h>

static const arex_span unset = {AREX_NO_OFFSET, AREX_NO_OFFSET};

static struct budget *budget_of(const struct banks *banks)
{
    return banks->tagged->terms.budget;
}

static void clear_generation(struct generation *generation)
{
    generation->banks.count = generation->terms.count = 0;
    generation->keys.count = generation->slots.count = 0;
}

void banks_start(struct banks *banks, uint32_t term, size_t position)
{
    struct budget *budget = budget_of(banks);
    clear_generation(&banks->now);
    traceback_clear(&banks->traceback);
    banks->paths.count = 0;
    VECTOR_PUSH(budget, banks->now.banks, ((struct bank){.trace = NO_ID}));
    VECTOR_PUSH(budget, banks->now.terms, term);
    for (size_t i = 0; i < banks->slot_count; i++)
        VECTOR_PUSH(budget, banks->now.slots, i == 0 ? ((arex_span){position, position}) : unset);
}

/* Lists in banks->route the paths that lead up to `path`, the longest first. */
static void trace_route(struct banks *banks, const struct path *path)
{
    banks->route.count = 0;
    for (uint32_t id = path->earlier; id != NO_ID; id = banks->paths.items[id].earlier)
        VECTOR_PUSH(budget_of(banks), banks->route, id);
}

/* Appends the key of `path` to banks->key_words, and returns its length. */
static uint32_t spell_key(struct banks *banks, const struct path *path)
{
    const struct generation *now = &banks->now;
    size_t first = now->banks.items[path->bank].key;
    size_t end =
        path->bank + 1 < now->banks.count ? now->banks.items[path->bank + 1].key : now->keys.count;
    word_vector *words = &banks->key_words;
    size_t start = words->count;
    trace_route(banks, path);
    if (!VECTOR_RESERVE(budget_of(banks), *words, start + end - first + banks->route.count + 1) ||
        budget_failed(budget_of(banks)))
        return 0;
    for (size_t i = first; i < end; i++)
        words->items[words->count++] = now->keys.items[i];
    for (size_t i = banks->route.count; i-- > 0;)
        key_apply(words, banks->tagged, banks->paths.items[banks->route.items[i]].tag);
    key_apply(words, banks->tagged, path->tag);
    return (uint32_t)(words->count - start);
}

bool banks_prefer(struct banks *banks, const struct path *one, const struct path *other)
{
    banks->key_words.count = 0;
    struct key left = {.length = spell_key(banks, one)};
    struct key right = {.length = spell_key(banks, other)};
    if (budget_failed(budget_of(banks)))
        return false;
    left.words = banks->key_words.items;
    right.words = left.words + left.length;
    return key_compare(&left, &right) < 0;
}

/* Leaves the keys of the unbeaten paths from `first` up in banks->sorted. */
static void sort_survivors(struct banks *banks, size_t first)
{
    banks->key_words.count = banks->sorted.count = 0;
    for (size_t id = first; id < banks->paths.count; id++) {
        if (banks->paths.items[id].beaten)
            continue;
        struct key key = {NULL, spell_key(banks, &banks->paths.items[id]), (uint32_t)id};
        VECTOR_PUSH(budget_of(banks), banks->sorted, key);
    }
    if (budget_failed(budget_of(banks)))
        return;
    const uint32_t *words = banks->key_words.items;
    for (size_t i = 0; i < banks->sorted.count; words += banks->sorted.items[i++].length)
        banks->sorted.items[i].words = words;
    if (banks->sorted.count > 1)
        qsort(banks->sorted.items, banks->sorted.count, sizeof(struct key), key_compare);
}

static void update_slots(const struct banks *banks, arex_span *slots, uint32_t tag, size_t position)
{
    enum tag_kind kind = tag_kind(tag);
    if (kind == TAG_FINISH)
        slots[0].end = position;
    if (kind != TAG_ITERATE && kind != TAG_OPEN && kind != TAG_CLOSE)
        return;
    const struct part *part = &banks->tagged->parts[tag_value(tag)];
    size_t end = MIN(part->end_group, banks->slot_count);
    if (part->first_group >= end)
        return;
    if (kind == TAG_ITERATE) {
        for (size_t group = part->first_group; group < end; group++)
            slots[group] = unset;
    } else if (tagged_node(banks->tagged, tag_value(tag))->kind == NODE_GROUP) {
        arex_span *slot = &slots[part->first_group];
        *(kind == TAG_OPEN ? &slot->start : &slot->end) = position;
    }
}

/* Adds to the next generation the bank that path `last` leads to, but for its key. */
static void add_bank(struct banks *banks, uint32_t last, size_t position, bool reads)
{
    const struct path *path = &banks->paths.items[last];
    struct generation *next = &banks->next;
    struct bank bank = {path->cost, banks->now.banks.items[path->bank].trace, next->keys.count};
    traceback_hold(&banks->traceback, bank.trace);
    arex_span *slots = NULL;
    if (banks->slot_count > 0) {
        slots = next->slots.items + next->slots.count;
        memcpy(slots, banks->now.slots.items + path->bank * banks->slot_count,
               banks->slot_count * sizeof *slots);
        next->slots.count += banks->slot_count;
    }
    trace_route(banks, &(struct path){.earlier = last});
    for (size_t i = banks->route.count; i-- > 0;) {
        const struct path *move = &banks->paths.items[banks->route.items[i]];
        if (slots)
            update_slots(banks, slots, move->tag, position);
        if (banks->keeps_traceback && move->step != NO_ID)
            bank.trace = traceback_extend(&banks->traceback, budget_of(banks),
                                          (struct trace){.position = position,
                                                         .step = move->step,
                                                         .earlier = bank.trace,
                                                         .reads = reads && i == 0});
    }
    next->terms.items[next->terms.count++] = path->term;
    next->banks.items[next->banks.count++] = bank;
}

void banks_advance(struct banks *banks, size_t first, size_t position, bool reads)
{
    struct budget *budget = budget_of(banks);
    struct generation *next = &banks->next;
    clear_generation(next);
    sort_survivors(banks, first);
    size_t count = banks->sorted.count;
    size_t slot_total = (size_t)MIN((uint64_t)count * banks->slot_count, SIZE_MAX);
    if (budget_failed(budget) || !VECTOR_RESERVE(budget, next->banks, count) ||
        !VECTOR_RESERVE(budget, next->terms, count) ||
        !VECTOR_RESERVE(budget, next->slots, slot_total))
        return;
    for (uint32_t i = 0; i < count; i++) {
        const struct key *key = &banks->sorted.items[i];
        if (!VECTOR_RESERVE(budget, next->keys, next->keys.count + 2 * (size_t)key->length + 1))
            return;
        add_bank(banks, key->owner, position, reads);
        key_rank(&next->keys, i > 0 ? next->banks.items[i - 1].key : 0, banks->sorted.items, i);
    }
    for (size_t i = 0; i < banks->now.banks.count; i++)
        traceback_release(&banks->traceback, banks->now.banks.items[i].trace);
    struct generation spent = banks->now;
    banks->now = *next;
    *next = spent;
    banks->paths.count = 0;
}
