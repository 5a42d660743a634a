/*
 * A set is a few of the generator's patterns and some words, under the options of the first pattern.
 * The words are made from each other, so that their matches overlap. A text is near matches of them all.
 *
 * The reference judges each pattern, and their union. It has no flags for whole words and lines, so
 * under those the judge is production's search for one pattern.
 */
#include "compare/set_trial.h"

#include "common/bytes.h"
#include "common/message.h"
#include "compare/routes.h"
#include "engines/engines.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_MEMBERS = 8,
    UNION = MOST_MEMBERS,
    MOST_SAMPLES = 3 * MOST_MEMBERS,
    LONGEST_TEXT = 400
};

struct set_trial {
    struct dice *dice;
    enum set_judge judge;
    struct set_tally *tally;
    FILE *log;
    struct oracle_case question; /* has the options */
    struct oracle_route route;
    unsigned flags;
    arex_options *options;
    bool are_branches;
    size_t count, sample_count;
    struct bytes sources[MOST_MEMBERS + 1];
    uint32_t ks[MOST_MEMBERS + 1];
    struct bytes samples[MOST_SAMPLES];
    struct prepared_reference *references[MOST_MEMBERS + 1];
    struct prepared_production alone[MOST_MEMBERS + 1];
    arex_set_scratch *scratch;
    unsigned work; /* of all production's searches, in calls of their stop handler */
    bool is_wrong, is_unjudged;
};

/* ---- Drawing ---- */

static void add_sample(struct set_trial *trial, const char *text, size_t length)
{
    bytes_append(&trial->samples[trial->sample_count++], text, length);
}

static void draw_generated(struct set_trial *trial, struct generator *generator, unsigned features,
                           bool sets_options)
{
    struct dice *dice = trial->dice;
    enum shape shape = dice_one_in(dice, 3) ? SHAPE_TANGLED : SHAPE_PHRASE;
    const struct oracle_case *drawn = generate_case(generator, dice, features, shape);
    if (sets_options)
        trial->question = *drawn;
    bytes_append(&trial->sources[trial->count++], drawn->pattern.data, drawn->pattern.length);
    for (int i = 0; i < 2; i++) {
        struct case_bytes sample = generate_near_match(generator, dice);
        add_sample(trial, sample.data, sample.length);
    }
}

/* Each is a piece of a pattern, and a text that it matches. */
static const char *const pieces[][2] = {
    {"a", "a"},     {"b", "b"},   {"c", "c"},        {"d", "d"},      {"A", "A"},
    {"k", "k"},     {"é", "é"},   {"Ж", "ж"},        {"語", "語"},    {"\u212A", "\u212A"},
    {" ", " "},     {"#", "#"},   {"[ab]", "b"},     {"[a-dé]", "é"}, {".", "語"},
    {"[^a]", "\r"}, {"\\b", ""},  {"(c|dd)", "dd"},  {"b?", ""},      {"a{2,3}", "aaa"},
    {"c+", "ccc"},  {"(d)", "d"}, {"\\w", "\u1E9E"}, {"$", ""},       {"(ab){e<=1}", "b"}};

struct word {
    size_t length;
    uint8_t pieces[90];
};

static void edit_word(struct word *word, struct dice *dice, size_t variety)
{
    size_t at = dice_below(dice, word->length);
    uint8_t *place = word->pieces + at;
    uint8_t old = *place;
    size_t kind = dice_below(dice, 4);
    if (kind == 0 && word->length > 1) {
        memmove(place, place + 1, --word->length - at);
    } else if (kind == 1 && at + 1 < word->length) {
        place[0] = place[1];
        place[1] = old;
    } else {
        if (kind == 2 && word->length < sizeof word->pieces)
            memmove(place + 1, place, word->length++ - at);
        *place = (uint8_t)dice_below(dice, variety);
    }
}

static void spell_word(const struct word *word, int side, struct bytes *spelled)
{
    bytes_append(spelled, "", 0);
    for (size_t i = 0; i < word->length; i++)
        bytes_append(spelled, pieces[word->pieces[i]][side], strlen(pieces[word->pieces[i]][side]));
}

/* `word` is the one before, whose end this one may begin with. */
static void draw_word(struct set_trial *trial, struct word *word, size_t variety)
{
    static const size_t longest[] = {8, 14, 3, 14, 24, sizeof word->pieces};
    struct dice *dice = trial->dice;
    size_t kept = dice_below(dice, word->length + 1);
    memmove(word->pieces, word->pieces + word->length - kept, kept);
    word->length = dice_between(dice, 1, DICE_PICK(dice, longest));
    for (size_t i = kept; i < word->length; i++)
        word->pieces[i] = (uint8_t)dice_below(dice, dice_one_in(dice, 3) ? variety : 4);
    spell_word(word, 0, &trial->sources[trial->count++]);
    struct word sample = *word;
    for (int i = 0; i < 3; i++) {
        for (size_t edits = dice_below(dice, 3); edits > 0; edits--)
            edit_word(&sample, dice, variety);
        spell_word(&sample, 1, &trial->samples[trial->sample_count++]);
    }
}

static void draw_members(struct set_trial *trial, struct generator *generator)
{
    static const unsigned feature_sets[] = {FEATURE_CORE, FEATURE_WEIGHTED,
                                            FEATURE_WEIGHTED | FEATURE_UNICODE | FEATURE_ASSERTIONS,
                                            FEATURES_VALID & ~FEATURE_OPERATORS, FEATURES_VALID};
    static const size_t varieties[] = {4, 12, 17, COUNT_OF(pieces)};
    struct dice *dice = trial->dice;
    unsigned features = DICE_PICK(dice, feature_sets);
    size_t variety = DICE_PICK(dice, varieties);
    struct word word = {0};
    for (size_t left = dice_below(dice, MOST_MEMBERS); left > 0; left--)
        if (dice_one_in(dice, 4))
            draw_generated(trial, generator, features, false);
        else
            draw_word(trial, &word, variety);
    draw_generated(trial, generator, features, true); /* last, since its tables are borrowed */
}

static void draw_options(struct set_trial *trial)
{
    static const arex_path paths[] = {AREX_PATH_AUTO, AREX_PATH_COLUMNS, AREX_PATH_DELETIONS,
                                      AREX_PATH_PIECES};
    static const unsigned edges[] = {0,
                                     0,
                                     0,
                                     0,
                                     AREX_WHOLE_WORDS,
                                     AREX_WHOLE_WORDS,
                                     AREX_WHOLE_LINES,
                                     AREX_WHOLE_WORDS | AREX_WHOLE_LINES};
    struct dice *dice = trial->dice;
    struct route_list routes;
    draw_one_route(&routes, dice);
    trial->route = routes.routes[0];
    if (!dice_one_in(dice, 8))
        trial->route.path = (int)DICE_PICK(dice, paths);
    trial->flags = trial->question.flags | DICE_PICK(dice, edges);
    trial->are_branches = dice_one_in(dice, 2);
    uint32_t drawn = trial->question.k == CASE_NULL ? AREX_UNBOUNDED : (uint32_t)trial->question.k;
    for (size_t i = 0; i <= MOST_MEMBERS; i++)
        trial->ks[i] = i > 0 && trial->are_branches ? trial->ks[0]
                       : dice_one_in(dice, 2)       ? drawn
                                                    : (uint32_t)dice_below(dice, 5);
}

static void draw_text(struct set_trial *trial, struct bytes *text)
{
    static const char *const joints[] = {"",    " ", "\n", "\n", "\r\n", " -- ", "xyzxyzxyzxyzxyz",
                                         "\xC3"};
    size_t longest = trial->references[0] ? LONGEST_TEXT / 4 : LONGEST_TEXT;
    text->length = 0;
    bytes_append(text, "", 0);
    for (size_t left = dice_between(trial->dice, 1, 20); left > 0 && text->length < longest;
         left--) {
        const struct bytes *sample = &trial->samples[dice_below(trial->dice, trial->sample_count)];
        const char *joint = DICE_PICK(trial->dice, joints);
        bytes_append(text, sample->data, sample->length);
        bytes_append(text, joint, strlen(joint));
    }
}

/* ---- The judges ---- */

/* A few patterns, with limits inside limits, would take as long as thousands of others. */
static int has_worked_enough(void *context)
{
    enum { MOST_WORK = 12 };
    struct set_trial *trial = context;
    trial->is_unjudged |= ++trial->work > MOST_WORK;
    return trial->is_unjudged;
}

static bool prepare_judge(struct set_trial *trial, size_t index, unsigned flags)
{
    struct prepared_production *alone = &trial->alone[index];
    const struct bytes *source = &trial->sources[index];
    must_succeed(arex_options_set_k(trial->options, trial->ks[index]), "k");
    must_succeed(arex_options_set_flags(trial->options, flags), "flags");
    if (arex_compile(&alone->pattern, source->data, source->length, trial->options, NULL) !=
        AREX_OK)
        return false;
    must_succeed(arex_scratch_new(&alone->scratch, alone->pattern), "a scratch");
    must_succeed(arex_scratch_set_stop_handler(alone->scratch, has_worked_enough, trial),
                 "a handler");
    if (trial->judge == JUDGE_BY_PRODUCTION || (flags & (AREX_WHOLE_WORDS | AREX_WHOLE_LINES)))
        return true;
    struct oracle_case question = trial->question;
    struct oracle_answer answer = {0};
    question.pattern = (struct case_bytes){source->data, source->length};
    question.flags = flags;
    question.k = trial->ks[index] == AREX_UNBOUNDED ? CASE_NULL : (int64_t)trial->ks[index];
    trial->references[index] = reference_prepare(&question, &answer);
    trial->is_unjudged |= !trial->references[index];
    answer_free(&answer);
    return true;
}

/* Drops the patterns that do not compile under the options of another. */
static void prepare_judges(struct set_trial *trial)
{
    for (size_t i = 0; i < trial->count;) {
        if (prepare_judge(trial, i, trial->flags)) {
            i++;
            continue;
        }
        struct bytes faulty = trial->sources[i];
        trial->sources[i] = trial->sources[--trial->count];
        trial->sources[trial->count] = faulty;
    }
    struct bytes *joined = &trial->sources[UNION];
    for (size_t i = 0; i < trial->count; i++) {
        const struct bytes *source = &trial->sources[i];
        bytes_append(joined, "|", i > 0);
        for (size_t at = 0; at < source->length; at++) {
            unsigned char byte = (unsigned char)source->data[at];
            bytes_append(joined, "\\",
                         (trial->flags & AREX_LITERAL) && byte < 0x80 && ispunct(byte) &&
                             !strchr("<>", byte));
            bytes_append(joined, source->data + at, 1);
        }
    }
    /* POSIX's [\] would mean something else before another bracket. */
    bool can_join = trial->count > 0 && !strstr(bytes_string(joined), "\\]");
    trial->are_branches = trial->are_branches && can_join &&
                          prepare_judge(trial, UNION, trial->flags & ~(unsigned)AREX_LITERAL);
}

static void ask_judge(struct set_trial *trial, size_t index, enum case_op op,
                      struct case_bytes text, struct oracle_answer *answer)
{
    production_ask(&trial->alone[index], op, text, answer);
    if (trial->references[index] && !trial->is_unjudged)
        reference_ask(trial->references[index], op, text, answer);
    trial->is_unjudged |= answer->status != ANSWER_OK;
}

/* ---- Comparing. The `kinds` of a row holds the number of its pattern ---- */

static int add_match(void *answer, size_t number, const arex_match *match)
{
    answer_add(answer, (struct answer_row){(int64_t)match->start, (int64_t)match->end, match->cost,
                                           (int64_t)number});
    return 0;
}

static int add_number(void *answer, size_t number)
{
    return add_match(answer, number, &(arex_match){0});
}

static int add_line(void *answer, size_t start, size_t end)
{
    return add_match(answer, 0, &(arex_match){start, end, 0});
}

static void describe(const struct set_trial *trial, const char *search, struct case_bytes text,
                     const struct oracle_answer answers[2])
{
    const struct case_table *costs = &trial->question.costs;
    char route[ROUTE_NAME_SIZE];
    name_route(trial->route, route);
    (void)fprintf(trial->log, "%s is wrong by %s; flags %u; prices %d %d %d %d, %zu rules%s\n",
                  search, route, trial->flags, (int)costs->ins, (int)costs->del, (int)costs->sub,
                  (int)costs->swap, costs->rule_count, trial->are_branches ? "; as branches" : "");
    for (size_t i = 0; i < trial->count; i++)
        (void)fprintf(trial->log, "pattern %zu, k = %u: %.*s\n", i, (unsigned)trial->ks[i],
                      (int)trial->sources[i].length, trial->sources[i].data);
    (void)fprintf(trial->log, "text: %.*s\n", (int)text.length, text.data);
    size_t at = equal_row_count(&answers[0], &answers[1]);
    for (int side = 0; side < 2; side++) {
        struct answer_row row = {-1, -1, -1, -1};
        row = at < answers[side].row_count ? answers[side].rows[at] : row;
        (void)fprintf(trial->log, "%s pattern %d, %d-%d at cost %d\n", side ? "got" : "expected",
                      (int)row.kinds, (int)row.start, (int)row.end, (int)row.cost);
    }
}

/* Takes what was expected and what the set gave, and clears both. */
static void compare(struct set_trial *trial, const char *search, struct case_bytes text,
                    arex_status status, struct oracle_answer answers[2])
{
    bool is_judged = !trial->is_unjudged && status != AREX_ERROR_LIMIT;
    bool agree = answers_agree(&answers[0], &answers[1]) &&
                 status == (answers[0].row_count > 0 ? AREX_OK : AREX_NO_MATCH);
    if (is_judged && !agree && !trial->is_wrong)
        describe(trial, search, text, answers);
    trial->is_wrong |= is_judged && !agree;
    trial->tally->answers += is_judged;
    trial->tally->over_budget += !is_judged;
    trial->tally->matches += is_judged ? answers[0].row_count : 0;
    answer_clear(&answers[0]);
    answer_clear(&answers[1]);
}

static void expect_of_each(struct set_trial *trial, enum case_op op, struct case_bytes text,
                           struct oracle_answer *expected)
{
    struct oracle_answer answer = {0};
    for (size_t i = 0; i < trial->count && !trial->is_unjudged; i++) {
        ask_judge(trial, i, op, text, &answer);
        for (size_t j = 0; j < answer.row_count; j++) {
            answer.rows[j].kinds = (int64_t)i;
            answer_add(expected, answer.rows[j]);
        }
    }
    answer_free(&answer);
}

/* Leaves only the best of the rows, which are in the order of their patterns. */
static void keep_best(struct oracle_answer *answer)
{
    struct answer_row *rows = answer->rows;
    for (size_t i = 1; i < answer->row_count; i++)
        if (rows[i].cost != rows->cost     ? rows[i].cost < rows->cost
            : rows[i].start != rows->start ? rows[i].start < rows->start
                                           : rows[i].end > rows->end)
            rows[0] = rows[i];
    answer->row_count = answer->row_count > 0;
}

static void expect_of_any(struct set_trial *trial, enum case_op op, struct case_bytes text,
                          struct oracle_answer *expected)
{
    if (trial->are_branches)
        ask_judge(trial, UNION, op, text, expected);
    else
        expect_of_each(trial, op, text, expected);
    if (op != CASE_ALL)
        keep_best(expected);
}

/* A match of the union belongs to the first branch that gives its span that cost. */
static void number_by_branch(struct set_trial *trial, struct case_bytes text,
                             struct oracle_answer *answer)
{
    for (size_t i = 0; i < answer->row_count && trial->are_branches; i++) {
        struct answer_row *row = &answer->rows[i];
        arex_span span = {(size_t)row->start, (size_t)row->end};
        arex_scratch *member;
        uint32_t cost;
        while (arex_set_member(trial->scratch, (size_t)row->kinds, NULL, &member) == AREX_OK &&
               (arex_whole_in(member, text.data, text.length, span, &cost) != AREX_OK ||
                cost != row->cost))
            row->kinds++;
    }
}

static void try_each(struct set_trial *trial, struct case_bytes text, struct oracle_answer both[2])
{
    arex_set_scratch *scratch = trial->scratch;
    expect_of_each(trial, CASE_CONTAINS, text, both);
    compare(trial, "which", text,
            arex_set_which(scratch, text.data, text.length, add_number, both + 1), both);
    expect_of_each(trial, CASE_BEST, text, both);
    compare(trial, "best_of_each", text,
            arex_set_best_of_each(scratch, text.data, text.length, add_match, both + 1), both);
    expect_of_each(trial, CASE_ALL, text, both);
    compare(trial, "all_of_each", text,
            arex_set_all_of_each(scratch, text.data, text.length, add_match, both + 1), both);
    expect_of_each(trial, CASE_SPANS, text, both);
    compare(trial, "spans_of_each", text,
            arex_set_spans_of_each(scratch, text.data, text.length, add_match, both + 1), both);
}

static void try_any(struct set_trial *trial, struct case_bytes text, struct oracle_answer both[2])
{
    arex_set_scratch *scratch = trial->scratch;
    size_t number;
    arex_match match;
    expect_of_any(trial, CASE_BEST, text, both);
    number_by_branch(trial, text, both);
    bool has_match = both->row_count > 0;
    arex_status status = arex_set_best(scratch, text.data, text.length, &number, &match);
    if (status == AREX_OK)
        add_match(both + 1, number, &match);
    compare(trial, "best", text, status, both);
    for (int side = 0; side < 2 && has_match; side++) /* the status is all there is to compare */
        add_number(both + side, 0);
    compare(trial, "contains", text, arex_set_contains(scratch, text.data, text.length), both);
    if (!trial->are_branches)
        return;
    expect_of_any(trial, CASE_ALL, text, both);
    number_by_branch(trial, text, both);
    compare(trial, "all", text, arex_set_all(scratch, text.data, text.length, add_match, both + 1),
            both);
}

struct record_answer {
    struct oracle_answer *answer;
    LIST_OF(arex_span) records;
};

static int add_record(void *context, size_t index)
{
    const struct record_answer *found = context;
    return add_line(found->answer, found->records.items[index].start,
                    found->records.items[index].end);
}

/* The lines are searched as such, and as records. */
static void try_lines(struct set_trial *trial, struct case_bytes text, struct oracle_answer both[2])
{
    bool crlf = dice_one_in(trial->dice, 2);
    struct oracle_answer line = {0};
    struct record_answer found = {.answer = both + 1};
    for (size_t start = 0, next; start < text.length && !trial->is_unjudged; start = next) {
        const char *newline = memchr(text.data + start, '\n', text.length - start);
        size_t end = newline ? (size_t)(newline - text.data) : text.length;
        next = end + 1;
        end -= crlf && newline && end > start && newline[-1] == '\r';
        *LIST_PUSH(&found.records) = (arex_span){start, end};
        answer_clear(&line);
        expect_of_any(trial, CASE_CONTAINS, (struct case_bytes){text.data + start, end - start},
                      &line);
        if (line.row_count > 0)
            add_line(both, start, end);
    }
    answer_clear(&line);
    for (size_t i = 0; i < both->row_count; i++)
        answer_add(&line, both->rows[i]);
    compare(trial, "lines", text,
            arex_set_lines(trial->scratch, text.data, text.length, crlf ? AREX_LINES_CRLF : 0,
                           add_line, both + 1),
            both);
    for (size_t i = 0; i < line.row_count; i++)
        answer_add(both, line.rows[i]);
    compare(trial, "records", text,
            arex_set_records(trial->scratch, text.data, text.length, found.records.items,
                             found.records.count, add_record, &found),
            both);
    answer_free(&line);
    free(found.records.items);
}

static arex_set *compile_set(struct set_trial *trial)
{
    const char *sources[MOST_MEMBERS];
    size_t lengths[MOST_MEMBERS];
    for (size_t i = 0; i < trial->count; i++) {
        sources[i] = trial->sources[i].data;
        lengths[i] = trial->sources[i].length;
    }
    arex_options *options = trial->options;
    must_succeed(arex_options_set_flags(options, trial->flags), "flags");
    must_succeed(arex_options_set_path(options, (arex_path)trial->route.path), "a path");
    must_succeed(arex_options_set_simd(options, (arex_simd)trial->route.simd), "simd");
    if (trial->route.smallest_cache)
        must_succeed(arex_options_set_cache_size(options, 0), "a cache");
    arex_set *set;
    arex_error error;
    arex_status status =
        trial->are_branches
            ? arex_set_compile_branches(&set, sources, lengths, trial->count, options, NULL, &error)
            : arex_set_compile(&set, sources, lengths, trial->ks, trial->count, options, NULL,
                               &error);
    if (status != AREX_OK)
        (void)fprintf(trial->log, "a set of patterns that compile alone: %s\n", error.message);
    trial->is_wrong |= status != AREX_OK;
    return set;
}

static void try_texts(struct set_trial *trial, struct oracle_answer both[2])
{
    struct bytes drawn = {0};
    for (int round = 0; round < 2 && !trial->is_wrong && !trial->is_unjudged; round++) {
        draw_text(trial, &drawn);
        char *copy = exact_copy((struct case_bytes){drawn.data, drawn.length});
        struct case_bytes text = {copy, drawn.length};
        if (!trial->are_branches)
            try_each(trial, text, both);
        try_any(trial, text, both);
        try_lines(trial, text, both);
        free(copy);
    }
    bytes_free(&drawn);
}

bool try_set(struct generator *generator, struct dice *dice, enum set_judge judge,
             struct set_tally *tally, FILE *log)
{
    struct set_trial trial = {dice, judge, tally, .log = log};
    struct oracle_answer both[2] = {{0}, {0}};
    draw_members(&trial, generator);
    draw_options(&trial);
    trial.options = production_options(&trial.question, both);
    for (size_t i = 0; i < trial.count; i++) /* which takes too long on texts of this length */
        trial.is_unjudged |= strstr(bytes_string(&trial.sources[i]), "(*shuffle") != NULL;
    if (trial.options && !trial.is_unjudged) {
        prepare_judges(&trial);
        arex_set *set = compile_set(&trial);
        if (arex_set_scratch_new(&trial.scratch, set) == AREX_OK &&
            arex_set_scratch_set_stop_handler(trial.scratch, has_worked_enough, &trial) == AREX_OK)
            try_texts(&trial, both);
        arex_set_scratch_free(trial.scratch);
        arex_set_free(set);
    }
    for (size_t i = 0; i <= MOST_MEMBERS; i++) {
        reference_release(trial.references[i]);
        arex_scratch_free(trial.alone[i].scratch);
        arex_pattern_free(trial.alone[i].pattern);
        bytes_free(&trial.sources[i]);
    }
    for (size_t i = 0; i < trial.sample_count; i++)
        bytes_free(&trial.samples[i]);
    arex_options_free(trial.options);
    answer_free(&both[0]);
    answer_free(&both[1]);
    return !trial.is_wrong;
}
