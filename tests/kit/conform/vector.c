/* Splits a line of the corpus into what a port may see and what it must reply, and joins them. */
#include "vector.h"

#include "judge/judge.h"
#include "protocol/profile.h"
#include "support/program.h"
#include "support/quote.h"

#include <stdlib.h>
#include <string.h>

static json_t *request_of(const json_t *line)
{
    static const char *const not_sent[] = {"id",    "why",     "profiles", "result",
                                           "error", "message", "offset"};
    json_t *request = json_deep_copy(line);

    for (size_t i = 0; i < sizeof not_sent / sizeof *not_sent; i++)
        json_object_del(request, not_sent[i]);
    return request;
}

static bool read_answer(const json_t *line, struct vector *vector, struct oracle_answer *failure)
{
    struct oracle_answer refusal = vector->expected;

    if (!answer_from_json(vector->decoded.question.op, line, &vector->expected) ||
        vector->expected.status == ANSWER_INTERNAL) {
        answer_fail(failure, ANSWER_REQUEST, CASE_NULL,
                    "its \"result\" does not fit its op, or its \"error\" is unknown");
        return false;
    }
    if (!vector->well_formed && vector->expected.status != refusal.status) {
        answer_fail(failure, refusal.status, CASE_NULL, "%s", refusal.message);
        return false;
    }
    return true;
}

/* A bad request is taken for a slip, unless its line says that an error is meant. */
static bool find_answer(const json_t *line, struct vector *vector, struct oracle_answer *failure)
{
    if (vector->well_formed)
        ask_judge(&vector->decoded.question, &vector->expected);

    if (vector->expected.status == ANSWER_INTERNAL)
        die("%s: %s, on %s", vector->id, vector->expected.message,
            json_line(vector->decoded.request));

    bool is_slip = vector->expected.status == ANSWER_REQUEST && !json_object_get(line, "error");
    if (!is_slip && vector->expected.status != ANSWER_OVER_BUDGET)
        return true;
    answer_fail(failure, vector->expected.status, CASE_NULL, "%s", vector->expected.message);
    return false;
}

/* Ports need not take `rules` in `costs`, so they are sent the same case with a named table. */
static void name_table_of_k(struct vector *vector)
{
    struct decoded_case given = vector->decoded;

    if (!json_object_get(json_object_get(given.request, "costs"), "rules"))
        return;

    json_t *request = case_to_json(&given.question);
    vector->well_formed = case_from_json(request, &vector->decoded, &vector->expected);
    json_decref(request);
    decoded_case_free(&given);
}

static void find_profiles(const json_t *line, struct vector *vector)
{
    const json_t *request = vector->decoded.request;

    vector->profiles = profiles_needed(&vector->decoded.question, vector->expected.status);
    vector->is_literal = vector->profiles == PROFILE_BIT(PROFILE_CORE) &&
                         is_literal_case(&vector->decoded.question) &&
                         json_is_string(json_object_get(request, "pattern")) &&
                         json_is_string(json_object_get(request, "text"));
    vector->profiles = vector_profiles_for(
        vector, names_from_json(profile_names, json_object_get(line, "profiles")));
}

unsigned vector_profiles_for(const struct vector *vector, unsigned claimed)
{
    if (!vector->is_literal)
        return vector->profiles;
    return PROFILE_BIT(claimed & PROFILE_BIT(PROFILE_LITERAL) ? PROFILE_LITERAL : PROFILE_CORE);
}

struct vector *vector_new(const json_t *line, const char *id, bool reanswer,
                          struct oracle_answer *failure)
{
    if (!json_is_object(line)) {
        answer_fail(failure, ANSWER_REQUEST, CASE_NULL, "it must be a JSON object");
        return NULL;
    }

    struct vector *vector = zeroed(1, sizeof *vector);
    const char *why = json_string_value(json_object_get(line, "why"));
    bool answered =
        !reanswer && (json_object_get(line, "result") || json_object_get(line, "error"));
    json_t *request = request_of(line);

    vector->id = formatted("%s", id);
    vector->why = why ? formatted("%s", why) : NULL;
    vector->well_formed = case_from_json(request, &vector->decoded, &vector->expected);
    json_decref(request);
    if (!answered && vector->well_formed)
        name_table_of_k(vector);
    if (answered ? !read_answer(line, vector, failure) : !find_answer(line, vector, failure)) {
        vector_free(vector);
        return NULL;
    }
    find_profiles(line, vector);
    return vector;
}

struct vector *vector_of_case(const struct oracle_case *question, const char *id)
{
    struct oracle_answer failure = {0};
    json_t *request = case_to_json(question);
    struct vector *vector = vector_new(request, id, true, &failure);

    json_decref(request);
    return vector;
}

void vector_free(struct vector *vector)
{
    if (!vector)
        return;
    free(vector->id);
    free(vector->why);
    decoded_case_free(&vector->decoded);
    answer_free(&vector->expected);
    free(vector);
}

json_t *vector_answer(const struct vector *vector)
{
    return right_answer_to_json(vector->decoded.question.op, &vector->expected);
}

json_t *vector_case(const struct vector *vector)
{
    json_t *line = json_copy(vector->decoded.request);

    json_object_update_new(line, vector_answer(vector));
    return line;
}

json_t *vector_line(const struct vector *vector)
{
    json_t *line =
        json_pack("{soss*so}", "id", lossy_json_string(vector->id, strlen(vector->id)), "why",
                  vector->why, "profiles", names_to_json(profile_names, vector->profiles));

    json_object_update_new(line, vector_case(vector));
    return line;
}

void print_corpus_line(const struct vector *vector)
{
    print_json_line(vector_line(vector));
}
