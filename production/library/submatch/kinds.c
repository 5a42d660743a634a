/*
 * Mužátko's report: the kinds of edit that reach each end.
 *
 * Each term that the text reaches has the set of kinds on the paths to it. An edit adds its kind to
 * the set and takes "exact" from it, and where paths meet their sets are joined.
 */
#include "submatch/submatch.h"

#include "submatch/tagged.h"

/* The terms at one position. */
struct column {
    word_vector terms, kinds;
};

struct search {
    struct tagged *tagged;
    struct budget *budget;
    struct cursor cursor;
    uint32_t previous_symbol;
    struct column now, next;
    word_vector grown; /* entries of `now` whose epsilon moves are to be followed, perhaps again */
};

static uint32_t entry_in(const struct search *search, const struct column *column, uint32_t term)
{
    uint32_t entry = search->tagged->info.items[term].entry;
    return entry < column->terms.count && column->terms.items[entry] == term ? entry : NO_ID;
}

/* Returns the term's entry if its set grew, or NO_ID. */
static uint32_t join(struct search *search, struct column *column, uint32_t term, uint32_t kinds)
{
    uint32_t entry = entry_in(search, column, term);
    if (entry == NO_ID) {
        entry = (uint32_t)column->terms.count;
        if (!VECTOR_RESERVE(search->budget, column->terms, entry + 1) ||
            !VECTOR_RESERVE(search->budget, column->kinds, entry + 1))
            return NO_ID;
        column->terms.items[column->terms.count++] = term;
        column->kinds.items[column->kinds.count++] = 0;
        search->tagged->info.items[term].entry = entry;
    }
    bool grows = (kinds & ~column->kinds.items[entry]) != 0;
    column->kinds.items[entry] |= kinds;
    return grows ? entry : NO_ID;
}

/* Moves work on classes, so a substitution or a swap may turn out to change nothing. */
static bool changes_nothing(const struct search *search, const struct edit_plan *plan,
                            uint32_t index)
{
    const struct terms *terms = &search->tagged->terms;
    uint32_t symbol = search->cursor.next.value;
    if (plan->kind == AREX_SUBSTITUTION)
        return set_has(terms, plan->from.sets[0], search->cursor.next_class) &&
               member_unlike(terms, plan->from.sets[0], symbol) == NO_ID;
    return plan->kind == AREX_SWAP && index == 1 &&
           is_same_symbol(terms, search->previous_symbol, symbol);
}

/* What a move makes of a set of kinds; the empty set if the move does not count. */
static uint32_t kinds_after(const struct search *search, uint32_t kinds, struct tagged_move move)
{
    if (move.step == NO_ID)
        return kinds;
    struct edit_step step = tagged_step(search->tagged, move.step);
    struct edit_plan plan = tagged_plan(search->tagged, step.plan);
    if (search->tagged->parts[plan.limit_node].depth > 0)
        return kinds;
    if (changes_nothing(search, &plan, step.index))
        return 0;
    return (kinds & ~AREX_KINDS_EXACT) | 1U << plan.kind;
}

/* It also counts the work of following them. */
static struct moves moves_of(const struct search *search, size_t entry)
{
    enum { CYCLES_PER_MOVE = 40 };
    struct moves moves = tagged_moves(search->tagged, search->now.terms.items[entry]);
    budget_spend(search->budget, CYCLES_PER_MOVE * (1 + (uint64_t)moves.end - moves.first));
    return moves;
}

static void reach(struct search *search, uint32_t term, uint32_t kinds)
{
    uint32_t entry = join(search, &search->now, term, kinds);
    if (entry != NO_ID)
        VECTOR_PUSH(search->budget, search->grown, entry);
}

static void follow_epsilon_moves(struct search *search)
{
    struct tagged *tagged = search->tagged;
    search->grown.count = 0;
    for (uint32_t entry = 0; entry < search->now.terms.count; entry++) {
        tagged->info.items[search->now.terms.items[entry]].entry = entry;
        VECTOR_PUSH(search->budget, search->grown, entry);
    }
    reach(search, tagged_start(tagged, tagged->terms.tree->root), AREX_KINDS_EXACT);
    for (size_t i = 0; i < search->grown.count && !budget_failed(search->budget); i++) {
        uint32_t entry = search->grown.items[i];
        struct moves moves = moves_of(search, entry);
        for (uint32_t j = moves.first_epsilon; j < moves.end && !budget_failed(search->budget);
             j++) {
            struct tagged_move move = tagged->moves.items[j];
            if ((move.label & search->cursor.context) && tag_kind(move.tag) != TAG_SLACK)
                reach(search, move.target,
                      kinds_after(search, search->now.kinds.items[entry], move));
        }
    }
}

static void read_symbol(struct search *search)
{
    struct tagged *tagged = search->tagged;
    search->next.terms.count = search->next.kinds.count = 0;
    for (size_t entry = 0; entry < search->now.terms.count && !budget_failed(search->budget);
         entry++) {
        struct moves moves = moves_of(search, entry);
        for (uint32_t i = moves.first; i < moves.first_epsilon; i++) {
            struct tagged_move move = tagged->moves.items[i];
            if (!set_has(&tagged->terms, move.label, search->cursor.next_class))
                continue;
            uint32_t kinds = kinds_after(search, search->now.kinds.items[entry], move);
            if (kinds != 0)
                join(search, &search->next, tagged_settle(tagged, move.target), kinds);
        }
    }
    struct column spent = search->now;
    search->now = search->next;
    search->next = spent;
    search->previous_symbol = search->cursor.next.value;
    cursor_advance(&search->cursor);
    if (!budget_failed(search->budget) && tagged_is_full(tagged))
        tagged_compact(tagged, search->now.terms.items, search->now.terms.count);
}

bool report_kinds(struct tagged *tagged, struct cursor start, arex_kinds_handler handler,
                  void *context)
{
    struct budget *budget = tagged->terms.budget;
    struct search search = {.tagged = tagged, .budget = budget, .cursor = start};
    bool found = false;
    while (!budget_failed(budget)) {
        follow_epsilon_moves(&search);
        if (budget_failed(budget))
            break;
        uint32_t done = entry_in(&search, &search.now, TAGGED_DONE);
        found |= done != NO_ID;
        if ((done != NO_ID &&
             handler(context, search.cursor.position, search.now.kinds.items[done])) ||
            search.cursor.next.length == 0)
            break;
        read_symbol(&search);
    }
    VECTOR_FREE(budget, search.now.terms);
    VECTOR_FREE(budget, search.now.kinds);
    VECTOR_FREE(budget, search.next.terms);
    VECTOR_FREE(budget, search.next.kinds);
    VECTOR_FREE(budget, search.grown);
    return found;
}
