/* Building and comparing answers. */
#include "case.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void answer_clear(struct oracle_answer *answer)
{
    answer->status = ANSWER_OK;
    answer->message[0] = '\0';
    answer->offset = CASE_NULL;
    answer->row_count = 0;
}

void answer_free(struct oracle_answer *answer)
{
    free(answer->rows);
    memset(answer, 0, sizeof *answer);
}

void answer_fail(struct oracle_answer *answer, enum answer_status status, int64_t offset,
                 const char *format, ...)
{
    va_list arguments;

    answer_clear(answer);
    answer->status = status;
    answer->offset = offset;
    va_start(arguments, format);
    vsnprintf(answer->message, sizeof answer->message, format, arguments);
    va_end(arguments);
}

bool answer_add(struct oracle_answer *answer, struct answer_row row)
{
    if (answer->status != ANSWER_OK)
        return false;
    if (answer->row_count == answer->row_capacity) {
        size_t capacity = 2 * answer->row_capacity + 8;
        struct answer_row *rows = realloc(answer->rows, capacity * sizeof *rows);

        if (!rows) {
            answer_fail(answer, ANSWER_LIMIT, CASE_NULL, "out of memory");
            return false;
        }
        answer->rows = rows;
        answer->row_capacity = capacity;
    }
    answer->rows[answer->row_count++] = row;
    return true;
}

bool answers_agree(const struct oracle_answer *one, const struct oracle_answer *other)
{
    if (one->status != ANSWER_OK || other->status != ANSWER_OK)
        return one->status == other->status;
    if (one->row_count != other->row_count)
        return false;
    return one->row_count == 0 ||
           memcmp(one->rows, other->rows, one->row_count * sizeof *one->rows) == 0;
}
