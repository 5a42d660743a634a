/*
 * Random cases for the engines, drawn from a seed or from a fuzzer's bytes.
 *
 * A random text nearly never matches a random pattern. So the generator builds the pattern as a
 * tree, samples words from that tree, and edits them about as often as the bounds allow. Most
 * cases then lie just inside or just outside a bound, where a wrong matcher shows.
 *
 * The choices made here are fixed: corpus/fuzz stores them, and ids such as seed1-core-17 stand
 * for them. A new kind of case belongs in families.h.
 */
#ifndef GENERATOR_GENERATOR_H
#define GENERATOR_GENERATOR_H

#include "generator/dice.h"
#include "protocol/case.h"

/* What a case may use. Every set of features includes the core. */
enum feature {
    FEATURE_CORE = 0,            /* ASCII; base syntax; icase, literal, newline; k at unit prices */
    FEATURE_WEIGHTED = 1 << 0,   /* `costs`: prices, forbidden kinds and swaps; a null k */
    FEATURE_UNICODE = 1 << 1,    /* beyond ASCII; \p and \x{}; invalid bytes in texts; bytes */
    FEATURE_ASSERTIONS = 1 << 2, /* ^ $ \A \z \b \B \< \> */
    FEATURE_INNER_LIMITS = 1 << 3, /* {e<=1} and its kin */
    FEATURE_TABLES = 1 << 4,       /* `table`; with inner limits, also {@name<=2} */
    FEATURE_OPERATORS = 1 << 5,    /* (*name:...); infix */
    FEATURE_ERRORS = 1 << 6,       /* one fault in the pattern, which engines must refuse */
    FEATURE_INSIDE_MATCH = 1 << 7, /* the ops groups, with any policy, align and kinds */
    FEATURE_PERL_SYNTAX = 1 << 8,  /* inline flags, named groups, comments, quotations, \u and \Z */
    FEATURES_VALID = FEATURE_ERRORS - 1
};

enum shape {
    SHAPE_TANGLED, /* a small, deeply nested pattern over two to four symbols; a short text */
    SHAPE_PHRASE   /* what people search for: up to 70 symbols, a few classes and branches */
};

struct generator;

/* No other call of this header allocates. */
struct generator *generator_new(void);
void generator_free(struct generator *generator);

/*
 * A case that uses no more than `features`, and usually all of them when they are few. It lives in
 * the generator until the next call, and the caller may change it. The pattern is valid UTF-8.
 * When `tables` is not empty and k takes its edits from one of them, `costs.name` is its name;
 * otherwise that is NULL.
 */
struct oracle_case *generate_case(struct generator *generator, struct dice *dice, unsigned features,
                                  enum shape shape);

/* The same, with the shape drawn too. */
struct oracle_case *generate_any_case(struct generator *generator, struct dice *dice,
                                      unsigned features);

/* Each of these is about the last case, and overwrites its text. */

/* Another whole text. */
struct case_bytes generate_text(struct generator *generator, struct dice *dice);

/* One word of the pattern, with up to one edit more than k allows. */
struct case_bytes generate_near_match(struct generator *generator, struct dice *dice);

#endif
