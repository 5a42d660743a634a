/* Searches a text one column of the automaton at a time. */
#ifndef YARDSTICK_COLUMNS_H
#define YARDSTICK_COLUMNS_H

#include "automaton.h"

/* Its place in the text counts symbols. */
struct match {
    cell best;
    uint32_t end;
};

struct matches {
    struct match *items;
    size_t count, capacity;
};

/* A text is what to_symbols wrote. The search ends early at a match that costs `enough` or less. */
cell cheapest_match(struct automaton *automaton, const uint8_t *text, uint32_t length,
                    uint32_t enough);

/* The standard's `all`, in the order of the text. It refuses a pattern that can match nothing. */
void all_matches(struct automaton *automaton, const uint8_t *text, uint32_t length,
                 struct matches *matches);

/* Looks for no dearer match from here on. The automaton must be of one limit round everything. */
void lower_bound(struct automaton *automaton, uint32_t bound);

#endif
