/* Puts a case together: flags, alphabet and prices first, then the pattern, then a text for it. */
#include "generator/draft.h"

#include "common/message.h"

#include <stdlib.h>

enum {
    LONGEST_TANGLED_TEXT = 32,
    LONGEST_SHUFFLESTAR_TEXT = 8, /* the reference may refuse more than 12 symbols */
    LONGEST_PHRASE = 70,
    LONGEST_OPENING = 10 /* bytes of inline flags, after which no more are added */
};

struct generator *generator_new(void)
{
    return must_have(calloc(1, sizeof(struct generator)));
}

void generator_free(struct generator *generator)
{
    if (generator)
        free(generator->family);
    free(generator);
}

/* Of many features a case takes about half, or its pattern would be all tangle and no match. */
static unsigned choose_features(struct dice *dice, unsigned features)
{
    unsigned valid = features & FEATURES_VALID;
    unsigned beyond_first = valid & (valid - 1);
    if ((beyond_first & (beyond_first - 1)) == 0)
        return features;
    return features & ((unsigned)dice_below(dice, FEATURES_VALID + 1) | ~(unsigned)FEATURES_VALID);
}

static void choose_op(struct generator *generator)
{
    static const enum case_op ops[] = {CASE_ENDS, CASE_BEST, CASE_ALL, CASE_MATCH};
    static const enum case_op inside_ops[] = {CASE_GROUPS, CASE_ALIGN, CASE_KINDS, CASE_GROUPS};
    static const enum case_policy policies[] = {CASE_POSIX, CASE_POSIX, CASE_PRE_ORDER,
                                                CASE_POST_ORDER};
    struct dice *dice = generator->dice;
    bool inside = may_use(generator, FEATURE_INSIDE_MATCH) && dice_one_in(dice, 2);
    generator->question.op = inside ? DICE_PICK(dice, inside_ops) : DICE_PICK(dice, ops);
    if (generator->question.op == CASE_GROUPS)
        generator->question.policy = DICE_PICK(dice, policies);
}

static unsigned choose_flags(struct generator *generator)
{
    struct dice *dice = generator->dice;
    unsigned needs_syntax = FEATURE_ASSERTIONS | FEATURE_INNER_LIMITS | FEATURE_OPERATORS |
                            FEATURE_ERRORS | FEATURE_PERL_SYNTAX;
    unsigned flags = dice_one_in(dice, 6) ? CASE_ICASE : 0;
    if (dice_one_in(dice, may_use(generator, FEATURE_ASSERTIONS) ? 4 : 12))
        flags |= CASE_NEWLINE;
    if (may_use(generator, FEATURE_UNICODE) && dice_one_in(dice, 6))
        flags |= CASE_BYTES;
    if (may_use(generator, FEATURE_OPERATORS) && dice_one_in(dice, 5))
        flags |= CASE_INFIX;
    if (!(generator->features & needs_syntax) && dice_one_in(dice, 16))
        flags |= CASE_LITERAL;
    return flags;
}

/* A string of symbols and classes, which is what most searches are. */
static struct node *grow_plain_pattern(struct generator *generator)
{
    struct dice *dice = generator->dice;
    size_t longest = generator->shape == SHAPE_TANGLED ? 6 : 20;
    if (generator->shape == SHAPE_PHRASE && dice_one_in(dice, 4))
        longest = LONGEST_PHRASE;
    size_t length = dice_between(dice, 1, longest);
    choose_k(generator, 1 + length / 5);
    return grow_run(generator, length);
}

/* A k that can delete a whole word matches everywhere, which tells little. */
static void temper_k(struct generator *generator)
{
    if (generator->question.k <= 1 || dice_one_in(generator->dice, 5))
        return;
    sample_node(generator, generator->root);
    int64_t price = generator->question.costs.del > 1 ? generator->question.costs.del : 1;
    int64_t most = 1 + (int64_t)generator->word.length * price / 3;
    generator->word.length = 0;
    if (generator->question.k > most)
        generator->question.k = generator->allowance.bound = most;
}

static struct node *grow_whole_pattern(struct generator *generator)
{
    struct dice *dice = generator->dice;
    bool nests = (generator->features & (FEATURE_INNER_LIMITS | FEATURE_OPERATORS)) != 0;
    bool may_be_plain =
        !nests && !(generator->features & (FEATURE_ASSERTIONS | FEATURE_PERL_SYNTAX));
    if (has_flag(generator, CASE_LITERAL) ||
        (may_be_plain && generator->shape == SHAPE_PHRASE && dice_one_in(dice, 2)))
        return grow_plain_pattern(generator);
    choose_k(generator, nests ? 2 : 3);
    generator->fuel = dice_between(dice, 2, generator->shape == SHAPE_TANGLED ? 9 : 6);
    generator->clones = 1 + (size_t)generator->allowance.bound;
    bool edited = k_may_edit(generator);
    generator->inline_flags.folds_text = has_flag(generator, CASE_ICASE);
    while (wants_perl(generator, 3) && generator->question.pattern.length < LONGEST_OPENING)
        spell_opening_flags(generator);
    struct node *root =
        grow_pattern(generator, (struct place){.edited = edited, .no_shufflestar = edited});
    bool opens_with_icase = generator->inline_flags.folds_text && !has_flag(generator, CASE_ICASE);
    return opens_with_icase ? vary_case(generator, root) : root;
}

void start_case(struct generator *generator, struct dice *dice, unsigned features, enum shape shape)
{
    generator->question = (struct oracle_case){.pattern = {generator->pattern, 0}};
    generator->dice = dice;
    generator->shape = shape;
    generator->features = features;
    generator->node_count = 0;
    generator->has_shufflestar = false;
    generator->inline_flags = (struct inline_flags){0};
    generator->word.room = MAX_WORD_SYMBOLS;
}

struct oracle_case *generate_case(struct generator *generator, struct dice *dice, unsigned features,
                                  enum shape shape)
{
    struct oracle_case *question = &generator->question;
    start_case(generator, dice, choose_features(dice, features), shape);
    choose_op(generator);
    question->flags = choose_flags(generator);
    choose_alphabet(generator);
    choose_tables(generator);
    generator->root = grow_whole_pattern(generator);
    temper_k(generator);
    if (may_use(generator, FEATURE_ERRORS))
        spell_fault(generator);
    generate_text(generator, dice);
    return question;
}

struct oracle_case *generate_any_case(struct generator *generator, struct dice *dice,
                                      unsigned features)
{
    enum shape shape = dice_one_in(dice, 4) ? SHAPE_PHRASE : SHAPE_TANGLED;
    return generate_case(generator, dice, features, shape);
}

static void append_near_match(struct generator *generator)
{
    size_t from = generator->word.length;
    sample_node(generator, generator->root);
    edit_word(generator, from, &generator->allowance);
}

static size_t longest_text(const struct generator *generator)
{
    if (generator->has_shufflestar)
        return LONGEST_SHUFFLESTAR_TEXT;
    return generator->shape == SHAPE_TANGLED ? LONGEST_TANGLED_TEXT : MAX_WORD_SYMBOLS;
}

struct case_bytes finish_text(struct generator *generator, size_t longest)
{
    struct word *word = &generator->word;
    size_t count = word->length < longest ? word->length : longest;
    size_t length = encode_symbols(word->symbols, count, generator->text);
    word->length = 0;
    generator->question.text = (struct case_bytes){generator->text, length};
    return generator->question.text;
}

struct case_bytes generate_near_match(struct generator *generator, struct dice *dice)
{
    generator->dice = dice;
    append_near_match(generator);
    return finish_text(generator, longest_text(generator));
}

struct case_bytes generate_text(struct generator *generator, struct dice *dice)
{
    static const size_t word_counts[] = {1, 1, 2, 1, 2, 3, 1, 0};
    if (generator->question.op == CASE_MATCH && !dice_one_in(dice, 8))
        return generate_near_match(generator, dice);
    generator->dice = dice;
    sample_noise(generator, NULL);
    for (size_t count = DICE_PICK(dice, word_counts); count > 0; count--) {
        append_near_match(generator);
        sample_noise(generator, NULL);
    }
    return finish_text(generator, longest_text(generator));
}
