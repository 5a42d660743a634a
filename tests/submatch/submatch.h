/* What the tests of groups, scripts and kinds share. */
#ifndef UNIT_SUBMATCH_H
#define UNIT_SUBMATCH_H

#include "engines/engines.h"
#include "protocol/codec.h"

#include <criterion/criterion.h>

enum engine { PRODUCTION_DFA, PRODUCTION_BAND, REFERENCE, ENGINE_COUNT };

enum { SPANS_SIZE = 1024 };

const char *engine_name(enum engine engine);

/* A case with default options. It borrows both strings. */
struct oracle_case plain_case(enum case_op op, const char *pattern, const char *text, int64_t k);

/* The groups as the public suites write them: "(0,2)(?,?)", "NOMATCH", or "ERROR". */
void spell_groups(enum engine engine, const struct oracle_case *question, char spans[SPANS_SIZE]);

/* Fails unless the engine gives `result` for `request`. Both are JSON with ' in place of ". */
void expect_result(enum engine engine, const char *request, const char *result);

/* Whether two scratches, of one pattern and options but for tuning, give a match the same edits. */
bool have_one_script(arex_scratch *one, arex_scratch *other, struct case_bytes text,
                     const arex_match *match);

#endif
