/*
 * An input is the generator's choices, so a small change to it is a small change to the case, and
 * coverage can steer. Its first bytes are a seed for the choices that the input is too short to make.
 * A campaign therefore needs no corpus, and gets rich cases even from a matcher with no coverage.
 */
#include "library/cases.h"

#include "generator/families.h"
#include "library/matcher.h"
#include "protocol/profile.h"

enum { SEED_BYTES = 4, MOST_CHOICES = 4 * LONGEST_INPUT, MOST_DRAWS = 20 };

static void fill_choices(uint8_t choices[MOST_CHOICES], const uint8_t *input, size_t size)
{
    uint64_t seed = 0;
    for (size_t i = 0; i < size && i < SEED_BYTES; i++)
        seed = seed << 8 | input[i];
    struct dice noise = dice_from_seed(seed);
    for (size_t i = 0; i < MOST_CHOICES; i++)
        choices[i] = (uint8_t)dice_below(&noise, UINT8_MAX + 1);
    for (size_t i = SEED_BYTES; i < size && i < LONGEST_INPUT; i++)
        choices[i - SEED_BYTES] = input[i];
}

/* The number of one of the bits that are set. */
static unsigned draw_member(struct dice *dice, unsigned set)
{
    for (size_t skipped = dice_below(dice, (size_t)__builtin_popcount(set)); skipped > 0; skipped--)
        set &= set - 1;
    return (unsigned)__builtin_ctz(set);
}

/* Those of one profile, often mixed with others. A malformed pattern is left to its own profile. */
static unsigned draw_features(struct dice *dice, unsigned profiles)
{
    enum profile profile = (enum profile)draw_member(dice, profiles);
    unsigned features = features_of_profile(profile);
    for (enum profile other = PROFILE_CORE; other < PROFILE_COUNT; other++)
        if (profile != PROFILE_LITERAL && profiles & PROFILE_BIT(other) && dice_one_in(dice, 3))
            features |= features_of_profile(other) & FEATURES_VALID;
    return features;
}

static enum case_family draw_family(struct dice *dice, unsigned features)
{
    static const enum case_family slow[] = {FAMILY_LONG, FAMILY_NEEDLE, FAMILY_COUNTER};
    if (dice_one_in(dice, 8))
        return DICE_PICK(dice, slow);
    return !(features & FEATURE_ONLY_LITERAL) && dice_one_in(dice, 4) ? FAMILY_CLASS : FAMILY_SHORT;
}

static struct oracle_case *draw_case(struct dice *dice, unsigned features, enum case_op op)
{
    static struct generator *generator;
    if (!generator)
        generator = generator_new();

    if (features & FEATURE_ONLY_LITERAL || (!(features & FEATURE_ERRORS) && dice_one_in(dice, 4)))
        return generate_in_family(
            generator, dice,
            (struct family_order){draw_family(dice, features), features, op, false});
    struct oracle_case *question = generate_any_case(generator, dice, features);
    question->op = op;
    generate_text(generator, dice); /* one that suits this op */
    return question;
}

const struct oracle_case *case_of_input(const struct protocol_server *matcher, const uint8_t *input,
                                        size_t size)
{
    uint8_t choices[MOST_CHOICES];
    fill_choices(choices, input, size);
    struct dice dice = dice_from_bytes(choices, sizeof choices);
    enum case_op op = (enum case_op)draw_member(&dice, matcher->ops);
    for (int draws = 1;; draws++) {
        unsigned features = draw_features(&dice, matcher->profiles);
        struct oracle_case *question = draw_case(&dice, features, op);
        if (op == CASE_GROUPS && matcher->profiles & PROFILE_BIT(PROFILE_POLICIES))
            question->policy = (enum case_policy)dice_below(&dice, CASE_POST_ORDER + 1);
        if (draws == MOST_DRAWS ||
            is_claimed(matcher, question, features & FEATURE_ERRORS ? ANSWER_SYNTAX : ANSWER_OK))
            return question;
    }
}
