#include "automata/layers.h"

enum { MOST_LAYERS = 1 << 16 };

/* The limit that every edit belongs to, if a match can enter it only once. */
static const struct limit *sole_limit(const struct tree *tree)
{
    const struct node *nodes = tree->nodes.items;
    for (const struct node *node = &nodes[tree->root];;) {
        const struct node *holder = NULL;
        for (uint32_t id = node->child; id != NO_ID; id = nodes[id].sibling) {
            if (!(nodes[id].holds & HOLDS_LIMIT))
                continue;
            if (holder)
                return NULL;
            holder = &nodes[id];
        }
        if (node->kind == NODE_LIMIT)
            return holder ? NULL : &tree->limits.items[node->value];
        if (!holder || node->kind == NODE_OPERATOR || (node->kind == NODE_REPEAT && node->max > 1))
            return NULL;
        node = holder;
    }
}

static bool is_left_to_cost(const struct layers *layers, arex_edit_kind kind)
{
    return layers->sizes[kind] == 1 && limit_most_edits(layers->limit, kind, 0) > 0;
}

/* Some kind that is not counted, and draws from the counter; or AREX_RULE. */
static arex_edit_kind drawing_kind(const struct layers *layers, size_t counter)
{
    arex_edit_kind kind = 0;
    while (kind < AREX_RULE &&
           !(is_left_to_cost(layers, kind) && limit_draw(layers->limit, kind, counter) > 0))
        kind++;
    return kind;
}

/* Whether the kinds that are not counted draw from every bound in proportion to their prices. */
static bool cost_tells_the_rest(const struct layers *layers)
{
    const struct limit *limit = layers->limit;
    for (size_t counter = 0; counter < COUNTER_COUNT; counter++) {
        arex_edit_kind model = drawing_kind(layers, counter);
        if (limit->bounds[counter] == UNBOUNDED || model == AREX_RULE)
            continue;
        for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++)
            if (is_left_to_cost(layers, kind) &&
                (limit->prices[model] == 0 ||
                 (uint64_t)limit_draw(limit, kind, counter) * limit->prices[model] !=
                     (uint64_t)limit_draw(limit, model, counter) * limit->prices[kind]))
                return false;
    }
    return true;
}

/* `counted` has a bit for each kind. False if these layers will not do. */
static bool count_kinds(struct layers *layers, unsigned counted)
{
    const struct limit *limit = layers->limit;
    uint64_t count = 1;
    uint64_t dearest = 0;
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        uint32_t most = limit_most_edits(limit, kind, 0);
        bool is_counted = counted >> kind & 1;
        if (is_counted && limit->bounds[kind] == UNBOUNDED)
            return false;
        layers->strides[kind] = (uint32_t)count;
        layers->sizes[kind] = is_counted ? most + 1 : 1;
        count *= layers->sizes[kind];
        dearest += most == UNBOUNDED ? 0 : (uint64_t)most * limit->prices[kind];
        if (count > MOST_LAYERS)
            return false;
    }
    layers->count = (uint32_t)count;
    /* A cost that has saturated no longer tells how many edits were made. */
    return dearest < COST_CEILING / 2 && cost_tells_the_rest(layers);
}

struct layers layers_of(const struct tree *tree)
{
    struct layers fewest = {.count = 1};
    struct layers trial = {.limit = sole_limit(tree)};
    /* A rule has no counter of its own, and a table's only bound is on the cost. */
    for (unsigned counted = 0; trial.limit && counted < 1U << PRICED_KINDS; counted++)
        if (count_kinds(&trial, counted) && (!fewest.limit || trial.count < fewest.count))
            fewest = trial;
    return fewest;
}

/* The cost of a match in the layer that has drawn `amount` from a counter, or UNBOUNDED if that does not tell. */
static uint64_t cost_at(const struct layers *layers, uint32_t layer, size_t counter,
                        uint64_t amount)
{
    const struct limit *limit = layers->limit;
    uint64_t cost = 0;
    for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++) {
        uint64_t edits = layer_edits(layers, layer, kind);
        amount -= edits * limit_draw(limit, kind, counter);
        cost += edits * limit->prices[kind];
    }
    arex_edit_kind model = drawing_kind(layers, counter);
    if (model != AREX_RULE)
        return cost + amount * limit->prices[model] / limit_draw(limit, model, counter);
    return limit->rule_count > 0 ? cost + amount : UNBOUNDED;
}

bool layer_cap(const struct layers *layers, uint32_t layer, uint32_t *cap)
{
    const struct limit *limit = layers->limit;
    *cap = UNBOUNDED;
    for (size_t counter = 0; limit && counter < COUNTER_COUNT; counter++) {
        if (limit->bounds[counter] == UNBOUNDED)
            continue;
        uint64_t drawn = 0;
        for (arex_edit_kind kind = 0; kind < AREX_RULE; kind++)
            drawn += (uint64_t)layer_edits(layers, layer, kind) * limit_draw(limit, kind, counter);
        if (drawn > limit->bounds[counter])
            return false;
        *cap = (uint32_t)MIN(*cap, cost_at(layers, layer, counter, limit->bounds[counter]));
    }
    return true;
}

static struct spent spent_by(const struct layers *layers, const struct terms *terms, uint32_t term)
{
    const uint32_t *bounds = layers->limit->bounds;
    struct spent spent = {0};
    for (uint32_t kind = 0; kind < PRICED_KINDS; kind++)
        if (layers->sizes[kind] > 1)
            spent.layer += layers->strides[kind] *
                           (bounds[kind] - term_number(terms, term, LIMIT_LEFT + kind));
    for (uint32_t counter = 0; counter < COUNTER_COUNT; counter++) {
        uint32_t drawn = bounds[counter] - term_number(terms, term, LIMIT_LEFT + counter);
        uint64_t cost =
            bounds[counter] == UNBOUNDED ? UNBOUNDED : cost_at(layers, spent.layer, counter, drawn);
        spent.cost = cost == UNBOUNDED ? spent.cost : (uint32_t)cost;
    }
    return spent;
}

/* A limit that has been edited leads its term, but for the rest of a swap or of a rule's string. */
static uint32_t refill(const struct layers *layers, struct terms *terms, uint32_t term,
                       struct spent *spent, unsigned places)
{
    if (term_kind(terms, term) == KIND_CONCAT && places > 0) {
        uint32_t head = term_operand(terms, term, 0);
        uint32_t tail = term_operand(terms, term, 1);
        uint32_t new_head = refill(layers, terms, head, spent, 0);
        uint32_t new_tail = term_kind(terms, head) == KIND_SET
                                ? refill(layers, terms, tail, spent, places - 1)
                                : tail;
        return new_head == head && new_tail == tail ? term : term_concat(terms, new_head, new_tail);
    }
    if (term_kind(terms, term) != KIND_LIMIT)
        return term;
    *spent = spent_by(layers, terms, term);
    return term_limit(terms, term_operand(terms, term, 0), term_number(terms, term, LIMIT_INDEX),
                      term_number(terms, term, LIMIT_REVERSED), layers->limit->bounds);
}

uint32_t layers_refill(const struct layers *layers, struct terms *terms, uint32_t term,
                       struct spent *spent)
{
    return layers && layers->limit ? refill(layers, terms, term, spent, AREX_MAX_RULE_SYMBOLS)
                                   : term;
}
