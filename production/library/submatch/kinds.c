/*
 * Each term that the text reaches has the set of kinds on the paths to it. An edit adds its kind to
 * the set and takes "exact" from it, and where paths meet their sets are joined.
 */
#include "submatch/submatch.h"

#include "submatch/tagged.h"

/* The terms at one position. */
struct column {
    word_vector terms, kinds;
};

struct scan {
    struct tagged *tagged;
    struct budget *budget;
    struct cursor cursor;
    uint32_t previous_symbol;
    struct column now, next;
    word_vector grown; /* entries of `now` whose quiet moves are to be followed, perhaps again */
};

static uint32_t entry_in(const struct scan *scan, const struct column *column, uint32_t term)
{
    uint32_t entry = scan->tagged->info.items[term].entry;
    return entry < column->terms.count && column->terms.items[entry] == term ? entry : NO_ID;
}

/* Returns the term's entry if its set grew, or NO_ID. */
static uint32_t join(struct scan *scan, struct column *column, uint32_t term, uint32_t kinds)
{
    uint32_t entry = entry_in(scan, column, term);
    if (entry == NO_ID) {
        entry = (uint32_t)column->terms.count;
        if (!VECTOR_RESERVE(scan->budget, column->terms, entry + 1) ||
            !VECTOR_RESERVE(scan->budget, column->kinds, entry + 1))
            return NO_ID;
        column->terms.items[column->terms.count++] = term;
        column->kinds.items[column->kinds.count++] = 0;
        scan->tagged->info.items[term].entry = entry;
    }
    bool grows = (kinds & ~column->kinds.items[entry]) != 0;
    column->kinds.items[entry] |= kinds;
    return grows ? entry : NO_ID;
}

/* Moves work on classes, so a substitution or a swap may turn out to change nothing. */
static bool changes_nothing(const struct scan *scan, const struct edit_plan *plan, uint32_t index)
{
    const struct terms *terms = &scan->tagged->terms;
    uint32_t symbol = scan->cursor.next.value;
    if (plan->kind == AREX_SUBSTITUTION)
        return set_has(terms, plan->from.sets[0], scan->cursor.next_class) &&
               member_unlike(terms, plan->from.sets[0], symbol) == NO_ID;
    return plan->kind == AREX_SWAP && index == 1 &&
           is_same_symbol(terms, scan->previous_symbol, symbol);
}

/* What a move makes of a set of kinds; the empty set if the move does not count. */
static uint32_t kinds_after(const struct scan *scan, uint32_t kinds, struct tagged_move move)
{
    if (move.stroke == NO_ID)
        return kinds;
    struct stroke stroke = tagged_stroke(scan->tagged, move.stroke);
    struct edit_plan plan = tagged_plan(scan->tagged, stroke.plan);
    if (scan->tagged->parts[plan.limit_node].depth > 0)
        return kinds;
    if (changes_nothing(scan, &plan, stroke.index))
        return 0;
    return (kinds & ~AREX_KINDS_EXACT) | 1U << plan.kind;
}

static void reach(struct scan *scan, uint32_t term, uint32_t kinds)
{
    uint32_t entry = join(scan, &scan->now, term, kinds);
    if (entry != NO_ID)
        VECTOR_PUSH(scan->budget, scan->grown, entry);
}

static void follow_quiet_moves(struct scan *scan)
{
    struct tagged *tagged = scan->tagged;
    scan->grown.count = 0;
    for (uint32_t entry = 0; entry < scan->now.terms.count; entry++) {
        tagged->info.items[scan->now.terms.items[entry]].entry = entry;
        VECTOR_PUSH(scan->budget, scan->grown, entry);
    }
    reach(scan, tagged_start(tagged, tagged->terms.tree->root), AREX_KINDS_EXACT);
    for (size_t i = 0; i < scan->grown.count && !budget_failed(scan->budget); i++) {
        uint32_t entry = scan->grown.items[i];
        struct moves moves = tagged_moves(tagged, scan->now.terms.items[entry]);
        for (uint32_t j = moves.quiet; j < moves.end && !budget_failed(scan->budget); j++) {
            struct tagged_move move = tagged->moves.items[j];
            if ((move.label & scan->cursor.context) && tag_kind(move.tag) != TAG_SLACK)
                reach(scan, move.target, kinds_after(scan, scan->now.kinds.items[entry], move));
        }
    }
}

static void read_symbol(struct scan *scan)
{
    struct tagged *tagged = scan->tagged;
    scan->next.terms.count = scan->next.kinds.count = 0;
    for (size_t entry = 0; entry < scan->now.terms.count; entry++) {
        struct moves moves = tagged_moves(tagged, scan->now.terms.items[entry]);
        for (uint32_t i = moves.first; i < moves.quiet; i++) {
            struct tagged_move move = tagged->moves.items[i];
            if (!set_has(&tagged->terms, move.label, scan->cursor.next_class))
                continue;
            uint32_t kinds = kinds_after(scan, scan->now.kinds.items[entry], move);
            if (kinds != 0)
                join(scan, &scan->next, tagged_settle(tagged, move.target), kinds);
        }
    }
    struct column spent = scan->now;
    scan->now = scan->next;
    scan->next = spent;
    scan->previous_symbol = scan->cursor.next.value;
    cursor_advance(&scan->cursor);
    if (!budget_failed(scan->budget) && tagged_is_full(tagged))
        tagged_compact(tagged, scan->now.terms.items, scan->now.terms.count);
}

bool report_kinds(struct tagged *tagged, struct cursor start, arex_kinds_handler handler,
                  void *context)
{
    struct budget *budget = tagged->terms.budget;
    struct scan scan = {.tagged = tagged, .budget = budget, .cursor = start};
    bool found = false;
    while (!budget_failed(budget)) {
        follow_quiet_moves(&scan);
        if (budget_failed(budget))
            break;
        uint32_t done = entry_in(&scan, &scan.now, TAGGED_DONE);
        found |= done != NO_ID;
        if ((done != NO_ID && handler(context, scan.cursor.position, scan.now.kinds.items[done])) ||
            scan.cursor.next.length == 0)
            break;
        read_symbol(&scan);
    }
    VECTOR_FREE(budget, scan.now.terms);
    VECTOR_FREE(budget, scan.now.kinds);
    VECTOR_FREE(budget, scan.next.terms);
    VECTOR_FREE(budget, scan.next.kinds);
    VECTOR_FREE(budget, scan.grown);
    return found;
}
