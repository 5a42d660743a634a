/*
 * Cases and answers as the line protocol's JSON, which specs/standard/protocol.md describes.
 * A json_t that is returned is a new reference. Nothing here checks that Jansson had the memory:
 * program_start has it end the program when it has not.
 */
#ifndef ORACLE_CODEC_H
#define ORACLE_CODEC_H

#include "case.h"
#include "values.h"

/* The protocol's names, in the order of their enums; flags go by their bit. Each ends in NULL. */
extern const char *const case_op_names[],
    *const case_flag_names[], *const case_policy_names[], *const edit_kind_names[],
                                                              *const answer_status_names[];

/* A case with the memory that it borrows. */
struct decoded_case {
    struct oracle_case question;
    json_t *request;
    struct decoded_block *blocks;
};

/* On false, `failure` says what is wrong with the request. Either way, free `decoded` later. */
bool case_from_json(json_t *request, struct decoded_case *decoded, struct oracle_answer *failure);
void decoded_case_free(struct decoded_case *decoded);

/* A request with no id, and with no field that is at its default. */
json_t *case_to_json(const struct oracle_case *question);

/* {"result":…}, or {"error":…,"message":…,"offset":…}. */
json_t *answer_to_json(enum case_op op, const struct oracle_answer *answer);

/* The same, with only what every right answer has: no message, offset or script. */
json_t *right_answer_to_json(enum case_op op, const struct oracle_answer *answer);

/* Reads a reply or a vector. False if it has neither a known error nor a result that fits `op`. */
bool answer_from_json(enum case_op op, const json_t *reply, struct oracle_answer *answer);

#endif
