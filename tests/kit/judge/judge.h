/* Whether an answer is right, for every op: by comparison, or for `align` by replaying it. */
#ifndef ORACLE_JUDGE_H
#define ORACLE_JUDGE_H

#include "protocol/case.h"

/* What every right answer has: the reference's answer, which for `align` is that of `best`. */
void ask_judge(const struct oracle_case *question, struct oracle_answer *expected);

/*
 * NULL if `got` is right. Otherwise how it is wrong: one static string for each symptom.
 * The caller deals with an `expected` that is ANSWER_OVER_BUDGET: no answer is right for that.
 */
const char *judge_answer(const struct oracle_case *question, const struct oracle_answer *expected,
                         const struct oracle_answer *got);

/*
 * Of a wrong answer: says which of its spans does not have the cost that it reports, in a string to
 * be freed. NULL if none is known to lack it.
 */
char *judge_spans(const struct oracle_case *question, const struct oracle_answer *expected,
                  const struct oracle_answer *got);

#endif
