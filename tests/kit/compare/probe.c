/* Each search twice: as production offers it, and as specs/standard/meaning.md defines it. */
#include "compare/probe.h"

#include <stdlib.h>
#include <string.h>

static const struct probe probes[] = {
    {"match", PROBE_OP, CASE_MATCH, 0, 0},
    {"ends", PROBE_OP, CASE_ENDS, 0, 0},
    {"best", PROBE_OP, CASE_BEST, 0, 0},
    {"all", PROBE_OP, CASE_ALL, 0, 0},
    {"contains", PROBE_OP, CASE_CONTAINS, 0, 0},
    {"cost", PROBE_OP, CASE_COST, 0, 0},
    {"spans", PROBE_OP, CASE_SPANS, 0, 0},
    {"arex_lines", PROBE_LINES, CASE_ENDS, 0, 0},
    {"arex_lines with CRLF", PROBE_LINES, CASE_ENDS, AREX_LINES_CRLF, 0},
    {"arex_lines with NUL", PROBE_LINES, CASE_ENDS, AREX_LINES_NUL, 0},
    {"arex_lines with CRLF and NUL", PROBE_LINES, CASE_ENDS, AREX_LINES_CRLF | AREX_LINES_NUL, 0},
    {"arex_stream in tiny chunks", PROBE_STREAM, CASE_ENDS, 0, 3},
    {"arex_stream in any chunks", PROBE_STREAM, CASE_ENDS, 0, SIZE_MAX},
    {"groups", PROBE_OP, CASE_GROUPS, 0, 0},
    {"align", PROBE_OP, CASE_ALIGN, 0, 0},
    {"kinds", PROBE_OP, CASE_KINDS, 0, 0},
};

bool probe_looks_inside(const struct probe *probe)
{
    return probe->op >= CASE_GROUPS;
}

const struct probe *draw_probe(struct dice *dice)
{
    const struct probe *probe = &DICE_PICK(dice, probes);
    return probe_looks_inside(probe) ? probe_of_op(CASE_ENDS) : probe;
}

const struct probe *probe_at(size_t index)
{
    return index < COUNT_OF(probes) ? &probes[index] : NULL;
}

static const struct probe *find_probe(enum probe_kind kind, enum case_op op)
{
    for (size_t i = 0; i < COUNT_OF(probes); i++)
        if (probes[i].kind == kind && probes[i].op == op)
            return &probes[i];
    return NULL;
}

const struct probe *probe_of_op(enum case_op op)
{
    return find_probe(PROBE_OP, op);
}

const struct probe *probe_of_lines(void)
{
    return find_probe(PROBE_LINES, CASE_ENDS);
}

/* The status must say whether there are rows. A search may fail only for want of memory. */
static void check_status(arex_status status, const arex_error *error, struct oracle_answer *answer)
{
    if (status == AREX_ERROR_LIMIT)
        answer_fail(answer, ANSWER_LIMIT, CASE_NULL, "%s", error->message);
    else if (status != (answer->row_count > 0 ? AREX_OK : AREX_NO_MATCH))
        answer_fail(answer, ANSWER_INTERNAL, CASE_NULL, "status \"%s\" after %zu results",
                    arex_status_text(status), answer->row_count);
}

/* Each chunk is freed once fed, so a stream that keeps a pointer to it is caught. */
static arex_status feed_in_chunks(arex_stream *stream, struct case_bytes text, size_t longest_chunk)
{
    struct dice dice = dice_from_seed(text.length);
    for (size_t at = 0; at < text.length;) {
        size_t most = longest_chunk < text.length - at ? longest_chunk : text.length - at;
        struct case_bytes chunk = {text.data + at, dice_below(&dice, most + 1)};
        char *copy = exact_copy(chunk);
        (void)arex_stream_feed(stream, copy, chunk.length);
        free(copy);
        at += chunk.length;
    }
    return arex_stream_finish(stream);
}

static void ask_stream(const arex_pattern *pattern, struct case_bytes text, size_t longest_chunk,
                       struct oracle_answer *answer)
{
    enum { REHEARSAL_BYTES = 5 };
    arex_stream *stream = NULL;
    arex_status status = arex_stream_new(&stream, pattern, production_add_end, answer);
    if (status != AREX_OK) {
        answer_fail(answer, ANSWER_INTERNAL, CASE_NULL, "no stream: %s", arex_status_text(status));
        return;
    }
    /* A text before the real one shows whether finishing leaves anything behind. */
    if (text.length > REHEARSAL_BYTES && text.length % 2 == 0) {
        (void)feed_in_chunks(stream, (struct case_bytes){text.data, REHEARSAL_BYTES}, SIZE_MAX);
        answer_clear(answer);
    }
    status = feed_in_chunks(stream, text, longest_chunk);
    check_status(status, arex_stream_error(stream), answer);
    arex_stream_free(stream);
}

void probe_production(struct prepared_production *prepared, const struct probe *probe,
                      struct case_bytes text, struct oracle_answer *answer)
{
    answer_clear(answer);
    switch (probe->kind) {
    case PROBE_OP:
        production_ask(prepared, probe->op, text, answer);
        break;
    case PROBE_LINES:
        production_ask_lines(prepared, text, probe->line_flags, answer);
        break;
    case PROBE_STREAM:
        ask_stream(prepared->pattern, text, probe->longest_chunk, answer);
        break;
    }
}

static void ask_line_by_line(struct prepared_reference *prepared, struct case_bytes text,
                             unsigned line_flags, struct oracle_answer *answer)
{
    char terminator = line_flags & AREX_LINES_NUL ? '\0' : '\n';
    bool strips_cr = (line_flags & AREX_LINES_CRLF) && terminator == '\n';
    struct oracle_answer ends = {0};
    answer_clear(answer);
    for (size_t start = 0, next = 0; start < text.length; start = next) {
        const char *found = memchr(text.data + start, terminator, text.length - start);
        size_t end = found ? (size_t)(found - text.data) : text.length;
        next = end + 1;
        if (found && strips_cr && end > start && text.data[end - 1] == '\r')
            end--;
        reference_ask(prepared, CASE_ENDS, (struct case_bytes){text.data + start, end - start},
                      &ends);
        if (ends.status != ANSWER_OK) {
            answer_fail(answer, ends.status, ends.offset, "%s", ends.message);
            break;
        }
        if (ends.row_count > 0)
            answer_add(answer, (struct answer_row){.start = (int64_t)start, .end = (int64_t)end});
    }
    answer_free(&ends);
}

void probe_reference(struct prepared_reference *prepared, const struct probe *probe,
                     struct case_bytes text, struct oracle_answer *answer)
{
    if (probe->kind == PROBE_LINES) {
        ask_line_by_line(prepared, text, probe->line_flags, answer);
        return;
    }
    reference_ask(prepared, probe->op == CASE_ALIGN ? CASE_BEST : probe->op, text, answer);
}
