/* From classes back to symbols, which scripts show and which decide whether an edit changes any. */
#ifndef AREX_SUBMATCH_MEMBERS_H
#define AREX_SUBMATCH_MEMBERS_H

#include "terms/terms.h"

/* Equal, or under icase equal but for case. */
bool is_same_symbol(const struct terms *terms, uint32_t one, uint32_t other);

/* A member of `set`, readable if one is, that is not the same as `unlike`; or NO_ID. */
uint32_t member_unlike(const struct terms *terms, uint32_t set, uint32_t unlike);

#endif
