/*
 * Certificates: is all that a DFA says of a pattern's matches true, on every text?
 * specs/guides/certificates.md says what a yes shows, and specs/guides/tool.md how symbols are numbered.
 */
#ifndef REFERENCE_CERTIFY_H
#define REFERENCE_CERTIFY_H

#include "arex_reference.h"

struct reference_range {
    uint32_t first, last; /* both included */
};

/* Symbols that the DFA treats alike. */
struct reference_stretch {
    struct reference_range symbols;
    uint32_t column;
};

/* What a DFA may give in place of a cost. */
#define REFERENCE_NO_MATCH UINT32_MAX
#define REFERENCE_SOME_MATCH (UINT32_MAX - 1) /* there is one, whatever it costs */
#define REFERENCE_UNCLAIMED (UINT32_MAX - 2)  /* it says nothing. As a state: nor of longer texts */

/*
 * After each symbol, a DFA says whether a match ends there. Any other number past its states is the
 * dead state, which says that none does. That is also where a symbol of no stretch leads.
 */
struct reference_dfa {
    /* A search gives the least cost of a match that starts where the DFA did, or later. Any other DFA
     * speaks only of matches that start where it did, and gives no cost. */
    bool is_search;
    uint32_t state_count;
    struct reference_stretch *stretches; /* ascending, and apart */
    size_t stretch_count;
    uint32_t **columns; /* a symbol leads from state s to columns[column][s] */

    uint32_t start;      /* at the start of a text */
    uint32_t *end_costs; /* at the end of one, by state */

    /* The same inside a text. Both are NULL for a DFA that speaks only of whole texts. */
    uint32_t *inner_starts; /* after a symbol, by its column */
    uint32_t **inner_costs; /* before a symbol, by its column and the state */
};

/* Texts are made of `symbols`, in any case under icase; if those are NULL, of `ranges`; or of all. */
struct reference_scope {
    struct arex_ref_bytes symbols;
    struct reference_range *ranges;
    size_t range_count;
    uint32_t most_pairs;
};

/* The same DFA over letters. A letter is all the symbols that neither it nor the pattern tells apart. */
struct reference_letter_dfa {
    const struct arex_ref_bytes *spellings; /* one symbol of each letter */
    const uint32_t *next;                   /* at state * letter_count + letter */
    const bool *accepts;
    uint32_t letter_count, state_count, start; /* the last state is the dead one */
};

/* A text of the fewest symbols on which the DFA is wrong. */
struct reference_difference {
    struct arex_ref_bytes text;
    size_t start, end;   /* the offsets where the DFA began, and where it was wrong */
    uint32_t said, cost; /* by the DFA, and by the reference; either may be REFERENCE_NO_MATCH */
    bool bytes_join;     /* the text's invalid bytes, once side by side, read as UTF-8 */
};

struct reference_verdict {
    bool certified; /* by the proved checker */
    uint32_t pair_count, automaton_states;
    struct reference_letter_dfa dfa;
    struct reference_difference difference; /* if not certified */
};

/* The verdict belongs to the pattern and lasts until its next search. Returns false on failure. */
bool reference_certify(struct arex_ref_pattern *pattern, const struct reference_dfa *dfa,
                       const struct reference_scope *scope, struct reference_verdict *verdict,
                       struct arex_ref_error *error);

#endif
