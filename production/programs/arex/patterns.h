/* Makes one pattern of all those that the command line and its pattern files give. */
#ifndef AREX_GREP_PATTERNS_H
#define AREX_GREP_PATTERNS_H

#include "common/bytes.h"
#include "settings.h"

/*
 * The pattern, to be compiled without AREX_LITERAL. `options` has that flag off and k = 0, and
 * serves to check the parts. Dies if one is faulty.
 */
struct bytes gather_patterns(const struct settings *settings, const arex_options *options);

#endif
