/* Seeded random vectors. Each depends on its id, and on no other vector. */
#ifndef CONFORM_SEEDED_H
#define CONFORM_SEEDED_H

#include "common/values.h"
#include "generator/generator.h"
#include "protocol/profile.h"
#include "vector.h"

#define DEFAULT_SEED 1
#define DEFAULT_CASES 4000
#define MAX_SEED UINT32_MAX
#define MAX_CASES 100000000

struct seeded_name {
    uint64_t seed;
    enum profile profile;
    uint64_t number; /* its place among those of the profile, from 1 */
    unsigned ops;    /* a bit for each that a case of a family may have; 0 is any */
};

/* Such as seed1-core-17, or with a family and an op, seed1-core-long-best-17. To be freed. */
char *seeded_id(struct seeded_name name);

/* False if `id` is not that of a seeded vector. */
bool parse_seeded_id(const char *id, struct seeded_name *name);

/* It lives in the generator until the next call. */
const struct oracle_case *seeded_case(struct generator *generator, struct seeded_name name);

/* Of that case, with the reference's answer. NULL if the reference cannot afford it. */
struct vector *seeded_vector(const struct oracle_case *question, struct seeded_name name);

#endif
