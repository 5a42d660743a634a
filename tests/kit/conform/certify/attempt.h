/* One attempt at a certificate. */
#ifndef CERTIFY_ATTEMPT_H
#define CERTIFY_ATTEMPT_H

#include "automata.h"

enum outcome { CERTIFIED, DIFFERENT, PAST_BUDGET, NO_AUTOMATON, REFUSED, OUTCOME_COUNT };

/* A certificate of whole texts has one part, and that of a search up to three. */
enum part { PART_WHOLE_TEXTS, PART_ENDS, PART_PIECES, PART_LENGTH, PART_COUNT };

/* The sizes of a part that is certified. All are 0 for one that is not, or is not needed. */
struct sizes {
    uint32_t letters, dfa_states, reference_states, pairs;
};

struct attempt {
    enum outcome outcome;
    enum part part;                   /* the last that was tried */
    struct reference_verdict verdict; /* on that part, if CERTIFIED or DIFFERENT */
    struct oracle_answer refusal;     /* otherwise */
    struct sizes sizes[PART_COUNT];
    bool has_file_alphabet;

    struct prepared_reference *reference;
    struct prepared_production *production; /* these two only for a search */
    arex_inspection *inspection;
};

/* Tries the DFA in the file at `path`; or, if that is NULL, one that production constructs. */
struct attempt attempt_whole_texts(const struct claim *claim, const char *path,
                                   arex_construction construction);

/* Tries what production would run to search `sample`. */
struct attempt attempt_search(const struct claim *claim, struct case_bytes sample);

void attempt_free(struct attempt *attempt);

#endif
