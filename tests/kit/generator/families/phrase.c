/*
 * Patterns of the shapes that matchers have short cuts for, with the other features put round them.
 *
 * A phrase is one to three segments. A segment is a string, a run with classes, a list of words,
 * branches that overlap, a named operator or a small tangle. Between segments may stand a gap such
 * as `.*`. Limits go round a segment or round the whole, and assertions at the ends.
 */
#include "generator/families/family.h"

#include <string.h>

static void sample_string(struct generator *generator, const struct node *node)
{
    word_splice(&generator->word, generator->word.length, 0, node->string.symbols,
                node->string.count);
}

/* Some repeat with a short period, so that their matches overlap themselves. */
struct alphabet draw_string(struct generator *generator, size_t length)
{
    struct family_draft *draft = generator->family;
    symbol *symbols = draft->strings + draft->strings_used;
    size_t period = dice_one_in(generator->dice, 6) ? dice_between(generator->dice, 1, 4) : length;

    length = least_of(length, COUNT_OF(draft->strings) - draft->strings_used);
    for (size_t i = 0; i < length; i++)
        symbols[i] =
            i < period || i + 1 == length ? draw_pattern_symbol(generator) : symbols[i - period];
    draft->strings_used += length;
    return (struct alphabet){symbols, length};
}

struct node *grow_string(struct generator *generator, struct alphabet string)
{
    struct node *node = new_node(generator, sample_string, NULL);
    node->string = string;
    for (size_t i = 0; i < string.count; i++)
        spell_plainly(generator, string.symbols[i]);
    generator->family->effort.size += string.count;
    return node;
}

/* The whole string that the branches were cut from, or one of them. */
static void sample_overlap(struct generator *generator, const struct node *node)
{
    (dice_one_in(generator->dice, 3) ? sample_choice : sample_string)(generator, node);
}

/* Parts of one string, so that a match can lie inside another, or start or end with it. */
static struct node *grow_overlapping_branches(struct generator *generator, size_t length)
{
    struct dice *dice = generator->dice;
    struct node *choice = new_node(generator, sample_overlap, NULL), **last = &choice->child;
    struct alphabet all = choice->string = draw_string(generator, length + 2);

    for (size_t left = dice_between(dice, 2, 4); left > 0; left--, last = &(*last)->sibling) {
        size_t start = dice_one_in(dice, 3) ? 0 : dice_below(dice, all.count * 2 / 3);
        size_t most = all.count - start;
        size_t count = dice_one_in(dice, 3) ? most : dice_between(dice, (most + 3) / 4, most);
        spell(generator, last == &choice->child ? "" : "|");
        *last = grow_string(generator, (struct alphabet){all.symbols + start, count});
        generator->family->effort.branches++;
    }
    return choice;
}

/* Limits and operators multiply the states of an automaton. */
static size_t longest_phrase(const struct generator *generator)
{
    if (generator->question.op == CASE_KINDS ||
        may_use(generator, FEATURE_INNER_LIMITS | FEATURE_TABLES))
        return 12;
    if (looks_inside(generator) || generator->features & (FEATURE_INNER_LIMITS | FEATURE_OPERATORS))
        return looks_inside(generator) || may_use(generator, FEATURE_WEIGHTED) ||
                       may_use(generator, FEATURE_INNER_LIMITS | FEATURE_OPERATORS)
                   ? 36
                   : 70;
    return MAX_SIZE;
}

/* It favours the last, which is past any cap on their number. */
static void sample_word_list(struct generator *generator, const struct node *node)
{
    const struct node *last = node->child;
    while (last->sibling)
        last = last->sibling;
    if (dice_one_in(generator->dice, 3))
        sample_node(generator, last);
    else
        sample_choice(generator, node);
}

static struct node *grow_word_list(struct generator *generator, size_t length)
{
    struct dice *dice = generator->dice;
    struct node *choice = new_node(generator, sample_word_list, NULL), **last = &choice->child;
    bool is_multiplied =
        longest_phrase(generator) < MAX_SIZE || generator->question.costs.swap != CASE_NULL;
    size_t count = length < 5 ? 2 : 1 + draw_size(dice, 2, 60, is_multiplied ? 8 : 1040 / length);

    generator->family->effort.branches += count;
    for (; count > 0; count--, last = &(*last)->sibling) {
        spell(generator, last == &choice->child ? "" : "|");
        *last = grow_string(generator,
                            draw_string(generator, dice_between(dice, (length + 1) / 2, length)));
    }
    return choice;
}

/* Does the pattern, from `start` on, hold what goes on for ever over any text? */
static bool has_loop_from(const struct generator *generator, size_t start)
{
    static const char *const loops[] = {".*", ".+", "*not", "*up", "*invhom", "~"};
    for (size_t at = start; at < generator->question.pattern.length; at++)
        for (size_t i = 0; i < COUNT_OF(loops); i++)
            if (strlen(loops[i]) <= generator->question.pattern.length - at &&
                memcmp(generator->pattern + at, loops[i], strlen(loops[i])) == 0)
                return true;
    return false;
}

/* By the grammar, with a few atoms. */
static struct node *grow_tangle(struct generator *generator, struct place place, bool is_operator)
{
    struct effort *effort = &generator->family->effort;
    size_t nodes_before = generator->node_count;
    size_t start = generator->question.pattern.length;
    unsigned features = generator->features;

    generator->shape =
        is_operator && !dice_one_in(generator->dice, 3) ? SHAPE_PHRASE : SHAPE_TANGLED;
    generator->fuel = dice_between(generator->dice, 1, is_operator ? 2 : 5);
    place.depth = 2;
    if (place.edited)
        generator->features &= ~(unsigned)FEATURE_INNER_LIMITS;
    struct node *node = (is_operator ? grow_operator : grow_pattern)(generator, place);
    effort->size += (generator->node_count - nodes_before) * (is_operator ? 4 : 1);
    generator->features = features;
    effort->lingers |= is_operator && has_loop_from(generator, start);
    effort->branches += 3;
    effort->is_opaque = true;
    return node;
}

static struct node *grow_shape(struct generator *generator, size_t length, struct place place,
                               bool is_alone)
{
    size_t shape = dice_below(generator->dice, 12);
    if (shape < 5)
        return grow_string(generator, draw_string(generator, length));
    if (shape < 7) {
        generator->family->effort.size += length;
        return grow_run(generator, length);
    }
    spell(generator, is_alone ? "" : "(");
    struct node *node = shape < 10   ? grow_overlapping_branches(generator, length)
                        : shape < 11 ? grow_word_list(generator, least_of(length, 12))
                                     : grow_tangle(generator, place, false);
    spell(generator, is_alone ? "" : ")");
    return node;
}

static void sample_damaged(struct generator *generator, const struct node *node)
{
    size_t from = generator->word.length;
    sample_node(generator, node->child);
    damage_word(generator, from, &node->allowance,
                draw_near(generator->dice, node->allowance.bound));
}

static struct node *close_with_limit(struct generator *generator, struct node *operand)
{
    struct node *node = new_node(generator, sample_damaged, operand);
    spell(generator, ")");
    size_t start = generator->question.pattern.length;
    node->allowance = spell_limit(generator);

    const struct case_table *prices = &node->allowance.prices;
    bool has_bound =
        memchr(generator->pattern + start, '<', generator->question.pattern.length - start);
    generator->family->effort.lingers |= !has_bound || !prices->ins || !prices->del || !prices->sub;
    generator->family->effort.edits += (size_t)node->allowance.bound;
    generator->family->effort.is_opaque = true;
    return node;
}

struct segment {
    size_t length;
    bool is_alone, is_limited, is_operator;
};

static struct node *grow_segment(struct generator *generator, struct segment segment,
                                 struct place place)
{
    bool is_repeated =
        segment.length <= 20 && dice_one_in(generator->dice, segment.is_alone ? 12 : 5);
    bool is_grouped = is_repeated || segment.is_limited;

    place.edited |= segment.is_limited;
    spell(generator, is_grouped ? "(" : "");
    struct node *node = segment.is_operator ? grow_tangle(generator, place, true)
                                            : grow_shape(generator, segment.length, place,
                                                         segment.is_alone || is_grouped);
    if (segment.is_limited)
        node = close_with_limit(generator, node);
    else if (is_grouped)
        spell(generator, ")");
    if (!is_repeated)
        return node;
    generator->family->effort.size *= 2;
    return grow_repeat(generator, node);
}

static void sample_gap(struct generator *generator, const struct node *node)
{
    size_t length = node->high ? dice_between(generator->dice, node->low, node->high)
                               : node->low + generator->family->gap_length;
    while (length-- > 0)
        append_symbol(generator, node->member);
}

static struct node *grow_joint(struct generator *generator)
{
    static const struct joint {
        const char *spelling;
        symbol member;
        size_t low, high; /* with a high of 0, it is as long as the haystack wants */
    } joints[] = {{".*", '%', 0, 0},      {"[^!]*", '%', 0, 0},  {"\\s+", ' ', 1, 0},
                  {"\\d*", '5', 0, 0},    {".+?", '%', 1, 0},    {".{0,9}", '%', 8, 10},
                  {"\\W?", '-', 0, 1},    {".", '\n', 1, 1},     {" ", ' ', 1, 1},
                  {"\\b \\b", ' ', 1, 1}, {"$\\s^", '\n', 1, 1}, {"\\>.*\\<", ' ', 1, 0}};
    size_t choices = COUNT_OF(joints) - (may_use(generator, FEATURE_ASSERTIONS) ? 0 : 3);
    struct joint joint = joints[dice_below(generator->dice, choices)];
    struct node *node = new_node(generator, sample_gap, NULL);

    spell(generator, joint.spelling);
    node->member = joint.member;
    node->low = joint.low;
    node->high = joint.high;
    generator->family->effort.lingers |= joint.high == 0;
    generator->family->effort.branches++;
    return node;
}

static struct node *grow_segments(struct generator *generator, size_t length, struct place place,
                                  bool needs_limit, bool is_bare)
{
    static const size_t counts[] = {1, 1, 1, 2, 2, 3};
    struct dice *dice = generator->dice;
    size_t count = DICE_PICK(dice, counts);
    size_t limited = needs_limit ? dice_below(dice, count) : count;
    size_t with_operator = may_use(generator, FEATURE_OPERATORS) ? dice_below(dice, count) : count;
    struct node *sequence = new_node(generator, sample_sequence, NULL), **last = &sequence->child;

    for (size_t i = 0; i < count; i++, last = &(*last)->sibling) {
        if (i > 0 && dice_one_in(dice, 2)) {
            *last = grow_joint(generator);
            last = &(*last)->sibling;
        }
        bool also_limited = may_use(generator, FEATURE_INNER_LIMITS) && length <= 6 * count &&
                            generator->question.k == 0 && generator->clones <= 4 &&
                            dice_one_in(dice, 3);
        struct segment segment = {(length + count - 1) / count, count == 1 && is_bare,
                                  i == limited || also_limited, i == with_operator};
        *last = grow_segment(generator, segment, place);
    }
    return sequence;
}

static struct node *grow_phrase(struct generator *generator, size_t length)
{
    static const char *const edges[][2] = {
        {"^", ""},      {"", "$"},   {"^", "$"},    {"\\b", "\\b"}, {"\\b", "\\b"},
        {"\\<", "\\>"}, {"\\<", ""}, {"", "\\>"},   {"\\B", ""},    {"", "\\B"},
        {"\\A", ""},    {"", "\\z"}, {"(^|%)", ""}, {"", "( |$)"}};
    static const char *const no_edge[2] = {"", ""};
    struct dice *dice = generator->dice;
    bool has_limits = may_use(generator, FEATURE_INNER_LIMITS);
    bool is_limited = has_limits && dice_one_in(dice, 4);
    const char *const *edge =
        may_use(generator, FEATURE_ASSERTIONS) ? DICE_PICK(dice, edges) : no_edge;
    struct place place = {.edited = is_limited || k_may_edit(generator), .no_shufflestar = true};

    spell(generator, is_limited ? "(" : "");
    spell(generator, edge[0]);
    struct node *node =
        grow_segments(generator, length, place, has_limits && !is_limited, edge == no_edge);
    spell(generator, edge[1]);
    return is_limited ? close_with_limit(generator, node) : node;
}

void draft_phrase(struct generator *generator, size_t length)
{
    unsigned needs_syntax = FEATURE_ASSERTIONS | FEATURE_INNER_LIMITS | FEATURE_OPERATORS;
    length = least_of(length, longest_phrase(generator));
    if (!(generator->features & (needs_syntax | FEATURE_ONLY_LITERAL)) &&
        dice_one_in(generator->dice, 12))
        generator->question.flags |= CASE_LITERAL;
    choose_family_alphabet(generator);
    /* With swaps, each state has a twin for each symbol that may have come first. */
    if (length > 64 && generator->features & (FEATURE_WEIGHTED | FEATURE_TABLES))
        generator->alphabet.count = least_of(generator->alphabet.count, 6);
    choose_phrase_tables(generator);
    choose_phrase_k(generator, length);
    if (is_only_literal(generator) || has_flag(generator, CASE_LITERAL))
        generator->root = grow_string(generator, draw_string(generator, length));
    else
        generator->root = grow_phrase(generator, length);
    aim_rules(generator);
}
