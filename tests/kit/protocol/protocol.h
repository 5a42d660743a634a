/* The server's side of the line protocol: one line in, one reply out. */
#ifndef ORACLE_PROTOCOL_H
#define ORACLE_PROTOCOL_H

#include "case.h"

#include <jansson.h>

#define PROTOCOL_VERSION 1
#define SPEC_VERSION "1.0" /* of the pages in specs/ that say what the right answer is */
#define SPEC_UNICODE_VERSION "15.0.0"
#define PROTOCOL_MAX_LINE ((size_t)1 << 30)

/* What stands behind the protocol: one of arex's engines, or an adapter for another matcher. */
struct protocol_server {
    const char *name, *version;
    unsigned profiles;
    unsigned ops; /* a bit for each case_op */
    void (*ask)(const void *context, const struct oracle_case *question,
                struct oracle_answer *answer);
    const void *context;
    const char *unicode; /* the version of its data, or NULL if it does not say */
};

/* Parses a line of any bytes. Strings may hold NUL. NULL, and `failure`, if it is not JSON. */
json_t *protocol_parse(const char *line, size_t length, struct oracle_answer *failure);

/* A blank line is not a request, and a server does not reply to it. */
bool protocol_is_blank(const char *line, size_t length);

/* The reply to a line of any bytes, with no newline, to be freed. */
char *server_reply(const struct protocol_server *server, const char *line, size_t length);

#endif
