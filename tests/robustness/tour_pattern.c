/* Every search, and every look inside a match. */
#include "steps.h"

#include <string.h>

enum { MAX_TEXT_BYTES = 8192, MAX_GROUPS = 8, CHUNK_BYTES = 7, MAX_CLOSE_LOOKS = 3 };

struct text {
    char bytes[MAX_TEXT_BYTES];
    size_t length;
};

struct searcher {
    struct tour *tour;
    arex_scratch *scratch;
    const char *text;
    size_t length;
    size_t close_looks;
    arex_status inner; /* of the searches that a line handler makes */
};

static int take_end(void *context, size_t end, uint32_t cost)
{
    note(context, end);
    note(context, cost);
    return 0;
}

static int take_kinds(void *context, size_t end, unsigned kinds)
{
    return take_end(context, end, kinds);
}

static int take_match(void *context, const arex_match *match)
{
    note(context, match->start);
    return take_end(context, match->end, match->cost);
}

typedef arex_status cost_search(arex_scratch *, const char *, size_t, uint32_t *);

static arex_status cost_by(const struct searcher *searcher, cost_search *search)
{
    uint32_t cost = 0;
    arex_status status = search(searcher->scratch, searcher->text, searcher->length, &cost);
    note(searcher->tour, status == AREX_OK ? cost : 0);
    return status;
}

static void note_script(struct tour *tour, const arex_script *script)
{
    const arex_edit *edit;
    for (size_t i = 0; (edit = arex_script_edit(script, i)); i++) {
        take_match(tour, &(arex_match){edit->start, edit->end, edit->cost});
        note_bytes(tour, edit->from, edit->from_length);
        note(tour, arex_script_count(script, edit->kind));
    }
    size_t length;
    const char *word = arex_script_word(script, &length);
    note_bytes(tour, word, length);
    note(tour, arex_script_operator_cost(script));
}

/* The best match, its groups and its edits. */
static arex_status look_closely(const struct searcher *searcher, const char *text, size_t length)
{
    arex_match match;
    arex_span groups[MAX_GROUPS];
    const arex_script *script = NULL;
    arex_status status = arex_best(searcher->scratch, text, length, &match);
    if (status == AREX_OK)
        status = arex_groups(searcher->scratch, text, length, &match, groups, MAX_GROUPS);
    if (status == AREX_OK)
        status = arex_align(searcher->scratch, text, length, &match, &script);
    if (status != AREX_OK)
        return status;
    take_match(searcher->tour, &match);
    for (size_t i = 0; i < MAX_GROUPS; i++)
        take_match(searcher->tour, &(arex_match){groups[i].start, groups[i].end, 0});
    note_script(searcher->tour, script);
    return AREX_OK;
}

static int take_line(void *context, size_t start, size_t end)
{
    struct searcher *searcher = context;
    take_match(searcher->tour, &(arex_match){start, end, 0});
    if (searcher->close_looks++ < MAX_CLOSE_LOOKS)
        searcher->inner = explained(look_closely(searcher, searcher->text + start, end - start),
                                    arex_scratch_error(searcher->scratch));
    return searcher->inner < 0;
}

static arex_status lines(struct searcher *searcher)
{
    searcher->close_looks = 0;
    searcher->inner = AREX_OK;
    arex_status status = arex_lines(searcher->scratch, searcher->text, searcher->length,
                                    AREX_LINES_CRLF, take_line, searcher);
    return searcher->inner < 0 ? searcher->inner
                               : explained(status, arex_scratch_error(searcher->scratch));
}

static void use_scratch(struct tour *tour, const arex_pattern *pattern,
                        const struct text *whole_text)
{
    const char *text = whole_text->bytes;
    size_t length = whole_text->length;
    arex_scratch *scratch = NULL;
    ATTEMPT(tour, arex_scratch_new(&scratch, pattern));
    if (!scratch)
        return;
    struct searcher searcher = {tour, scratch, text, length, 0, AREX_OK};
    size_t one_copy = strlen(tour->scenario->text);
    ATTEMPT(tour, lines(&searcher));
    ATTEMPT(tour, explained(arex_contains(scratch, text, length), arex_scratch_error(scratch)));
    ATTEMPT(tour, cost_by(&searcher, arex_whole));
    ATTEMPT(tour, cost_by(&searcher, arex_cost));
    ATTEMPT(tour, look_closely(&searcher, text, length));
    ATTEMPT(tour, arex_ends(scratch, text, length, take_end, tour));
    ATTEMPT(tour, arex_all(scratch, text, length, take_match, tour));
    ATTEMPT(tour, arex_spans(scratch, text, length, take_match, tour));
    ATTEMPT(tour, arex_end_kinds(scratch, text, one_copy, take_kinds, tour));
    arex_scratch_free(scratch);
}

static arex_status feed_whole(arex_stream *stream, const struct text *text)
{
    for (size_t at = 0; at < text->length; at += CHUNK_BYTES) {
        size_t left = text->length - at;
        arex_stream_feed(stream, text->bytes + at, left < CHUNK_BYTES ? left : CHUNK_BYTES);
    }
    arex_status status = arex_stream_finish(stream);
    return explained(status, arex_stream_error(stream));
}

static void inspect(struct tour *tour, const arex_pattern *pattern, const struct text *text)
{
    enum { MOST_STATES = 100 };
    arex_inspection *inspection = NULL;
    arex_error error;
    ATTEMPT(tour, explained(arex_inspection_new(&inspection, pattern, text->bytes, text->length,
                                                MOST_STATES, &error),
                            &error));
    if (!inspection)
        return;
    arex_range range;
    uint32_t class_id = arex_inspection_range(inspection, 0, &range);
    uint32_t state = arex_inspection_start(inspection, class_id);
    note(tour, arex_inspection_state_count(inspection));
    note(tour, arex_inspection_cost(inspection, arex_inspection_next(inspection, state, class_id),
                                    AREX_TEXT_EDGE));
    size_t piece_count;
    ATTEMPT(tour, arex_inspection_piece_count(inspection, &piece_count));
    note(tour, arex_inspection_longest_match(inspection));
    note(tour, arex_inspection_piece_length(inspection, 0));
    note(tour, (uint64_t)arex_inspection_piece_allows(inspection, 0, 0, 'c'));
    arex_inspection_free(inspection);
}

void visit_pattern(struct tour *tour, const arex_pattern *pattern)
{
    const struct scenario *scenario = tour->scenario;
    struct text text = {.length = strlen(scenario->text)};
    size_t one_copy = text.length;
    text.length *= scenario->copies ? scenario->copies : 1;
    if (text.length > MAX_TEXT_BYTES) {
        tour->failure = "the scenario's text is too long";
        return;
    }
    for (size_t at = 0; at < text.length; at++)
        text.bytes[at] = scenario->text[at % one_copy];

    note(tour, arex_group_count(pattern));
    note(tour, arex_group_name(pattern, 1) != NULL);
    note(tour, arex_word_assertions(pattern));
    use_scratch(tour, pattern, &text);
    if (scenario->is_inspected)
        inspect(tour, pattern, &text);
    arex_stream *stream = NULL;
    ATTEMPT(tour, arex_stream_new(&stream, pattern, take_end, tour));
    ATTEMPT(tour, feed_whole(stream, &text));
    arex_stream_free(stream);
}
