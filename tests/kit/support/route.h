/* The options that force production to go one way. */
#ifndef SUPPORT_ROUTE_H
#define SUPPORT_ROUTE_H

#include "common/search.h"
#include "engines/engines.h"

extern const struct option_row cache_options[];

/* For a command whose settings have a struct tuning at this offset. */
/* clang-format off */
#define ROUTE_GROUPS(at) {tuning_options, "Production", .offset = (at)}, {cache_options, .offset = (at)}
/* clang-format on */

struct oracle_route route_of(struct tuning tuning);

#endif
