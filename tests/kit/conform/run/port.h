/* A port under test: asks it one case at a time, judges the reply, and restarts it when needed. */
#ifndef RUN_PORT_H
#define RUN_PORT_H

#include "conform/vector.h"
#include "process.h"

enum outcome {
    OUTCOME_PASSED,
    OUTCOME_WRONG,
    OUTCOME_CRASHED,
    OUTCOME_TIMED_OUT,
    OUTCOME_MALFORMED,
    OUTCOME_UNSUPPORTED,
    OUTCOME_COUNT
};

/* In words, and as a key of JSON. */
const char *outcome_name(enum outcome outcome);
const char *outcome_key(enum outcome outcome);

struct verdict {
    enum outcome outcome;
    const char *symptom; /* of a wrong answer: how it is wrong, in words that never vary */
    char *detail;        /* of a failure: what happened, as printable text */
    char *span_fault;    /* of a wrong answer: see judge_spans */
    json_t *reply;       /* of a failure, if it was a reply in good form */
};

void verdict_free(struct verdict *verdict);

struct port {
    char *const *command;
    double timeout;
    struct process process;
    json_int_t last_id;
    unsigned starts;
    char *trouble; /* why it cannot be started; once set, it is not tried again */

    /* From its first hello. The strings are printable. */
    char *name, *version;
    unsigned profiles, ops;
};

/* Starts the port and greets it, unless it is running. On false, see `trouble`. */
bool port_ready(struct port *port);

/* The port must be ready. `patience` scales the time-out. */
struct verdict port_try(struct port *port, const struct vector *vector, double patience);

void port_free(struct port *port);

#endif
