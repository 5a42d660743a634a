/* The ways to put one request on the wire. All mean the same, and a port must take each. */
#ifndef RUN_DELIVERY_H
#define RUN_DELIVERY_H

#include "process.h"

#include <jansson.h>

struct delivery {
    char *line; /* with its newline; to be freed */
    struct pauses pauses;
};

/* As the request's field DELIVERY_FIELD says, which is not itself sent. */
struct delivery plan_delivery(json_t *request, json_int_t id);

#endif
