/* The lazy DFA whose transitions update banks. */
#ifndef AREX_SUBMATCH_BANK_DFA_H
#define AREX_SUBMATCH_BANK_DFA_H

#include "submatch/request.h"
#include "submatch/step.h"

enum { CACHED_START_COSTS = 8 };

struct bank_transition {
    uint32_t row;
    uint32_t transfer; /* its offset among the transfers, or 0 until it is derived */
};

struct logged_transfer {
    size_t position;
    uint32_t transfer;
};

struct bank_dfa {
    struct stepper stepper;
    struct banks *banks;
    size_t most_bytes;
    uint32_t epoch; /* of the tagged terms that the states hold */
    uint32_t width; /* of a row: the classes, and then the end of the match before each side */
    struct interner states;
    VECTOR(struct bank_transition) table; /* a row for each state */
    word_vector transfers;
    VECTOR(struct logged_transfer) log; /* those that the banks have yet to go through */
    uint32_t starts[2][SIDE_COUNT][CACHED_START_COSTS]; /* 1 + the row, or 0 */
};

/* `dfa` starts zeroed. It is emptied whenever it has more than `most_bytes`. */
void bank_dfa_init(struct bank_dfa *dfa, struct tagged *tagged, struct banks *banks,
                   size_t most_bytes);

/* The cycles spent on deriving are taken from `credit`. With none left, it gives up instead. */
enum parse_outcome bank_dfa_parse(struct bank_dfa *dfa, const struct parse_request *request,
                                  int64_t *credit);

#endif
