/* Rewrites patterns so that they match texts in normal form. */
#ifndef AREX_GREP_NORMAL_PATTERN_H
#define AREX_GREP_NORMAL_PATTERN_H

#include "common/patterns.h"
#include "normal.h"

void normalize_branches(struct normalizer *normalizer, struct branches *branches, bool are_literal);

#endif
