/* The loop of a server: read a line, reply, flush. */
#include "serve.h"

#include "common/decoder.h"
#include "program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Keeps one byte more than a line may have, which is enough to refuse it, and drops the rest. */
static bool read_line(struct bytes *line)
{
    int byte;

    line->length = 0;
    while ((byte = getchar_unlocked()) != EOF && byte != '\n') {
        if (line->length > PROTOCOL_MAX_LINE)
            continue;
        if (line->length == line->capacity)
            bytes_reserve(line, 1);
        line->data[line->length++] = (char)byte;
    }
    return byte != EOF || line->length > 0;
}

int serve(const struct protocol_server *server)
{
    struct bytes line = {0};

    bytes_reserve(&line, BUFSIZ);
    for (bool is_first = true; read_line(&line); is_first = false) {
        if (is_first && unmarked_utf16(line.data, line.length))
            complain("warning: the input looks like UTF-16, and the protocol is UTF-8");
        if (protocol_is_blank(line.data, line.length))
            continue;
        char *reply = must_have(server_reply(server, line.data, line.length));

        puts(reply);
        free(reply);
        finish_output();
    }
    if (ferror(stdin))
        die("cannot read standard input: %s", strerror(errno));
    bytes_free(&line);
    return STATUS_PASSED;
}
