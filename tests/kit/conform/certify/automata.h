/* The DFAs that can be certified: production's, and anyone's from a file. */
#ifndef CERTIFY_AUTOMATA_H
#define CERTIFY_AUTOMATA_H

#include "claim.h"
#include "engines/engines.h"
#include "reference_certify.h"

struct automaton {
    struct reference_dfa dfa;
    uint32_t column_count;
    struct reference_range *alphabet; /* the symbols that a file says it is about, or NULL */
    size_t alphabet_count;
};

/* False, with the reason in `refusal`, if production cannot build it. */
bool automaton_of_production(const struct claim *claim, arex_construction construction,
                             struct automaton *automaton, struct oracle_answer *refusal);

/* Reads the format of specs/guides/tool.md. Dies unless the file is a DFA that suits the claim. */
struct automaton automaton_of_file(const struct claim *claim, const char *path);

#endif
