/* Puts one question to either engine, and spells the answer so that a failure can be read. */
#include "submatch.h"

#include "protocol/protocol.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *engine_name(enum engine engine)
{
    return engine == PRODUCTION ? "production" : "the reference";
}

struct oracle_case plain_case(enum case_op op, const char *pattern, const char *text, int64_t k)
{
    struct oracle_case question = case_defaults();
    question.op = op;
    question.pattern = (struct case_bytes){pattern, strlen(pattern)};
    question.text = (struct case_bytes){text, strlen(text)};
    question.k = k;
    return question;
}

void spell_groups(enum engine engine, const struct oracle_case *question, char spans[SPANS_SIZE])
{
    struct oracle_answer answer = {0};
    ask_engine((struct oracle_engine){.is_reference = engine == REFERENCE}, question, &answer);
    snprintf(spans, SPANS_SIZE, "%s", answer.status == ANSWER_OK ? "NOMATCH" : "ERROR");
    size_t used = 0;
    for (size_t i = 0; i < answer.row_count; i++) {
        struct answer_row row = answer.rows[i];
        used += (size_t)(row.start == CASE_NULL
                             ? snprintf(spans + used, SPANS_SIZE - used, "(?,?)")
                             : snprintf(spans + used, SPANS_SIZE - used,
                                        "(%" PRId64 ",%" PRId64 ")", row.start, row.end));
        cr_assert_lt(used, SPANS_SIZE);
    }
    answer_free(&answer);
}

static json_t *parse_quoted(const char *source)
{
    char *copy = strdup(source);
    cr_assert_not_null(copy);
    for (char *quote = copy; quote && (quote = strchr(quote, '\''));)
        *quote = '"';
    json_t *json = json_loads(copy, JSON_DECODE_ANY, NULL);
    free(copy);
    cr_assert_not_null(json, "not JSON: %s", source);
    return json;
}

void expect_result(enum engine engine, const char *request, const char *result)
{
    json_t *asked = parse_quoted(request);
    json_t *expected = parse_quoted(result);
    struct decoded_case decoded;
    struct oracle_answer answer = {0};
    cr_assert(case_from_json(asked, &decoded, &answer), "%s: %s", request, answer.message);
    ask_engine((struct oracle_engine){.is_reference = engine == REFERENCE}, &decoded.question,
               &answer);
    json_t *reply = answer_to_json(decoded.question.op, &answer);
    char *shown = json_dumps(reply, JSON_COMPACT);
    cr_expect(json_equal(json_object_get(reply, "result"), expected), "%s\n%s gives %s, not %s",
              request, engine_name(engine), shown, result);
    free(shown);
    json_decref(reply);
    answer_free(&answer);
    decoded_case_free(&decoded);
    json_decref(expected);
    json_decref(asked);
}
