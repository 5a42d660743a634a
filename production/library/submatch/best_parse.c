/*
 * The best parse of a match, in one pass over its text, as in a Pike VM with costs.
 *
 * At each position, follow the epsilon moves from every bank, keeping for each term the path with
 * the least cost and then the best key. Then read the symbol in the same way. The work for a symbol
 * depends on the pattern alone.
 *
 * Paths that cost more than the match are dropped. The rest are taken cheapest first and then best
 * bank first, so that the first path to reach a term is seldom beaten.
 */
#include "submatch/submatch.h"

#include "base/heap.h"

struct search {
    struct parse_memory *memory;
    struct banks *banks;
    struct tagged *tagged;
    struct budget *budget;
    const struct parse_request *request;
    struct cursor cursor;
    size_t first_rival; /* a new path competes with those from this index up */
};

/* ---- The paths that wait for their cost to come up ---- */

static bool goes_before(const struct path *one, const struct path *other)
{
    return one->cost != other->cost ? one->cost < other->cost : one->bank < other->bank;
}

static void put_off(struct search *search, struct path path)
{
    HEAP_PUSH(search->budget, search->memory->waiting, path, goes_before);
}

/* ---- Following moves ---- */

/* The best path so far to `term`, or NULL. */
static struct path *rival_at(const struct search *search, uint32_t term)
{
    uint32_t entry = search->tagged->info.items[term].entry;
    if (entry < search->first_rival || entry >= search->banks->paths.count)
        return NULL;
    struct path *rival = &search->banks->paths.items[entry];
    return rival->term == term ? rival : NULL;
}

static void offer(struct search *search, struct path path)
{
    struct path *rival = rival_at(search, path.term);
    if (rival) {
        if (path.cost != rival->cost ? path.cost > rival->cost
                                     : !banks_prefer(search->banks, &path, rival))
            return;
        rival->beaten = true;
    }
    search->tagged->info.items[path.term].entry = (uint32_t)search->banks->paths.count;
    VECTOR_PUSH(search->budget, search->banks->paths, path);
}

static struct path extended(const struct search *search, size_t id, struct tagged_move move)
{
    const struct path *path = &search->banks->paths.items[id];
    return (struct path){.term = move.target,
                         .cost = add_costs(path->cost, move.cost),
                         .tag = move.tag,
                         .step = move.step,
                         .bank = path->bank,
                         .earlier = (uint32_t)id};
}

/* Whether edits that cost at most `cost` in all must keep within the limit's bounds. */
static bool is_slack(const struct limit *limit, uint32_t cost)
{
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        uint64_t most = MIN(limit->bounds[kind], limit->bounds[COUNT_EDITS]);
        if (most != UNBOUNDED && (most + 1) * limit->prices[kind] <= cost)
            return false;
    }
    return limit->bounds[COUNT_PRICE] >= cost;
}

static bool may_follow(const struct search *search, struct tagged_move move)
{
    if (!(move.label & search->cursor.context))
        return false;
    if (tag_kind(move.tag) < TAG_SILENT)
        return true;
    /* Unless an edit reaches into a silent iteration, the parse without it is as good. */
    if (tag_kind(move.tag) == TAG_SILENT)
        return search->tagged->parts[tag_value(move.tag)].straddled;
    return is_slack(tagged_limit(search->tagged, tag_value(move.tag)), search->request->cost) ==
           (tag_kind(move.tag) == TAG_SLACK);
}

static void keep_if_finished(struct search *search, size_t id)
{
    const struct parse_request *request = search->request;
    const struct path *path = &search->banks->paths.items[id];
    if (path->term == TAGGED_DONE && path->cost == request->cost &&
        (request->may_end_early || search->cursor.position == request->end))
        offer(search,
              extended(search, id,
                       (struct tagged_move){LABEL_EPSILON, TAGGED_KEPT, TAG_FINISH, 0, NO_ID}));
}

static void follow_epsilon_moves_of(struct search *search, size_t id)
{
    struct moves moves = tagged_moves(search->tagged, search->banks->paths.items[id].term);
    for (uint32_t i = moves.first_epsilon; i < moves.end; i++) {
        struct tagged_move move = search->tagged->moves.items[i];
        struct path path = extended(search, id, move);
        if (path.cost > search->request->cost || !may_follow(search, move))
            continue;
        if (move.cost == 0)
            offer(search, path);
        else
            put_off(search, path);
    }
    keep_if_finished(search, id);
}

static void follow_epsilon_moves(struct search *search)
{
    struct banks *banks = search->banks;
    search->first_rival = 0;
    for (uint32_t i = 0; i < banks->now.banks.count; i++)
        put_off(search, (struct path){.term = banks->now.terms.items[i],
                                      .cost = banks->now.banks.items[i].cost,
                                      .step = NO_ID,
                                      .bank = i,
                                      .earlier = NO_ID});
    for (size_t id = 0; search->memory->waiting.count > 0 && !budget_failed(search->budget);) {
        offer(search, search->memory->waiting.items[0]);
        HEAP_DROP_FIRST(search->memory->waiting, goes_before);
        for (; id < banks->paths.count && !budget_failed(search->budget); id++)
            if (!banks->paths.items[id].beaten)
                follow_epsilon_moves_of(search, id);
    }
}

static void read_symbol(struct search *search)
{
    struct tagged *tagged = search->tagged;
    struct banks *banks = search->banks;
    search->first_rival = banks->paths.count;
    for (size_t id = 0; id < search->first_rival; id++) {
        if (banks->paths.items[id].beaten)
            continue;
        struct moves moves = tagged_moves(tagged, banks->paths.items[id].term);
        for (uint32_t i = moves.first; i < moves.first_epsilon; i++) {
            struct path path = extended(search, id, tagged->moves.items[i]);
            if (path.cost > search->request->cost ||
                !set_has(&tagged->terms, tagged->moves.items[i].label, search->cursor.next_class))
                continue;
            path.term = tagged_settle(tagged, path.term);
            if (path.term != TAGGED_DEAD)
                offer(search, path);
        }
    }
    banks_advance(banks, search->first_rival, search->cursor.position, true);
    cursor_advance(&search->cursor);
    if (!budget_failed(search->budget))
        drop_subsumed(tagged, &banks->now, &search->memory->links);
    if (!budget_failed(search->budget) && tagged_is_full(tagged))
        tagged_compact(tagged, banks->now.terms.items, banks->now.terms.count);
}

/* Makes a bank of the path that has finished, if one has. */
static bool keep_winner(struct search *search)
{
    const struct path *kept = rival_at(search, TAGGED_KEPT);
    if (!kept)
        return false;
    struct path winner = *kept;
    size_t last = search->banks->paths.count;
    VECTOR_PUSH(search->budget, search->banks->paths, winner);
    banks_advance(search->banks, last, search->cursor.position, false);
    return !budget_failed(search->budget);
}

bool find_best_parse(struct parse_memory *memory, struct tagged *tagged,
                     const struct parse_request *request)
{
    struct search search = {.memory = memory,
                            .banks = &memory->banks,
                            .tagged = tagged,
                            .budget = tagged->terms.budget,
                            .request = request,
                            .cursor = request->start};
    memory->banks.tagged = tagged;
    memory->banks.slot_count = request->slot_count;
    memory->banks.keeps_traceback = request->keeps_traceback;
    memory->waiting.count = 0;
    banks_start(search.banks, tagged_start(tagged, tagged->terms.tree->root),
                search.cursor.position);
    while (!budget_failed(search.budget)) {
        follow_epsilon_moves(&search);
        if (budget_failed(search.budget))
            break;
        if (search.cursor.position >= request->end)
            return keep_winner(&search);
        read_symbol(&search);
    }
    return false;
}
