/* What the command line asks for. */
#ifndef AREX_TOOL_REQUEST_H
#define AREX_TOOL_REQUEST_H

#include "common/search.h"

enum { MAX_OPERANDS = 2 };

enum format { FORMAT_TEXT, FORMAT_JSON, FORMAT_DOT, FORMAT_C };

/* What a command takes. */
enum shape { ONE_PATTERN, TWO_PATTERNS, PATTERN_AND_WORD };

struct request;

/* The `action` of a command. */
struct job {
    int (*run)(const struct request *request); /* returns the exit status */
    enum shape shape;
    bool prints_automaton;
};

struct request {
    const struct job *job;
    struct search search;
    struct bytes operands[MAX_OPERANDS];
    arex_language *languages[MAX_OPERANDS]; /* of the operands that are patterns */
    const char *alphabet;
    uint64_t state_limit;
    enum format format;
    const char *function_name; /* of a C matcher */
    bool is_minimal, only_counts, has_labels;
};

extern const struct command *const commands[];

/* Dies of any mistake, in a pattern too. */
void read_request(struct request *request, char **argv);
void request_free(struct request *request);

#endif
