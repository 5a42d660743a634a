/* Makes a failing case small, while it still fails. */
#ifndef ORACLE_SHRINK_H
#define ORACLE_SHRINK_H

#include "protocol/codec.h"

typedef bool (*failure_test)(void *context, const struct oracle_case *candidate);

/*
 * Calls `still_fails` on up to `attempts` ever smaller cases. The last call that returned true, if
 * any, was about the smallest. Candidates may be malformed patterns, so a test should pass over a
 * failure of another kind than the first.
 */
void shrink_case(const struct oracle_case *failing, failure_test still_fails, void *context,
                 size_t attempts);

#endif
