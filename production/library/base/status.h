/* How a public call tells its caller what happened. */
#ifndef AREX_BASE_STATUS_H
#define AREX_BASE_STATUS_H

#include "base/memory.h"

/* Each ends a public call: it gives the status, and fills `error` unless that is NULL. */
arex_status report_outcome(const struct budget *budget, arex_error *error);
arex_status report_status(arex_status status, arex_error *error);

#endif
