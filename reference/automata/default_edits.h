/* The edits that a limit allows at its default prices. All the sets are of classes. */
#ifndef REFERENCE_DEFAULT_EDITS_H
#define REFERENCE_DEFAULT_EDITS_H

#include "automata/alphabet.h"

struct default_edits {
    struct set inserted, deleted;
    struct set *substitutes;  /* for each class, those that may replace it */
    struct set *swapped_with; /* for each class, those that may follow it in a swapped pair */
};

struct default_edits ref_default_edits(struct arena *arena, const struct alphabet *alphabet,
                                       const struct limit *limit);

#endif
