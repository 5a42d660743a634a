/* What is asked of each way to find the best parse of a match, and what it answers. */
#ifndef AREX_SUBMATCH_REQUEST_H
#define AREX_SUBMATCH_REQUEST_H

#include "automata/text.h"

struct parse_request {
    struct text text;
    arex_match match;
    bool may_end_early;
    size_t slot_count; /* how many groups are wanted */
    bool keeps_traceback;
};

enum parse_outcome {
    PARSE_FOUND,   /* the best parse is the only bank */
    PARSE_NONE,    /* the span does not have that cost, or the budget has failed */
    PARSE_GIVEN_UP /* another way must answer */
};

#endif
