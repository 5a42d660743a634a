/* Whether an answer is right, for every op: by comparison, or for `align` by replaying it. */
#ifndef ORACLE_JUDGE_H
#define ORACLE_JUDGE_H

#include "protocol/case.h"

/* What every right answer has: the reference's answer, which for `align` is that of `best`. */
void ask_judge(const struct oracle_case *question, struct oracle_answer *expected);

/* Whether the reference refused for want of time or memory, and so gave no verdict. */
bool is_past_reference(const struct oracle_answer *expected);

/* NULL if `got` is right. Otherwise how it is wrong: one static string for each symptom. */
const char *judge_answer(const struct oracle_case *question, const struct oracle_answer *expected,
                         const struct oracle_answer *got);

#endif
