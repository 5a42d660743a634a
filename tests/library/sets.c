/* Sets of patterns, by the public header. */
#include <stdio.h>

#include "library/production.h"

static int note_match(void *context, size_t number, const arex_match *match)
{
    char *notes = context;
    sprintf(notes + strlen(notes), "%zu:%zu-%zu/%u ", number, match->start, match->end,
            (unsigned)match->cost);
    return 0;
}

Test(sets, each_pattern_has_its_own_k)
{
    const char *sources[] = {"cat", "dog", "cot"};
    arex_set *set;
    arex_set_scratch *scratch;
    cr_assert_eq(arex_set_compile(&set, sources, (size_t[]){3, 3, 3}, (uint32_t[]){1, 1, 0}, 3,
                                  NULL, NULL, NULL),
                 AREX_OK);
    cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
    char notes[100] = "";
    cr_assert_eq(arex_set_all_of_each(scratch, "dig cut cat", 11, note_match, notes), AREX_OK);
    cr_assert_str_eq(notes, "0:4-7/1 0:8-11/0 1:0-3/1 ");
    arex_set_scratch_free(scratch);
    arex_set_free(set);
}

/* `count` patterns of `length` bytes each, side by side in `letters`. */
static arex_status compile_slices(arex_set **set, const char *letters, size_t count, size_t length,
                                  const arex_options *options, arex_error *error)
{
    const char **sources = calloc(count, sizeof *sources);
    size_t *lengths = calloc(count, sizeof *lengths);
    cr_assert(sources && lengths);
    for (size_t i = 0; i < count; i++) {
        sources[i] = letters ? letters + i * length : NULL;
        lengths[i] = length;
    }
    arex_status status = arex_set_compile(set, sources, lengths, NULL, count, options, NULL, error);
    free(sources);
    free(lengths);
    return status;
}

Test(sets, an_error_names_the_pattern_and_the_place)
{
    const char *sources[] = {"cat", "(*shufflestar:ab)", "do)g"};
    const size_t lengths[] = {3, 17, 4};
    arex_set *set;
    size_t faulty;
    arex_error error;
    cr_assert_eq(arex_set_compile(&set, sources, lengths, NULL, 3, NULL, &faulty, &error),
                 AREX_ERROR_SYNTAX);
    cr_assert(!set && faulty == 2 && error.offset == 2);
    cr_assert_eq(
        arex_set_compile(&set, sources, lengths, (uint32_t[]){1, 1}, 2, NULL, &faulty, NULL),
        AREX_ERROR_UNSUPPORTED);
    cr_assert_eq(faulty, 1);
    cr_assert_eq(arex_set_compile(&set, sources, lengths, (uint32_t[]){AREX_MAX_PRICE + 1}, 1, NULL,
                                  &faulty, NULL),
                 AREX_ERROR_LIMIT);
    cr_assert_eq(faulty, 0);
}

/* The sources are NULL, so reading one would be another error. */
Test(sets, too_large_a_list_is_refused_unread)
{
    arex_set *set;
    arex_error error;
    cr_assert_eq(compile_slices(&set, NULL, AREX_MAX_SET_PATTERNS + 1, 1, NULL, &error),
                 AREX_ERROR_LIMIT);
    cr_assert(strstr(error.message, "2000000 patterns"));
    cr_assert_eq(compile_slices(&set, NULL, 101, AREX_MAX_PATTERN_BYTES, NULL, &error),
                 AREX_ERROR_LIMIT);
    cr_assert(strstr(error.message, "100000000 bytes"));
}

#if !defined(__SANITIZE_ADDRESS__) /* under which it takes several seconds */
Test(sets, a_million_patterns_of_64_mib_fit_the_default_limit)
{
    enum { COUNT = 1 << 20, LENGTH = 64, WANTED = 987654 };
    char *letters = random_letters("abcdefghijklmnop", (size_t)COUNT * LENGTH, 1);
    arex_set *set;
    arex_set_scratch *scratch;
    cr_assert_eq(compile_slices(&set, letters, COUNT, LENGTH, NULL, NULL), AREX_OK);
    cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
    char notes[100] = "";
    arex_set_all_of_each(scratch, letters + (size_t)WANTED * LENGTH - 5, 100, note_match, notes);
    cr_assert_str_eq(notes, "987654:5-69/0 ");
    arex_set_scratch_free(scratch);
    arex_set_free(set);
    free(letters);
}
#endif

struct digest {
    size_t number, count;
    uint64_t hash;
};

static int digest_numbered(void *context, size_t number, const arex_match *match)
{
    struct digest *digest = context;
    digest->hash =
        ((digest->hash * 31 + number) * 31 + match->start) * 31 + match->end * 7 + match->cost;
    digest->count++;
    return 0;
}

static int digest_match(void *context, const arex_match *match)
{
    return digest_numbered(context, ((struct digest *)context)->number, match);
}

/* Holds a set of slices to their own searches, on each of a set's paths. It frees the options. */
static void check_slices(const char *letters, size_t count, size_t length, arex_options *options,
                         const char *text)
{
    struct digest expected = {0};
    for (; expected.number < count; expected.number++) {
        struct searcher alone;
        cr_assert_eq(
            arex_compile(&alone.pattern, letters + expected.number * length, length, options, NULL),
            AREX_OK);
        cr_assert_eq(arex_scratch_new(&alone.scratch, alone.pattern), AREX_OK);
        cr_assert_geq(arex_all(alone.scratch, text, strlen(text), digest_match, &expected), 0);
        close_searcher(alone);
    }
    cr_assert_gt(expected.count, 0);
    const arex_path paths[] = {AREX_PATH_AUTO, AREX_PATH_DELETIONS, AREX_PATH_COLUMNS,
                               AREX_PATH_DFA};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        arex_set *set;
        arex_set_scratch *scratch;
        struct digest got = {0};
        arex_options_set_path(options, paths[i]);
        cr_assert_eq(compile_slices(&set, letters, count, length, options, NULL), AREX_OK);
        cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
        cr_assert_eq(arex_set_all_of_each(scratch, text, strlen(text), digest_numbered, &got),
                     AREX_OK, "%s", arex_set_scratch_error(scratch)->message);
        cr_assert(got.count == expected.count && got.hash == expected.hash, "by %s",
                  arex_path_name(paths[i]));
        arex_set_scratch_free(scratch);
        arex_set_free(set);
    }
    arex_options_free(options);
}

/* There are several packs, more windows than fit, and more members than can stay compiled. */
Test(sets, dense_matches_within_a_small_memory_limit)
{
    char *letters = random_letters("ACGT", 300 * 6, 1);
    char *text = random_letters("ACGT", 12000, 2);
    arex_options *options = options_with_k(1);
    arex_options_set_memory_limit(options, 1 << 20);
    check_slices(letters, 300, 6, options, text);
    free(letters);
    free(text);
}

/* Every place of the text has a piece of the first pattern, whose only match comes at the end. */
Test(sets, a_member_that_leaves_the_filters_loses_no_match)
{
    char *letters = random_letters("abcdefghijklmnopqrstuvwxyz", 300 * 12, 1);
    memset(letters, 'a', 12);
    for (int i = 0; i < 3; i++)
        letters[i] = (char)('x' + i);
    char *text = nested("a", 60000, "xyaaaaaaaaa", "");
    check_slices(letters, 300, 12, options_with_k(1), text);
    free(letters);
    free(text);
}

static int stop_at_once(void *context)
{
    (void)context;
    return 1;
}

Test(sets, a_search_can_be_stopped)
{
    char *letters = random_letters("ACGT", 100 * 24, 1);
    char *text = random_letters("ACGT", 2000000, 2);
    arex_options *options = options_with_k(2);
    for (arex_path path = 0; arex_path_name(path); path++) {
        arex_set *set;
        arex_set_scratch *scratch;
        arex_options_set_path(options, path);
        cr_assert_eq(compile_slices(&set, letters, 100, 24, options, NULL), AREX_OK);
        cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
        arex_set_scratch_set_stop_handler(scratch, stop_at_once, NULL);
        cr_assert_eq(arex_set_contains(scratch, text, strlen(text)), AREX_ERROR_STOPPED);
        arex_set_scratch_set_stop_handler(scratch, NULL, NULL);
        cr_assert_eq(arex_set_contains(scratch, letters, 24), AREX_OK);
        arex_set_scratch_free(scratch);
        arex_set_free(set);
    }
    arex_options_free(options);
    free(letters);
    free(text);
}

Test(sets, flags_that_change_cases_and_newlines)
{
    const struct {
        unsigned flags;
        const char *source, *text, *matches;
    } examples[] = {{AREX_ICASE, "kiln", "\u212AILN", "0:0-6/0 "},
                    {AREX_ICASE | AREX_ASCII, "kiln", "\u212AILN KILN", "0:7-11/0 "},
                    {AREX_WHOLE_WORDS | AREX_ASCII, "caf", "café", "0:0-3/0 "},
                    {AREX_FINAL_NEWLINE, "ab$", "ab\nab\xFF", "0:3-5/0 "},
                    {AREX_FINAL_NEWLINE, "ab\n", "ab\nab\xFF", "0:0-3/0 0:3-6/0 "}};
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
        arex_options *options = options_with_k(0);
        arex_options_set_flags(options, examples[i].flags);
        arex_options_set_path(options, AREX_PATH_PIECES);
        arex_set *set;
        arex_set_scratch *scratch;
        char notes[100] = "";
        compile_slices(&set, examples[i].source, 1, strlen(examples[i].source), options, NULL);
        cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
        arex_set_all(scratch, examples[i].text, strlen(examples[i].text), note_match, notes);
        cr_assert_str_eq(notes, examples[i].matches);
        arex_set_scratch_free(scratch);
        arex_set_free(set);
        arex_options_free(options);
    }
}

static int note_line(void *context, size_t start, size_t end)
{
    return note_match(context, 0, &(arex_match){start, end, 0});
}

/* The edges round a line are the ends of its neighbours, and CR LF is two of them. */
Test(sets, whole_lines_beside_each_other)
{
    arex_options *options = options_with_k(0);
    arex_options_set_flags(options, AREX_WHOLE_LINES);
    for (arex_path path = 0; arex_path_name(path); path++) {
        arex_set *set;
        arex_set_scratch *scratch;
        char notes[100] = "";
        arex_options_set_path(options, path);
        arex_set_compile(&set, (const char *[]){"dab", "b", ""}, (size_t[]){3, 1, 0},
                         (uint32_t[]){0, 1, 0}, 3, options, NULL, NULL);
        cr_assert_eq(arex_set_scratch_new(&scratch, set), AREX_OK);
        arex_set_lines(scratch, "dab\nk\nac\r\n\r\n", 12, AREX_LINES_CRLF, note_line, notes);
        cr_assert_str_eq(notes, "0:0-3/0 0:4-5/0 0:10-10/0 ", "by %s", arex_path_name(path));
        arex_set_scratch_free(scratch);
        arex_set_free(set);
    }
    arex_options_free(options);
}
