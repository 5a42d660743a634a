/* The case that a fuzzer's input stands for, given what the matcher claims. */
#ifndef LIBRARY_CASES_H
#define LIBRARY_CASES_H

#include "protocol/protocol.h"

enum { LONGEST_INPUT = 1024 }; /* the rest of an input is ignored */

/* It lasts until the next call. Its op is a claimed one, and its profiles nearly always are. */
const struct oracle_case *case_of_input(const struct protocol_server *matcher, const uint8_t *input,
                                        size_t size);

#endif
