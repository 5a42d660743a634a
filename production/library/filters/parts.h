/* Parts: an automaton cut into stretches, of which every match holds one with fewer edits. */
#ifndef AREX_FILTERS_PARTS_H
#define AREX_FILTERS_PARTS_H

#include "filters/relaxed.h"

struct parts {
    struct relaxed relaxed; /* matches each part; it borrows the whole's sets */
    float cost;             /* the sieve's likely cycles for a byte */
    float frequency;        /* of its matches, at a position of a text like the sample */
};

/*
 * Chooses the cut that looks cheapest to search for. False if the whole looks cheaper still, unless
 * the path is forced; or after a failure.
 */
bool choose_parts(struct parts *parts, const struct relaxed *whole, const struct machine *machine,
                  const float byte_frequencies[256]);

#endif
