/* A term taken apart and put together again. The parts of a concatenation are all its factors. */
#include "algebra/rewriting.h"

word_vector factors_of(struct workspace *work, uint32_t term)
{
    word_vector factors = {0};
    for (; term_kind(&work->terms, term) == KIND_CONCAT; term = term_operand(&work->terms, term, 1))
        VECTOR_PUSH(work->budget, factors, term_operand(&work->terms, term, 0));
    if (term != TERM_EMPTY)
        VECTOR_PUSH(work->budget, factors, term);
    work->effort += factors.count;
    return factors;
}

word_vector parts_of(struct workspace *work, uint32_t term)
{
    if (term_kind(&work->terms, term) == KIND_CONCAT)
        return factors_of(work, term);
    word_vector parts = {0};
    for (uint32_t i = 0; i < term_operand_count(&work->terms, term); i++)
        VECTOR_PUSH(work->budget, parts, term_operand(&work->terms, term, i));
    work->effort += parts.count;
    return parts;
}

uint32_t concat_of(struct workspace *work, const word_vector *factors, size_t first, size_t end)
{
    uint32_t term = TERM_EMPTY;
    for (size_t i = end; i-- > first;)
        term = term_concat(&work->terms, factors->items[i], term);
    return term;
}

uint32_t union_of(struct workspace *work, const word_vector *members)
{
    size_t base = work->terms.stack.count;
    for (size_t i = 0; i < members->count; i++)
        VECTOR_PUSH(work->budget, work->terms.stack, members->items[i]);
    return term_union(&work->terms, base);
}

static uint32_t shuffle_of(struct terms *terms, uint32_t like, const word_vector *parts)
{
    uint32_t shuffle = TERM_EMPTY;
    for (uint32_t i = 0; i < parts->count; i++)
        for (uint32_t copy = 0; copy < term_number(terms, like, i); copy++)
            shuffle = term_shuffle(terms, shuffle, parts->items[i]);
    return shuffle;
}

uint32_t with_parts(struct workspace *work, uint32_t term, const word_vector *parts)
{
    struct terms *terms = &work->terms;
    if (parts->count == 0 || work_failed(work))
        return term;
    uint32_t first = parts->items[0];
    uint32_t last = parts->items[parts->count - 1];
    switch (term_kind(terms, term)) {
    case KIND_CONCAT:
        return concat_of(work, parts, 0, parts->count);
    case KIND_UNION:
        return union_of(work, parts);
    case KIND_REPEAT:
        return term_repeat(terms, first, term_number(terms, term, 0), term_number(terms, term, 1));
    case KIND_AND:
        return term_and(terms, first, last);
    case KIND_NOT:
        return term_not(terms, first);
    case KIND_LQUOT:
    case KIND_RQUOT:
        return term_pair(terms, term_kind(terms, term), first, last);
    case KIND_SHUFFLE:
        return shuffle_of(terms, term, parts);
    default:
        return term_around(terms, term, first);
    }
}
