/*
 * Tells failures apart. The kit cannot see a port's faults, only how they show, and one symptom may
 * have many causes: a port may miss a match because it mishandles an edit, or because it mishandles
 * the empty text. Careless shrinking slides from the first to the second, and hides the first.
 *
 * So a failure has a *signature*, which a smaller case must keep; and a case has *oddities*, the
 * corners where ports have faults of their own, which a smaller case may lose but never gain.
 */
#include "run.h"

#include "common/utf8.h"
#include "support/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { GIST_WORDS = 8 };

/* The first words of a message, less the numbers and quotations that would vary with the case. */
static void append_gist(struct bytes *text, const char *message)
{
    for (int words = 0; *message && *message != '\n' && words < GIST_WORDS;) {
        size_t length = 0;
        const char *closing = strchr("'\"`", *message) ? strchr(message + 1, *message) : NULL;

        while (isalnum((unsigned char)message[length]))
            length++;
        if (length > 0 && strcspn(message, "0123456789") >= length) {
            bytes_printf(text, " %.*s", (int)length, message);
            words++;
        }
        message = closing ? closing + 1 : message + (length > 0 ? length : 1);
    }
}

static const char *last_line(const char *printable)
{
    static const char newline[] = "\\x0a";

    for (const char *found; (found = strstr(printable, newline));)
        printable = found + strlen(newline);
    return printable;
}

static int sign(int64_t difference)
{
    return (difference > 0) - (difference < 0);
}

/* Of `op` on `text`, or CASE_NULL. */
static int64_t reference_cost(struct oracle_case question, enum case_op op, struct case_bytes text)
{
    struct oracle_answer answer = {0};

    question.op = op;
    question.text = text;
    ask_reference(&question, &answer);

    int64_t cost = answer.row_count > 0 ? answer.rows[0].cost : CASE_NULL;
    answer_free(&answer);
    return cost;
}

/* How the first wrong row is off, and whether the right one needs an edit. */
static void append_difference(struct bytes *text, const struct vector *vector, const json_t *reply)
{
    const struct oracle_case *question = &vector->decoded.question;
    const struct oracle_answer *expected = &vector->expected;
    struct oracle_answer got = {0};

    answer_from_json(question->op, reply, &got);

    size_t row = equal_row_count(expected, &got);
    if (row < expected->row_count && got.status == ANSWER_OK) {
        struct answer_row right = expected->rows[row];

        if (question->op == CASE_CONTAINS)
            right.cost = reference_cost(*question, CASE_COST, question->text);
        bytes_printf(text, right.cost > 0 ? ", edited" : ", exact");
        if (got.row_count == expected->row_count && got.rows[row].cost == right.cost)
            bytes_printf(text, ", start %d, end %d", sign(got.rows[row].start - right.start),
                         sign(got.rows[row].end - right.end));
    }
    answer_free(&got);
}

char *failure_signature(const struct vector *vector, const struct verdict *verdict)
{
    const char *message = json_string_value(json_object_get(verdict->reply, "message"));
    struct bytes text = {0};

    bytes_printf(&text, "%s", outcome_key(verdict->outcome));
    if (verdict->outcome == OUTCOME_CRASHED || verdict->outcome == OUTCOME_MALFORMED)
        bytes_printf(&text, ", %.*s", (int)strcspn(verdict->detail, ":"), verdict->detail);
    if (verdict->outcome == OUTCOME_CRASHED)
        append_gist(&text, last_line(verdict->detail + strcspn(verdict->detail, ":")));
    if (verdict->outcome == OUTCOME_WRONG) {
        bytes_printf(&text, ", %s%s", verdict->symptom, verdict->span_fault ? ", false span" : "");
        append_difference(&text, vector, verdict->reply);
    }
    if (message)
        append_gist(&text, message);
    return bytes_string(&text);
}

static bool is_valid(struct case_bytes bytes)
{
    return utf8_valid_length(bytes.data, bytes.length) == bytes.length;
}

unsigned case_oddities(const struct vector *vector)
{
    const struct oracle_case *question = &vector->decoded.question;
    const bool oddities[] = {question->pattern.length == 0, question->text.length == 0,
                             !is_valid(question->pattern), !is_valid(question->text),
                             reference_cost(*question, CASE_MATCH, (struct case_bytes){"", 0}) !=
                                 CASE_NULL};
    unsigned set = 0;

    for (unsigned i = 0; i < sizeof oddities / sizeof *oddities; i++)
        set |= (unsigned)oddities[i] << i;
    return set;
}

size_t count_failure(json_t *counts, const struct result *result)
{
    char *signature = failure_signature(result->vector, &result->verdict);
    char *key = formatted("%s, %s", profile_names[result->profile], signature);
    json_int_t before = json_integer_value(json_object_get(counts, key));

    json_object_set_new_nocheck(counts, key, json_integer(before + 1));
    free(key);
    free(signature);
    return (size_t)before;
}

/* ---- The order of interest ---- */

static int compare_interest(const void *first, const void *second)
{
    const struct result *one = *(struct result *const *)first,
                        *other = *(struct result *const *)second;
    int order = (one->verdict.outcome == OUTCOME_UNSUPPORTED) -
                (other->verdict.outcome == OUTCOME_UNSUPPORTED);

    order = order ? order : sign((int64_t)one->alike_before - (int64_t)other->alike_before);
    order = order ? order : (int)one->verdict.outcome - (int)other->verdict.outcome;
    return order ? order : sign(one - other);
}

struct result **failures_by_interest(const struct run *run)
{
    struct result **failures = zeroed(run->result_count + 1, sizeof(struct result *));
    size_t count = 0;

    for (size_t i = 0; i < run->result_count; i++)
        if (is_new_failure(&run->results[i]))
            failures[count++] = &run->results[i];
    qsort(failures, count, sizeof(struct result *), compare_interest);
    return failures;
}
