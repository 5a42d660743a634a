/* Restates a DFA over letters, which are fine enough for both it and the pattern. */
#ifndef REFERENCE_LETTERS_H
#define REFERENCE_LETTERS_H

#include "core/checker_types.h"
#include "pattern.h"
#include "reference_certify.h"

struct lettered_dfa {
    struct dfa for_checker;
    struct reference_letter_dfa for_caller;
    uint32_t *symbols; /* one of each letter but the last, which is the edge of a text */
};

struct lettered_dfa ref_letter(struct arena *arena, struct arex_ref_pattern *pattern,
                               const struct reference_dfa *dfa,
                               const struct reference_scope *scope);

#endif
