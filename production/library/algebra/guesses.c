/*
 * Terms that are a little smaller than a given one, and may or may not be equal to it. Guessing and
 * then proving needs no list of laws, and finds what holds only in context, as a*(a|b)* = (a|b)*.
 */
#include "algebra/rewriting.h"

/* Each guess copies all the parts, so their number is squared. */
enum { MOST_PARTS = 100 };

static void guess(struct workspace *work, word_vector *guesses, uint32_t term)
{
    VECTOR_PUSH(work->budget, *guesses, term);
}

static void guess_other_counts(struct workspace *work, uint32_t repeat, word_vector *guesses)
{
    struct terms *terms = &work->terms;
    uint32_t body = term_operand(terms, repeat, 0);
    uint32_t min = term_number(terms, repeat, 0);
    guess(work, guesses, term_repeat(terms, body, min, min));
    guess(work, guesses, term_repeat(terms, body, 0, 1));
    guess(work, guesses, term_repeat(terms, body, MIN(min, 1), UNBOUNDED));
    guess(work, guesses, term_repeat(terms, body, 0, UNBOUNDED));
}

/* Under a star, a*b* may as well be a|b. */
static uint32_t union_of_bodies(struct workspace *work, const word_vector *factors)
{
    uint32_t all = TERM_NOTHING;
    for (size_t i = 0; i < factors->count; i++) {
        uint32_t factor = factors->items[i];
        bool is_repeat = term_kind(&work->terms, factor) == KIND_REPEAT;
        all = term_either(&work->terms, all,
                          is_repeat ? term_operand(&work->terms, factor, 0) : factor);
    }
    return all;
}

void add_guesses(struct workspace *work, uint32_t term, unsigned depth, word_vector *guesses)
{
    enum term_kind kind = term_kind(&work->terms, term);
    word_vector parts = parts_of(work, term);
    if (kind == KIND_REPEAT)
        guess_other_counts(work, term, guesses);
    else if (kind == KIND_CONCAT && parts.count <= MOST_PARTS)
        guess(work, guesses, union_of_bodies(work, &parts));

    for (size_t i = 0; i < parts.count && parts.count <= MOST_PARTS; i++) {
        uint32_t part = parts.items[i];
        guess(work, guesses, part);
        size_t first = guesses->count;
        if (kind == KIND_CONCAT || kind == KIND_UNION)
            guess(work, guesses, kind == KIND_CONCAT ? TERM_EMPTY : TERM_NOTHING);
        if (depth > 0)
            add_guesses(work, part, depth - 1, guesses);
        for (size_t j = first; j < guesses->count; j++) {
            parts.items[i] = guesses->items[j];
            guesses->items[j] = with_parts(work, term, &parts);
            work->effort += parts.count;
        }
        parts.items[i] = part;
    }
    VECTOR_FREE(work->budget, parts);
}
