/*
 * Draws cases for a profile: half with its features alone, half mixed with those of others.
 *
 * The cases of a profile come from its families in turn. An id counts within one family, so it
 * keeps its case when the turns change. Small tangled cases are the family with no name.
 */
#include "seeded.h"

#include "generator/families.h"
#include "support/program.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Profiles may be added up to this many without changing the cases of the others. */
#define PROFILE_ROOM 32

#define TANGLED FAMILY_COUNT

static const char *const family_names[FAMILY_COUNT] = {
    [FAMILY_SHORT] = "short", [FAMILY_LONG] = "long",   [FAMILY_NEEDLE] = "needle",
    [FAMILY_TWIN] = "twin",   [FAMILY_CLASS] = "class", [FAMILY_COUNTER] = "counter"};

enum { TURNS = 8 };

/* Twins must stand together. */
static const enum case_family *turns_of(enum profile profile)
{
    static const enum case_family with_classes[TURNS] = {TANGLED,     FAMILY_SHORT, FAMILY_TWIN,
                                                         FAMILY_TWIN, FAMILY_CLASS, FAMILY_COUNTER,
                                                         FAMILY_LONG, FAMILY_NEEDLE},
                                  with_edits[TURNS] = {TANGLED,     FAMILY_SHORT, FAMILY_TWIN,
                                                       FAMILY_TWIN, TANGLED,      FAMILY_COUNTER,
                                                       FAMILY_LONG, FAMILY_NEEDLE},
                                  literal[TURNS] = {FAMILY_SHORT, FAMILY_LONG,  FAMILY_TWIN,
                                                    FAMILY_TWIN,  FAMILY_SHORT, FAMILY_COUNTER,
                                                    FAMILY_LONG,  FAMILY_NEEDLE},
                                  small[TURNS] = {TANGLED, FAMILY_SHORT, TANGLED, TANGLED,
                                                  TANGLED, FAMILY_SHORT, TANGLED, TANGLED},
                                  tangled[TURNS] = {TANGLED, TANGLED, TANGLED, TANGLED,
                                                    TANGLED, TANGLED, TANGLED, TANGLED};

    switch (profile) {
    case PROFILE_WEIGHTED:
    case PROFILE_TABLES:
    case PROFILE_OPERATORS:
        return with_edits;
    case PROFILE_LITERAL:
        return literal;
    case PROFILE_POLICIES:
        return small;
    case PROFILE_ERRORS:
    case PROFILE_PERL_SYNTAX:
        return tangled;
    default:
        return with_classes;
    }
}

struct draw {
    enum case_family family;
    uint64_t number; /* within the family, from 1 */
};

static struct draw draw_of(struct seeded_name name)
{
    const enum case_family *turns = turns_of(name.profile);
    uint64_t rounds = (name.number - 1) / TURNS, turn = (name.number - 1) % TURNS;
    struct draw draw = {turns[turn], 0};

    for (size_t i = 0; i < TURNS; i++)
        draw.number += turns[i] == draw.family ? rounds + (i <= turn) : 0;
    return draw;
}

static uint64_t key_of(struct seeded_name name, uint64_t number)
{
    return name.seed << 32 | (number * PROFILE_ROOM + name.profile);
}

/* A case has separate dice for each purpose, so that the choice of its op changes nothing else. */
enum purpose { FOR_THE_CASE, FOR_THE_OP, FOR_THE_DELIVERY };

static struct dice dice_for(struct seeded_name name, enum purpose purpose)
{
    struct draw draw = draw_of(name);
    uint64_t number = draw.family == FAMILY_TWIN ? (draw.number + 1) / 2 : draw.number;
    uint64_t salt = (1 + (uint64_t)draw.family * 8 + purpose) * UINT64_C(0xD1342543DE82EF95);

    return dice_from_seed(key_of(name, number) + salt);
}

/* A port that claims few ops is thus asked as many cases as one that claims all. */
static enum case_op op_of(struct seeded_name name)
{
    static const enum case_op ops[] = {
        CASE_MATCH, CASE_MATCH,    CASE_ENDS, CASE_ENDS,   CASE_ENDS,  CASE_BEST,
        CASE_BEST,  CASE_BEST,     CASE_ALL,  CASE_ALL,    CASE_ALL,   CASE_SPANS,
        CASE_SPANS, CASE_CONTAINS, CASE_COST, CASE_GROUPS, CASE_ALIGN, CASE_KINDS};
    struct dice dice = dice_for(name, FOR_THE_OP);
    enum case_op op;

    if (name.profile == PROFILE_POLICIES)
        return CASE_GROUPS;
    do
        op = DICE_PICK(&dice, ops);
    while (name.ops && !(name.ops >> op & 1));
    return op;
}

char *seeded_id(struct seeded_name name)
{
    struct draw draw = draw_of(name);
    const char *profile = profile_names[name.profile];

    if (draw.family == TANGLED)
        return formatted("seed%" PRIu64 "-%s-%" PRIu64, name.seed, profile, draw.number);
    return formatted("seed%" PRIu64 "-%s-%s-%s-%" PRIu64, name.seed, profile,
                     family_names[draw.family], case_op_names[op_of(name)], draw.number);
}

/* Moves `name` to the place that has this number within the family whose turn is `turn`. */
static bool find_place(struct seeded_name *name, size_t turn, uint64_t number)
{
    name->number = turn + 1;

    uint64_t first = draw_of(*name).number;
    name->number += TURNS;

    uint64_t per_round = draw_of(*name).number - first;
    name->number = turn + 1 + (number - first) / per_round * TURNS;
    return number >= first && number <= MAX_CASES && (number - first) % per_round == 0;
}

static bool has_id(struct seeded_name *name, const char *id)
{
    bool same = false;

    for (enum case_op op = CASE_MATCH; !same && case_op_names[op]; op++) {
        name->ops = 1U << op;

        char *spelled = seeded_id(*name);
        same = strcmp(spelled, id) == 0;
        free(spelled);
    }
    return same;
}

bool parse_seeded_id(const char *id, struct seeded_name *name)
{
    const char *last_dash = strrchr(id, '-');

    if (strncmp(id, "seed", strlen("seed")) != 0 || !last_dash)
        return false;
    name->seed = strtoumax(id + strlen("seed"), NULL, 10);
    for (name->profile = PROFILE_CORE; name->profile < PROFILE_COUNT; name->profile++)
        for (size_t turn = 0; turn < TURNS && strstr(id, profile_names[name->profile]); turn++)
            if (find_place(name, turn, strtoumax(last_dash + 1, NULL, 10)) && has_id(name, id))
                return true;
    return false;
}

/* Only earlier profiles are mixed in, so that the case is still counted under its own. */
static unsigned draw_features(struct dice *dice, enum profile profile, size_t rarity)
{
    unsigned features = features_of_profile(profile);
    enum profile end = profile == PROFILE_PERL_SYNTAX ? PROFILE_POLICIES : profile;

    if (profile != PROFILE_LITERAL && dice_one_in(dice, 2))
        for (enum profile other = PROFILE_CORE; other < end; other++)
            features |= dice_one_in(dice, rarity) ? features_of_profile(other) : 0;
    return features;
}

static enum case_policy draw_policy(struct dice *dice)
{
    return dice_one_in(dice, 2) ? CASE_PRE_ORDER : CASE_POST_ORDER;
}

static const struct oracle_case *tangled_case(struct generator *generator, struct seeded_name name)
{
    struct dice dice = dice_from_seed(key_of(name, draw_of(name).number));
    unsigned features = draw_features(&dice, name.profile, 2);
    struct oracle_case *question = generate_any_case(generator, &dice, features);

    if (name.profile == PROFILE_POLICIES) {
        question->op = CASE_GROUPS;
        question->policy = draw_policy(&dice);
    } else if (dice_one_in(&dice, 4)) {
        question->op = (enum case_op)dice_between(&dice, CASE_GROUPS, CASE_KINDS);
    }
    return question;
}

const struct oracle_case *seeded_case(struct generator *generator, struct seeded_name name)
{
    struct draw draw = draw_of(name);

    if (draw.family == TANGLED)
        return tangled_case(generator, name);

    struct dice dice = dice_for(name, FOR_THE_CASE);
    size_t rarity = name.profile <= PROFILE_ASSERTIONS ? 2 : 3;
    struct family_order order = {draw.family, draw_features(&dice, name.profile, rarity),
                                 op_of(name), draw.number % 2 == 0};
    struct oracle_case *question = generate_in_family(generator, &dice, order);

    if (name.profile == PROFILE_POLICIES)
        question->policy = draw_policy(&dice);
    return question;
}

struct vector *seeded_vector(const struct oracle_case *question, struct seeded_name name)
{
    static const char *const deliveries[] = {"escaped", "split", "loose", "escaped", "split"};
    char *id = seeded_id(name);
    struct vector *vector = vector_of_case(question, id);
    struct dice dice = dice_for(name, FOR_THE_DELIVERY);

    free(id);
    if (vector && draw_of(name).family != TANGLED &&
        dice_one_in(&dice, vector->profiles & PROFILE_BIT(PROFILE_UNICODE) ? 2 : 8))
        json_object_set_new(vector->decoded.request, DELIVERY_FIELD,
                            json_string(DICE_PICK(&dice, deliveries)));
    return vector;
}
