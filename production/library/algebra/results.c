/* The strings that a public call hands to its caller. */
#include "algebra/workspace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One block, since it outlives every budget: the starts, with one more, and then the text. */
struct arex_strings {
    size_t count;
    size_t starts[];
};

void append_chars(struct budget *budget, char_vector *text, const char *chars, size_t length)
{
    if (length == 0 || !VECTOR_RESERVE(budget, *text, text->count + length))
        return;
    memcpy(text->items + text->count, chars, length);
    text->count += length;
}

void append_string(struct budget *budget, char_vector *text, const char *string)
{
    append_chars(budget, text, string, strlen(string));
}

void append_number(struct budget *budget, char_vector *text, const char *before, uint32_t number,
                   const char *after)
{
    char digits[sizeof "4294967295"];
    snprintf(digits, sizeof digits, "%lu", (unsigned long)number);
    append_string(budget, text, before);
    append_string(budget, text, digits);
    append_string(budget, text, after);
}

void results_add(struct results *results, struct budget *budget, const char *chars, size_t length)
{
    VECTOR_PUSH(budget, results->starts, results->text.count);
    append_chars(budget, &results->text, chars, length);
    append_chars(budget, &results->text, "", 1);
}

static arex_strings *copy_out(const struct results *results)
{
    size_t count = results->starts.count;
    arex_strings *strings =
        malloc(sizeof *strings + (count + 1) * sizeof(size_t) + results->text.count);
    if (!strings)
        return NULL;
    strings->count = count;
    memcpy(strings->starts, results->starts.items, count * sizeof(size_t));
    strings->starts[count] = results->text.count;
    memcpy(strings->starts + count + 1, results->text.items, results->text.count);
    return strings;
}

arex_status results_deliver(struct results *results, struct budget *budget, arex_strings **strings,
                            arex_error *error)
{
    arex_status status = report_outcome(budget, error);
    if (status == AREX_OK && results->starts.count == 0)
        status = AREX_NO_MATCH;
    if (status == AREX_OK) {
        *strings = copy_out(results);
        status = *strings ? AREX_OK : report_status(AREX_ERROR_MEMORY, error);
    }
    VECTOR_FREE(budget, results->text);
    VECTOR_FREE(budget, results->starts);
    return status;
}

bool can_deliver(const void *subject, arex_strings **strings)
{
    if (strings)
        *strings = NULL;
    return subject && strings;
}

const char *arex_strings_at(const arex_strings *strings, size_t index, size_t *length)
{
    bool exists = strings && index < strings->count;
    if (length)
        *length = exists ? strings->starts[index + 1] - strings->starts[index] - 1 : 0;
    return exists ? (const char *)(strings->starts + strings->count + 1) + strings->starts[index]
                  : NULL;
}

void arex_strings_free(arex_strings *strings)
{
    free(strings);
}
