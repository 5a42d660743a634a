/*
 * Reduction is a congruence closure. Right parts are filed in a hash table, so an overlap is a
 * collision. When two classes merge, only the equations that use the less used one are filed again,
 * so each is filed O(log n) times a letter.
 */
#include "algebra/background.h"

#include "algebra/partials.h"
#include "algebra/spelling.h"

void background_free(struct background *background)
{
    struct budget *budget = background->work->budget;
    VECTOR_FREE(budget, background->members);
    VECTOR_FREE(budget, background->lefts);
    VECTOR_FREE(budget, background->accepts);
    VECTOR_FREE(budget, background->rights);
    VECTOR_FREE(budget, background->next_uses);
    interner_free(budget, &background->filed_rights);
    VECTOR_FREE(budget, background->owners);
    VECTOR_FREE(budget, background->pending);
    VECTOR_FREE(budget, background->key);
}

/* Puts each new term in a class of its own. False after a failure. */
static bool admit_terms(struct background *background)
{
    struct workspace *work = background->work;
    uint32_t count = term_count(&work->terms);
    if (work_failed(work) || !VECTOR_RESERVE(work->budget, background->members, count))
        return false;
    for (uint32_t term = (uint32_t)background->members.count; term < count; term++)
        background->members.items[term] = (struct member){term, term, NO_ID, NO_ID, NO_ID, 0};
    background->members.count = count;
    return true;
}

static uint32_t root_of(struct background *background, uint32_t term)
{
    struct member *members = background->members.items;
    while (members[term].parent != term)
        term = members[term].parent = members[members[term].parent].parent;
    return term;
}

static struct member *class_of(struct background *background, uint32_t term)
{
    return &background->members.items[root_of(background, term)];
}

uint32_t background_representative(struct background *background, uint32_t term)
{
    return admit_terms(background) ? class_of(background, term)->representative : term;
}

static uint32_t right_of(const struct background *background, uint32_t equation, uint32_t letter)
{
    return background->rights.items[(size_t)equation * background->letters.count + letter];
}

/* ---- Reduction ---- */

static void note_equal(struct background *background, uint32_t one, uint32_t other)
{
    if (root_of(background, one) == root_of(background, other))
        return;
    VECTOR_PUSH(background->work->budget, background->pending, one);
    VECTOR_PUSH(background->work->budget, background->pending, other);
}

static void file_equation(struct background *background, uint32_t equation)
{
    struct budget *budget = background->work->budget;
    uint32_t width = background->letters.count;
    if (!VECTOR_RESERVE(budget, background->key, (size_t)width + 1))
        return;
    for (uint32_t letter = 0; letter < width; letter++)
        background->key.items[letter] = root_of(background, right_of(background, equation, letter));
    background->key.items[width] = background->accepts.items[equation];
    background->work->effort += width;
    uint32_t id =
        intern(budget, &background->filed_rights, background->key.items, (size_t)width + 1);
    if (id == background->owners.count)
        VECTOR_PUSH(budget, background->owners, background->lefts.items[equation]);
    else if (id < background->owners.count)
        note_equal(background, background->owners.items[id], background->lefts.items[equation]);
}

static void append_uses(struct background *background, struct member *to, uint32_t first,
                        uint32_t last, uint32_t count)
{
    if (count == 0)
        return;
    if (to->use_count == 0)
        to->first_use = first;
    else
        background->next_uses.items[to->last_use] = first;
    to->last_use = last;
    to->use_count += count;
}

static void refile_uses(struct background *background, const struct member *member)
{
    uint32_t width = MAX(background->letters.count, 1);
    for (uint32_t use = member->first_use, filed = NO_ID; use != NO_ID;
         use = background->next_uses.items[use]) {
        if (use / width != filed)
            file_equation(background, use / width);
        filed = use / width;
    }
}

static void join_classes(struct background *background, struct member *kept, struct member *gone)
{
    gone->parent = kept->parent;
    kept->representative =
        shorter_term(background->work, MIN(kept->representative, gone->representative),
                     MAX(kept->representative, gone->representative));
    if (kept->equation == NO_ID)
        kept->equation = gone->equation;
    else if (gone->equation != NO_ID)
        for (uint32_t letter = 0; letter < background->letters.count; letter++)
            note_equal(background, right_of(background, kept->equation, letter),
                       right_of(background, gone->equation, letter));
    refile_uses(background, gone);
    append_uses(background, kept, gone->first_use, gone->last_use, gone->use_count);
}

static void reduce(struct background *background)
{
    word_vector *pending = &background->pending;
    while (pending->count > 0 && !work_failed(background->work)) {
        struct member *one = class_of(background, pending->items[--pending->count]);
        struct member *other = class_of(background, pending->items[--pending->count]);
        if (one != other && one->use_count >= other->use_count)
            join_classes(background, one, other);
        else if (one != other)
            join_classes(background, other, one);
    }
}

void background_merge(struct background *background, uint32_t one, uint32_t other)
{
    if (!admit_terms(background))
        return;
    note_equal(background, one, other);
    reduce(background);
}

/* ---- Equations ---- */

/* The equation of the term's class, derived from the term if need be. NO_ID after a failure. */
static uint32_t equation_of(struct background *background, uint32_t term)
{
    struct workspace *work = background->work;
    if (!admit_terms(background))
        return NO_ID;
    if (class_of(background, term)->equation != NO_ID)
        return class_of(background, term)->equation;

    uint32_t equation = (uint32_t)background->lefts.count;
    uint32_t first_use = (uint32_t)background->rights.count;
    struct reading reading = start_reading(work, &term, 1, SIDE_EDGE);
    VECTOR_PUSH(work->budget, background->lefts, term);
    VECTOR_PUSH(work->budget, background->accepts, reading.accepts);
    for (uint32_t letter = 0; letter < background->letters.count; letter++) {
        uint32_t derivative = derivative_by_class(&reading, background->letters.classes[letter]);
        VECTOR_PUSH(work->budget, background->rights, derivative);
        VECTOR_PUSH(work->budget, background->next_uses, NO_ID);
    }
    if (!admit_terms(background))
        return NO_ID;
    for (uint32_t use = first_use; use < background->rights.count; use++)
        append_uses(background, class_of(background, background->rights.items[use]), use, use, 1);
    class_of(background, term)->equation = equation;
    file_equation(background, equation);
    reduce(background);
    return work_failed(work) ? NO_ID : equation;
}

/* Adds the pairs of derivatives that are not known to be equal. False if the two differ here. */
static bool follow_pair(struct background *background, struct interner *pairs, uint32_t one,
                        uint32_t other)
{
    uint32_t first = equation_of(background, one);
    uint32_t second = equation_of(background, other);
    if (work_failed(background->work) ||
        background->accepts.items[first] != background->accepts.items[second])
        return false;
    background->work->effort += background->letters.count;
    for (uint32_t letter = 0; letter < background->letters.count; letter++) {
        uint32_t pair[] = {root_of(background, right_of(background, first, letter)),
                           root_of(background, right_of(background, second, letter))};
        if (pair[0] != pair[1])
            intern(background->work->budget, pairs, pair, 2);
    }
    return true;
}

bool background_prove(struct background *background, uint32_t one, uint32_t other,
                      size_t most_pairs)
{
    struct interner pairs = {0};
    bool equal = follow_pair(background, &pairs, one, other);
    for (uint32_t next = 0; equal && next < interner_count(&pairs); next++)
        equal =
            next < most_pairs && follow_pair(background, &pairs, interned_words(&pairs, next)[0],
                                             interned_words(&pairs, next)[1]);
    interner_free(background->work->budget, &pairs);
    if (equal)
        background_merge(background, one, other);
    return equal;
}

/* Adds a row from an equation, whose derivatives' classes are numbered by `states`. */
static void add_row(struct background *background, struct automaton *dfa, struct interner *states,
                    uint32_t equation)
{
    struct budget *budget = background->work->budget;
    background->work->effort += background->letters.count;
    VECTOR_PUSH(budget, dfa->accepts, equation != NO_ID && background->accepts.items[equation]);
    for (uint32_t letter = 0; letter < background->letters.count; letter++) {
        uint32_t target = AREX_NO_STATE;
        if (equation != NO_ID) {
            uint32_t root = root_of(background, right_of(background, equation, letter));
            target = intern(budget, states, &root, 1);
        }
        VECTOR_PUSH(budget, dfa->targets, target);
    }
}

bool background_dfa(struct background *background, uint32_t term, uint32_t most_states,
                    struct automaton *dfa)
{
    struct workspace *work = background->work;
    struct interner states = {0};
    *dfa = (struct automaton){.letters = background->letters};
    intern(work->budget, &states, &term, 1);
    for (uint32_t state = 0;
         state < interner_count(&states) && state < most_states && !work_failed(work); state++)
        add_row(background, dfa, &states,
                equation_of(background, interned_words(&states, state)[0]));
    bool fits = automaton_size(dfa) == interner_count(&states) && !work_failed(work);
    interner_free(work->budget, &states);
    return fits;
}

/* A class with no equation may be anything, so it starts in a block of its own. */
static void merge_equal_states(struct background *background, const struct automaton *dfa,
                               const struct interner *states)
{
    struct budget *budget = background->work->budget;
    uint32_t *blocks = budget_alloc(budget, automaton_size(dfa), sizeof *blocks);
    if (!blocks)
        return;
    uint32_t block_count = 2;
    for (uint32_t state = 0; state < automaton_size(dfa); state++)
        blocks[state] = class_of(background, interned_words(states, state)[0])->equation == NO_ID
                            ? block_count++
                            : dfa->accepts.items[state];
    refine_blocks(dfa, budget, blocks, block_count);
    word_vector firsts = {0};
    for (uint32_t state = 0; state < automaton_size(dfa) && !budget_failed(budget); state++) {
        uint32_t term = interned_words(states, state)[0];
        if (blocks[state] < firsts.count)
            background_merge(background, firsts.items[blocks[state]], term);
        else
            VECTOR_PUSH(budget, firsts, term);
    }
    VECTOR_FREE(budget, firsts);
    budget_free(budget, blocks);
}

void background_minimise(struct background *background)
{
    struct workspace *work = background->work;
    struct interner states = {0};
    struct automaton dfa = {.letters = background->letters};
    for (size_t equation = 0; equation < background->lefts.count && !work_failed(work);
         equation++) {
        uint32_t root = root_of(background, background->lefts.items[equation]);
        intern(work->budget, &states, &root, 1);
    }
    for (uint32_t state = 0; state < interner_count(&states) && !work_failed(work); state++)
        add_row(background, &dfa, &states,
                class_of(background, interned_words(&states, state)[0])->equation);
    if (!work_failed(work))
        merge_equal_states(background, &dfa, &states);
    automaton_free(&dfa, work->budget);
    interner_free(work->budget, &states);
}
