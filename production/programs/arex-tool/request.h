/* What the command line asks for. */
#ifndef AREX_TOOL_REQUEST_H
#define AREX_TOOL_REQUEST_H

#include "common/bytes.h"

#include <arex.h>

#include <stdbool.h>

enum { MAX_OPERANDS = 2 };

enum format { FORMAT_TEXT, FORMAT_JSON, FORMAT_DOT, FORMAT_C };

struct request;

struct command {
    const char *name;
    const char *operands; /* as the usage shows them */
    size_t operand_count, pattern_count;
    bool prints_automaton;
    int (*run)(const struct request *request); /* returns the exit status */
};

struct request {
    const struct command *command;
    struct bytes operands[MAX_OPERANDS];
    arex_language *languages[MAX_OPERANDS]; /* of the operands that are patterns */
    enum format format;
    const char *function_name; /* of a C matcher */
    bool bytes, is_minimal, only_counts, has_labels;
};

/* Dies of any mistake, in a pattern too. `commands` ends with one that has no name. */
void read_request(struct request *request, const struct command *commands, int argc, char **argv);
void request_free(struct request *request);

#endif
