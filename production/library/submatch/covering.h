/*
 * One tagged term *covers* another if they differ only in what is left of limits and of repeats,
 * and it has no less of any. It can then do all that the other can, with the same tags, so the
 * other's bank is of no use unless it is cheaper or has a better key. Without this,
 * (a{1,200}){1,200} would keep 40,000 banks.
 */
#ifndef AREX_SUBMATCH_COVERING_H
#define AREX_SUBMATCH_COVERING_H

#include "submatch/banks.h"

/* Sets the terms of useless banks to TAGGED_DEAD, though not of all. `links` is room to work in. */
void drop_covered(struct tagged *tagged, struct generation *generation, word_vector *links);

#endif
