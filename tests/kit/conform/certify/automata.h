/* The DFAs that can be certified: production's, what its filter relies on, and anyone's from a file. */
#ifndef CERTIFY_AUTOMATA_H
#define CERTIFY_AUTOMATA_H

#include "claim.h"
#include "engines/engines.h"
#include "reference_certify.h"

#define LAST_SYMBOL (AREX_FIRST_INVALID_BYTE + 0x7f)

struct automaton {
    struct reference_dfa dfa;
    uint32_t column_count;
    struct reference_range *alphabet; /* the symbols that a file says it is about, or NULL */
    size_t alphabet_count;
};

/* One that also speaks of the inside of a text. It has no stretch yet, starts everywhere in state 0,
 * leads everywhere to state 0, and says that no match ends anywhere. */
struct automaton automaton_inside_texts(uint32_t state_count, uint32_t column_count);
void automaton_free(struct automaton *automaton);

/* ---- production.c ---- */

/* False, with the reason in `refusal`, if production cannot build it. */
bool automaton_of_production(const struct claim *claim, arex_construction construction,
                             struct automaton *automaton, struct oracle_answer *refusal);

struct automaton automaton_of_search(const arex_inspection *inspection);

/* ---- filter.c: each says that no match is one that the filter would lose ---- */

/* Each is false if it would need more than `most_states`. */
bool automaton_of_pieces(const arex_inspection *inspection, const struct claim *claim,
                         struct automaton *automaton);
bool automaton_of_length(const arex_inspection *inspection, const struct claim *claim,
                         struct automaton *automaton);

/* ---- file.c ---- */

/* Reads the format of specs/guides/tool.md. Dies unless the file is a DFA that suits the claim. */
struct automaton automaton_of_file(const struct claim *claim, const char *path);

#endif
