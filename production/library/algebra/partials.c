/*
 * To derive terms by a symbol, follow their epsilon moves, and then take the moves that read it.
 * Assertions may tell one next symbol from another, so the closure is made again whenever the kind
 * of symbol changes.
 */
#include "algebra/partials.h"

struct residual residual_after(const struct workspace *work, uint32_t term, uint32_t class_id)
{
    bool has_assertion = term_has(&work->terms, term, TERM_HAS_ASSERTION);
    return (struct residual){term,
                             has_assertion ? work->language->alphabet.sides[class_id] : SIDE_EDGE};
}

/* Says whether the terms may stop here. */
static bool close_terms(struct workspace *work, const uint32_t *terms, size_t count,
                        uint32_t contexts)
{
    for (size_t i = 0; i < count; i++)
        frontier_add(&work->frontier, (struct entry){terms[i], 0});
    return frontier_close(&work->frontier, contexts, &work->closure) != NO_COST;
}

struct reading start_reading(struct workspace *work, const uint32_t *terms, size_t count,
                             enum side behind)
{
    struct reading reading = {work, terms, count, behind, SIDE_EDGE, false, false};
    for (size_t i = 0; i < count; i++)
        reading.has_assertion |= term_has(&work->terms, terms[i], TERM_HAS_ASSERTION);
    reading.accepts = close_terms(work, terms, count, context_bit(behind, SIDE_EDGE));
    return reading;
}

/* `pairs` holds a shape and a term, sorted and distinct. */
static bool is_subsumed(const struct terms *terms, const uint32_t *pairs, size_t count,
                        size_t index)
{
    uint32_t shape = pairs[2 * index];
    uint32_t term = pairs[2 * index + 1];
    for (size_t i = index; i-- > 0 && pairs[2 * i] == shape;)
        if (term_subsumes(terms, pairs[2 * i + 1], term))
            return true;
    for (size_t i = index + 1; i < count && pairs[2 * i] == shape; i++)
        if (term_subsumes(terms, pairs[2 * i + 1], term))
            return true;
    return false;
}

void read_class(struct reading *reading, uint32_t class_id, word_vector *out)
{
    struct workspace *work = reading->work;
    struct terms *terms = &work->terms;
    enum side ahead = work->language->alphabet.sides[class_id];
    if (reading->has_assertion && ahead != reading->ahead)
        close_terms(work, reading->terms, reading->count, context_bit(reading->behind, ahead));
    reading->ahead = ahead;

    size_t base = out->count;
    for (size_t i = 0; i < work->closure.count; i++) {
        struct moves moves = term_moves(terms, work->closure.items[i].term);
        work->effort += 1 + moves.first_epsilon - moves.first;
        for (uint32_t j = moves.first; j < moves.first_epsilon; j++) {
            struct move move = move_at(terms, j);
            if (!set_has(terms, move.label, class_id))
                continue;
            VECTOR_PUSH(work->budget, *out, terms->info.items[move.target].shape);
            VECTOR_PUSH(work->budget, *out, move.target);
        }
    }
    size_t count = (out->count - base) / 2;
    out->count = base;
    if (count == 0 || work_failed(work) || !VECTOR_RESERVE(work->budget, *out, base + 3 * count))
        return;
    uint32_t *pairs = out->items + base;
    count = sort_unique_records(pairs, count, 2);
    uint32_t *kept = pairs + 2 * count;
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_subsumed(terms, pairs, count, i))
            kept[kept_count++] = pairs[2 * i + 1];
    for (size_t i = 0; i < kept_count; i++)
        out->items[out->count++] = kept[i];
}

uint32_t derivative_by_class(struct reading *reading, uint32_t class_id)
{
    struct terms *terms = &reading->work->terms;
    size_t base = terms->stack.count;
    read_class(reading, class_id, &terms->stack);
    return term_union(terms, base);
}

/* Whether an assertion before the first symbol tells what is behind from the start of a text. */
static bool looks_behind(struct workspace *work, struct residual residual)
{
    const uint32_t any_ahead = (1U << SIDE_COUNT) - 1;
    if (residual.behind == SIDE_EDGE || !term_has(&work->terms, residual.term, TERM_HAS_ASSERTION))
        return false;
    close_terms(work, &residual.term, 1, EVERY_CONTEXT);
    for (size_t i = 0; i < work->closure.count; i++) {
        struct moves moves = term_moves(&work->terms, work->closure.items[i].term);
        for (uint32_t j = moves.first_epsilon; j < moves.end; j++) {
            uint32_t contexts = move_at(&work->terms, j).label;
            if ((contexts / context_bit(residual.behind, 0) ^
                 contexts / context_bit(SIDE_EDGE, 0)) &
                any_ahead)
                return true;
        }
    }
    return false;
}

/* Unfolded by one symbol, the term has its assertions after that symbol, where they see the text. */
uint32_t standing_alone(struct workspace *work, struct residual residual)
{
    if (!looks_behind(work, residual))
        return residual.term;
    struct terms *terms = &work->terms;
    struct reading reading = start_reading(work, &residual.term, 1, residual.behind);
    branch_vector branches = {0};
    for (uint32_t class_id = 0; class_id < work->language->alphabet.class_count; class_id++) {
        struct branch branch = {derivative_by_class(&reading, class_id), .class_id = class_id};
        VECTOR_PUSH(work->budget, branches, branch);
    }
    join_branches(work, &branches);
    uint32_t unfolded = reading.accepts ? TERM_EMPTY : TERM_NOTHING;
    for (size_t i = 0; i < branches.count; i++) {
        uint32_t first = term_set(terms, branches.items[i].set);
        unfolded =
            term_either(terms, unfolded, term_concat(terms, first, branches.items[i].target));
    }
    VECTOR_FREE(work->budget, branches);
    return unfolded;
}
