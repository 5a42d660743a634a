/* Mužátko's report: the kinds of edit that reach each end. */
#ifndef AREX_SUBMATCH_KINDS_H
#define AREX_SUBMATCH_KINDS_H

#include "submatch/cursor.h"
#include "submatch/tagged.h"

/* Returns whether it found an end. A failure is left in the budget. */
bool report_kinds(struct tagged *tagged, struct cursor start, arex_kinds_handler handler,
                  void *context);

#endif
