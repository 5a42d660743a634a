/*
 * A span that is not the right one may still be a match, or the matcher may contradict itself. To
 * tell which, the reference is asked what the span costs as a whole text.
 */
#include "judge.h"

#include "common/bytes.h"
#include "common/utf8.h"
#include "engines/engines.h"
#include "protocol/profile.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_ROWS_CHECKED = 8 };

static bool is_boundary(const struct oracle_case *question, int64_t offset)
{
    struct case_bytes text = question->text;
    size_t at = 0;

    if (offset < 0 || offset > (int64_t)text.length)
        return false;
    while (at < (size_t)offset)
        at +=
            question->flags & CASE_BYTES ? 1 : utf8_first(text.data + at, text.length - at).length;
    return at == (size_t)offset;
}

static char *fault_of(const struct oracle_case *question, struct answer_row row)
{
    struct oracle_case span = *question;
    struct oracle_answer answer = {0};
    struct bytes fault = {0};

    bytes_printf(&fault, "the span %" PRId64 "-%" PRId64 " ", row.start, row.end);
    if (row.start > row.end || !is_boundary(question, row.start) ||
        !is_boundary(question, row.end)) {
        bytes_printf(&fault, "is not a run of the text's symbols");
        return bytes_string(&fault);
    }

    span.op = CASE_MATCH;
    span.text = (struct case_bytes){question->text.data + row.start, (size_t)(row.end - row.start)};
    ask_reference(&span, &answer);

    /* An assertion would not see what lies round the span. */
    bool is_sound = answer.status == ANSWER_OK &&
                    (span.text.length == question->text.length ||
                     !(profiles_needed(question, ANSWER_OK) & PROFILE_BIT(PROFILE_ASSERTIONS)));
    if (is_sound && answer.row_count == 0)
        bytes_printf(&fault, "is no match, at the reported cost of %" PRId64 " or any other",
                     row.cost);
    else if (is_sound && answer.rows[0].cost != row.cost)
        bytes_printf(&fault, "costs %" PRId64 ", not the reported %" PRId64, answer.rows[0].cost,
                     row.cost);
    else
        bytes_free(&fault);
    answer_free(&answer);
    return fault.length > 0 ? bytes_string(&fault) : NULL;
}

char *judge_spans(const struct oracle_case *question, const struct oracle_answer *expected,
                  const struct oracle_answer *got)
{
    enum case_op op = question->op;
    size_t right = 0, checked = 0;
    char *fault = NULL;

    if (op != CASE_BEST && op != CASE_ALL && op != CASE_SPANS && op != CASE_ALIGN)
        return NULL;
    for (size_t i = 0; i < got->row_count && checked < MOST_ROWS_CHECKED && !fault; i++) {
        const struct answer_row *row = &got->rows[i];

        while (right < expected->row_count && expected->rows[right].end < row->end)
            right++;
        if (right == expected->row_count || memcmp(row, &expected->rows[right], sizeof *row) != 0) {
            fault = fault_of(question, *row);
            checked++;
        }
    }
    return fault;
}
