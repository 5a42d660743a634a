/*
 * One step of the NFA whose states are terms.
 *
 * To read a symbol, follow each entry's moves that read it, and then all the epsilon moves from
 * where those lead, adding up the costs. An entry is dropped when another is no dearer and subsumes
 * it, so a limit adds one entry for a term, and not one for each number of edits left. Only terms
 * of one shape can subsume each other, so the entries of each shape are chained together.
 */
#include "automata/frontier.h"

#include <string.h>

enum { CYCLES_PER_VISIT = 40, CYCLES_PER_COMPARISON = 25 };

static bool make_room_for_shapes(struct frontier *frontier)
{
    word_vector *heads = &frontier->heads;
    size_t count = term_count(frontier->terms);
    if (!VECTOR_RESERVE(frontier->terms->budget, *heads, count))
        return false;
    memset(heads->items + heads->count, 0, (count - heads->count) * sizeof *heads->items);
    heads->count = count;
    return true;
}

static inline void add(struct frontier *frontier, struct entry entry)
{
    const struct terms *terms = frontier->terms;
    uint32_t shape = terms->info.items[entry.term].shape;
    if (shape >= frontier->heads.count && !make_room_for_shapes(frontier))
        return;
    for (uint32_t *link = &frontier->heads.items[shape]; *link;) {
        terms->budget->cycles += CYCLES_PER_COMPARISON;
        struct frontier_item *item = &frontier->items.items[*link - 1];
        struct entry old = item->entry;
        bool same = old.term == entry.term;
        if (old.priority <= entry.priority && (same || term_subsumes(terms, old.term, entry.term)))
            return;
        bool wins_ties = *link > frontier->settled;
        if ((entry.priority < old.priority || (entry.priority == old.priority && wins_ties)) &&
            (same || term_subsumes(terms, entry.term, old.term))) {
            item->entry.priority = NO_COST;
            *link = item->same_shape;
        } else {
            link = &item->same_shape;
        }
    }
    if (!VECTOR_RESERVE(terms->budget, frontier->items, frontier->items.count + 1))
        return;
    frontier->items.items[frontier->items.count++] =
        (struct frontier_item){entry, frontier->heads.items[shape]};
    frontier->heads.items[shape] = (uint32_t)frontier->items.count;
}

/* The priority after paying `cost`, or NO_COST past the bound. */
static inline uint32_t pay(const struct frontier *frontier, struct entry entry, uint32_t cost)
{
    uint32_t total = MIN(entry_cost(entry) + (frontier->priced ? cost : 0), COST_CEILING);
    return total <= frontier->bound ? 2 * total + (entry.priority & ENTRY_IS_NEW) : NO_COST;
}

static inline void add_after(struct frontier *frontier, struct entry entry, struct move move)
{
    uint32_t priority = pay(frontier, entry, move.cost);
    if (priority != NO_COST)
        add(frontier, (struct entry){move.target, priority});
}

/* Most entries stand at the bound, where only the free moves, which come first, are open. */
static inline bool is_past_free_moves(const struct frontier *frontier, struct entry entry,
                                      uint32_t move)
{
    return entry_cost(entry) == frontier->bound && move_at(frontier->terms, move).cost > 0;
}

void frontier_add(struct frontier *frontier, struct entry entry)
{
    add(frontier, entry);
}

void frontier_add_all(struct frontier *frontier, const entry_vector *entries)
{
    for (size_t i = 0; i < entries->count; i++)
        add(frontier, entries->items[i]);
}

void frontier_add_derivatives(struct frontier *frontier, const entry_vector *entries,
                              uint32_t class_id)
{
    struct terms *terms = frontier->terms;
    for (size_t i = 0; i < entries->count && !budget_failed(terms->budget); i++) {
        budget_spend(terms->budget, CYCLES_PER_VISIT);
        struct entry entry = entries->items[i];
        struct moves moves = term_moves(terms, entry.term);
        for (uint32_t j = moves.first;
             j < moves.first_epsilon && !is_past_free_moves(frontier, entry, j); j++)
            if (set_has(terms, move_at(terms, j).label, class_id))
                add_after(frontier, entry, move_at(terms, j));
    }
}

/* An entry with nothing but plain epsilon moves has done all it can once they are followed. */
static bool is_spent(const struct terms *terms, struct moves moves)
{
    bool spent = moves.stop_cost == NO_COST;
    for (uint32_t i = moves.first; i < moves.end && spent; i++)
        spent = move_at(terms, i).label == LABEL_EPSILON;
    return spent;
}

void frontier_settle(struct frontier *frontier, uint32_t contexts)
{
    struct terms *terms = frontier->terms;
    for (size_t i = frontier->settled; i < frontier->items.count && !budget_failed(terms->budget);
         i++) {
        budget_spend(terms->budget, CYCLES_PER_VISIT);
        struct entry entry = frontier->items.items[i].entry;
        if (entry.priority == NO_COST)
            continue;
        struct moves moves = term_moves(terms, entry.term);
        for (uint32_t j = moves.first_epsilon;
             j < moves.end && !is_past_free_moves(frontier, entry, j); j++) {
            struct move move = move_at(terms, j);
            if (move.label == LABEL_EPSILON || (move.label & contexts))
                add_after(frontier, entry, move);
        }
    }
    frontier->settled = frontier->items.count;
}

void frontier_clear(struct frontier *frontier)
{
    const struct terms *terms = frontier->terms;
    for (size_t i = 0; i < frontier->items.count; i++)
        frontier->heads.items[terms->info.items[frontier->items.items[i].entry.term].shape] = 0;
    frontier->items.count = frontier->settled = 0;
}

uint32_t frontier_close(struct frontier *frontier, uint32_t contexts, entry_vector *out)
{
    struct terms *terms = frontier->terms;
    frontier_settle(frontier, contexts);

    uint32_t least = NO_COST;
    out->count = 0;
    bool has_room = VECTOR_RESERVE(terms->budget, *out, frontier->items.count);
    for (size_t i = 0; i < frontier->items.count; i++) {
        struct entry entry = frontier->items.items[i].entry;
        if (entry.priority == NO_COST || !has_room)
            continue;
        struct moves moves = term_moves(terms, entry.term);
        if (!is_spent(terms, moves))
            out->items[out->count++] = entry;
        if (moves.stop_cost != NO_COST)
            least = MIN(least, pay(frontier, entry, moves.stop_cost));
    }
    frontier_clear(frontier);
    return least == NO_COST ? NO_COST : least / 2;
}
