/* Says how the matcher fails a case, and makes the case small. */
#ifndef LIBRARY_EXPLAIN_H
#define LIBRARY_EXPLAIN_H

#include "protocol/protocol.h"

/* The vector goes to standard output, and the words to standard error. */
void explain_finding(const struct protocol_server *matcher, const struct oracle_case *question);

#endif
