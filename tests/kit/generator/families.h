/*
 * Random cases in families, each aimed at one kind of fault that small cases cannot show.
 *
 * Ports list these cases among their known failures, by ids that name the family. So a family's
 * choices are fixed once it is released; to draw otherwise, add a family.
 */
#ifndef GENERATOR_FAMILIES_H
#define GENERATOR_FAMILIES_H

#include "generator/generator.h"
#include "protocol/profile.h"

enum case_family {
    FAMILY_SHORT,   /* phrases whose matches overlap and compete: early exits and ties */
    FAMILY_LONG,    /* phrases, k, texts and results at every scale: fast paths */
    FAMILY_NEEDLE,  /* one word in a long text, edited in ways that filters forget */
    FAMILY_TWIN,    /* pairs that differ in one field: caches that are keyed on too little */
    FAMILY_CLASS,   /* the symbols on both sides of each edge of a class or a folding */
    FAMILY_COUNTER, /* one thing counted to just below or above a power of two */
    FAMILY_COUNT
};

/* In place of features: the pattern has only ASCII letters, digits and spaces, and no flag is set. */
#define FEATURE_ONLY_LITERAL (1U << 16)

/* Those of that profile alone. */
unsigned features_of_profile(enum profile profile);

struct family_order {
    enum case_family family;
    unsigned features; /* it uses all that the family can */
    enum case_op op;
    bool is_second; /* of twins, which are drawn from the same dice */
};

/* The case lives in the generator until the next call, and the caller may change it. */
struct oracle_case *generate_in_family(struct generator *generator, struct dice *dice,
                                       struct family_order order);

#endif
