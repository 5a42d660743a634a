/* A child process that trades lines, and that cannot block, flood or outlive its parent. */
#ifndef RUN_PROCESS_H
#define RUN_PROCESS_H

#include "common/bytes.h"
#include "protocol/case.h"

#include <sys/types.h>

struct process {
    pid_t pid; /* 0 when none is running */
    int input, output, errors;
    struct bytes received;  /* what it wrote in the last exchange; to be freed */
    char last_errors[1024]; /* the end of what it wrote to standard error since that began */
    size_t last_errors_length;
};

/* Offsets in a line, ascending, where writing waits until the child has read all before; or 0. */
struct pauses {
    size_t offsets[2];
};

enum exchange { EXCHANGE_REPLIED, EXCHANGE_CLOSED, EXCHANGE_TIMED_OUT, EXCHANGE_FLOODED };

/* `process` must be zeroed before its first start. Returns 0 or an errno value. */
int process_start(struct process *process, char *const *command);

/* Sends `line` and receives up to a newline, in at most `seconds` and about `most` bytes. */
enum exchange process_exchange(struct process *process, struct case_bytes line,
                               struct pauses pauses, double seconds, size_t most);

/*
 * Closes its input and gives it `grace` seconds to end; then kills it and its children. Returns its
 * wait status, or -1 if it had to be killed.
 */
int process_stop(struct process *process, double grace);

/*
 * Once a child has been started, this lets Ctrl-C and its like ask the program to stop. Another, a
 * little later, ends it at once.
 */
void catch_interrupts(void);
bool was_interrupted(void);

#endif
