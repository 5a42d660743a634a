/* The search `all`, on top of the proved matcher. */
#ifndef REFERENCE_ALL_H
#define REFERENCE_ALL_H

#include "base/arena.h"
#include "core/types.h"

/* `matches` has room for one for each symbol. Returns their number, or OVERPRICED. */
int64_t ref_all(struct arena *arena, struct automaton automaton, struct text text,
                struct match *matches);

#endif
