/*
 * Interning of terms, what each term is known to be, and the collection of unused ones.
 *
 * Terms that differ only in what is left of their limits and repeats have the same *shape*. Of two
 * such terms, one *subsumes* the other if it has at least as much left everywhere: (at){e<=2}
 * matches all that (at){e<=1} does, at no greater cost. Each term's shape is found when it is made,
 * so that sets of terms can drop the subsumed ones quickly.
 */
#include "terms/terms.h"

enum { KIND_BITS = 8, CYCLES_PER_COMPARISON = 45 };

/* The numbers of a term that say what is left of something. More is never worse. */
struct left_numbers {
    uint32_t first, end;
};

static struct left_numbers numbers_left(const struct terms *terms, uint32_t term)
{
    enum term_kind kind = term_kind(terms, term);
    if (kind == KIND_REPEAT && term_number(terms, term, 0) == 0 &&
        term_number(terms, term, 1) != UNBOUNDED)
        return (struct left_numbers){1, 2};
    for (uint32_t counter = 0; kind == KIND_LIMIT && counter < COUNTER_COUNT; counter++)
        if (term_number(terms, term, LIMIT_LEFT + counter) != UNBOUNDED)
            return (struct left_numbers){LIMIT_LEFT, LIMIT_LEFT + COUNTER_COUNT};
    return (struct left_numbers){0, 0};
}

static uint32_t flags_of(const struct terms *terms, uint32_t term)
{
    const uint32_t free_flags = TERM_FREE_EMPTY | TERM_FREE_WORD;
    uint32_t some = 0;
    uint32_t all = free_flags;
    for (uint32_t i = 0; i < term_operand_count(terms, term); i++) {
        some |= terms->info.items[term_operand(terms, term, i)].flags;
        all &= terms->info.items[term_operand(terms, term, i)].flags;
    }
    uint32_t flags = some & (TERM_HAS_ASSERTION | TERM_HAS_BOUND);
    flags |= numbers_left(terms, term).end > 0 ? TERM_HAS_BOUND : 0;
    switch (term_kind(terms, term)) {
    case KIND_SET:
        return TERM_FREE_WORD;
    case KIND_ASSERTION:
        return TERM_HAS_ASSERTION;
    case KIND_NOT: /* under a complement, more left is worse */
        return flags & TERM_HAS_ASSERTION;
    case KIND_UNION:
        return flags | (some & free_flags);
    case KIND_REPEAT:
        return flags | (term_number(terms, term, 0) == 0 ? free_flags : all);
    case KIND_EMPTY:
    case KIND_CONCAT:
    case KIND_LIMIT:
        return flags | all;
    default:
        return flags;
    }
}

static bool load_key(struct terms *terms, uint32_t term)
{
    uint32_t length = interned_length(&terms->table, term);
    if (!VECTOR_RESERVE(terms->budget, terms->key, length))
        return false;
    for (uint32_t i = 0; i < length; i++)
        terms->key.items[i] = interned_words(&terms->table, term)[i];
    terms->key.count = length;
    return true;
}

static uint32_t shape_of(struct terms *terms, uint32_t term)
{
    if (!load_key(terms, term))
        return term;
    uint32_t *operands = terms->key.items + 1;
    uint32_t operand_count = term_operand_count(terms, term);
    for (uint32_t i = 0; i < operand_count; i++)
        operands[i] = terms->info.items[operands[i]].shape;
    for (struct left_numbers left = numbers_left(terms, term); left.first < left.end; left.first++)
        operands[operand_count + left.first] = 0;
    uint32_t shape = intern(terms->budget, &terms->shapes, terms->key.items, terms->key.count);
    if (shape == terms->shape_terms.count)
        VECTOR_PUSH(terms->budget, terms->shape_terms, term);
    return shape < terms->shape_terms.count ? terms->shape_terms.items[shape] : term;
}

static uint32_t intern_key(struct terms *terms)
{
    if (budget_failed(terms->budget) ||
        !VECTOR_RESERVE(terms->budget, terms->info, terms->info.count + 1))
        return TERM_NOTHING;
    uint32_t term = intern(terms->budget, &terms->table, terms->key.items, terms->key.count);
    if (term == NO_ID)
        return TERM_NOTHING;
    if (term == terms->info.count) {
        uint32_t flags = flags_of(terms, term);
        uint32_t shape = flags & TERM_HAS_BOUND ? shape_of(terms, term) : term;
        terms->info.items[terms->info.count++] = (struct term_info){{.first = NO_ID}, shape, flags};
    }
    return term;
}

uint32_t term_make(struct terms *terms, enum term_kind kind, const uint32_t *operands,
                   size_t operand_count, const uint32_t *numbers, size_t number_count)
{
    if (!VECTOR_RESERVE(terms->budget, terms->key, 1 + operand_count + number_count))
        return TERM_NOTHING;
    uint32_t *key = terms->key.items;
    *key++ = kind | (uint32_t)operand_count << KIND_BITS;
    for (size_t i = 0; i < operand_count; i++)
        *key++ = operands[i];
    for (size_t i = 0; i < number_count; i++)
        *key++ = numbers[i];
    terms->key.count = (size_t)(key - terms->key.items);
    return intern_key(terms);
}

uint32_t term_around(struct terms *terms, uint32_t term, uint32_t operand)
{
    if (operand == TERM_NOTHING || !load_key(terms, term))
        return TERM_NOTHING;
    terms->key.items[1] = operand;
    return intern_key(terms);
}

bool term_subsumes(const struct terms *terms, uint32_t wide, uint32_t narrow)
{
    /* The last operand is a loop, not a call: a concatenation may be a million long. */
    while (wide != narrow) {
        terms->budget->cycles += CYCLES_PER_COMPARISON;
        for (struct left_numbers left = numbers_left(terms, wide); left.first < left.end;
             left.first++)
            if (term_number(terms, wide, left.first) < term_number(terms, narrow, left.first))
                return false;
        uint32_t last = term_operand_count(terms, wide) - 1;
        for (uint32_t i = 0; i < last; i++)
            if (!term_subsumes(terms, term_operand(terms, wide, i), term_operand(terms, narrow, i)))
                return false;
        wide = term_operand(terms, wide, last);
        narrow = term_operand(terms, narrow, last);
    }
    return true;
}

static void add_first_terms(struct terms *terms)
{
    term_make(terms, KIND_NOTHING, NULL, 0, NULL, 0);
    term_make(terms, KIND_EMPTY, NULL, 0, NULL, 0);
    uint32_t any = term_make(terms, KIND_SET, NULL, 0, &terms->any_set, 1);
    terms->everything = term_make(terms, KIND_REPEAT, &any, 1, (uint32_t[]){0, UNBOUNDED}, 2);
}

void terms_init(struct terms *terms, struct budget *budget, const struct tree *tree,
                const struct alphabet *alphabet)
{
    terms->budget = budget;
    terms->tree = tree;
    terms->alphabet = alphabet;
    terms->set_words = (alphabet->class_count + 31) / 32;
    terms->set_buffer = budget_alloc(budget, terms->set_words, sizeof(uint32_t));
    terms->tree_sets = budget_alloc(budget, interner_count(&tree->sets), sizeof(uint32_t));
    if (budget_failed(budget))
        return;
    intern(budget, &terms->sets, terms->set_buffer, terms->set_words); /* SET_NONE */
    terms->any_set = set_from_tree(terms, tree->any_set);
    add_first_terms(terms);
}

static void forget_what_terms_are(struct terms *terms)
{
    interner_free(terms->budget, &terms->shapes);
    VECTOR_FREE(terms->budget, terms->shape_terms);
    VECTOR_FREE(terms->budget, terms->info);
    VECTOR_FREE(terms->budget, terms->moves);
    VECTOR_FREE(terms->budget, terms->key);
    VECTOR_FREE(terms->budget, terms->stack);
    VECTOR_FREE(terms->budget, terms->pending);
}

size_t terms_bytes(const struct terms *terms)
{
    return interner_bytes(&terms->table) + interner_bytes(&terms->shapes) +
           terms->info.count * sizeof(struct term_info) + terms->moves.count * sizeof(struct move);
}

/* Operands have lower ids than their terms, so one sweep marks and one copies, keeping the order. */
void terms_compact(struct terms *terms, uint32_t *roots, size_t count)
{
    uint32_t old_count = term_count(terms);
    uint32_t *new_ids = budget_alloc(terms->budget, old_count, sizeof *new_ids);
    if (!new_ids)
        return;
    for (size_t i = 0; i < count; i++)
        new_ids[roots[i]] = true;
    for (uint32_t term = old_count - 1; term > TERM_EMPTY; term--)
        for (uint32_t i = 0; new_ids[term] && i < term_operand_count(terms, term); i++)
            new_ids[term_operand(terms, term, i)] = true;

    struct interner old = terms->table;
    terms->table = (struct interner){0};
    terms->epoch++;
    forget_what_terms_are(terms);
    add_first_terms(terms);
    for (uint32_t term = 0; term < old_count; term++) {
        uint32_t length = interned_length(&old, term);
        if (!new_ids[term] || !VECTOR_RESERVE(terms->budget, terms->key, length))
            continue;
        const uint32_t *words = interned_words(&old, term);
        for (uint32_t i = 0; i < length; i++)
            terms->key.items[i] =
                i > 0 && i <= words[0] >> KIND_BITS ? new_ids[words[i]] : words[i];
        terms->key.count = length;
        new_ids[term] = intern_key(terms);
    }
    for (size_t i = 0; i < count; i++)
        roots[i] = new_ids[roots[i]];
    interner_free(terms->budget, &old);
    budget_free(terms->budget, new_ids);
}
