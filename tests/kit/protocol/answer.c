/* Building and comparing answers. */
#include "case.h"

#include "common/bytes.h"
#include "common/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct oracle_case case_defaults(void)
{
    return (struct oracle_case){.pattern = {"", 0}, .text = {"", 0}, .costs = UNIT_PRICES};
}

static void free_script(struct answer_script *script)
{
    if (!script)
        return;
    for (size_t i = 0; i < script->edit_count; i++) {
        free((void *)script->edits[i].from.data);
        free((void *)script->edits[i].to.data);
    }
    free(script->edits);
    free((void *)script->word.data);
    free(script);
}

void answer_clear(struct oracle_answer *answer)
{
    free_script(answer->script);
    answer->script = NULL;
    answer->status = ANSWER_OK;
    answer->message[0] = '\0';
    answer->offset = CASE_NULL;
    answer->row_count = 0;
}

void answer_free(struct oracle_answer *answer)
{
    free_script(answer->script);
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

void answer_add(struct oracle_answer *answer, struct answer_row row)
{
    if (answer->status != ANSWER_OK)
        return;
    answer->rows = make_room(answer->rows, &answer->row_capacity, answer->row_count, sizeof row);
    answer->rows[answer->row_count++] = row;
}

char *exact_copy(struct case_bytes bytes)
{
    char *copy = must_have(malloc(bytes.length > 0 ? bytes.length : 1));

    return bytes.length > 0 ? memcpy(copy, bytes.data, bytes.length) : copy;
}

void answer_start_script(struct oracle_answer *answer, struct case_bytes word,
                         int64_t operator_cost)
{
    answer->script = must_have(malloc(sizeof *answer->script));
    *answer->script = (struct answer_script){.word = {exact_copy(word), word.length},
                                             .operator_cost = operator_cost};
}

void answer_add_edit(struct oracle_answer *answer, struct answer_edit edit)
{
    struct answer_script *script = answer->script;

    edit.from.data = exact_copy(edit.from);
    edit.to.data = exact_copy(edit.to);
    script->edits =
        make_room(script->edits, &script->edit_capacity, script->edit_count, sizeof edit);
    script->edits[script->edit_count++] = edit;
    script->counts[edit.kind]++;
}

size_t equal_row_count(const struct oracle_answer *one, const struct oracle_answer *other)
{
    size_t row = 0;

    while (row < one->row_count && row < other->row_count &&
           memcmp(&one->rows[row], &other->rows[row], sizeof *one->rows) == 0)
        row++;
    return row;
}

bool answers_agree(const struct oracle_answer *one, const struct oracle_answer *other)
{
    return one->status == other->status && one->status < ANSWER_INTERNAL &&
           one->row_count == other->row_count && equal_row_count(one, other) == one->row_count;
}
