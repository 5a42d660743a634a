/* From classes back to real symbols, and from those back to bytes. */
#ifndef REFERENCE_MEMBERS_H
#define REFERENCE_MEMBERS_H

#include "automata/alphabet.h"

#define NO_SYMBOL UINT32_MAX

/* For each class, a member that is in `among`, legible if possible; or NO_SYMBOL. */
uint32_t *ref_members(struct arena *arena, const struct alphabet *alphabet, struct set among);

/* Appends the bytes of a symbol to a string that is empty, or that this function made. */
void ref_spell(struct arena *arena, unsigned flags, struct reference_bytes *string,
               uint32_t symbol);

#endif
