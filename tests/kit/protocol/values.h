/* The protocol's bytes and numbers as JSON values. A json_t that is returned is a new reference. */
#ifndef ORACLE_VALUES_H
#define ORACLE_VALUES_H

#include "case.h"
#include "common/json_text.h"

/* NULL unless the bytes are UTF-8. */
json_t *plain_string(struct case_bytes bytes);

/* Sets `field` if the bytes are UTF-8, and otherwise `hex_field`. */
void set_bytes(json_t *object, const char *field, const char *hex_field, struct case_bytes bytes);

bool string_is(const json_t *value, const char *name);

/* For a list of names that ends in NULL: the index of `value` in it, or -1. */
int index_of_name(const char *const *names, const json_t *value);

/* A set of such names has the bit 1 << index for each. Reading passes over what is not a name. */
json_t *names_to_json(const char *const *names, unsigned set);
unsigned names_from_json(const char *const *names, const json_t *list);

/* A whole number, which JSON may also spell 2.0 or 2e0. Past 64 bits it saturates. */
bool json_whole_number(const json_t *value, int64_t *number);

/* Null for CASE_NULL. */
json_t *number_or_null(int64_t number);

#endif
