/* Shows why a pattern did not compile, and where. */
#ifndef AREX_PROGRAMS_CARET_H
#define AREX_PROGRAMS_CARET_H

#include <arex.h>

/*
 * Complains of `error`, after `origin` (such as "words.txt:3") unless that is NULL. If the error
 * has an offset, the pattern follows, with a caret under that place.
 */
void complain_of_pattern(const char *origin, const char *pattern, size_t length,
                         const arex_error *error);

#endif
