/*
 * Texts long enough for the filters, the vectors and the interleaved lanes, with near matches
 * across their seams.
 */
#include "differential.h"

#include "generator/long_text.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

DIFFERENTIAL_SUITE(long_texts);

#define FILTERABLE (FEATURE_WEIGHTED | FEATURE_UNICODE | FEATURE_ASSERTIONS)

static void start_phrase(unsigned features)
{
    start_trial(generate_case(fixture.generator, &fixture.dice, features, SHAPE_PHRASE));
}

static void try_plan(struct text_plan plan, unsigned features)
{
    char *text = malloc(plan.length);
    cr_assert_not_null(text);
    generate_long_text(fixture.generator, &fixture.dice, plan, text);
    struct case_bytes bytes = {text, plan.length};
    require_agreement(probe_of_op(CASE_ENDS), bytes);
    require_agreement(probe_of_lines(), bytes);
    require_agreement(draw_probe(&fixture.dice), bytes);
    /* The text was made to hold this pattern, so it takes another to have no match in it. */
    if (dice_one_in(&fixture.dice, 3)) {
        start_phrase(features);
        require_agreement(probe_of_op(CASE_ENDS), bytes);
    }
    free(text);
}

static void try_lengths(size_t cases, size_t longest, unsigned features)
{
    for (size_t left = case_count(cases); left > 0; left--) {
        draw_route_for_each_path(&fixture.routes, &fixture.dice);
        start_phrase(left % 2 ? features : features & FEATURE_UNICODE);
        try_plan(draw_text_plan(&fixture.dice, longest), features & FEATURE_UNICODE);
    }
}

Test(long_texts, hundreds_of_bytes)
{
    try_lengths(200, 600, FEATURES_VALID);
    require_telling_tally();
}

Test(long_texts, kilobytes)
{
    try_lengths(80, 20000, FILTERABLE);
    require_telling_tally();
}

Test(long_texts, hundreds_of_kilobytes)
{
    try_lengths(4, 600000, FILTERABLE);
    cr_assert_gt(fixture.trial.tally.matched, 0);
}

/* Plants `word` at each offset of a quiet text, so no seam between vectors or lanes is missed. */
static void slide(const char *pattern, int64_t k, const char *word, size_t length)
{
    struct oracle_case question = case_defaults();
    question.pattern = (struct case_bytes){pattern, strlen(pattern)};
    question.k = k;
    start_trial(&question);
    char *text = malloc(length);
    cr_assert_not_null(text);
    size_t size = strlen(word);
    size_t period = 61 + size;
    for (size_t phase = 0; phase < period; phase += SANITIZED ? 5 : 1) {
        memset(text, '%', length);
        for (size_t at = phase; at + size <= length; at += period)
            memcpy(text + at, word, size); /* NOLINT(bugprone-not-null-terminated-result) */
        require_agreement(probe_of_op(CASE_ENDS), (struct case_bytes){text, length});
        cr_assert_geq(fixture.trial.expected.row_count, length / period - 1);
    }
    free(text);
}

/* The filters drop the assertions, and the pattern without them has no use for these insertions. */
Test(long_texts, leading_insertions_across_every_seam)
{
    list_every_route(&fixture.routes);
    slide("\\<other\\>", 2, "another", 300);
    slide("\\<other\\>", 2, "\xF0\x90\x90\xA8\xC3\xA9other", 300);
}

/* Each word uses up all its edits, so few of the pattern's parts are found in it. */
Test(long_texts, parts_across_every_seam)
{
    static const char *const read = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJ";
    static const char *const branches = "(abcdefghijklmnop|0123456789)(q?rs|RS){1,2}tuvwxyzABCDE";
    fixture.routes = (struct route_list){
        {{AREX_PATH_PARTS, AREX_SIMD_AUTO, false}, {AREX_PATH_PARTS, AREX_SIMD_PORTABLE, true}}, 2};
    slide(read, 3, "a-cd-fghijklmnopqrstuvwxyzABCD-FGHIJ", 700);
    slide(read, 8, "a-cde-gh-jklm-op-rs-uvwxyzABDEFG-HIJ", 700);
    slide(read, 5, "abcdefghijklm-opqrs-uvwx-zABCD-FGH-J", 700);
    slide(branches, 2, "01-3456789R-tuvwxyzABCDE", 700);
}

/* Runs of every length make `spans` change from walks back to its sweep, and change again. */
Test(long_texts, spans_among_dense_and_long_matches)
{
    enum { LENGTH = 1500, LONGEST_RUN = 500 };
    static const char *const patterns[] = {"a+",          "a.*b",         "(ab|é)*c",
                                           "\\<[aé]+\\>", "(a+){e<=1}b*", "a{70}"};
    static const char *const symbols[] = {"a", "a", "b", "é", " ", "c"};
    char text[LENGTH + 2 * LONGEST_RUN + 1];
    for (size_t i = 0; i < 2 * COUNT_OF(patterns); i++) {
        struct oracle_case question = case_defaults();
        char *end = text;
        while (end - text < LENGTH) {
            size_t variety = dice_between(&fixture.dice, 1, COUNT_OF(symbols));
            size_t run =
                dice_below(&fixture.dice, dice_one_in(&fixture.dice, 3) ? LONGEST_RUN : 20);
            while (run-- > 0)
                end = stpcpy(end, symbols[dice_below(&fixture.dice, variety)]);
        }
        question.pattern = (struct case_bytes){patterns[i / 2], strlen(patterns[i / 2])};
        question.k = (int64_t)(i % 2);
        start_trial(&question);
        require_agreement(probe_of_op(CASE_SPANS), (struct case_bytes){text, (size_t)(end - text)});
    }
    cr_assert_gt(fixture.trial.tally.matched, COUNT_OF(patterns));
}

/*
 * Patterns whose plainer form differs from them, or whose columns have layers, cycles or several
 * blocks. Few symbols make near matches of all lengths common, and matches of many costs overlap.
 */
Test(long_texts, plainer_patterns_and_columns)
{
    enum { LENGTH = 2500 };
    static const char *const patterns[] = {"^[ab]*ccab",
                                           "(*and:.*aaab.*,.*cccb.*)",
                                           "(*minus:[ab]*cc,.*aaa.*)c",
                                           "([abc]*){s<=1}(cabbac){e<=1}\\>",
                                           "b(abcabcabca){s<=2,i<=1,d<=1,t<=1}c",
                                           "(abcabbacca){e<=3,i<=1}",
                                           "(abca(bbc|ca)+ab){2i+3d+s<=5,d<=1}",
                                           "(a[abc]{70}b(a[abc]{20}|c[ab]{3})+c){s<=2}",
                                           "(aabbccabc){300i+200d+250s<=700}",
                                           "c((a){s<=1:b})*c"};
    static const enum case_op ops[] = {CASE_ENDS, CASE_ALL, CASE_BEST};
    char text[LENGTH];
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        struct oracle_case question = case_defaults();
        question.pattern = (struct case_bytes){patterns[i], strlen(patterns[i])};
        draw_route_for_each_path(&fixture.routes, &fixture.dice);
        start_trial(&question);
        for (size_t at = 0; at < LENGTH; at++)
            text[at] =
                (char)(dice_one_in(&fixture.dice, 90) ? '\n'
                                                      : "aabbc"[dice_below(&fixture.dice, 5)]);
        require_agreement(probe_of_lines(), (struct case_bytes){text, LENGTH});
        for (size_t op = 0; op < COUNT_OF(ops); op++)
            require_agreement(probe_of_op(ops[op]),
                              (struct case_bytes){text, op == 0 ? LENGTH : LENGTH / 8});
    }
    cr_assert_gt(fixture.trial.tally.matched, 2 * COUNT_OF(patterns));
}

/* The others walk a text in one piece, or in chunks too small to have seams of their own. */
static void keep_routes_that_split_the_text(struct route_list *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        struct oracle_route route = list->routes[i];
        if (route.path != AREX_PATH_DFA && route.path != AREX_PATH_UNCACHED &&
            !route.smallest_cache)
            list->routes[kept++] = route;
    }
    list->count = kept;
}

Test(long_texts, a_match_at_every_offset)
{
    keep_routes_that_split_the_text(&fixture.routes);
    slide("Sherlock Holmes", 2, "Sherxlock Hoxlmes", 20011);
    slide("Шерлок|Ватсон", 1, "Шер😀лок", 16384);
}

/* The smallest cache has chunks of 64 bytes, which here begin inside every symbol in turn. */
Test(long_texts, a_match_just_after_a_chunk_begins_inside_a_symbol)
{
    static const char pattern[] = "\\<Baskerville\\>";
    struct oracle_case question = case_defaults();
    question.pattern = (struct case_bytes){pattern, strlen(pattern)};
    question.k = 2;
    start_trial(&question);
    for (size_t padding = 0; padding < 64; padding++) {
        char text[256];
        memset(text, '-', padding);
        char *end = stpcpy(text + padding, "----------😀😀😀😀😀😀Baskerville😀😀😀😀😀😀😀😀Baskerville");
        require_agreement(probe_of_op(CASE_ENDS), (struct case_bytes){text, (size_t)(end - text)});
    }
    cr_assert_geq(fixture.trial.expected.row_count, 2);
}

/* Text between two pages that fault, which also stop the loads that ASan does not see. */
struct fenced {
    char *pages;
    size_t page, room;
};

static struct fenced fence(size_t page_count)
{
    struct fenced fenced = {.page = (size_t)sysconf(_SC_PAGESIZE)};
    int zeros = open("/dev/zero", O_RDWR);
    fenced.room = page_count * fenced.page;
    fenced.pages = mmap(NULL, fenced.room + 2 * fenced.page, PROT_NONE, MAP_PRIVATE, zeros, 0);
    cr_assert(fenced.pages != MAP_FAILED);
    cr_assert_eq(mprotect(fenced.pages + fenced.page, fenced.room, PROT_READ | PROT_WRITE), 0);
    close(zeros);
    return fenced;
}

static void ask_in_place(const struct probe *probe, const char *text, size_t length)
{
    struct trial *trial = &fixture.trial;
    struct case_bytes bytes = {text, length};
    require_agreement(probe, bytes);
    for (size_t i = 0; i < fixture.routes.count; i++) {
        probe_production(trial->productions[i], probe, bytes, &trial->actual);
        cr_assert(answers_agree(&trial->expected, &trial->actual), "%s", probe->name);
    }
}

Test(long_texts, no_search_reads_outside_the_text)
{
    struct fenced fenced = fence(4);
    for (size_t left = case_count(40); left > 0; left--) {
        size_t longest = (size_t)16 << dice_below(&fixture.dice, 11);
        struct text_plan plan = draw_text_plan(&fixture.dice, longest - 1);
        char *text = fenced.pages + fenced.page + (left % 2 ? fenced.room - plan.length : 0);
        start_phrase(FEATURE_UNICODE);
        generate_long_text(fixture.generator, &fixture.dice, plan, text);
        ask_in_place(probe_of_op(CASE_ENDS), text, plan.length);
        ask_in_place(draw_probe(&fixture.dice), text, plan.length);
    }
    cr_assert_eq(munmap(fenced.pages, fenced.room + 2 * fenced.page), 0);
}
