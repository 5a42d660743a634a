/* Draws cases for a profile: half with its features alone, half mixed with those of others. */
#include "seeded.h"

#include "support/program.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Profiles may be added up to this many without changing the cases of the others. */
#define PROFILE_ROOM 32

static const unsigned features_of[PROFILE_COUNT] = {[PROFILE_CORE] = FEATURE_CORE,
                                                    [PROFILE_WEIGHTED] = FEATURE_WEIGHTED,
                                                    [PROFILE_UNICODE] = FEATURE_UNICODE,
                                                    [PROFILE_ASSERTIONS] = FEATURE_ASSERTIONS,
                                                    [PROFILE_INNER_LIMITS] = FEATURE_INNER_LIMITS,
                                                    [PROFILE_TABLES] = FEATURE_TABLES,
                                                    [PROFILE_OPERATORS] = FEATURE_OPERATORS,
                                                    [PROFILE_ERRORS] = FEATURE_ERRORS};

char *seeded_id(struct seeded_name name)
{
    return formatted("seed%" PRIu64 "-%s-%" PRIu64, name.seed, profile_names[name.profile],
                     name.number);
}

bool parse_seeded_id(const char *id, struct seeded_name *name)
{
    const char *last_dash = strrchr(id, '-');

    if (strncmp(id, "seed", strlen("seed")) != 0 || !last_dash)
        return false;
    name->seed = strtoumax(id + strlen("seed"), NULL, 10);
    name->number = strtoumax(last_dash + 1, NULL, 10);
    for (name->profile = PROFILE_CORE; name->profile < PROFILE_COUNT; name->profile++) {
        char *spelled = seeded_id(*name);
        bool same = strcmp(spelled, id) == 0;

        free(spelled);
        if (same)
            return true;
    }
    return false;
}

const struct oracle_case *seeded_case(struct generator *generator, struct seeded_name name)
{
    struct dice dice =
        dice_from_seed(name.seed << 32 | (name.number * PROFILE_ROOM + name.profile));
    unsigned features = features_of[name.profile];

    if (name.profile == PROFILE_LITERAL) {
        struct oracle_case *question = generate_case(generator, &dice, FEATURE_CORE, SHAPE_PHRASE);

        question->op = (enum case_op)dice_below(&dice, CASE_OP_COUNT);
        return question;
    }

    /* Only earlier profiles are mixed in, so that the case is still counted under its own. */
    if (dice_one_in(&dice, 2))
        for (enum profile other = PROFILE_CORE; other < name.profile; other++)
            features |= dice_one_in(&dice, 2) ? features_of[other] : 0;

    struct oracle_case *question = generate_any_case(generator, &dice, features);
    if (name.profile == PROFILE_POLICIES) {
        question->op = CASE_GROUPS;
        question->policy = dice_one_in(&dice, 2) ? CASE_PRE_ORDER : CASE_POST_ORDER;
    } else if (dice_one_in(&dice, 4)) {
        question->op = (enum case_op)dice_between(&dice, CASE_GROUPS, CASE_KINDS);
    }
    return question;
}
