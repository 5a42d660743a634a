/* The options that force production to go one way. */
#ifndef SUPPORT_ROUTE_H
#define SUPPORT_ROUTE_H

#include "engines/engines.h"

#include <getopt.h>

enum { OPTION_PATH = 0x100, OPTION_SIMD, OPTION_SMALLEST_CACHE, OPTION_AFTER_ROUTE };

/* clang-format off */
#define ROUTE_OPTIONS                                  \
    {"path", required_argument, NULL, OPTION_PATH},    \
    {"simd", required_argument, NULL, OPTION_SIMD},    \
    {"smallest-cache", no_argument, NULL, OPTION_SMALLEST_CACHE}
/* clang-format on */

/* False if `code` is not one of these options. Dies on a bad value. */
bool read_route_option(int code, const char *value, struct oracle_route *route);

void print_route_help(void);

#endif
