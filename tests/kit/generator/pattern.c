/*
 * Grows a pattern from the top, by the grammar of specs/standard/syntax.md.
 *
 * Every atom burns fuel, which keeps patterns small. A place records what the constructs round it
 * rule out, so that no pattern is `unsupported` by accident.
 */
#include "generator/draft.h"

enum { LONGEST_RUN = 9 };

static const struct repeat {
    const char *spelling;
    size_t low, high; /* of the rounds in a sample */
} repeats[] = {
    {"*", 0, 3},    {"+", 1, 3},   {"?", 0, 1},     {"*", 0, 3},     {"+", 1, 3},
    {"?", 0, 1},    {"{2}", 2, 2}, {"{1,2}", 1, 2}, {"{0,3}", 0, 3}, {"{2,}", 2, 4},
    {"{,2}", 0, 2}, {"{0}", 0, 0}, {"{2,4}", 2, 4}, {"{,}", 0, 2},   {"{1}", 1, 1},
};

static const char *const assertions[] = {"^", "$", "\\b", "\\B", "\\<", "\\>", "\\A", "\\z"};
static const char *const perl_assertions[] = {"\\Z", "\\m", "\\M", "(?m:^)", "(?m:$)", "(?-m:$)"};

struct node *new_node(struct generator *generator, sampler *sample, struct node *child)
{
    /* Fuel and depth bound the count well below MAX_NODES. */
    struct node *node = &generator->nodes[generator->node_count++];
    *node = (struct node){.sample = sample, .child = child};
    return node;
}

static struct node *grow_symbol_or_class(struct generator *generator, size_t class_rarity)
{
    struct node *node = new_node(generator, sample_member, NULL);
    if (!has_flag(generator, CASE_LITERAL) && dice_one_in(generator->dice, class_rarity)) {
        node->member = spell_class(generator);
    } else {
        node->member = draw_pattern_symbol(generator);
        spell_symbol(generator, node->member);
    }
    return node;
}

struct node *grow_run(struct generator *generator, size_t length)
{
    size_t class_rarity = dice_one_in(generator->dice, 2) ? 7 : 250;
    struct node *run = new_node(generator, sample_sequence, NULL);
    for (struct node **last = &run->child; length > 0; length--, last = &(*last)->sibling)
        *last = grow_symbol_or_class(generator, class_rarity);
    return run;
}

static struct node *grow_group(struct generator *generator, struct place place)
{
    spell(generator, dice_one_in(generator->dice, 4) ? "(?:" : "(");
    struct node *inside = grow_pattern(generator, place);
    spell(generator, ")");
    return inside;
}

static bool wants_assertion(struct generator *generator, struct place place, size_t rarity)
{
    return may_use(generator, FEATURE_ASSERTIONS) && !place.no_assertions &&
           dice_one_in(generator->dice, rarity);
}

struct node *grow_atom(struct generator *generator, struct place place)
{
    struct dice *dice = generator->dice;
    if (generator->fuel > 0)
        generator->fuel--;
    if (wants_perl(generator, 8))
        spell_ignored(generator);
    if (wants_assertion(generator, place, 4)) {
        spell(generator, wants_perl(generator, 3) ? DICE_PICK(dice, perl_assertions)
                                                  : DICE_PICK(dice, assertions));
        return new_node(generator, sample_sequence, NULL);
    }
    if (place.depth < MAX_DEPTH && wants_perl(generator, 3))
        return grow_perl_atom(generator, place);
    if (generator->fuel > 0 && place.depth < MAX_DEPTH) {
        place.depth++;
        if (has_flag(generator, CASE_INFIX) && dice_one_in(dice, 6))
            return grow_infix_complement(generator, place);
        if (may_use(generator, FEATURE_OPERATORS) && dice_one_in(dice, place.depth + 1))
            return grow_operator(generator, place);
        if (dice_one_in(dice, 3))
            return grow_group(generator, place);
    }
    return grow_symbol_or_class(generator, 4);
}

struct node *grow_repeat(struct generator *generator, struct node *operand)
{
    struct repeat repeat = DICE_PICK(generator->dice, repeats);
    if (wants_perl(generator, 6))
        spell_ignored(generator);
    spell(generator, repeat.spelling);
    if (dice_one_in(generator->dice, 12))
        spell(generator, "?");
    struct node *node = new_node(generator, sample_repeat, operand);
    node->low = repeat.low;
    node->high = repeat.high;
    return node;
}

static struct node *grow_limit(struct generator *generator, struct node *operand)
{
    struct node *node = new_node(generator, sample_limit, operand);
    node->allowance = spell_limit(generator);
    return node;
}

static struct node *grow_limited_piece(struct generator *generator, struct place place)
{
    struct dice *dice = generator->dice;
    place.edited = place.no_shufflestar = true;
    place.depth++;
    struct node *node =
        dice_one_in(dice, 6) ? grow_atom(generator, place) : grow_group(generator, place);
    if (dice_one_in(dice, 12))
        node = grow_repeat(generator, node);
    node = grow_limit(generator, node);
    if (place.depth == 1 && dice_one_in(dice, 16))
        node = grow_limit(generator, node);
    return dice_one_in(dice, 5) ? grow_repeat(generator, node) : node;
}

static struct node *grow_piece(struct generator *generator, struct place place)
{
    struct dice *dice = generator->dice;
    if (may_use(generator, FEATURE_INNER_LIMITS) && generator->fuel > 1 &&
        place.depth < MAX_DEPTH && dice_one_in(dice, 2 + 3 * place.depth)) {
        generator->fuel--;
        return grow_limited_piece(generator, place);
    }
    if (generator->shape == SHAPE_PHRASE && !dice_one_in(dice, 2)) {
        generator->fuel -= generator->fuel > 0;
        return grow_run(generator, dice_between(dice, 2, LONGEST_RUN));
    }
    struct node *node = grow_atom(generator, place);
    if (dice_one_in(dice, 3)) {
        node = grow_repeat(generator, node);
        if (dice_one_in(dice, 16))
            node = grow_repeat(generator, node);
    }
    return node;
}

static struct node *grow_sequence(struct generator *generator, struct place place)
{
    struct node *sequence = new_node(generator, sample_sequence, NULL);
    if (dice_one_in(generator->dice, 30))
        return sequence;
    size_t more = place.depth == 0 ? MAX_NODES : dice_below(generator->dice, 4);
    struct node *last = sequence->child = grow_piece(generator, place);
    for (; more > 0 && generator->fuel > 0; more--) {
        last = last->sibling = grow_piece(generator, place);
        if (place.depth == 0 && dice_one_in(generator->dice, 8))
            break;
    }
    return sequence;
}

static struct node *grow_branch(struct generator *generator, struct place place)
{
    if (!has_flag(generator, CASE_INFIX) || !dice_one_in(generator->dice, 4))
        return grow_sequence(generator, place);
    place = inside_boolean(place);
    place.depth++;
    struct node *first = grow_sequence(generator, place);
    spell(generator, "&");
    first->sibling = grow_sequence(generator, place);
    return new_node(generator, sample_choice, first);
}

struct node *grow_pattern(struct generator *generator, struct place place)
{
    struct node *first = grow_branch(generator, place);
    struct node *last = first;
    while (generator->fuel > 0 && (place.depth == 0 || dice_one_in(generator->dice, 3))) {
        generator->fuel--;
        spell(generator, "|");
        last = last->sibling = grow_branch(generator, place);
    }
    return new_node(generator, sample_choice, first);
}
