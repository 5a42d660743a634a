/* One pass over the inputs: read, select, print. */
#ifndef AREX_GREP_PIPELINE_H
#define AREX_GREP_PIPELINE_H

#include "inputs.h"
#include "printer.h"

struct outcome run_pipeline(const struct settings *settings, const struct query *query,
                            struct inputs *inputs);

#endif
