/* Seeded random vectors. Each depends on its seed, its profile and its number, and on no other. */
#ifndef CONFORM_SEEDED_H
#define CONFORM_SEEDED_H

#include "common/values.h"
#include "generator/generator.h"
#include "protocol/profile.h"
#include "vector.h"

#define DEFAULT_SEED 1
#define DEFAULT_CASES 500
#define MAX_SEED UINT32_MAX
#define MAX_CASES 100000000

struct seeded_name {
    uint64_t seed;
    enum profile profile;
    uint64_t number; /* from 1 */
};

/* Such as seed1-core-17. To be freed. */
char *seeded_id(struct seeded_name name);

/* False if `id` is not that of a seeded vector. */
bool parse_seeded_id(const char *id, struct seeded_name *name);

/* It lives in the generator until the next call. */
const struct oracle_case *seeded_case(struct generator *generator, struct seeded_name name);

#endif
