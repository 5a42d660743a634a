/* All that the reference knows of Unicode. */
#ifndef REFERENCE_UNICODE_H
#define REFERENCE_UNICODE_H

#include "base/set.h"

#define LAST_ASCII 0x7FU
#define LAST_CODE_POINT 0x10FFFFU

uint32_t ref_unicode_fold(uint32_t code_point);
bool ref_unicode_is_word(uint32_t code_point);

/* The code points that simple folding changes. */
struct set ref_unicode_foldable(struct arena *arena);

/* Adds the members of \p{name}, for a name of lower-case letters and `=`. False if unknown. */
bool ref_unicode_property(struct arena *arena, const char *name, struct set *set);

#endif
