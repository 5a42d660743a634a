/*
 * An adapter for edlib, which finds the edit distance of plain strings. Its global mode is `match`.
 * Its infix mode gives every cheapest end, each with its leftmost start, and `best` is one of those.
 */
#include "protocol/profile.h"
#include "support/program.h"
#include "support/serve.h"

#include <edlib.h>

/* edlib's names are from the other side: what it inserts into the text, the text lacks. */
enum { TEXT_LACKS = EDLIB_EDOP_INSERT, TEXT_ADDS = EDLIB_EDOP_DELETE };

static EdlibAlignResult align(struct case_bytes pattern, struct case_bytes text, int64_t k,
                              EdlibAlignMode mode, EdlibAlignTask task)
{
    EdlibAlignResult result =
        edlibAlign(pattern.data, (int)pattern.length, text.data, (int)text.length,
                   edlibNewAlignConfig((int)k, mode, task, NULL, 0));

    if (result.status != EDLIB_STATUS_OK)
        die("edlib failed");
    return result;
}

/* edlib gives no start if either string is empty. The match is then the empty one at 0. */
static struct answer_row leftmost_longest(const EdlibAlignResult *found)
{
    struct answer_row best = {.cost = found->editDistance};

    for (int i = 0; found->startLocations && i < found->numLocations; i++) {
        if (i == 0 || found->startLocations[i] <= best.start) {
            best.start = found->startLocations[i];
            best.end = found->endLocations[i] + 1;
        }
    }
    return best;
}

static void add_script(const struct oracle_case *question, struct answer_row match,
                       struct oracle_answer *answer)
{
    struct case_bytes pattern = question->pattern;
    struct case_bytes text = {question->text.data + match.start, (size_t)(match.end - match.start)};
    EdlibAlignResult path = align(pattern, text, match.cost, EDLIB_MODE_NW, EDLIB_TASK_PATH);
    size_t step_count = text.length > 0 ? (size_t)path.alignmentLength : pattern.length;
    int64_t at = 0;

    answer_start_script(answer, pattern, 0);
    for (size_t i = 0; i < step_count; i++) {
        int step = text.length > 0 ? path.alignment[i] : TEXT_LACKS;
        struct case_bytes from = {pattern.data, step != TEXT_ADDS};
        struct case_bytes to = {text.data + at, step != TEXT_LACKS};

        if (step != EDLIB_EDOP_MATCH)
            answer_add_edit(answer,
                            (struct answer_edit){.kind = step == TEXT_ADDS    ? EDIT_INS
                                                         : step == TEXT_LACKS ? EDIT_DEL
                                                                              : EDIT_SUB,
                                                 .from = from,
                                                 .to = to,
                                                 .start = match.start + at,
                                                 .end = match.start + at + (int64_t)to.length,
                                                 .cost = 1,
                                                 .limit_offset = CASE_NULL,
                                                 .at = at});
        pattern.data += from.length;
        at += (int64_t)to.length;
    }
    edlibFreeAlignResult(path);
}

static void ask(const void *context, const struct oracle_case *question,
                struct oracle_answer *answer)
{
    enum case_op op = question->op;
    bool needs_span = op == CASE_BEST || op == CASE_ALIGN;

    (void)context;
    if (profiles_needed(question, ANSWER_OK) != PROFILE_BIT(PROFILE_CORE) ||
        !is_literal_case(question)) {
        answer_fail(answer, ANSWER_UNSUPPORTED, CASE_NULL, "edlib has only the profile literal");
        return;
    }

    EdlibAlignResult found = align(question->pattern, question->text, question->k,
                                   op == CASE_MATCH ? EDLIB_MODE_NW : EDLIB_MODE_HW,
                                   needs_span ? EDLIB_TASK_LOC : EDLIB_TASK_DISTANCE);
    /* With an empty string, edlib gives the distance even if it is above k. */
    bool is_past_k =
        question->pattern.length * question->text.length == 0 && found.editDistance > question->k;

    if (found.editDistance >= 0 && !is_past_k) {
        struct answer_row row = {0};

        if (op != CASE_CONTAINS)
            row = leftmost_longest(&found);
        answer_add(answer, row);
        if (op == CASE_ALIGN)
            add_script(question, row, answer);
    }
    edlibFreeAlignResult(found);
}

int main(int argc, char **argv)
{
    const struct protocol_server server = {.name = "edlib",
                                           .version = EDLIB_VERSION,
                                           .profiles = PROFILE_BIT(PROFILE_LITERAL),
                                           .ops = 1U << CASE_MATCH | 1U << CASE_CONTAINS |
                                                  1U << CASE_COST | 1U << CASE_BEST |
                                                  1U << CASE_ALIGN,
                                           .ask = ask};

    program_start("edlib-port", argc ? argv[0] : "");
    return serve(&server);
}
