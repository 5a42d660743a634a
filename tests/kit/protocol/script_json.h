/* The fields that an edit script adds to the result of `align`. */
#ifndef ORACLE_SCRIPT_JSON_H
#define ORACLE_SCRIPT_JSON_H

#include "case.h"

#include <jansson.h>

/* Each returns false if it could not. */
bool add_script_to_json(json_t *result, const struct answer_script *script);
bool script_from_json(const json_t *result, struct oracle_answer *answer);
bool edit_kind_from_json(const json_t *name, enum edit_kind *kind);

#endif
