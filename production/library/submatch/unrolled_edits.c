/*
 * The edits that can be made at each place of the unrolled pattern.
 *
 * Most depend only on the set and the limit, so places share them. They are listed one by one, for
 * whoever follows a path, and also summed up as a price for each class, for the loop over a band.
 * A swap or a rule that takes several symbols is listed for each pair of a first and a last place.
 */
#include "submatch/unrolled.h"

enum { CYCLES_PER_RULE = 10, CYCLES_PER_PLACE = 15 };

static struct terms *terms_of(const struct unrolled *unrolled)
{
    return &unrolled->tagged->terms;
}

static void add_edit(struct unrolled *unrolled, struct edit_plan plan, uint32_t last)
{
    if (!unrolled_has_room(unrolled, sizeof(struct unrolled_edit)))
        return;
    VECTOR_PUSH(terms_of(unrolled)->budget, unrolled->edits, ((struct unrolled_edit){plan, last}));
    if (plan.to.length > plan.from.length)
        unrolled->growth = MIN(unrolled->growth, plan.price / (plan.to.length - plan.from.length));
    if (plan.to.length < plan.from.length)
        unrolled->shrinkage =
            MIN(unrolled->shrinkage, plan.price / (plan.from.length - plan.to.length));
}

static void add_defaults(struct unrolled *unrolled, const struct leaf *leaf, arex_edit_kind kind,
                         uint32_t ys, uint32_t last)
{
    const struct limit *limit = tagged_limit(unrolled->tagged, leaf->limit_node);
    struct default_edits edits = {limit, kind, .xs = leaf->set, .ys = ys};
    if (kind == AREX_INSERTION)
        edits.xs = SET_NONE;
    budget_spend(terms_of(unrolled)->budget, (uint64_t)CYCLES_PER_RULE * limit->rule_count);
    while (limit_most_edits(limit, kind, 0) > 0 && next_default_edits(terms_of(unrolled), &edits))
        add_edit(unrolled, plan_of_default(leaf->limit_node, &edits), last);
}

/* ---- Leaves ---- */

static void add_rules(struct unrolled *unrolled, const struct leaf *leaf, bool take_several)
{
    struct terms *terms = terms_of(unrolled);
    const struct limit *limit = tagged_limit(unrolled->tagged, leaf->limit_node);
    for (uint32_t i = 0; i < limit->rule_count; i++) {
        const struct rule *rule = limit_rule(terms->tree, limit, i);
        if ((rule->from.length > 1) == take_several &&
            (rule->from.length == 0 || rule_can_start_with(terms, rule, leaf->set)) &&
            limit_most_edits(limit, AREX_RULE, rule->price) > 0)
            add_edit(unrolled, plan_of_rule(unrolled->tagged, leaf->limit_node, i), NO_ID);
    }
}

static void list_edits(struct unrolled *unrolled, struct leaf *leaf)
{
    const struct limit *limit = tagged_limit(unrolled->tagged, leaf->limit_node);
    uint32_t text_set = set_from_tree(terms_of(unrolled), limit->text_set);
    for (arex_edit_kind kind = 0; kind < AREX_SWAP; kind++)
        add_defaults(unrolled, leaf, kind, text_set, NO_ID);
    add_rules(unrolled, leaf, false);
    leaf->end_edit = (uint32_t)unrolled->edits.count;
    add_rules(unrolled, leaf, true);
    leaf->end_rule = (uint32_t)unrolled->edits.count;
}

static void lower_prices(const struct terms *terms, uint32_t *prices, uint32_t set, uint32_t price)
{
    const uint32_t *words = interned_words(&terms->sets, set);
    for (uint32_t i = 0; i < terms->set_words; i++) {
        for (uint32_t bits = words[i]; bits != 0; bits &= bits - 1) {
            uint32_t *known = &prices[32 * i + (uint32_t)__builtin_ctz(bits)];
            *known = MIN(*known, price);
        }
    }
    budget_spend(terms->budget, terms->alphabet->class_count);
}

/* Appends so many prices, all alike, and returns the offset of the first; or NO_ID. */
static uint32_t add_prices(struct unrolled *unrolled, size_t count, uint32_t price)
{
    size_t first = unrolled->prices.count;
    if (!unrolled_has_room(unrolled, count * sizeof price) ||
        !VECTOR_RESERVE(terms_of(unrolled)->budget, unrolled->prices, first + count))
        return NO_ID;
    while (count-- > 0)
        unrolled->prices.items[unrolled->prices.count++] = price;
    return (uint32_t)first;
}

/* The least price at which each class is given, with no symbol taken or with the leaf's. */
static uint32_t price_each_class(struct unrolled *unrolled, const struct leaf *leaf, uint32_t taken)
{
    const struct terms *terms = terms_of(unrolled);
    uint32_t first = add_prices(unrolled, terms->alphabet->class_count, TOO_DEAR);
    if (first == NO_ID)
        return NO_ID;
    uint32_t *prices = unrolled->prices.items + first;
    for (uint32_t i = leaf->first_edit; i < leaf->end_edit; i++) {
        const struct edit_plan *plan = &unrolled->edits.items[i].plan;
        if (plan->from.length == taken && plan->to.length == 1)
            lower_prices(terms, prices, plan->to.sets[0], plan->price);
    }
    if (taken > 0)
        lower_prices(terms, prices, leaf->set, 0);
    return first;
}

/* The one class of a set, or NO_ID. */
static uint32_t only_class(const struct terms *terms, uint32_t set)
{
    const uint32_t *words = interned_words(&terms->sets, set);
    uint32_t found = NO_ID;
    for (uint32_t i = 0; i < terms->set_words; i++) {
        if (words[i] == 0)
            continue;
        if (found != NO_ID || (words[i] & (words[i] - 1)) != 0)
            return NO_ID;
        found = 32 * i + (uint32_t)__builtin_ctz(words[i]);
    }
    return found;
}

/*
 * A pattern in Chinese has thousands of leaves and of classes, and cannot have a price for each
 * pair. But most leaves read one class for nothing and all others at one price, so their prices can
 * be views of one array that has a 0 in its middle.
 */
static uint32_t price_reading(struct unrolled *unrolled, const struct leaf *leaf)
{
    const struct terms *terms = terms_of(unrolled);
    uint32_t class_id = only_class(terms, leaf->set);
    uint32_t price = TOO_DEAR;
    for (uint32_t i = leaf->first_edit; i < leaf->end_edit; i++) {
        const struct edit_plan *plan = &unrolled->edits.items[i].plan;
        if (plan->from.length == 1 && plan->to.length == 1) {
            price = plan->price;
            class_id = plan->to.sets[0] == terms->any_set ? class_id : NO_ID;
        }
    }
    uint32_t count = terms->alphabet->class_count;
    if (class_id == NO_ID)
        return price_each_class(unrolled, leaf, 1);
    if (unrolled->middle == 0 || unrolled->prices.items[unrolled->middle - 1] != price) {
        uint32_t first = add_prices(unrolled, 2 * (size_t)count, price);
        if (first == NO_ID)
            return NO_ID;
        unrolled->middle = first + count;
        unrolled->prices.items[unrolled->middle] = 0;
    }
    return unrolled->middle - class_id;
}

static void sum_up_edits(struct unrolled *unrolled, struct leaf *leaf)
{
    for (uint32_t i = leaf->first_edit; i < leaf->end_edit; i++) {
        const struct edit_plan *plan = &unrolled->edits.items[i].plan;
        if (plan->to.length == 0)
            leaf->deletion = MIN(leaf->deletion, plan->price);
        leaf->gives_several |= plan->to.length > 1;
        leaf->inserts_several |= plan->to.length > 1 && plan->from.length == 0;
    }
    leaf->reading = price_reading(unrolled, leaf);
    const struct leaf *last =
        unrolled->leaves.count > 0 ? &unrolled->leaves.items[unrolled->leaves.count - 1] : NULL;
    leaf->insertion = last && last->limit_node == leaf->limit_node
                          ? last->insertion
                          : price_each_class(unrolled, leaf, 0);
}

uint32_t unrolled_leaf(struct unrolled *unrolled, uint32_t limit_node, uint32_t set)
{
    struct budget *budget = terms_of(unrolled)->budget;
    uint32_t id = intern(budget, &unrolled->leaf_keys, (uint32_t[]){limit_node, set}, 2);
    if (id != unrolled->leaves.count || budget_failed(budget))
        return id;
    uint32_t first = (uint32_t)unrolled->edits.count;
    struct leaf leaf = {set, limit_node, first, first, first, .deletion = TOO_DEAR};
    if (limit_node != NO_ID)
        list_edits(unrolled, &leaf);
    if (!budget_failed(budget))
        sum_up_edits(unrolled, &leaf);
    VECTOR_PUSH(budget, unrolled->leaves, leaf);
    return id;
}

/* ---- Edits that reach across cuts ---- */

struct reacher {
    struct unrolled *unrolled;
    struct budget *budget;
    uint64_t *seen_in, round; /* for each place, the last round that came to it */
    word_vector symbols;      /* the places that an edit may have got to */
};

static const struct leaf *leaf_at(const struct unrolled *unrolled, uint32_t place)
{
    return &unrolled->leaves.items[unrolled->places.items[place].leaf];
}

/* Replaces the symbols by those that can follow them, with no assertion or boundary between. */
static void go_to_next_symbols(struct reacher *reacher)
{
    const struct place *places = reacher->unrolled->places.items;
    word_vector *stack = &reacher->unrolled->stack;
    reacher->round++;
    while (reacher->symbols.count > 0) {
        uint32_t next = places[reacher->symbols.items[--reacher->symbols.count]].next;
        VECTOR_PUSH(reacher->budget, *stack, next);
    }
    while (stack->count > 0) {
        uint32_t id = stack->items[--stack->count];
        const struct place *place = &places[id];
        budget_spend(reacher->budget, CYCLES_PER_PLACE);
        if (reacher->seen_in[id] == reacher->round || place->kind == PLACE_BOUNDARY ||
            (place->kind == PLACE_TEST && place->value != EVERY_CONTEXT))
            continue;
        reacher->seen_in[id] = reacher->round;
        if (place->kind == PLACE_SYMBOL)
            VECTOR_PUSH(reacher->budget, reacher->symbols, id);
        else
            VECTOR_PUSH(reacher->budget, *stack, place->next);
        if (place->kind == PLACE_FORK)
            VECTOR_PUSH(reacher->budget, *stack, place->value);
    }
}

static void start_reaching(struct reacher *reacher, uint32_t place)
{
    reacher->symbols.count = 0;
    VECTOR_PUSH(reacher->budget, reacher->symbols, place);
}

static void add_swaps(struct reacher *reacher, uint32_t place)
{
    struct unrolled *unrolled = reacher->unrolled;
    start_reaching(reacher, place);
    go_to_next_symbols(reacher);
    for (size_t i = 0; i < reacher->symbols.count && !budget_failed(reacher->budget); i++) {
        uint32_t last = reacher->symbols.items[i];
        add_defaults(unrolled, leaf_at(unrolled, place), AREX_SWAP, leaf_at(unrolled, last)->set,
                     last);
    }
}

static void add_rule(struct reacher *reacher, uint32_t place, struct edit_plan plan)
{
    struct unrolled *unrolled = reacher->unrolled;
    word_vector *symbols = &reacher->symbols;
    start_reaching(reacher, place);
    for (uint32_t taken = 1; taken < plan.from.length; taken++) {
        go_to_next_symbols(reacher);
        size_t count = symbols->count;
        symbols->count = 0;
        for (size_t i = 0; i < count; i++)
            if (plan_can_take(terms_of(unrolled), &plan, taken,
                              leaf_at(unrolled, symbols->items[i])->set))
                symbols->items[symbols->count++] = symbols->items[i];
    }
    for (size_t i = 0; i < symbols->count; i++)
        add_edit(unrolled, plan, symbols->items[i]);
}

void add_reaching_edits(struct unrolled *unrolled)
{
    struct reacher reacher = {.unrolled = unrolled, .budget = terms_of(unrolled)->budget};
    struct place *places = unrolled->places.items;
    for (uint32_t id = 0; id < unrolled->places.count && unrolled_has_room(unrolled, 0); id++) {
        struct place *place = &places[id];
        if (place->kind != PLACE_SYMBOL || leaf_at(unrolled, id)->limit_node == NO_ID)
            continue;
        const struct leaf *leaf = leaf_at(unrolled, id);
        bool swaps =
            tagged_limit(unrolled->tagged, leaf->limit_node)->prices[AREX_SWAP] != AREX_FORBIDDEN;
        if (!swaps && leaf->end_edit == leaf->end_rule)
            continue;
        if (!reacher.seen_in)
            reacher.seen_in =
                budget_alloc(reacher.budget, unrolled->places.count, sizeof(uint64_t));
        if (!reacher.seen_in)
            break;
        place->first_reach = (uint32_t)unrolled->edits.count;
        if (swaps)
            add_swaps(&reacher, id);
        for (uint32_t i = leaf->end_edit; i < leaf->end_rule && !budget_failed(reacher.budget); i++)
            add_rule(&reacher, id, unrolled->edits.items[i].plan);
        place->end_reach = (uint32_t)unrolled->edits.count;
        for (uint32_t i = place->first_reach; i < place->end_reach; i++) {
            struct place *after = &places[places[unrolled->edits.items[i].last].next];
            after->last_user = MAX(after->last_user, id);
        }
    }
    budget_free(reacher.budget, reacher.seen_in);
    VECTOR_FREE(reacher.budget, reacher.symbols);
}
