/*
 * Each vector of corpus/regressions.jsonl, through every search and on every route. The conformance
 * kit asks only for a vector's own op, and many of these faults hid on one path of another search.
 */
#include "differential.h"

#include "protocol/codec.h"
#include "protocol/protocol.h"

#include <stdio.h>
#include <stdlib.h>

DIFFERENTIAL_SUITE(regressions);

static void replay(const char *line, size_t length)
{
    struct oracle_answer failure = {0};
    struct decoded_case decoded = {0};
    json_t *vector = protocol_parse(line, length, &failure);
    cr_assert_not_null(vector, "%s", failure.message);
    if (!case_from_json(vector, &decoded, &failure)) {
        cr_assert_not_null(json_object_get(vector, "error"), "%s", failure.message);
    } else {
        start_trial(&decoded.question);
        for (size_t round = 0; round < 2; round++) /* the second finds the caches warm */
            require_agreement_on_every_search(decoded.question.text);
        require_agreement(probe_of_op(decoded.question.op), decoded.question.text);
    }
    trial_end(&fixture.trial);
    decoded_case_free(&decoded);
    json_decref(vector);
}

Test(regressions, every_search_on_every_route)
{
    FILE *file = fopen("corpus/regressions.jsonl", "r");
    cr_assert_not_null(file, "run the tests from the top of the repository");
    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t length = 0; (length = getline(&line, &capacity, file)) > 0;)
        replay(line, (size_t)length);
    free(line);
    (void)fclose(file);
    cr_assert_gt(fixture.trial.tally.matched, 0);
}
