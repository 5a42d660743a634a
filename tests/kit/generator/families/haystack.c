/*
 * The text for a phrase: near matches, planted in filler.
 *
 * Most texts hold just one, since a filter that loses it then has no other reason to look. It often
 * lies across a power of two, or at an end. The length is limited by what the pattern would cost a
 * matcher that has no short cut at all.
 */
#include "generator/families/family.h"

enum {
    MOST_STEPS = 400000,      /* of a plain matcher, in one case */
    LONGEST_HAYSTACK = 70000, /* so that offsets pass 16 bits */
    LONGEST_NOISY = 2100,
    LONGEST_DENSE = 4200, /* where most offsets may end a match */
    LONGEST_FOR_KINDS = 300,
    MANY_EDITS = 32, /* past which a cut-off leaves most of a column alive */
    LONGEST_PLANT = 1200,
    /* For `all`, since a plain matcher searches again for each match that it takes. */
    LONGEST_DENSE_FOR_ALL = 140,
    LONGEST_OPAQUE_FOR_ALL = 530
};

enum filling { QUIET, PROSE, WIDE, NOISE, DECOYS };

static void append_decoy(struct generator *generator)
{
    size_t from = generator->word.length;
    sample_node(generator, generator->root);
    generator->word.length = from + dice_below(generator->dice, generator->word.length - from);
    append_symbol(generator, generator->family->quiet);
}

static void fill(struct generator *generator, enum filling filling, size_t count)
{
    static const symbol prose[] = U"Jim, 42:\n", wide[] = U"ø 語🦉Ж";
    struct word *word = &generator->word;
    size_t end = least_of(word->length + count, word->room);

    while (word->length < end) {
        if (filling == DECOYS)
            append_decoy(generator);
        else if (filling == NOISE)
            append_symbol(generator, draw_pattern_symbol(generator));
        else if (filling == PROSE)
            append_symbol(generator, prose[word->length % (COUNT_OF(prose) - 1)]);
        else if (filling == WIDE)
            append_symbol(generator, wide[word->length % (COUNT_OF(wide) - 1)]);
        else
            append_symbol(generator, generator->family->quiet);
    }
    word->length = end;
}

/* What stands beside a match decides whether an assertion holds there. */
static void append_neighbour(struct generator *generator)
{
    if (generator->question.op == CASE_MATCH)
        return;
    if (has_flag(generator, CASE_NEWLINE) && !dice_one_in(generator->dice, 3))
        append_symbol(generator, '\n');
    else if (dice_one_in(generator->dice, 4))
        sample_noise(generator, NULL);
}

static void plant(struct generator *generator, int64_t amount)
{
    append_neighbour(generator);
    size_t from = generator->word.length;
    sample_node(generator, generator->root);
    damage_word(generator, from, &generator->allowance, amount);
    recase_word(generator, from);
    append_neighbour(generator);
}

static size_t shortest_sample(struct generator *generator)
{
    size_t shortest = LONGEST_PLANT;
    for (size_t i = 0; i < 4; i++) {
        sample_node(generator, generator->root);
        shortest = least_of(shortest, generator->word.length);
        generator->word.length = 0;
    }
    return shortest;
}

static size_t longest_affordable(const struct generator *generator, enum filling filling,
                                 size_t word_length)
{
    struct effort effort = generator->family->effort;
    enum case_op op = generator->question.op;
    size_t clones = effort.is_opaque ? generator->clones : 1;
    size_t steps = (effort.size * clones) / 3 +
                   (1 + effort.branches) * (1 + effort.edits) * (effort.is_opaque ? 2 : 1);
    if (effort.edits > MANY_EDITS)
        steps *= 8;
    if (effort.lingers) /* no cut-off helps then */
        steps = 4 * (1 + effort.size) * clones;

    size_t longest = least_of(MOST_STEPS / steps, LONGEST_HAYSTACK);
    bool is_dense = effort.edits >= word_length || (filling >= NOISE && word_length < 16);

    if (looks_inside(generator))
        longest = op == CASE_KINDS ? least_of(longest / 64, LONGEST_FOR_KINDS) : longest / 4;
    if (filling >= NOISE)
        longest = least_of(longest / 4, LONGEST_NOISY);
    if (is_dense)
        return least_of(longest, op == CASE_ALL ? LONGEST_DENSE_FOR_ALL : LONGEST_DENSE);
    if (op == CASE_ALL && (effort.is_opaque || 2 * effort.edits >= word_length))
        return least_of(longest, LONGEST_OPAQUE_FOR_ALL);
    return longest;
}

static size_t draw_plant_count(struct generator *generator, size_t room)
{
    static const size_t counts[] = {1, 1, 1, 1, 1, 1, 1, 2, 2, 3};
    if (generator->question.op == CASE_MATCH)
        return 1;
    if (room < 8 || !dice_one_in(generator->dice, 10))
        return DICE_PICK(generator->dice, counts);
    return draw_size(generator->dice, 8, 55,
                     least_of(room, generator->question.op == CASE_ALL ? 70 : 300));
}

/* Of several, the last is often the only cheap one, which a search that stops early never sees. */
static void plant_all(struct generator *generator, size_t count, enum filling filling,
                      size_t between)
{
    struct dice *dice = generator->dice;
    int64_t bound = generator->allowance.bound;
    bool saves_the_best = count > 1 && dice_one_in(dice, 2);

    for (size_t left = count; left > 0; left--) {
        plant(generator, saves_the_best ? bound - (left == 1) : draw_near(dice, bound));
        if (left > 1)
            fill(generator, filling, between + dice_below(dice, 3));
    }
}

void write_haystack(struct generator *generator, bool is_long)
{
    static const enum filling fillings[] = {QUIET, QUIET,  QUIET, PROSE, PROSE,
                                            NOISE, DECOYS, WIDE,  WIDE};
    struct dice *dice = generator->dice;
    size_t choices = COUNT_OF(fillings) - (may_use(generator, FEATURE_UNICODE) ? 0 : 2);
    enum filling filling =
        is_long || dice_one_in(dice, 2) ? fillings[dice_below(dice, choices)] : NOISE;
    size_t word_length = shortest_sample(generator);
    size_t longest = longest_affordable(generator, filling, word_length);
    size_t padding = is_long ? draw_size(dice, 64, 55, longest) : dice_below(dice, 8);
    size_t count = draw_plant_count(generator, is_long ? longest / (8 * word_length + 8) : 0);
    size_t before = 0, between = 0, after = 0;

    generator->word.room = LONGEST_HAYSTACK + 4 * LONGEST_PLANT;
    if (generator->question.op == CASE_MATCH || (count == 1 && dice_one_in(dice, 6)))
        generator->family->gap_length = least_of(padding, LONGEST_NOISY);
    if (generator->question.op != CASE_MATCH) {
        size_t layout = dice_below(dice, 8);
        before = layout == 0 ? 0 : padding - least_of(padding, dice_below(dice, word_length + 2));
        after = layout < 2 ? padding : layout < 6 ? dice_below(dice, is_long ? 40 : 6) : 0;
        if (count > 1 && dice_one_in(dice, 2)) {
            between = before / (count - 1);
            before = dice_below(dice, 3);
        }
        if (layout == 1)
            before = least_of(before, dice_below(dice, 8));
    }
    fill(generator, filling, before);
    plant_all(generator, count, filling, between);
    fill(generator, filling, after);
}

void write_needle_text(struct generator *generator)
{
    struct dice *dice = generator->dice;
    struct word *word = &generator->word;
    enum filling filling = may_use(generator, FEATURE_UNICODE) && dice_one_in(dice, 2) ? WIDE
                           : dice_one_in(dice, 4)                                      ? PROSE
                                                                                       : QUIET;
    size_t word_length = shortest_sample(generator);
    size_t padding = draw_size(dice, 64, 68, longest_affordable(generator, filling, word_length));
    bool is_first = dice_one_in(dice, 8), is_last = dice_one_in(dice, 6);

    if (generator->question.op == CASE_MATCH)
        padding = 0;
    if (!is_first)
        fill(generator, filling, padding - least_of(padding, dice_below(dice, word_length)));
    append_neighbour(generator);

    size_t from = word->length;
    sample_node(generator, generator->root);
    spoil_word(generator, from, &generator->allowance);
    recase_word(generator, from);
    if (is_last && !is_first)
        return;
    append_neighbour(generator);
    fill(generator, filling, is_first ? padding : least_of(padding, 2 + dice_below(dice, 40)));
}
