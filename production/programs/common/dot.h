/* Output for Graphviz. */
#ifndef AREX_PROGRAMS_DOT_H
#define AREX_PROGRAMS_DOT_H

#include <stddef.h>

void put_dot_string(const char *text, size_t length);

#endif
