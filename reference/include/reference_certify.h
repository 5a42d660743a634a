/*
 * Certificates: does a DFA accept just the texts that a pattern matches whole?
 * specs/guides/certificates.md says what a yes shows, and specs/guides/tool.md how symbols are numbered here.
 */
#ifndef REFERENCE_CERTIFY_H
#define REFERENCE_CERTIFY_H

#include "reference.h"

struct reference_range {
    uint32_t first, last; /* both included */
};

/* Symbols that lead from state s to state columns[column][s]. */
struct reference_piece {
    struct reference_range symbols;
    uint32_t column;
};

/* Any number past the states is the dead state, which is also where a symbol of no piece leads. */
struct reference_dfa {
    struct reference_piece *pieces; /* ascending, and apart */
    size_t piece_count;
    uint32_t **columns;
    bool *accepts;
    uint32_t state_count, start;
};

/* Texts are made of `symbols`, in any case under icase; if those are NULL, of `ranges`; or of all. */
struct reference_scope {
    struct reference_bytes symbols;
    struct reference_range *ranges;
    size_t range_count;
    uint32_t most_pairs;
};

/* The same DFA over letters. A letter is all the symbols that neither it nor the pattern tells apart. */
struct reference_letter_dfa {
    const struct reference_bytes *spellings; /* one symbol of each letter */
    const uint32_t *next;                    /* at state * letter_count + letter */
    const bool *accepts;
    uint32_t letter_count, state_count, start; /* the last state is the dead one */
};

struct reference_verdict {
    bool certified; /* by the proved checker */
    uint32_t pair_count, automaton_states;
    struct reference_letter_dfa dfa;

    struct reference_bytes difference; /* if not certified: a shortest text on which they differ */
    size_t difference_length;          /* in symbols */
    bool dfa_accepts;
    bool bytes_join; /* its invalid bytes, once side by side, read as UTF-8 */
};

/* The verdict belongs to the pattern and lasts until its next search. Returns false on failure. */
bool reference_certify(struct reference_pattern *pattern, const struct reference_dfa *dfa,
                       const struct reference_scope *scope, struct reference_verdict *verdict,
                       struct reference_error *error);

#endif
