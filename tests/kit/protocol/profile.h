/* Profiles: the parts of the standard that a port may claim, and which of them a case needs. */
#ifndef ORACLE_PROFILE_H
#define ORACLE_PROFILE_H

#include "case.h"

enum profile {
    PROFILE_CORE,
    PROFILE_WEIGHTED,
    PROFILE_UNICODE,
    PROFILE_ASSERTIONS,
    PROFILE_INNER_LIMITS,
    PROFILE_TABLES,
    PROFILE_OPERATORS,
    PROFILE_POLICIES,
    PROFILE_ERRORS,
    PROFILE_LITERAL, /* a part of core, which profiles_needed does not tell from the rest */
    PROFILE_PERL_SYNTAX,
    PROFILE_COUNT
};

/* A set of profiles is an unsigned with one bit for each. */
#define PROFILE_BIT(profile) (1U << (profile))
#define EVERY_PROFILE (PROFILE_BIT(PROFILE_COUNT) - 1)

extern const char *const profile_names[]; /* ends in NULL */

/* The set of that one profile, or 0 if the name is unknown. */
unsigned profile_named(const char *name);

/* The last profile of a set that is not empty: the one that a case is filed and counted under. */
enum profile main_profile(unsigned profiles);

/* What a port must claim to be asked this case, whose right answer has `status`. */
unsigned profiles_needed(const struct oracle_case *question, enum answer_status status);

/* Whether a case of the profile `core` is also one of `literal`. */
bool is_literal_case(const struct oracle_case *question);

#endif
