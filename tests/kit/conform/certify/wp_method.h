/* Fujiwara's Wp method: texts that tell a DFA from every other that is not much larger. */
#ifndef CERTIFY_WP_METHOD_H
#define CERTIFY_WP_METHOD_H

#include "automata.h"

#include <jansson.h>

/* The search for suffixes takes time with the square of this. */
enum { MOST_SUITE_STATES = 5000 };

struct suite {
    json_t *texts;        /* its keys, in order, which may be any bytes */
    uint32_t state_count; /* of the minimal DFA, with its dead state if it has one */
};

/* Over the letters of a verdict. Dies if the suite would have more than `most_texts`. */
struct suite wp_suite(const struct reference_verdict *verdict, uint32_t extra_states,
                      size_t most_texts);

#endif
