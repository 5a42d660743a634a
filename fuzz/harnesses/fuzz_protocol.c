/*
 * Raw lines through the protocol's server. Every line must get a reply of one line of JSON, and a
 * request must survive being written out and read again, and get one answer from both engines.
 *
 * Input: one line.
 */
#include "harnesses/harness.h"

#include "protocol/codec.h"
#include "protocol/protocol.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(bool condition, const char *complaint)
{
    if (condition)
        return;
    (void)fprintf(stderr, "%s\n", complaint);
    abort();
}

static void check_reply(const char *line, size_t length)
{
    struct oracle_engine production = {0};
    struct protocol_server server = engine_server(&production);
    char *reply = server_reply(&server, line, length);
    require(reply && !strpbrk(reply, "\r\n"), "The reply is not one line.");
    json_t *parsed = json_loads(reply, JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL, NULL);
    require(parsed != NULL, "The reply is not JSON.");
    require(!json_object_get(parsed, "result") != !json_object_get(parsed, "error"),
            "The reply needs either a result or an error.");
    json_decref(parsed);
    free(reply);
}

static void check_round_trip(const struct oracle_case *question)
{
    struct oracle_answer failure = {0};
    struct decoded_case again = {0};
    json_t *written = case_to_json(question);
    require(written && case_from_json(written, &again, &failure), "A written case is unreadable.");
    json_t *rewritten = case_to_json(&again.question);
    require(json_equal(written, rewritten), "A case changes when it is written and read.");
    json_decref(rewritten);
    decoded_case_free(&again);
    json_decref(written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *line = (const char *)data;
    struct oracle_answer failure = {0};
    struct decoded_case decoded = {0};
    json_object_seed(1); /* or Jansson's random hashing would make coverage unsteady */
    json_t *request = protocol_parse(line, size, &failure);
    bool is_case = request && case_from_json(request, &decoded, &failure);
    if (is_case) {
        check_round_trip(&decoded.question);
        harness_compare_raw(&decoded.question);
    }
    if (!is_case || harness_is_light(&decoded.question))
        check_reply(line, size);
    decoded_case_free(&decoded);
    json_decref(request);
    return 0;
}
