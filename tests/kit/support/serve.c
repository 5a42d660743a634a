/* The loop of a server: read a line, reply, flush. */
#include "serve.h"

#include "program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct line {
    char *data;
    size_t length, capacity;
};

/* Keeps one byte more than a line may have, which is enough to refuse it, and drops the rest. */
static bool read_line(struct line *line)
{
    int byte;

    line->length = 0;
    while ((byte = getchar_unlocked()) != EOF && byte != '\n') {
        if (line->length > PROTOCOL_MAX_LINE)
            continue;
        if (line->length == line->capacity) {
            line->capacity *= 2;
            line->data = must_have(realloc(line->data, line->capacity));
        }
        line->data[line->length++] = (char)byte;
    }
    return byte != EOF || line->length > 0;
}

int serve(const struct protocol_server *server)
{
    struct line line = {must_have(malloc(BUFSIZ)), 0, BUFSIZ};
    int status = STATUS_PASSED;

    while (status == STATUS_PASSED && read_line(&line)) {
        if (protocol_is_blank(line.data, line.length))
            continue;
        char *reply = must_have(server_reply(server, line.data, line.length));

        puts(reply);
        status = program_finish(status);
        free(reply);
    }
    if (ferror(stdin)) {
        complain("cannot read standard input: %s", strerror(errno));
        status = STATUS_TROUBLE;
    }
    free(line.data);
    return status;
}
