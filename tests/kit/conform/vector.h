/* A vector is a request with its right answer: one line of the corpus. */
#ifndef CONFORM_VECTOR_H
#define CONFORM_VECTOR_H

#include "protocol/codec.h"

/* A field of a request that is never sent, but says how it is: see run/delivery.c. */
#define DELIVERY_FIELD "delivery"

struct vector {
    char *id, *why; /* `why` may be NULL */
    /* `decoded.request` is what a port is sent, so it holds no trace of the answer. */
    struct decoded_case decoded;
    bool well_formed; /* or else the request itself is the fault, and its case is incomplete */
    struct oracle_answer expected;
    unsigned profiles;
    bool is_literal; /* its `profiles` are then `core`, or `literal` if its line says so */
};

/*
 * Reads a line's JSON. The reference answers if `line` has no answer or if `reanswer` is set.
 * Returns NULL, and says why in `failure`, if the line is no vector.
 */
struct vector *vector_new(const json_t *line, const char *id, bool reanswer,
                          struct oracle_answer *failure);

/* With the reference's answer. NULL if the case is past a limit of the reference. */
struct vector *vector_of_case(const struct oracle_case *question, const char *id);

void vector_free(struct vector *vector);

/* The profiles that it is tested and counted under, for a port with those of `claimed`. */
unsigned vector_profiles_for(const struct vector *vector, unsigned claimed);

/* The right answer as {"result":…} or {"error":…}. */
json_t *vector_answer(const struct vector *vector);

/* The request and its right answer, in one object. */
json_t *vector_case(const struct vector *vector);

/* Its line of the corpus; and the same, written to standard output. */
json_t *vector_line(const struct vector *vector);
void print_corpus_line(const struct vector *vector);

#endif
