/* Serves the line protocol on standard input and output. */
#ifndef SUPPORT_SERVE_H
#define SUPPORT_SERVE_H

#include "protocol/protocol.h"

/* Returns the exit status at the end of the input. Dies if it cannot read or write. */
int serve(const struct protocol_server *server);

#endif
