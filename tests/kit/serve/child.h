/* Runs a command to its end. */
#ifndef SERVE_CHILD_H
#define SERVE_CHILD_H

#include "common/bytes.h"

/* The start of what it wrote, with a NUL after it. */
struct excerpt {
    char data[200];
    size_t length;
};

struct child {
    int error;  /* an errno value if it could not be started, or 0 */
    int status; /* as from wait */
    struct excerpt output, errors;
};

/* Its standard input is a regular file that holds `input`. */
void child_run(struct child *child, char *const *command, const struct bytes *input);

#endif
