/* Builds the runs that automaton.h describes, and the tables that stepping them reads. */
#include "automaton.h"

#include "common/message.h"
#include "common/utf8.h"

#include <stdlib.h>
#include <string.h>

/* In place of a run to come from. */
enum { START = -1, NOWHERE = -2 };

/* Dead cells grow by at most NEVER from one to the next, so in a run of this length none overflows. */
enum { LONGEST_RUN = 16000, MOST_CELLS = 1 << 24 };

/* The last dimension of a limit's layers is its cost, for when the cells include earlier limits'. */
enum { SPENT = PRICED_KINDS, DIMENSIONS };

struct rule {
    struct set from[AREX_MAX_RULE_SYMBOLS], to[AREX_MAX_RULE_SYMBOLS];
    size_t from_length, to_length;
    uint32_t price;
};

struct layer {
    int first_run, runs;
    int to[PRICED_KINDS]; /* the first run of the layer that each edit leads to, or NOWHERE */
};

struct builder {
    struct automaton *automaton;
    bool tells_costs;
    const struct limit *limit;
    uint32_t bound; /* on the cells of the layer that is being built */
    LIST_OF(struct layer) layers;
};

/* ---- Runs ---- */

static struct run *run_at(const struct builder *builder, int index)
{
    return &builder->automaton->runs.items[index];
}

static void add_edge(const struct builder *builder, int from, int to)
{
    if (from == START) {
        run_at(builder, to)->unless_start = 0;
        builder->automaton->last_start = to;
    } else if (from != NOWHERE) {
        *LIST_PUSH(&run_at(builder, from)->edges) = to;
        run_at(builder, to)->may_cost |= run_at(builder, from)->may_cost;
    }
}

static void add_cell(struct automaton *automaton, const struct set *set)
{
    if (automaton->positions.count == MOST_CELLS)
        die("the column would have more than %d cells", MOST_CELLS);
    LIST_PUSH(&automaton->positions)->set = set;
}

static int add_run(const struct builder *builder, int from)
{
    struct automaton *automaton = builder->automaton;
    const struct limit *limit = builder->limit;
    int index = (int)automaton->runs.count;
    *LIST_PUSH(&automaton->runs) =
        (struct run){.top = -1,
                     .last_fed = index,
                     .top_before = -1,
                     .ceiling = AS_CELL(builder->bound + 1),
                     .insertion = AS_CELL(limit ? limit->prices[AREX_INSERTION] : NEVER),
                     .deletion = AS_CELL(limit ? limit->prices[AREX_DELETION] : NEVER),
                     .substitution = AS_CELL(limit ? limit->prices[AREX_SUBSTITUTION] : NEVER),
                     .incoming = DEAD,
                     .unless_start = DEAD,
                     .kept_bits = UINT64_MAX,
                     .contexts = EVERY_CONTEXT,
                     .first = automaton->positions.count,
                     .limit = limit,
                     .may_cost = limit != NULL};
    add_cell(automaton, NULL);
    add_edge(builder, from, index);
    return index;
}

/* Each of these goes on from the run `at`, and returns the run in which its node ends. */
static int build(struct builder *builder, const struct node *node, int at);

static int build_position(const struct builder *builder, const struct set *set, int at)
{
    if (at < 0 || at + 1 != (int)builder->automaton->runs.count ||
        run_at(builder, at)->edges.count || run_at(builder, at)->limit != builder->limit ||
        run_at(builder, at)->length == LONGEST_RUN)
        at = add_run(builder, at);
    run_at(builder, at)->length++;
    add_cell(builder->automaton, set);
    return at;
}

/* As `build`, but leaves the run `at` as it is, since other edges will leave it too. */
static int build_branch(struct builder *builder, const struct node *node, int at)
{
    return build(builder, node, at < 0 ? at : add_run(builder, at));
}

static int join(const struct builder *builder, int *ends, size_t count)
{
    int joint = add_run(builder, NOWHERE);
    for (size_t i = 0; i < count; i++)
        add_edge(builder, ends[i], joint);
    free(ends);
    return joint;
}

static int build_choice(struct builder *builder, const struct node *node, int at)
{
    LIST_OF(int) ends = {0};
    for (const struct node *child = node->child; child; child = child->sibling) {
        int end = build_branch(builder, child, at);
        *LIST_PUSH(&ends) = end;
    }
    return join(builder, ends.items, ends.count);
}

static int build_loop(struct builder *builder, const struct node *body, int at)
{
    int head = add_run(builder, at);
    run_at(builder, head)->may_cost |= body->holds_limit;
    int end = build(builder, body, head);
    add_edge(builder, end, head);
    *LIST_PUSH(&builder->automaton->loops) = end;
    return end;
}

static int build_repeat(struct builder *builder, const struct node *node, int at)
{
    uint32_t least = node->repeat.least;
    bool loops = node->repeat.most == NEVER;
    for (uint32_t round = loops; round < least; round++)
        at = build(builder, node->child, at);
    if (least > 0 && loops)
        return build_loop(builder, node->child, at);
    if (least == node->repeat.most)
        return at;
    LIST_OF(int) ends = {0};
    *LIST_PUSH(&ends) = at;
    if (loops)
        *LIST_PUSH(&ends) = build_loop(builder, node->child, at);
    for (uint32_t round = least; !loops && round < node->repeat.most; round++) {
        at = build_branch(builder, node->child, at);
        *LIST_PUSH(&ends) = at;
    }
    return join(builder, ends.items, ends.count);
}

/* ---- Layers ---- */

struct shape {
    uint32_t sizes[DIMENSIONS];
    size_t strides[DIMENSIONS + 1]; /* the last is the number of layers */
    int implied;                    /* a kind whose count follows from the cost, or -1 */
};

/* Where the cells hold this limit's cost alone, they stand in for its largest dimension. */
static struct shape shape_of(const struct limit *limit, bool begins_at_zero)
{
    struct shape shape = {.strides = {1}, .implied = -1};
    bool counts_all = true;
    uint64_t most_spent = 0;
    for (int kind = 0; kind < PRICED_KINDS; kind++) {
        bool is_allowed = limit->prices[kind] <= limit->total;
        bool is_counted = is_allowed && limit->most[kind] < limit->total;
        shape.sizes[kind] = is_counted ? limit->most[kind] + 1 : 1;
        counts_all &= is_counted || !is_allowed;
        most_spent += is_allowed ? limit->most[kind] : 0;
        if (is_counted && (shape.implied < 0 || shape.sizes[kind] > shape.sizes[shape.implied]))
            shape.implied = kind;
    }
    if (begins_at_zero && counts_all && shape.implied >= 0)
        shape.sizes[shape.implied] = 1;
    else
        shape.implied = -1;
    bool counts_cost = !begins_at_zero && !(counts_all && most_spent <= limit->total);
    shape.sizes[SPENT] = counts_cost ? limit->total + 1 : 1;
    for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
        shape.strides[dimension + 1] = shape.strides[dimension] * shape.sizes[dimension];
        if (shape.strides[dimension + 1] > MOST_CELLS)
            die("a limit has too many layers");
    }
    return shape;
}

static uint32_t count_in(const struct shape *shape, size_t layer, int dimension)
{
    return (uint32_t)(layer / shape->strides[dimension] % shape->sizes[dimension]);
}

/* The layer that an edit leads to, or SIZE_MAX. Kinds that have bounds of their own all cost 1. */
static size_t layer_after(const struct shape *shape, const struct limit *limit, size_t layer,
                          int kind)
{
    bool is_counted = kind != shape->implied && limit->most[kind] < limit->total;
    uint32_t price = shape->sizes[SPENT] > 1 ? limit->prices[kind] : 0;
    if (limit->prices[kind] > limit->total ||
        (is_counted && count_in(shape, layer, kind) == limit->most[kind]) ||
        count_in(shape, layer, SPENT) + price >= shape->sizes[SPENT])
        return SIZE_MAX;
    return layer + is_counted * shape->strides[kind] + price * shape->strides[SPENT];
}

static uint32_t bound_in(const struct shape *shape, const struct limit *limit, size_t layer)
{
    if (shape->implied < 0)
        return limit->total;
    uint32_t bound = limit->most[shape->implied];
    for (int kind = 0; kind < PRICED_KINDS; kind++)
        bound += count_in(shape, layer, kind);
    return bound < limit->total ? bound : limit->total;
}

static int build_limit(struct builder *builder, const struct node *node, int at)
{
    const struct limit *limit = &node->limit;
    bool begins_at_zero = !builder->tells_costs || at < 0 || !run_at(builder, at)->may_cost;
    struct shape shape = shape_of(limit, begins_at_zero);
    size_t count = shape.strides[DIMENSIONS];
    int first_run = (int)builder->automaton->runs.count;
    int *ends = zeroed(count, sizeof *ends);
    builder->limit = limit;
    for (size_t layer = 0; layer < count; layer++) {
        builder->bound = begins_at_zero ? bound_in(&shape, limit, layer) : MOST_COST;
        int from = layer == 0 ? at : NOWHERE;
        ends[layer] = build(builder, node->child, at == START ? from : add_run(builder, from));
    }
    builder->limit = NULL;
    builder->bound = MOST_COST;
    if (at != START) {
        run_at(builder, first_run)->opens_limit = true;
        run_at(builder, first_run)->kept_bits = builder->tells_costs ? UINT64_MAX : UINT32_MAX;
    }

    int runs = count > 1 ? ends[1] - ends[0] : (int)builder->automaton->runs.count - first_run;
    for (size_t layer = 0; layer < count; layer++) {
        struct layer *made = LIST_PUSH(&builder->layers);
        *made = (struct layer){first_run + (int)layer * runs, runs, {0}};
        for (int kind = 0; kind < PRICED_KINDS; kind++) {
            size_t after = layer_after(&shape, limit, layer, kind);
            made->to[kind] = after == SIZE_MAX ? NOWHERE : first_run + (int)after * runs;
        }
    }
    if (count > 1)
        return join(builder, ends, count);
    at = ends[0];
    free(ends);
    return at;
}

static int build(struct builder *builder, const struct node *node, int at)
{
    switch (node->kind) {
    case NODE_SET:
        return build_position(builder, &node->set, at);
    case NODE_ASSERTION:
        at = add_run(builder, at);
        run_at(builder, at)->contexts = node->contexts;
        return at;
    case NODE_CHOICE:
        return build_choice(builder, node, at);
    case NODE_REPEAT:
        return build_repeat(builder, node, at);
    case NODE_LIMIT:
        return build_limit(builder, node, at);
    default:
        for (const struct node *child = node->child; child; child = child->sibling)
            at = build(builder, child, at);
        return at;
    }
}

static cell *dead_cells(size_t count)
{
    cell *cells = zeroed(count, sizeof *cells);
    for (size_t i = 0; i < count; i++)
        cells[i] = DEAD;
    return cells;
}

/* Runs no longer move by now, so they can point to each other. */
static void link_layers(const struct builder *builder)
{
    for (size_t i = 0; i < builder->layers.count; i++) {
        const struct layer *layer = &builder->layers.items[i];
        for (int index = 0; index < layer->runs; index++) {
            struct run *run = run_at(builder, layer->first_run + index);
            for (int kind = 0; kind < PRICED_KINDS; kind++) {
                if (layer->to[kind] != NOWHERE) {
                    run->to[kind] = run_at(builder, layer->to[kind] + index);
                    run->to[kind]->from[kind] = run;
                    if (layer->to[kind] + index > run->last_fed)
                        run->last_fed = layer->to[kind] + index;
                }
            }
        }
    }
}

static bool is_in_layers(const struct run *run)
{
    for (int kind = 0; kind < PRICED_KINDS; kind++)
        if ((run->from[kind] && run->from[kind] != run) || (run->to[kind] && run->to[kind] != run))
            return true;
    return false;
}

static void give_cells(struct automaton *automaton)
{
    static struct run empty = {.top = -1, .top_before = -1};
    cell *cells = dead_cells(automaton->positions.count);
    for (size_t i = 0; i < automaton->runs.count; i++) {
        struct run *run = &automaton->runs.items[i];
        run->cells = cells + run->first;
        if (is_in_layers(run)) {
            run->before = dead_cells((size_t)run->length + 1);
            empty.cells = empty.before = empty.cells ? empty.cells : dead_cells(LONGEST_RUN + 1);
            for (int kind = 0; kind < PRICED_KINDS; kind++)
                run->from[kind] = run->from[kind] ? run->from[kind] : &empty;
            continue;
        }
        run->insertion = run->to[AREX_INSERTION] ? run->insertion : AS_CELL(NEVER);
        run->deletion = run->to[AREX_DELETION] ? run->deletion : AS_CELL(NEVER);
    }
}

/* ---- Swaps and rules ---- */

static size_t sets_of(struct bytes string, struct set *sets)
{
    size_t count = 0;
    for (size_t at = 0; at < string.length && count < AREX_MAX_RULE_SYMBOLS;) {
        struct utf8_symbol first = utf8_first(string.data + at, string.length - at);
        set_add(&sets[count++], named_symbol(first.code_point));
        at += first.length;
    }
    return count;
}

/* A rule that only adds a cheaper way needs no test of which default it overrides. */
static void read_rules(struct automaton *automaton, const struct cost_table *table)
{
    for (size_t i = 0; i < table->rules.count; i++) {
        const struct cost_rule *given = &table->rules.items[i];
        struct rule *rule = LIST_PUSH(&automaton->rules);
        *rule = (struct rule){.price = given->price};
        rule->from_length = sets_of(given->from, rule->from);
        rule->to_length = sets_of(given->to, rule->to);
        size_t symbols = rule->from_length + rule->to_length;
        if (!rule->from_length || !rule->to_length || rule->price > MOST_COST ||
            rule->price > table->prices[symbols == 2 ? AREX_SUBSTITUTION : AREX_SWAP])
            die("a rule with an empty side, or dearer than the default, is not supported");
    }
}

static bool holds_symbol_of(const struct set *set, const struct set *single)
{
    int word = 0;
    while (!single->listed[word])
        word++;
    return set_has(set, (uint8_t)(word * 64 + __builtin_ctzll(single->listed[word])));
}

struct tracing {
    struct automaton *automaton;
    const struct rule *rule; /* NULL for a swap */
    struct jump jump;
};

/*
 * Follows the pattern on from a cell, `done` positions into a jump. No jump crosses an assertion or
 * leaves its limit. `hops` counts the empty runs just passed, which ends a loop of them.
 */
static void trace(struct tracing *tracing, struct run *run, int at, size_t done, size_t hops)
{
    struct automaton *automaton = tracing->automaton;
    const struct rule *rule = tracing->rule;
    if (done == (rule ? rule->from_length : 2)) {
        tracing->jump.to = rule ? run : run->to[AREX_SWAP];
        tracing->jump.to_cell = at;
        if (tracing->jump.to)
            *LIST_PUSH(&automaton->jumps) = tracing->jump;
    } else if (at < run->length) {
        const struct set *set = automaton->positions.items[run->first + (size_t)at + 1].set;
        if (!rule)
            tracing->jump.text[1 - done] = set;
        if (!rule || holds_symbol_of(set, &rule->from[done]))
            trace(tracing, run, at + 1, done + 1, 0);
    } else if (hops < automaton->runs.count) {
        for (size_t i = 0; i < run->edges.count; i++) {
            struct run *after = &automaton->runs.items[run->edges.items[i]];
            if (after->contexts == EVERY_CONTEXT && after->limit == run->limit &&
                !after->opens_limit)
                trace(tracing, after, 0, done, hops + 1);
        }
    }
}

static void add_jumps_from(struct automaton *automaton, struct run *run, int at)
{
    struct tracing tracing = {automaton, NULL, {.from = run, .from_cell = at, .length = 2}};
    tracing.jump.price = AS_CELL(run->limit->prices[AREX_SWAP]);
    if (run->to[AREX_SWAP])
        trace(&tracing, run, at, 0, 0);
    for (size_t i = 0; i < automaton->rules.count; i++) {
        const struct rule *rule = tracing.rule = &automaton->rules.items[i];
        if (rule->from_length + rule->to_length == 2)
            continue;
        tracing.jump.price = AS_CELL(rule->price);
        tracing.jump.length = rule->to_length;
        for (size_t symbol = 0; symbol < rule->to_length; symbol++)
            tracing.jump.text[symbol] = &rule->to[symbol];
        trace(&tracing, run, at, 0, 0);
    }
}

struct automaton *build_automaton(const struct node *root, const struct cost_table *table,
                                  bool tells_costs)
{
    struct automaton *automaton = zeroed(1, sizeof *automaton);
    struct builder builder = {automaton, tells_costs, .bound = MOST_COST};
    read_rules(automaton, table);
    int end = build(&builder, root, START);
    if (end < 0 || end + 1 != (int)automaton->runs.count)
        add_run(&builder, end);
    link_layers(&builder);
    free(builder.layers.items);
    give_cells(automaton);

    unsigned at_start = CONTEXT(SIDE_EDGE, SIDE_OTHER) | CONTEXT(SIDE_EDGE, SIDE_WORD) |
                        CONTEXT(SIDE_EDGE, SIDE_EDGE);
    automaton->is_anchored = true;
    for (size_t i = 0; i < automaton->runs.count; i++) {
        struct run *run = &automaton->runs.items[i];
        automaton->is_anchored &= run->unless_start || !(run->contexts & ~at_start);
        for (int at = 0; run->limit && at < run->length; at++)
            add_jumps_from(automaton, run, at);
    }
    return automaton;
}

/* ---- Tables ---- */

uint16_t *make_prices(struct automaton *automaton, uint8_t symbol)
{
    LIST_OF(struct rule) rules = {0};
    for (size_t i = 0; i < automaton->rules.count; i++) {
        const struct rule *rule = &automaton->rules.items[i];
        if (rule->from_length + rule->to_length == 2 && set_has(rule->to, symbol))
            *LIST_PUSH(&rules) = *rule;
    }
    uint16_t *prices = zeroed(automaton->positions.count, sizeof *prices);
    for (size_t i = 0; i < automaton->runs.count; i++) {
        const struct run *run = &automaton->runs.items[i];
        bool stays = run->to[AREX_SUBSTITUTION] == run;
        for (size_t at = run->first + 1; at <= run->first + (size_t)run->length; at++) {
            const struct set *set = automaton->positions.items[at].set;
            uint32_t price = stays ? COST_OF(run->substitution) : NEVER;
            for (size_t rule = 0; run->limit && rule < rules.count; rule++)
                if (rules.items[rule].price < price && holds_symbol_of(set, rules.items[rule].from))
                    price = rules.items[rule].price;
            prices[at] = set_has(set, symbol) ? 0 : (uint16_t)price;
        }
    }
    free(rules.items);
    return automaton->prices[symbol] = prices;
}

struct jump *make_pair(struct automaton *automaton, uint8_t first, uint8_t second)
{
    LIST_OF(struct jump) jumps = {0};
    for (size_t i = 0; i < automaton->jumps.count; i++) {
        const struct jump *jump = &automaton->jumps.items[i];
        if (set_has(jump->text[0], first) && (jump->length == 1 || set_has(jump->text[1], second)))
            *LIST_PUSH(&jumps) = *jump;
    }
    *LIST_PUSH(&jumps) = (struct jump){0};
    return automaton->pairs[first * SYMBOLS + second] = jumps.items;
}
