/*
 * Stands between the trials and the reference, by the linker's --wrap, and writes each answer to
 * standard output: its status, its number of rows, and the rows.
 */
#include "engines/engines.h"

#include <inttypes.h>
#include <stdio.h>

struct prepared_reference *__real_reference_prepare(const struct oracle_case *question,
                                                    struct oracle_answer *answer);
void __real_reference_ask(struct prepared_reference *prepared, enum case_op op,
                          struct case_bytes text, struct oracle_answer *answer);

static void record(const struct oracle_answer *answer)
{
    printf("%d\n%zu\n", (int)answer->status, answer->row_count);
    for (size_t i = 0; i < answer->row_count; i++)
        printf("%" PRId64 "\n%" PRId64 "\n%" PRId64 "\n", answer->rows[i].start,
               answer->rows[i].end, answer->rows[i].cost);
}

struct prepared_reference *__wrap_reference_prepare(const struct oracle_case *question,
                                                    struct oracle_answer *answer)
{
    struct prepared_reference *prepared = __real_reference_prepare(question, answer);
    record(answer);
    return prepared;
}

void __wrap_reference_ask(struct prepared_reference *prepared, enum case_op op,
                          struct case_bytes text, struct oracle_answer *answer)
{
    __real_reference_ask(prepared, op, text, answer);
    record(answer);
}
