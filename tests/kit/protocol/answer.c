/* Building and comparing answers. */
#include "case.h"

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

bool answer_out_of_memory(struct oracle_answer *answer)
{
    answer_fail(answer, ANSWER_OVER_BUDGET, CASE_NULL, "out of memory");
    return false;
}

/* `items`, perhaps moved, with room for one more; or NULL, leaving them as they were. */
static void *with_room(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity)
        return items;
    items = realloc(items, (2 * count + 8) * item_size);
    if (items)
        *capacity = 2 * count + 8;
    return items;
}

bool answer_add(struct oracle_answer *answer, struct answer_row row)
{
    if (answer->status != ANSWER_OK)
        return false;

    struct answer_row *rows =
        with_room(answer->rows, answer->row_count, &answer->row_capacity, sizeof row);
    if (!rows)
        return answer_out_of_memory(answer);
    answer->rows = rows;
    rows[answer->row_count++] = row;
    return true;
}

/* Its data is NULL when out of memory. */
static struct case_bytes copy_of(struct case_bytes bytes)
{
    char *data = malloc(bytes.length + 1);

    if (data && bytes.length > 0)
        memcpy(data, bytes.data, bytes.length);
    return (struct case_bytes){data, bytes.length};
}

bool answer_start_script(struct oracle_answer *answer, struct case_bytes word,
                         int64_t operator_cost)
{
    if (answer->status != ANSWER_OK)
        return false;
    answer->script = malloc(sizeof *answer->script);
    if (!answer->script)
        return answer_out_of_memory(answer);
    *answer->script = (struct answer_script){.word = copy_of(word), .operator_cost = operator_cost};
    return answer->script->word.data || answer_out_of_memory(answer);
}

bool answer_add_edit(struct oracle_answer *answer, struct answer_edit edit)
{
    struct answer_script *script = answer->script;

    if (!script)
        return false;

    struct answer_edit *edits =
        with_room(script->edits, script->edit_count, &script->edit_capacity, sizeof edit);
    if (!edits)
        return answer_out_of_memory(answer);
    edit.from = copy_of(edit.from);
    edit.to = copy_of(edit.to);
    script->edits = edits;
    edits[script->edit_count++] = edit;
    script->counts[edit.kind]++;
    return (edit.from.data && edit.to.data) || answer_out_of_memory(answer);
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
