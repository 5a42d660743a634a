/*
 * Unrolling the pattern. Each part is written out after what follows it, so it is told the place
 * where it goes on, and returns the place where it starts.
 */
#include "submatch/unrolled.h"

enum { SPARE_PLACES = 16 };

struct writer {
    struct unrolled *unrolled;
    struct tagged *tagged;
    struct budget *budget;
    uint32_t limit_node; /* round the part at hand, or NO_ID */
};

static bool is_over(const struct writer *writer)
{
    return writer->unrolled->is_refused || budget_failed(writer->budget);
}

bool unrolled_has_room(struct unrolled *unrolled, size_t bytes)
{
    bytes += unrolled->places.count * sizeof(struct place) +
             unrolled->leaves.count * sizeof(struct leaf) +
             unrolled->edits.count * sizeof(struct unrolled_edit) +
             unrolled->prices.count * sizeof(uint32_t);
    unrolled->is_refused |= bytes > unrolled->most_bytes;
    return !unrolled->is_refused && !budget_failed(unrolled->tagged->terms.budget);
}

static uint32_t add_place(const struct writer *writer, struct place place)
{
    enum { CYCLES_PER_PLACE = 30 };
    struct unrolled *unrolled = writer->unrolled;
    budget_spend(writer->budget, CYCLES_PER_PLACE);
    if (!unrolled_has_room(unrolled, sizeof place))
        return 0;
    place.least_before = UNBOUNDED;
    VECTOR_PUSH(writer->budget, unrolled->places, place);
    return (uint32_t)unrolled->places.count - 1;
}

static uint32_t add_step(const struct writer *writer, enum place_kind kind, uint32_t value,
                         uint32_t next)
{
    return add_place(writer, (struct place){.kind = (uint8_t)kind, .next = next, .value = value});
}

/* ---- Leaves ---- */

/* A symbol of `set`, or else a test. */
static uint32_t add_leaf_place(const struct writer *writer, uint32_t set, struct place place)
{
    place.leaf = unrolled_leaf(writer->unrolled, writer->limit_node, set);
    return add_place(writer, place);
}

/* A place for nothing but insertions, at the end of a leaf. */
static uint32_t add_gap(const struct writer *writer, uint32_t next)
{
    struct place gap = {
        .kind = PLACE_TEST, .ends_leaf = true, .next = next, .value = EVERY_CONTEXT};
    return add_leaf_place(writer, SET_NONE, gap);
}

/* A leaf prefers to be short, so it leaves insertions to a piece that follows it. */
static uint32_t write_leaf(const struct writer *writer, const struct node *node, uint32_t next,
                           bool is_followed)
{
    writer->unrolled->is_refused |= node->kind == NODE_OPERATOR;
    if (node->kind != NODE_SET && node->kind != NODE_ASSERTION)
        return add_gap(writer, next);
    bool has_gap = !is_followed && writer->limit_node != NO_ID;
    struct place place = {.kind = node->kind == NODE_SET ? PLACE_SYMBOL : PLACE_TEST,
                          .ends_leaf = !has_gap,
                          .next = has_gap ? add_gap(writer, next) : next,
                          .value = node->value};
    uint32_t set = SET_NONE;
    if (node->kind == NODE_SET)
        set = set_from_tree(&writer->tagged->terms, node->value);
    return add_leaf_place(writer, set, place);
}

/* ---- Other parts ---- */

static uint32_t write_part(struct writer *writer, uint32_t id, uint32_t next, bool is_followed);

/* A sequence or a choice, from its last child to its first. */
static uint32_t write_children(struct writer *writer, const struct node *node, uint32_t next)
{
    word_vector *stack = &writer->unrolled->stack;
    size_t base = stack->count;
    for (uint32_t id = node->child; id != NO_ID; id = tagged_node(writer->tagged, id)->sibling)
        VECTOR_PUSH(writer->budget, *stack, id);
    uint32_t start = next;
    for (bool is_last = true; stack->count > base && !is_over(writer); is_last = false) {
        uint32_t child = stack->items[--stack->count];
        if (node->kind == NODE_SEQUENCE) {
            start = write_part(writer, child, start, !is_last);
        } else {
            uint32_t branch = write_part(writer, child, next, false);
            start = is_last ? branch : add_step(writer, PLACE_FORK, start, branch);
        }
    }
    stack->count = base;
    return start;
}

static uint32_t write_iteration(struct writer *writer, uint32_t id, uint32_t next, bool is_followed)
{
    uint32_t start = write_part(writer, tagged_node(writer->tagged, id)->child, next, is_followed);
    uint32_t tag = make_tag(TAG_ITERATE, id);
    const struct part *part = &writer->tagged->parts[id];
    return part->first_group == part->end_group ? start : add_step(writer, PLACE_TAG, tag, start);
}

static struct place fork_of(const struct node *repeat, uint32_t iterate, uint32_t stop)
{
    return (struct place){.kind = PLACE_FORK,
                          .next = repeat->lazy ? stop : iterate,
                          .value = repeat->lazy ? iterate : stop,
                          .least_before = UNBOUNDED};
}

/* The last iteration that always counts, whose places also serve for all that follow it. */
static uint32_t write_loop(struct writer *writer, uint32_t id, uint32_t next)
{
    uint32_t fork = add_step(writer, PLACE_FORK, next, next);
    uint32_t start = write_iteration(writer, id, fork, false);
    uint32_t again = add_step(writer, PLACE_FRESH, fork, start);
    if (!is_over(writer)) {
        struct place *place = &writer->unrolled->places.items[fork];
        *place = fork_of(tagged_node(writer->tagged, id), again, next);
        place->loop_end = again + 1;
    }
    return start;
}

/* The last iteration that always counts, and a copy for each that may follow it. */
static uint32_t write_optional_copies(struct writer *writer, uint32_t id, uint32_t next)
{
    const struct node *node = tagged_node(writer->tagged, id);
    uint32_t after = next;
    for (uint32_t i = MAX(node->min, 1); i < node->max && !is_over(writer); i++) {
        uint32_t start = write_iteration(writer, id, after, false);
        after = add_place(writer, fork_of(node, add_step(writer, PLACE_FRESH, after, start), next));
    }
    return write_iteration(writer, id, after, false);
}

static uint32_t write_repeat(struct writer *writer, uint32_t id, uint32_t next)
{
    const struct node *node = tagged_node(writer->tagged, id);
    if (node->max == 0)
        return add_gap(writer, next);
    uint32_t start = node->max == UNBOUNDED ? write_loop(writer, id, next)
                                            : write_optional_copies(writer, id, next);
    for (uint32_t i = 1; i < node->min && !is_over(writer); i++)
        start = write_iteration(writer, id, start, true);
    return node->min > 0 ? start : add_place(writer, fork_of(node, start, add_gap(writer, next)));
}

static uint32_t write_limit(struct writer *writer, uint32_t id, uint32_t next)
{
    writer->unrolled->is_refused |= writer->limit_node != NO_ID;
    next = add_step(writer, PLACE_BOUNDARY, NO_ID, next);
    writer->limit_node = id;
    uint32_t start = write_part(writer, tagged_node(writer->tagged, id)->child, next, false);
    writer->limit_node = NO_ID;
    return add_step(writer, PLACE_BOUNDARY, id, start);
}

static uint32_t write_part(struct writer *writer, uint32_t id, uint32_t next, bool is_followed)
{
    const struct node *node = tagged_node(writer->tagged, id);
    if (is_over(writer))
        return 0;
    if (is_leaf(node))
        return write_leaf(writer, node, next, is_followed);
    bool has_tags = is_tagged(writer->tagged, id);
    if (has_tags)
        next = add_step(writer, PLACE_TAG, make_tag(TAG_CLOSE, id), next);
    uint32_t start = node->kind == NODE_GROUP    ? write_part(writer, node->child, next, false)
                     : node->kind == NODE_REPEAT ? write_repeat(writer, id, next)
                     : node->kind == NODE_LIMIT  ? write_limit(writer, id, next)
                                                 : write_children(writer, node, next);
    return has_tags ? add_step(writer, PLACE_TAG, make_tag(TAG_OPEN, id), start) : start;
}

/* ---- What comes before each place ---- */

static void pass_on(const struct place *from, uint32_t id, struct place *to)
{
    to->last_user = MAX(to->last_user, has_leaf(from) ? id : NO_ID);
    uint32_t symbols = from->kind == PLACE_SYMBOL;
    to->least_before = MIN(to->least_before, from->least_before + symbols);
    to->most_before = from->most_before == UNBOUNDED
                          ? UNBOUNDED
                          : MAX(to->most_before, from->most_before + symbols);
}

static void measure_places(struct unrolled *unrolled)
{
    struct place *places = unrolled->places.items;
    places[unrolled->start].least_before = 0;
    for (uint32_t id = (uint32_t)unrolled->places.count; id-- > 1;) {
        struct place *place = &places[id];
        if (place->kind == PLACE_FRESH && places[place->value].loop_end == id + 1) {
            /* Only the fork below leads here, and a later iteration lowers no least. */
            place->least_before = 0;
            places[place->next].most_before = place->most_before = UNBOUNDED;
            continue;
        }
        if (place->next < id)
            pass_on(place, id, &places[place->next]);
        if (place->kind == PLACE_FORK && place->value < id)
            pass_on(place, id, &places[place->value]);
    }
}

bool unroll(struct unrolled *unrolled)
{
    struct tagged *tagged = unrolled->tagged;
    struct writer writer = {unrolled, tagged, tagged->terms.budget, NO_ID};
    if (unrolled->is_refused || unrolled->places.count > 0)
        return !unrolled->is_refused;
    unrolled->growth = unrolled->shrinkage = TOO_DEAR;
    /* Most patterns have a place for each node, and growing by steps would copy them. */
    size_t expected = tagged->terms.tree->nodes.count + SPARE_PLACES;
    if (!unrolled_has_room(unrolled, expected * sizeof(struct place)) ||
        !VECTOR_RESERVE(writer.budget, unrolled->places, expected))
        return false;
    uint32_t end = add_step(&writer, PLACE_END, 0, 0);
    unrolled->start = write_part(&writer, tagged->terms.tree->root, end, false);
    if (!is_over(&writer)) {
        measure_places(unrolled);
        add_reaching_edits(unrolled);
    }
    interner_free(writer.budget, &unrolled->leaf_keys);
    VECTOR_FREE(writer.budget, unrolled->stack);
    if (unrolled->is_refused) {
        VECTOR_FREE(writer.budget, unrolled->places);
        VECTOR_FREE(writer.budget, unrolled->leaves);
        VECTOR_FREE(writer.budget, unrolled->edits);
        VECTOR_FREE(writer.budget, unrolled->prices);
    }
    return !is_over(&writer);
}
