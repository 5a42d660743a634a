/* Bytes and numbers as JSON values. */
#include "values.h"

#include <math.h>
#include <string.h>

json_t *plain_string(struct case_bytes bytes)
{
    return json_stringn(bytes.length ? bytes.data : "", bytes.length);
}

void set_bytes(json_t *object, const char *field, const char *hex_field, struct case_bytes bytes)
{
    json_t *plain = plain_string(bytes);

    json_object_set_new(object, plain ? field : hex_field,
                        plain ? plain : hex_json_string(bytes.data, bytes.length));
}

bool string_is(const json_t *value, const char *name)
{
    return json_is_string(value) && json_string_length(value) == strlen(name) &&
           strcmp(json_string_value(value), name) == 0;
}

int index_of_name(const char *const *names, const json_t *value)
{
    for (int index = 0; names[index]; index++)
        if (string_is(value, names[index]))
            return index;
    return -1;
}

json_t *names_to_json(const char *const *names, unsigned set)
{
    json_t *list = json_array();

    for (int index = 0; names[index]; index++)
        if (set >> index & 1)
            json_array_append_new(list, json_string(names[index]));
    return list;
}

unsigned names_from_json(const char *const *names, const json_t *list)
{
    unsigned set = 0;

    for (size_t i = 0; i < json_array_size(list); i++) {
        int index = index_of_name(names, json_array_get(list, i));

        set |= index < 0 ? 0 : 1U << index;
    }
    return set;
}

bool json_whole_number(const json_t *value, int64_t *number)
{
    double real = json_real_value(value);

    if (!json_is_real(value)) {
        *number = json_integer_value(value);
        return json_is_integer(value);
    }
    if (fabs(real) >= (double)INT64_MAX) {
        *number = real > 0 ? INT64_MAX : INT64_MIN;
        return true;
    }
    *number = (int64_t)real;
    return (double)*number == real;
}

json_t *number_or_null(int64_t number)
{
    return number == CASE_NULL ? json_null() : json_integer(number);
}
