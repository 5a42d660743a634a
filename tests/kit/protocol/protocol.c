/*
 * One line in, one reply out. The id is copied from the line as it was written, so that it comes
 * back unchanged even where Jansson would round it, or cannot read the rest of the line.
 */
#include "protocol.h"

#include "codec.h"
#include "common/bytes.h"
#include "common/message.h"
#include "profile.h"

#include <stdlib.h>
#include <string.h>

#define PARSE_FLAGS (JSON_DECODE_ANY | JSON_ALLOW_NUL)

static void advance(struct case_bytes *rest, size_t count)
{
    rest->data += count;
    rest->length -= count;
}

static void skip_space(struct case_bytes *rest)
{
    while (rest->length > 0 && *rest->data && strchr(" \t\r\n", *rest->data))
        advance(rest, 1);
}

static bool take(struct case_bytes *rest, const char *token)
{
    size_t length = strlen(token);

    skip_space(rest);
    if (rest->length < length || memcmp(rest->data, token, length) != 0)
        return false;
    advance(rest, length);
    return true;
}

static struct case_bytes without_byte_order_mark(const char *line, size_t length)
{
    struct case_bytes rest = {line, length};

    take(&rest, "\xef\xbb\xbf");
    return rest;
}

bool protocol_is_blank(const char *line, size_t length)
{
    struct case_bytes rest = without_byte_order_mark(line, length);

    skip_space(&rest);
    return rest.length == 0;
}

/* Takes one JSON value from the front. The span is empty if there is none. */
static struct case_bytes take_value(struct case_bytes *rest)
{
    json_error_t error;

    skip_space(rest);
    json_t *value =
        json_loadb(rest->data, rest->length,
                   PARSE_FLAGS | JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, &error);
    struct case_bytes span = {rest->data, value ? (size_t)error.position : 0};

    json_decref(value);
    advance(rest, span.length);
    return span;
}

static bool is_id_key(struct case_bytes key)
{
    json_t *name = json_loadb(key.data, key.length, JSON_DECODE_ANY, NULL);
    bool is_id = string_is(name, "id");

    json_decref(name);
    return is_id;
}

/* The span is empty if the line has no id before its first fault. */
static struct case_bytes find_id(const char *line, size_t length)
{
    struct case_bytes rest = without_byte_order_mark(line, length);

    for (bool more = take(&rest, "{"); more; more = take(&rest, ",")) {
        struct case_bytes key = take_value(&rest);

        if (!take(&rest, ":"))
            break;
        struct case_bytes value = take_value(&rest);
        if (is_id_key(key))
            return value;
    }
    return (struct case_bytes){line, 0};
}

json_t *protocol_parse(const char *line, size_t length, struct oracle_answer *failure)
{
    const size_t flags = PARSE_FLAGS | JSON_REJECT_DUPLICATES;
    struct case_bytes rest = without_byte_order_mark(line, length);
    json_error_t error;

    if (length > PROTOCOL_MAX_LINE) {
        answer_fail(failure, ANSWER_LIMIT, CASE_NULL, "a line may have at most %zu bytes",
                    PROTOCOL_MAX_LINE);
        return NULL;
    }
    json_t *value = json_loadb(rest.data, rest.length, flags, &error);
    /* An integer past 64 bits is good JSON: as k it is too large, and as an id it is fine. */
    if (!value && json_error_code(&error) == json_error_numeric_overflow)
        value = json_loadb(rest.data, rest.length, flags | JSON_DECODE_INT_AS_REAL, &error);
    if (!value)
        answer_fail(failure, ANSWER_REQUEST, CASE_NULL, "not JSON at byte %zu: %s",
                    length - rest.length + (size_t)error.position, error.text);
    return value;
}

static json_t *hello(const struct protocol_server *server)
{
    return json_pack("{s{sssssisososs*}}", "result", "name", server->name, "version",
                     server->version, "protocol", PROTOCOL_VERSION, "profiles",
                     names_to_json(profile_names, server->profiles), "ops",
                     names_to_json(case_op_names, server->ops), "unicode", server->unicode);
}

static void ask_server(const struct protocol_server *server, const struct oracle_case *question,
                       struct oracle_answer *answer)
{
    answer_clear(answer);
    if (server->ops >> question->op & 1)
        server->ask(server->context, question, answer);
    else
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "%s lacks the op \"%s\"", server->name,
                    case_op_names[question->op]);
}

static json_t *respond(const struct protocol_server *server, const char *line, size_t length)
{
    struct oracle_answer answer = {0};
    struct decoded_case decoded = {0};
    json_t *request = protocol_parse(line, length, &answer);
    json_t *reply;

    if (string_is(json_object_get(request, "op"), "hello")) {
        reply = hello(server);
    } else {
        if (request && case_from_json(request, &decoded, &answer))
            ask_server(server, &decoded.question, &answer);
        reply = answer_to_json(decoded.question.op, &answer);
    }
    decoded_case_free(&decoded);
    answer_free(&answer);
    json_decref(request);
    return reply;
}

static char *with_id(struct case_bytes id, const char *body)
{
    char *reply = formatted("{\"id\":%.*s,%s", (int)id.length, id.data, body + 1);

    /* Space inside the id must not look like the end of the line. */
    for (char *at = strpbrk(reply, "\r\n"); at; at = strpbrk(at, "\r\n"))
        *at = ' ';
    return reply;
}

char *server_reply(const struct protocol_server *server, const char *line, size_t length)
{
    struct case_bytes id = find_id(line, length);
    json_t *reply = respond(server, line, length);
    char *body = must_have(json_dumps(reply, JSON_COMPACT));

    json_decref(reply);
    if (id.length == 0)
        return body;
    char *whole = with_id(id, body);
    free(body);
    return whole;
}
