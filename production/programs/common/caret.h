/* Shows why a pattern did not compile, and where. */
#ifndef AREX_PROGRAMS_CARET_H
#define AREX_PROGRAMS_CARET_H

#include <arex.h>

/* Writes the pattern to standard error with a caret under `offset`, unless that is past its end. */
void show_caret(const char *pattern, size_t length, size_t offset);

/* Complains of `error`, after `origin` (such as "words.txt:3") unless that is NULL, with a caret. */
__attribute__((noreturn)) void die_of_pattern(const char *origin, const char *pattern,
                                              size_t length, const arex_error *error);

#endif
