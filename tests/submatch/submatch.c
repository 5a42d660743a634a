/* Puts one question to either engine, and spells the answer so that a failure can be read. */
#include "submatch.h"

#include "protocol/protocol.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct oracle_engine engines[ENGINE_COUNT] = {
    [PRODUCTION_DFA] = {.route.path = AREX_PATH_DFA},
    [PRODUCTION_BAND] = {.route.path = AREX_PATH_COLUMNS},
    [REFERENCE] = {.is_reference = true}};

const char *engine_name(enum engine engine)
{
    static const char *const names[] = {"production's DFA", "production's band", "the reference"};
    return names[engine];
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
    ask_engine(engines[engine], question, &answer);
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
    ask_engine(engines[engine], &decoded.question, &answer);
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

static bool is_same_edit(const arex_edit *one, const arex_edit *other)
{
    return one->kind == other->kind && one->cost == other->cost && one->start == other->start &&
           one->end == other->end && one->at == other->at && one->limit == other->limit &&
           one->from_length == other->from_length &&
           memcmp(one->from, other->from, one->from_length) == 0;
}

bool have_one_script(arex_scratch *one, arex_scratch *other, struct case_bytes text,
                     const arex_match *match)
{
    const arex_script *mine;
    const arex_script *theirs;
    cr_assert_eq(arex_align(one, text.data, text.length, match, &mine), AREX_OK);
    cr_assert_eq(arex_align(other, text.data, text.length, match, &theirs), AREX_OK);
    for (size_t i = 0;; i++) {
        const arex_edit *edit = arex_script_edit(mine, i);
        const arex_edit *twin = arex_script_edit(theirs, i);
        if (!edit || !twin || !is_same_edit(edit, twin))
            return !edit && !twin;
    }
}
