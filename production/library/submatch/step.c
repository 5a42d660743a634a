/*
 * Following the moves of one step, as a Pike VM with costs does.
 *
 * Follow the epsilon moves from every bank, keeping for each term the path with the least cost and
 * then the best key. Then read the symbol in the same way. The work depends on the pattern alone.
 *
 * Paths that cost more than the match are dropped. The rest are taken cheapest first and then best
 * bank first, so that the first path to reach a term is seldom beaten.
 */
#include "submatch/step.h"

#include "base/heap.h"

enum { CYCLES_PER_MOVE = 12, CYCLES_PER_PATH = 40 };

struct search {
    struct stepper *stepper;
    struct tagged *tagged;
    struct budget *budget;
    uint32_t context; /* its bit in the label of an epsilon move */
    bool may_finish;
    size_t first_rival; /* a new path competes with those from this index up */
};

static bool goes_before(const struct path *one, const struct path *other)
{
    return one->left != other->left ? one->left > other->left : one->bank < other->bank;
}

static void put_off(struct search *search, struct path path)
{
    HEAP_PUSH(search->budget, search->stepper->waiting, path, goes_before);
}

/* The best path so far to `term`, or NULL. */
static struct path *rival_at(const struct search *search, uint32_t term)
{
    uint32_t entry = search->tagged->info.items[term].entry;
    if (entry < search->first_rival || entry >= search->stepper->paths.count)
        return NULL;
    struct path *rival = &search->stepper->paths.items[entry];
    return rival->term == term ? rival : NULL;
}

static void offer(struct search *search, struct path path)
{
    struct stepper *stepper = search->stepper;
    struct path *rival = rival_at(search, path.term);
    budget_spend(search->budget, CYCLES_PER_PATH);
    if (rival) {
        if (path.left != rival->left ? path.left < rival->left
                                     : !path_is_better(stepper, &path, rival))
            return;
        rival->beaten = true;
    }
    search->tagged->info.items[path.term].entry = (uint32_t)stepper->paths.count;
    VECTOR_PUSH(search->budget, stepper->paths, path);
}

/* The path must be able to pay for the move. */
static struct path extended(const struct search *search, size_t id, struct tagged_move move)
{
    const struct path *path = &search->stepper->paths.items[id];
    return (struct path){.term = move.target,
                         .left = path->left - move.cost,
                         .tag = move.tag,
                         .step = move.step,
                         .bank = path->bank,
                         .earlier = (uint32_t)id};
}

/* Whether edits that cost at most `cost` in all must keep within the limit's bounds. */
static bool is_slack(const struct limit *limit, uint32_t cost)
{
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++)
        if (can_overdraw(limit, counter, limit->bounds[counter], cost))
            return false;
    return true;
}

static bool may_follow(const struct search *search, struct tagged_move move, uint32_t left)
{
    if (move.cost > left || !(move.label & search->context))
        return false;
    if (tag_kind(move.tag) < TAG_SILENT)
        return true;
    /* Unless an edit reaches into a silent iteration, the parse without it is as good. */
    if (tag_kind(move.tag) == TAG_SILENT)
        return search->tagged->parts[tag_value(move.tag)].straddled;
    return is_slack(tagged_limit(search->tagged, tag_value(move.tag)), left) ==
           (tag_kind(move.tag) == TAG_SLACK);
}

static void follow_epsilon_moves_of(struct search *search, size_t id)
{
    static const struct tagged_move finish = {LABEL_EPSILON, TAGGED_KEPT, TAG_FINISH, 0, NO_ID};
    struct path path = search->stepper->paths.items[id];
    struct moves moves = tagged_moves(search->tagged, path.term);
    budget_spend(search->budget, (uint64_t)CYCLES_PER_MOVE * (moves.end - moves.first));
    for (uint32_t i = moves.first_epsilon; i < moves.end; i++) {
        struct tagged_move move = search->tagged->moves.items[i];
        if (!may_follow(search, move, path.left))
            continue;
        if (move.cost == 0)
            offer(search, extended(search, id, move));
        else
            put_off(search, extended(search, id, move));
    }
    if (path.term == TAGGED_DONE && path.left == 0 && search->may_finish)
        offer(search, extended(search, id, finish));
}

static void follow_epsilon_moves(struct search *search)
{
    struct stepper *stepper = search->stepper;
    stepper->paths.count = stepper->waiting.count = 0;
    for (uint32_t i = 0; i < stepper->now.count; i++)
        put_off(search, (struct path){.term = stepper->now.terms[i],
                                      .left = stepper->now.lefts[i],
                                      .step = NO_ID,
                                      .bank = i,
                                      .earlier = NO_ID});
    for (size_t id = 0; stepper->waiting.count > 0 && !budget_failed(search->budget);) {
        offer(search, stepper->waiting.items[0]);
        HEAP_DROP_FIRST(stepper->waiting, goes_before);
        for (; id < stepper->paths.count && !budget_failed(search->budget); id++)
            if (!stepper->paths.items[id].beaten)
                follow_epsilon_moves_of(search, id);
    }
}

static void read_symbol(struct search *search, uint32_t class_id)
{
    struct tagged *tagged = search->tagged;
    search->first_rival = search->stepper->paths.count;
    for (size_t id = 0; id < search->first_rival && !budget_failed(search->budget); id++) {
        struct path path = search->stepper->paths.items[id];
        if (path.beaten)
            continue;
        struct moves moves = tagged_moves(tagged, path.term);
        for (uint32_t i = moves.first; i < moves.first_epsilon; i++) {
            struct tagged_move move = tagged->moves.items[i];
            if (move.cost > path.left || !set_has(&tagged->terms, move.label, class_id))
                continue;
            move.target = tagged_settle(tagged, move.target);
            if (move.target != TAGGED_DEAD)
                offer(search, extended(search, id, move));
        }
    }
}

/* The path that has finished, if one has, is the only survivor. */
static void single_out_winner(struct search *search)
{
    const struct path *kept = rival_at(search, TAGGED_KEPT);
    search->first_rival = search->stepper->paths.count;
    if (kept)
        offer(search, *kept);
}

void step_parses(struct stepper *stepper, const uint32_t *state, uint32_t class_id,
                 word_vector *transfers)
{
    const struct alphabet *alphabet = stepper->tagged->terms.alphabet;
    bool reads = class_id < alphabet->class_count;
    enum side after = reads ? alphabet->sides[class_id] : class_id - alphabet->class_count;
    struct search search = {.stepper = stepper,
                            .tagged = stepper->tagged,
                            .budget = stepper->tagged->terms.budget,
                            .context = context_bit(state[STATE_SIDE_BEFORE], after),
                            .may_finish = !reads || state[STATE_MAY_END_EARLY]};
    stepper->now = generation_in(state);
    follow_epsilon_moves(&search);
    if (budget_failed(search.budget) || !VECTOR_RESERVE(search.budget, stepper->next, STATE_HEADER))
        return;
    if (reads)
        read_symbol(&search, class_id);
    else
        single_out_winner(&search);
    stepper->next.items[STATE_SIDE_BEFORE] = after;
    stepper->next.items[STATE_MAY_END_EARLY] = state[STATE_MAY_END_EARLY];
    keep_survivors(stepper, search.first_rival, reads, transfers);
}
