/* Takes the place of the reference, and answers from what record.c wrote, on standard input. */
#include "engines/engines.h"
#include "judge/judge.h"

#include <stdio.h>
#include <stdlib.h>

struct prepared_reference {
    char unused;
};

static int64_t next_number(void)
{
    char line[32];
    if (!fgets(line, sizeof line, stdin)) {
        (void)fputs("The recorded answers end too soon.\n", stderr);
        exit(EXIT_FAILURE);
    }
    return strtoll(line, NULL, 10);
}

static void play(struct oracle_answer *answer)
{
    answer_clear(answer);
    answer->status = (enum answer_status)next_number();
    for (int64_t left = next_number(); left > 0; left--) {
        struct answer_row row = {.start = next_number()};
        row.end = next_number();
        row.cost = next_number();
        answer_add(answer, row);
    }
}

struct prepared_reference *reference_prepare(const struct oracle_case *question,
                                             struct oracle_answer *answer)
{
    static struct prepared_reference recording;
    (void)question;
    play(answer);
    return answer->status == ANSWER_OK ? &recording : NULL;
}

void reference_ask(struct prepared_reference *prepared, enum case_op op, struct case_bytes text,
                   struct oracle_answer *answer)
{
    (void)prepared;
    (void)op;
    (void)text;
    play(answer);
}

void reference_release(struct prepared_reference *prepared)
{
    (void)prepared;
}

const char *judge_answer(const struct oracle_case *question, const struct oracle_answer *expected,
                         const struct oracle_answer *got)
{
    (void)question;
    return answers_agree(expected, got) ? NULL : "the answers differ";
}
